// How many cells text takes. The compiler and the stage both ask here.
import { STRETCHES } from './wide.js'

/** Would act on the terminal, or on the text around it, instead of being shown. */
export const CONTROL = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u
/** Joins the cell before it. Hangul vowels and finals do too, though they are letters to Unicode. */
export const COMBINING = /[\p{M}\u1160-\u11ff\ud7b0-\ud7ff]/u

/** Marks that stand beside their letter, such as most Hindi vowel signs, take a cell on most terminals. */
const SPACING_MARK = /\p{Mc}/u
const PICTURE = /\p{Emoji_Presentation}|\ufe0f|\u20e3/u
const FLAG_LETTER = /\p{RI}/u

/** 2 for the wide and full-width characters of East Asia, and otherwise 1. */
export function eastAsianWidth(code: number): number {
  let end = 0
  return 1 + (STRETCHES.findIndex((length) => code < (end += length)) % 2)
}

function widthAlone(character: string): number {
  if (CONTROL.test(character) || COMBINING.test(character)) return SPACING_MARK.test(character) ? 1 : 0
  if (FLAG_LETTER.test(character)) return 1
  return /\p{Emoji_Presentation}/u.test(character) ? 2 : eastAsianWidth(character.codePointAt(0) ?? 0)
}

/**
 * The most cells that any terminal gives a grapheme, which is what a reader takes for one character. Some terminals
 * show it as one glyph, and others lay its code points side by side: 👩‍🚀 takes two cells on some, and four on others.
 */
export function cellsFor(grapheme: string): number {
  let cells = 0
  for (const character of grapheme) cells += widthAlone(character)
  return Math.max(cells, PICTURE.test(grapheme) ? 2 : 0)
}
