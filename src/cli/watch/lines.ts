// Text that fills whole rows of the window.
import { graphemesOf } from '../../runtime/text/graphemes.js'
import { printable } from '../../shared/messages.js'
import { cellsFor } from '../../shared/widths.js'

/** It covers all of its rows, and is wrapped by the terminal, so that it is copied as one line. */
export interface Line {
  text: string
  rows: number
}

/** In the terminal's own colours, which suit a light theme too. */
const STYLES = { plain: '0', bar: '0;7', faint: '0;2', warning: '0;30;43', error: '0;97;41' }

/** The cells that a text takes. */
export const cellsIn = (text: string): number =>
  graphemesOf(text).reduce((sum, each) => sum + cellsFor(each), 0)

/** What does not fit into `mostRows` is cut off. */
export function lineOf(words: string, style: keyof typeof STYLES, columns: number, mostRows = 1): Line {
  let text = ''
  let used = 0
  for (const character of graphemesOf(printable(words).replaceAll('\n', ' '))) {
    const width = cellsFor(character)
    // A wide character does not start in the last column.
    const gap = (used % columns) + width > columns ? 1 : 0
    if (used + gap + width > columns * mostRows) break
    text += ' '.repeat(gap) + character
    used += gap + width
  }
  const rows = Math.max(1, Math.ceil(used / columns))
  const rest = rows * columns - used
  // Erased cells are not copied, but are not drawn inverted either.
  const fill = style === 'plain' || style === 'faint' ? (rest > 0 ? '\x1b[K' : '') : ' '.repeat(rest)
  return { text: `\x1b[${STYLES[style]}m${text}${fill}`, rows }
}
