import { moveTo, type Placeable, type Screen, sizeOf, textOf } from './inputs.js'
import { read } from './read.js'
import { remembering } from './remember.js'

const readingOf = /* @__PURE__ */ remembering(read)

/**
 * The string that draws `sprite` with its top left at column `x` and row `y`, counted from 0.
 * What lies left of or above the screen is cut off, and so is the rest of what lies outside `screen`.
 */
export function place(sprite: Placeable, x: number, y: number, screen?: Screen): string {
  const text = textOf(sprite)
  x = Math.floor(x)
  y = Math.floor(y)
  const [columns = Infinity, rows = Infinity] = sizeOf(screen ?? {})
  const reading = readingOf(text)
  const fits = x >= 0 && y >= 0 && x + reading.columns <= columns && y + reading.rows <= rows
  // A line feed goes to the screen's first column, so a string that has one cannot be drawn elsewhere as it is.
  if (fits && !text.includes('\n')) return moveTo(x, y) + text

  let out = ''
  let pen = ''
  let cursor = ''
  for (const span of reading.spans) {
    const { glyph } = span
    const row = y + span.y
    const from = Math.max(0, x + span.x)
    const count = Math.min(columns, x + span.x + span.count) - from
    if (!(row >= 0 && row < rows && count > 0)) continue
    if (span.pen.text !== pen) out += span.pen.text
    pen = span.pen.text
    const start = moveTo(from, row)
    if (cursor !== start) out += start
    out += glyph ? glyph.repeat(count) : `\x1b[${count}X`
    cursor = moveTo(glyph ? from + count : from, row)
  }
  return out && pen !== reading.pen.text ? out + reading.pen.text : out
}
