// From a compiled string back to the picture that it draws.
import { CLEAR, type Color, DEFAULT, INDEXED, rgb } from '../../color/color.js'
import { read } from '../read.js'
import { remembering } from '../remember.js'
import { INK, markOf, Surface } from './surface.js'

/** A sprite's cells, `CLEAR` where it draws nothing. */
export interface Picture {
  surface: Surface
  /** It has glyphs other than blocks, so it cannot stand between two rows. */
  hasGlyphs: boolean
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

export const pictureOf = /* @__PURE__ */ remembering((text): Picture => {
  const { spans } = read(text)
  const width = spans.reduce((most, span) => Math.max(most, span.x + span.count), 0)
  const rows = spans.reduce((most, span) => Math.max(most, span.y + 1), 0)
  const surface = new Surface(width, Math.min(rows, Math.floor(MOST_CELLS / (width || 1))), CLEAR)
  const blank = isRows(text) ? CLEAR : DEFAULT

  for (const span of spans) {
    const [fg, bg] = [colorOf(span.pen.fg, INK), colorOf(span.pen.bg, DEFAULT)]
    const style = span.pen.styles.filter(Boolean).join()
    const glyph = span.glyph || ' '
    const block = style && span.glyph ? -1 : ' ▀▄█'.indexOf(glyph)
    // A block's number says which halves are foreground. Beside half a block, the default background is no pixel.
    const behind = bg !== DEFAULT ? bg : block === 0 ? blank : CLEAR
    const [upper, lower] = block < 0 ? [fg, bg] : [block & 1 ? fg : behind, block & 2 ? fg : behind]
    const mark = block < 0 ? markOf(glyph.codePointAt(0) ?? 0, style) : 0
    for (let x = Math.max(0, span.x); x < span.x + span.count; x++)
      surface.setCell(span.y * width + x, upper, lower, mark)
  }

  const bitmap = { surface, hasGlyphs: surface.mark.some(Boolean), left: width, top: Infinity, bottom: 0 }
  ;[surface.upper, surface.lower].forEach((plane, half) =>
    plane.forEach((color, at) => {
      if (color === CLEAR) return
      const row = 2 * Math.floor(at / width) + half
      bitmap.left = Math.min(bitmap.left, at % width)
      bitmap.top = Math.min(bitmap.top, row)
      bitmap.bottom = Math.max(bitmap.bottom, row + 1)
    }),
  )
  return bitmap
})
