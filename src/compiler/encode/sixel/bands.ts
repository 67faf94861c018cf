// A sixel picture goes down in bands of six rows. In each, one character paints any of a column's six pixels.
import type { Color } from '../../../shared/color/color.js'
import { SPACE } from '../../../shared/dialects.js'
import { BAND, inPercent } from '../../../shared/sixel.js'
import type { Cells } from '../grid.js'

/** Where one colour is in a band: its columns from left to right, and in each the bits of its pixels. */
export interface Ink {
  /** In percent. */
  color: Color
  columns: number[]
  bits: number[]
}

/** Columns side by side that are alike count as one, so an enlarged picture takes no longer to plan. */
export interface SixelBand {
  /** The pixel at which each column starts, and last where the band ends. */
  edges: number[]
  inks: Ink[]
}

const NOTHING = -1
const colorAt = ({ glyph, bg }: Cells, at: number): Color => (glyph[at] === SPACE ? bg[at] : NOTHING)

/** Cuts a grid of pixels into bands, of which only every `step`th row is looked at. */
export function bandsOf(pixels: Cells, step: number): SixelBand[] {
  const bands: SixelBand[] = []
  for (let top = 0; top < pixels.height; top += BAND * step) {
    const rowStarts = Array.from({ length: BAND }, (_, row) => (top + row * step) * pixels.width)
    bands.push(
      bandOf(
        pixels,
        rowStarts.filter((start) => start < pixels.glyph.length),
      ),
    )
  }
  return bands.slice(0, bands.findLastIndex(({ inks }) => inks.length > 0) + 1)
}

function bandOf(pixels: Cells, rowStarts: number[]): SixelBand {
  const edges: number[] = []
  const inks = new Map<Color, Ink>()
  for (let x = 0; x < pixels.width; x++) {
    if (x > 0 && rowStarts.every((start) => colorAt(pixels, start + x) === colorAt(pixels, start + x - 1)))
      continue
    const column = edges.push(x) - 1
    rowStarts.forEach((start, row) => {
      if (colorAt(pixels, start + x) === NOTHING) return
      const color = inPercent(pixels.bg[start + x])
      const ink = inks.get(color) ?? { color, columns: [], bits: [] }
      inks.set(color, ink)
      if (ink.columns.at(-1) !== column) ink.bits[ink.columns.push(column) - 1] = 0
      ink.bits[ink.bits.length - 1] |= 1 << row
    })
  }
  return { edges: [...edges, pixels.width], inks: [...inks.values()] }
}

/** The largest number, up to `most`, of which every run of like rows is a multiple. */
export function rowRepeats(pixels: Cells, most: number): number {
  const { width, height } = pixels
  const changes = [height]
  for (let y = 1; y < height; y++) {
    let x = 0
    while (x < width && colorAt(pixels, y * width + x) === colorAt(pixels, (y - 1) * width + x)) x++
    if (x < width) changes.push(y)
  }
  let repeats = most
  while (!changes.every((y) => y % repeats === 0)) repeats--
  return repeats
}
