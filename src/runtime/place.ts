import { read, type Reading } from './read.js'

/** A frame, delta or eraser, or anything with a first frame: a sprite from `convert()` or an imported module. */
export type Placeable = string | { sequence: string } | { default: string }

/** `process.stdout` and an xterm.js `Terminal` both fit as they are. */
export type Screen =
  { columns: number; rows: number } | { cols: number; rows: number } | { width: number; height: number }

/** A game draws the same few strings every frame. */
const readings = new Map<string, Reading>()
const MOST_REMEMBERED = 512

const moveTo = (x: number, y: number): string => `\x1b[${y + 1};${x + 1}H`

/**
 * The string that draws `sprite` with its top left at column `x` and row `y`, counted from 0.
 * What lies left of or above the screen is cut off, and so is the rest of what lies outside `screen`.
 */
export function place(sprite: Placeable, x: number, y: number, screen?: Screen): string {
  const text = typeof sprite === 'string' ? sprite : 'sequence' in sprite ? sprite.sequence : sprite.default
  x = Math.floor(x)
  y = Math.floor(y)
  if (!screen && x >= 0 && y >= 0) return moveTo(x, y) + text

  const size: Partial<Record<'columns' | 'cols' | 'width' | 'rows' | 'height', number>> = screen ?? {}
  const columns = size.columns ?? size.cols ?? size.width ?? Infinity
  const rows = size.rows ?? size.height ?? Infinity
  let reading = readings.get(text)
  if (!reading) {
    if (readings.size >= MOST_REMEMBERED) readings.clear()
    readings.set(text, (reading = read(text)))
  }
  if (x >= 0 && y >= 0 && x + reading.columns <= columns && y + reading.rows <= rows)
    return moveTo(x, y) + text

  let out = ''
  let pen = ''
  let cursor = ''
  for (const span of reading.spans) {
    const { glyph } = span
    const row = y + span.y
    const from = Math.max(0, x + span.x)
    const count = Math.min(columns, x + span.x + span.count) - from
    if (!(row >= 0 && row < rows && count > 0)) continue
    if (span.pen !== pen) out += pen = span.pen
    if (cursor !== moveTo(from, row)) out += moveTo(from, row)
    out += glyph ? glyph.repeat(count) : `\x1b[${count}X`
    cursor = moveTo(glyph ? from + count : from, row)
  }
  return out && pen !== reading.pen ? out + reading.pen : out
}
