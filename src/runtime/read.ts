// Reads a compiled string back into what it paints. Browser-safe, and kept small: it ships inside games.
import { mistake } from '../shared/messages.js'
import { type HeldPen, NO_PEN, penAfter } from './pen.js'

/** One glyph repeated along a row, or cells erased where `glyph` is empty. */
export interface Span {
  x: number
  y: number
  count: number
  glyph: string
  pen: HeldPen
}

/** What a string paints. */
export interface Reading {
  /** In painting order. */
  spans: Span[]
  /** The room that the string needs to draw right as it is. */
  columns: number
  rows: number
  /** The pen at its end. */
  pen: HeldPen
}

/** No sprite is larger, so a longer count can only be damage. */
const LONGEST = 10_000

/** A control sequence with its parameters and final letter, or any other one character, with an ESC before it or not. */
const TOKEN = /\x1b\[([\d;]*)([A-Za-z])|\x1b?[^]/gu

/** Follows a compiled string as a terminal would, from column 0 and row 0. A sixel picture has no cells to follow. */
export function read(text: string): Reading {
  if (text.includes('\x1bP')) throw mistake('mode', 'sixel', 'bg, fg or half')
  const spans: Span[] = []
  let x = 0
  let y = 0
  let saved = [0, 0]
  let columns = 0
  let rows = 0
  let pen = NO_PEN
  let last: Span | undefined

  const paint = (glyph: string, count: number): void => {
    if (last && glyph && last.glyph === glyph) last.count += count
    else {
      last = { x, y, count, glyph, pen }
      spans.push(last)
    }
    columns = Math.max(columns, x + count)
    if (glyph) x += count
  }

  for (const [token, parameters = '', final = token] of text.matchAll(TOKEN)) {
    const count = Math.min(+parameters || 1, LONGEST)
    if (token >= ' ') paint(token, 1)
    else if (final === 'b') paint(last?.glyph ?? '', count)
    else {
      // Only a move from the column after the last glyph needs that column to exist.
      if (final === 'D' || final === '\b' || final === '\x1b7') columns = Math.max(columns, x + 1)
      if (final === 'X') paint('', count)
      else if (final === 'A' || final === '\x1bM') y -= count
      else if (final === 'B') y += count
      else if (final === '\n') [x, y] = [0, y + 1]
      else if (final === 'C') x += count
      else if (final === 'D' || final === '\b') x -= count
      else if (final === '\x1b7') saved = [x, y]
      else if (final === '\x1b8') [x, y] = saved
      else if (final === 'm') pen = penAfter(pen, parameters)
      last = undefined
    }
    rows = Math.max(rows, y + 1)
  }
  return { spans, columns, rows, pen }
}
