import { eastAsianWidth } from 'get-east-asian-width'
import { fail, type Value } from './values.js'

/** Both run from dark to bright, to suit `pick=bright`. */
const NAMED_SETS = new Map([
  ['blocks', ' ░▒▓█'],
  ['ascii', ' .:-=+*#%@'],
])

/** Why `text` cannot fill exactly one cell, or undefined if it can. */
export function glyphFault(text: string): string | undefined {
  const points = [...text]
  const codes = points.map((each) => `U+${each.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`)
  const name = codes.slice(0, 4).join(' ') || 'An empty string'
  if (/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u.test(text)) return `${name} is a control character.`
  // Hangul vowels and finals are letters to Unicode, but join the cell before them.
  if (/[\p{M}\u1160-\u11ff\ud7b0-\ud7ff]/u.test(text)) return `${name} is a combining character.`
  if (points.length !== 1) return `${name} is not one character.`
  const isWide = eastAsianWidth(text.codePointAt(0) ?? 0) === 2 || /\p{Emoji_Presentation}/u.test(text)
  return isWide ? `${name} is a double-width character.` : undefined
}

/** The value of `chars`. */
export const glyphs: Value<string | readonly string[], readonly string[]> = {
  expects: 'characters that are each one cell wide, or the set blocks or ascii',
  hint: 'TEXT',
  read(value) {
    const set: unknown =
      typeof value === 'string' ? [...(NAMED_SETS.get(value.toLowerCase()) ?? value)] : value
    if (!Array.isArray(set) || set.length === 0) fail()
    return set.map((glyph: unknown) => {
      if (typeof glyph !== 'string') fail()
      const fault = glyphFault(glyph)
      return fault === undefined ? glyph : fail(fault)
    })
  },
}
