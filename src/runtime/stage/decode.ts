// From a compiled string back to the picture that it draws.
import { CLEAR, type Color, DEFAULT, INDEXED, rgb } from '../../color/color.js'
import { cellsFor } from '../../widths.js'
import type { HeldPen } from '../pen.js'
import { read } from '../read.js'
import { remembering } from '../remember.js'
import { markOf } from './marks.js'
import { INK, Surface } from './surface.js'

/** A sprite's cells, `CLEAR` where it draws nothing. */
export interface Picture {
  surface: Surface
  /** For each row of pixels, whether all of it is drawn. */
  solidRows: boolean[]
  /** The first column that is drawn, and the first pixel row and the one past the last. */
  left: number
  top: number
  bottom: number
}

/** Twice the largest frame, so only a damaged string is cut. */
const MOST_CELLS = 1_000_000

/** `dialect=rows` and plain text have no moves, and so stand a space where they are transparent. */
const isRows = (text: string): boolean => /^\x1b\[0m|\n/.test(text) && !/\x1b(?!\[[\d;]*m)/.test(text)

/** The colour that SGR parameters set. `unset` is the terminal's own. */
function colorOf([first = 39, kind, r, g, b]: number[], unset: Color): Color {
  if (kind) return kind === 5 ? INDEXED | (r & 255) : rgb(r & 255, g & 255, b & 255)
  const isBright = first >= 90
  return first % 10 > 7 ? unset : INDEXED | ((first % 10) + (isBright ? 8 : 0))
}

/** What a compiled string draws. */
export const pictureOf = /* @__PURE__ */ remembering((text): Picture => {
  const { spans } = read(text)
  const width = spans.reduce((most, span) => Math.max(most, span.x + span.count), 0)
  const rows = spans.reduce((most, span) => Math.max(most, span.y + 1), 0)
  const surface = new Surface(width, Math.min(rows, Math.floor(MOST_CELLS / (width || 1))), CLEAR)
  const blank = isRows(text) ? CLEAR : DEFAULT

  let pen: HeldPen | undefined
  let [fg, bg, style] = [INK, DEFAULT, '']
  for (const span of spans) {
    if (span.pen !== pen) {
      pen = span.pen
      fg = colorOf(pen.fg, INK)
      bg = colorOf(pen.bg, DEFAULT)
      style = pen.styles.filter(Boolean).join()
    }
    const block = style && span.glyph ? -1 : ' ▀▄█'.indexOf(span.glyph)
    // A block's number says which halves are foreground. Beside half a block, the default background is no pixel.
    const behind = bg !== DEFAULT ? bg : block === 0 ? blank : CLEAR
    const upper = block < 0 || block & 1 ? fg : behind
    const lower = block < 0 ? bg : block & 2 ? fg : behind
    // The compiler writes only glyphs of one cell, but a game may pass any text.
    const glyph = block < 0 && cellsFor(span.glyph) === 1 ? span.glyph : ' '
    const mark = block < 0 ? markOf(glyph.codePointAt(0) ?? 0, style) : 0
    for (let x = Math.max(0, span.x); x < span.x + span.count; x++)
      surface.setCell(span.y * width + x, upper, lower, mark)
  }
  return measured(surface)
})

function measured(surface: Surface): Picture {
  const { width, height } = surface
  const picture: Picture = { surface, solidRows: [], left: width, top: Infinity, bottom: 0 }
  for (let y = 0; y < 2 * height; y++) {
    const start = (y >> 1) * width
    const row = surface.planeOf(y).subarray(start, start + width)
    picture.solidRows.push(!row.includes(CLEAR))
    const first = row.findIndex((color) => color !== CLEAR)
    if (first < 0) continue
    picture.left = Math.min(picture.left, first)
    picture.top = Math.min(picture.top, y)
    picture.bottom = y + 1
  }
  return picture
}
