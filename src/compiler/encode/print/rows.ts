// `dialect=rows`: nothing but SGR, glyphs and LF, for programs that lay text out themselves.
import { ANY, DEFAULT } from '../../../shared/color/color.js'
import { BLANK, type Cells, type Encoding, glyphText, swappedGlyph, UNTOUCHED } from '../grid.js'
import { type Attributes, BACKGROUND, colorParameters, FOREGROUND, resetSequence } from './pen.js'
import { ESC } from './spelling.js'

const AT_DEFAULT: Attributes = { fg: DEFAULT, bg: DEFAULT, styled: false }

/** Spells every cell, row by row. */
export function printRows(cells: Cells, encoding: Encoding): string {
  const { width, height } = cells
  const reset = encoding.isColorless && encoding.style.length === 0 ? '' : resetSequence(encoding.dialect)
  const rows = Array.from({ length: height }, (_, y) => printRow(cells, y * width, encoding, reset))
  return rows.join('\n') + (encoding.block ? '\n' : '')
}

/** Each code has an SGR to itself: the libraries that measure and cut text keep track of only one a sequence. */
function printRow(cells: Cells, start: number, { style, halves, dialect }: Encoding, reset: string): string {
  const pieces = [reset]
  const set = (code: string | number): number => pieces.push(`${ESC}[${code}m`)
  let held = AT_DEFAULT
  for (let at = start; at < start + cells.width; at++) {
    let glyph = cells.glyph[at]
    let [fg, bg] = glyph === UNTOUCHED ? [ANY, DEFAULT] : [cells.fg[at], cells.bg[at]]
    if (halves && fg >= 0 && bg >= 0 && (fg === held.bg || bg === held.fg))
      [glyph, fg, bg] = [swappedGlyph(glyph), bg, fg]

    const styled = style.length > 0 && glyph > BLANK
    if (held.styled && !styled) {
      pieces.push(reset)
      held = AT_DEFAULT
    }
    if (styled && !held.styled) style.forEach(set)
    if (fg !== ANY && fg !== held.fg) set(colorParameters(fg, FOREGROUND, dialect))
    if (bg !== ANY && bg !== held.bg) set(colorParameters(bg, BACKGROUND, dialect))
    held = { fg: fg === ANY ? held.fg : fg, bg: bg === ANY ? held.bg : bg, styled }
    pieces.push(glyphText(glyph))
  }
  if (held.styled || held.fg !== DEFAULT || held.bg !== DEFAULT) pieces.push(reset)
  return pieces.join('')
}
