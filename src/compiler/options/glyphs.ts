import { cellsFor, COMBINING, CONTROL } from '../../shared/widths.js'
import { codePointText } from './suggest.js'
import { fail, type Value } from './values.js'

/** Both run from dark to bright, to suit `pick=bright`. */
const NAMED_SETS = new Map([
  ['blocks', ' ░▒▓█'],
  ['ascii', ' .:-=+*#%@'],
])

/** Why `text` cannot fill exactly one cell, or undefined if it can. */
export function glyphFault(text: string): string | undefined {
  const points = [...text]
  const name = points.slice(0, 4).map(codePointText).join(' ') || 'An empty string'
  if (CONTROL.test(text)) return `${name} is a control character.`
  if (COMBINING.test(text)) return `${name} is a combining character.`
  if (points.length !== 1) return `${name} is not one character.`
  return cellsFor(text) > 1 ? `${name} is a double-width character.` : undefined
}

/** The value of `chars`. */
export const glyphs: Value<string | readonly string[], readonly string[]> = {
  expects: 'characters that are each one cell wide, or the set blocks or ascii',
  hint: 'TEXT',
  keepsPlus: true,
  write: (chars) => chars.join(''),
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
