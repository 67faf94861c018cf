// BMFont's entries, from any of the forms in which programs write them. All are given the names of the text form.
import { Fields } from '../../files/fields.js'
import type { InputFile } from '../../files/inputs.js'
import { JsonFile } from '../../files/json.js'
import { checkEntries, decodeText } from '../../files/text.js'
import { childrenNamed, isXml, parseXml, type XmlElement } from '../../files/xml.js'
import { numberedLines } from '../lines.js'
import { binaryEntries } from './binary.js'

/** Goes through a font's entries of one kind: `info`, `common`, `page`, `char`, `kerning` or `distanceField`. */
export type Entries = (tag: string) => Iterable<Fields>

/** What to do about a value that makes no sense. */
export const MEND = 'Export the font again.'
/** A value runs to the next key. So it may have spaces with no quotes, or a quote within quotes, as published files do. */
const PAIR = /(?<=\s)(\w+)=(?:"([^"]*)"(?=\s|$)|((?:(?!\s\w+=).)*))/g
/** Some writers name each glyph's letter, and do not escape it. Its value is one character of any kind, or a word. */
const LETTER = /\s(letter|char)="(\\?[^]|[^"\n]*)"(?=[\s/>])/g

/** Tells the form by the content. */
export function entriesOf(input: InputFile): Entries {
  const { name: file, bytes } = input
  if (String.fromCharCode(...bytes.subarray(0, 3)) === 'BMF') return binaryEntries(input, MEND)
  const text = decodeText(bytes)
  if (/^\s*\{/.test(text)) return jsonEntries(text, file)
  if (!isXml(text)) return textEntries(text, file)
  const root = parseXml(text.replace(LETTER, ''), file)
  return childrenNamed(root, 'Char').length > 0 ? fontBuilderEntries(root, file) : xmlEntries(root, file)
}

function textEntries(text: string, file: string): Entries {
  checkEntries(text, { '\n': 2, '=': 1 }, file)
  return function* (tag) {
    for (const [content, line] of numberedLines(text)) {
      if (/\w+/.exec(content)?.[0] !== tag) continue
      const pairs = [...content.matchAll(PAIR)].map(([, key, inQuotes, bare]) => [
        key,
        inQuotes ?? bare.trim(),
      ])
      yield new Fields(Object.fromEntries(pairs), { file, line, mend: MEND })
    }
  }
}

function xmlEntries(root: XmlElement, file: string): Entries {
  const within = ({ name, attributes, line, children }: XmlElement, tag: string): Fields[] =>
    name === tag
      ? [new Fields(attributes, { file, line, mend: MEND })]
      : children.flatMap((child) => within(child, tag))
  return (tag) => within(root, tag)
}

/** FontBuilder's own XML has characters in place of their numbers, and names no image. */
function fontBuilderEntries(root: XmlElement, file: string): Entries {
  const fieldsOf = (values: object, { line }: XmlElement): Fields =>
    new Fields(values, { file, line, mend: MEND })
  const glyphs = childrenNamed(root, 'Char')
  const glyphOf = (glyph: XmlElement): Fields => {
    const { code, width: xadvance, rect = '', offset = '' } = glyph.attributes
    const [[x, y, width, height], [xoffset, yoffset]] = [rect, offset].map((list) => list.trim().split(/\s+/))
    return fieldsOf({ id: code?.codePointAt(0), x, y, width, height, xoffset, yoffset, xadvance }, glyph)
  }
  const kerningsOf = (glyph: XmlElement): Fields[] =>
    childrenNamed(glyph, 'Kerning').map((pair) => {
      const [first, second] = [glyph.attributes.code, pair.attributes.id].map((each) => each?.codePointAt(0))
      return fieldsOf({ first, second, amount: pair.attributes.advance }, pair)
    })
  const byTag: Record<string, Fields[]> = {
    common: [fieldsOf({ lineHeight: root.attributes.height }, root)],
    page: [fieldsOf({}, root)],
    char: glyphs.map(glyphOf),
    kerning: glyphs.flatMap(kerningsOf),
  }
  return (tag) => byTag[tag] ?? []
}

/**
 * There is no one JSON form. Some have bare lists, and others are the XML, with its nesting and a mark before each
 * attribute.
 */
function jsonEntries(text: string, file: string): Entries {
  const whole = new Fields(new JsonFile(text, file, 'IMAGE').value, { file, mend: MEND })
  const font = whole.has('font') && !whole.has('chars') ? whole.child('font') : whole
  const fieldsOf = (item: unknown): Fields => {
    const values = typeof item === 'object' ? Object.entries(item ?? {}) : [['file', item] as const]
    return new Fields(
      Object.fromEntries(values.map(([key, value]) => [key.replace(/^[_@-]/, ''), value])),
      whole.origin,
    )
  }
  return (tag) => {
    const holder = font.child(`${tag}s`)
    const found = font.get(tag) ?? holder.get(tag) ?? holder.get('list') ?? font.get(`${tag}s`) ?? []
    const isEmptyHolder = found === font.get(`${tag}s`) && !Array.isArray(found)
    return isEmptyHolder ? [] : [found].flat().map(fieldsOf)
  }
}
