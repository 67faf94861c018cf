import type { Color } from '../../../shared/color/color.js'
import { DIALECTS, LOWER_HALF, SPACE, UPPER_HALF } from '../../../shared/dialects.js'
import { BLANK, type Cells, type Encoding, sameCell, UNTOUCHED } from '../grid.js'
import { makePen, type Pen } from '../print/pen.js'

/** Neighbouring cells of one row that look the same. `to` is exclusive. */
export interface Run {
  y: number
  from: number
  to: number
  glyph: number
  layer: Layer
  /** The runs that touch it in its row. */
  left: Run | undefined
  right: Run | undefined
}

/** All the runs that one pen paints. */
export interface Layer {
  pen: Pen
  /** In reading order. */
  runs: Run[]
  /** A layer may paint over the runs of any layer with a higher rank. */
  rank: number
  /** It has glyphs other than spaces and half blocks, so its colours cannot be swapped. */
  hasText: boolean
  /** It is two colours, as spaces and blocks, and one stroke may hold both. */
  isPair: boolean
}

/** Rows that are planned together, with their runs in reading order. */
export interface Band {
  runs: Run[]
  layers: Layer[]
}

/** Colours start at -3 and end at `INDEXED | 255`, so this keeps two of them apart in one number. */
const COLOR_RANGE = 2 ** 25

/** One band for the whole sprite, or one for each row where the dialect only goes downward. */
export function findBands(cells: Cells, encoding: Pick<Encoding, 'dialect' | 'style'>): Band[] {
  const rows = DIALECTS[encoding.dialect].revisits ? cells.height : 1
  const bands: Band[] = []
  for (let top = 0; top < cells.height; top += rows) {
    const band = findBand(cells, top, top + rows, encoding)
    if (band.runs.length > 0) bands.push(band)
  }
  return bands
}

function findBand(
  cells: Cells,
  top: number,
  bottom: number,
  { style, dialect }: Pick<Encoding, 'dialect' | 'style'>,
): Band {
  const { width } = cells
  const runs: Run[] = []
  const layers = new Map<number, Layer>()
  const layerFor = (fg: Color, bg: Color, styled: boolean): Layer => {
    const key = 2 * (fg * COLOR_RANGE + bg) + Number(styled)
    const known = layers.get(key)
    if (known) return known
    const pen = makePen(fg, bg, styled, dialect)
    const layer = { pen, runs: [], rank: 0, hasText: false, isPair: false }
    layers.set(key, layer)
    return layer
  }

  for (let y = top; y < bottom; y++) {
    let left: Run | undefined
    for (let x = 0, at = y * width; x < width; x++, at++) {
      const glyph = cells.glyph[at]
      if (glyph === UNTOUCHED) {
        left = undefined
      } else if (left && sameCell(cells, at, cells, at - 1)) {
        left.to++
      } else {
        const layer = layerFor(cells.fg[at], cells.bg[at], style.length > 0 && glyph !== BLANK)
        const run: Run = { y, from: x, to: x + 1, glyph, layer, left, right: undefined }
        layer.hasText ||= glyph > SPACE && glyph !== UPPER_HALF && glyph !== LOWER_HALF
        if (left) left.right = run
        // The first push reserves room for 17, and in a photo most layers have one run.
        if (layer.runs.length === 0) layer.runs = [run]
        else layer.runs.push(run)
        runs.push(run)
        left = run
      }
    }
  }
  return { runs, layers: [...layers.values()] }
}
