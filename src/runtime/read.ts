// Reads a compiled string back into what it paints. Browser-safe, and kept small: it ships inside games.

/** One glyph repeated along a row, or cells erased where `glyph` is empty. */
export interface Span {
  x: number
  y: number
  count: number
  glyph: string
  /** The SGR sequences in force, in the portable dialect. */
  pen: string
}

export interface Reading {
  /** In painting order. */
  spans: Span[]
  /** The room that the string needs to draw right as it is. */
  columns: number
  rows: number
  /** The pen at its end. */
  pen: string
  /** A line feed goes to the screen's first column, so such a string cannot be drawn elsewhere as it is. */
  hasLines: boolean
}

/** No sprite is larger, so a longer count can only be damage. */
const LONGEST = 10_000

export function read(text: string): Reading {
  const spans: Span[] = []
  let x = 0
  let y = 0
  let saved = [0, 0]
  let columns = 0
  let rows = 0
  let style: string[] = []
  let colors: Record<number, string> = {}
  let pen = ''
  let last: Span | undefined

  const paint = (glyph: string, count: number): void => {
    if (last && glyph && last.glyph === glyph) last.count += count
    else spans.push((last = { x, y, count, glyph, pen }))
    columns = Math.max(columns, x + count)
    if (glyph) x += count
  }

  for (const [token, parameters = '', final = token] of text.matchAll(
    /\x1b\[([\d;]*)([A-Za-z])|\x1b?[^]/gu,
  )) {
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
      else if (final === 'm') {
        for (const [, code] of `;${parameters}`.matchAll(/;([34]8;2;\d*;\d*;\d*|[34]8;5;\d*|\d*)/g)) {
          const number = parseInt(code) || 0
          // 30s and 90s are foregrounds, 40s and 100s backgrounds.
          if (number === 0) [style, colors] = [['0'], {}]
          // Early strings left zeros out.
          else if (number >= 90 || (number >= 30 && number < 50))
            colors[Math.floor(number / 10) % 2] = code.replace(/;(?!\d)/g, ';0')
          else if (!style.includes(`${number}`) && style.length < 16) style.push(`${number}`)
        }
        // Two true colours fill an SGR, so the reset and each style have their own.
        pen = [...style, Object.values(colors).join(';')].map((code) => code && `\x1b[${code}m`).join('')
      }
      last = undefined
    }
    rows = Math.max(rows, y + 1)
  }
  return { spans, columns, rows, pen, hasLines: text.includes('\n') }
}
