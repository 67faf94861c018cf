// Cuts a game's text into what goes into cells.
import { cellsFor, COMBINING, CONTROL } from '../../shared/widths.js'
import { glyphFor, TAIL } from './marks.js'

/** Control sequences, strings such as a link's, and the short escapes. */
const ESCAPES = /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b[\]P_^X][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]/g
/** Joiners, and the tags of some flags, are the only invisible characters that belong to a grapheme. */
const UNPRINTED = new RegExp(`(?![\\n\\t\\u200c\\u200d\\u{e0020}-\\u{e007f}])${CONTROL.source}`, 'gu')
/** In code points. The longest emoji has ten. */
const LONGEST_GRAPHEME = 16

let segmenter: Intl.Segmenter | undefined

/** The lines of a text, less all that would act on the terminal. */
export const linesOf = (text: string): string[] =>
  text.replace(ESCAPES, '').replace(UNPRINTED, '').replaceAll('\t', ' ').normalize().split('\n')

/** What a reader takes for the characters of a text. */
export const graphemesOf = (text: string): string[] =>
  Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment)

/** A glyph for each cell that a line takes. */
export function glyphsOf(line: string): number[] {
  // Most text has nothing that joins or is wide, and a segmenter is slow to start and to run.
  if (/^[ -\u02ff\u2500-\u259f]*$/.test(line)) return Array.from(line, (character) => character.charCodeAt(0))
  const glyphs: number[] = []
  for (const grapheme of graphemesOf(line)) {
    const characters = [...grapheme].slice(0, LONGEST_GRAPHEME)
    // With nothing of its own to join, it would join whatever stands in the cell before.
    if (COMBINING.test(characters[0]) || CONTROL.test(characters[0])) continue
    const text = characters.join('')
    const cells = cellsFor(text)
    glyphs.push(glyphFor(text, cells))
    for (let cell = 1; cell < cells; cell++) glyphs.push(TAIL)
  }
  return glyphs
}
