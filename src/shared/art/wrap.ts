// Breaks lines to fit a width.
import { mistake } from '../messages.js'

/** How text is broken into lines. */
export interface Wrapping {
  /** Breaks lines at spaces, so that none is wider than this. A word that is wider by itself is broken too. */
  wrap?: number
  /** The pixels from one line to the next. By default the font's own, or one row for the terminal's letters. */
  lineHeight?: number
}

/** How one kind of text is measured. */
export interface Ruler {
  widthOf(line: string): number
  /** The pieces between which a word may be broken. */
  charactersOf(word: string): string[]
}

function wrapLine(line: string, width: number, ruler: Ruler): string[] {
  const fits = (text: string): boolean => ruler.widthOf(text) <= width
  if (fits(line)) return [line]
  const lines: string[] = []
  let last = ''
  const add = (piece: string, gap: string): void => {
    if (last === '' || fits(last + gap + piece)) last += gap + piece
    else {
      lines.push(last)
      last = piece
    }
  }
  for (const [, gap, word] of line.matchAll(/( *)([^ ]+)/gy)) {
    if (last !== '' && fits(last + gap + word)) last += gap + word
    else {
      // The spaces at a break go, but those that indent the line stay.
      const indent = last === '' ? gap : ''
      if (last !== '') lines.push(last)
      last = ''
      ruler.charactersOf(word).forEach((character, i) => add(character, i === 0 ? indent : ''))
    }
  }
  return [...lines, last]
}

/** Throws unless it is a width, or is not given. */
export function checkedWrap(wrap: number | undefined): number | undefined {
  if (wrap === undefined || typeof wrap === 'number') return wrap
  throw mistake('wrap', wrap, 'a width')
}

/** In whole pixels. There is none for what cannot be one, such as the 1.5 or "12px" of a style for a web page. */
export const wholeLineHeight = (given: number | undefined): number | undefined =>
  Number.isFinite(given) && given! >= 2 ? Math.floor(given!) : undefined

/** The lines as they are, or broken to fit `wrap` if that is given. */
export function wrapLines(lines: string[], wrap: number | undefined, ruler: Ruler): string[] {
  return wrap === undefined ? lines : lines.flatMap((line) => wrapLine(line, wrap, ruler))
}
