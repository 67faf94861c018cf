// What the readers of maps have in common: files that name other files, colours and nested values.
import { type Color, hexOf } from '../../shared/color/color.js'
import { Fields } from '../files/fields.js'
import type { InputFile } from '../files/inputs.js'
import { JsonFile } from '../files/json.js'
import { decodeText } from '../files/text.js'
import { LIMITS } from '../limits.js'
import { quoted } from '../options/suggest.js'
import type { Property } from '../../shared/art/level.js'

/** A parsed file, and where it lies. */
export interface Document {
  fields: Fields
  path: string
}

/** What a room's position in its world may be. */
export const WORLD_PLACE = { least: -(2 ** 31), most: 2 ** 31, fallback: 0 }

/** Parses a file of JSON. `editor` is the program that can mend it. */
export const jsonFields = ({ name, bytes }: InputFile, editor: string): Fields =>
  new Fields(new JsonFile(decodeText(bytes), name, 'IMAGE').value, { file: name, mend: saveAgainIn(editor) })

/** The mend for a value that makes no sense. */
export const saveAgainIn = (editor: string): string => `Open it in ${editor} and save it again.`

/** A colour given as `#rrggbb` or `#aarrggbb`, if there is one. */
export function colorIn(fields: Fields, key: string): { color: Color; alpha: number } | undefined {
  const text = fields.text(key).trim()
  if (text === '') return undefined
  const [, alpha = 'ff', color] = /^#?([\da-f]{2})?([\da-f]{6})$/i.exec(text) ?? []
  if (!color) throw fields.error(`${key} is ${quoted(text)}, but must be a colour such as "#ffcd45"`)
  return { color: parseInt(color, 16), alpha: parseInt(alpha, 16) }
}

/** Likewise, as `#rrggbb`. */
export function colorTextIn(fields: Fields, key: string): string | undefined {
  const color = colorIn(fields, key)?.color
  return color === undefined ? undefined : `#${hexOf(color)}`
}

/** Throws if `what`, such as "groups", lie too deep in each other. */
export function checkNesting(depth: number, what: string, fields: Fields): void {
  if (depth > LIMITS.nesting)
    throw fields.error(`${what} are nested over ${LIMITS.nesting} deep`, 'Take some out of the others.')
}

/** A JSON value as it is, once it is known not to nest without end. */
export function asProperty(value: unknown, fields: Fields, depth = 0): Property {
  checkNesting(depth, 'properties', fields)
  if (typeof value === 'object' && value !== null)
    for (const inner of Object.values(value)) asProperty(inner, fields, depth + 1)
  return (value ?? null) as Property
}
