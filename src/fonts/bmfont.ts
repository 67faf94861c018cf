// AngelCode's BMFont, as text or XML.
import { Fields } from '../files/fields.js'
import type { InputFile, InputReader } from '../files/inputs.js'
import { checkEntries, decodeText } from '../files/text.js'
import { isXml, parseXml, type XmlElement } from '../files/xml.js'
import type { Point, Rect } from '../shapes.js'

/** Where a character's pixels are, and where they go. */
export interface BitmapGlyph {
  /** Its place in the font's `pages`. */
  page: number
  rect: Rect
  /** From where the character starts, and from the top of the line. */
  offset: Point
  advance: number
  /** The line of the file that describes it. */
  line: number | undefined
}

/** A font whose pages have not been decoded yet. */
export interface BitmapFont {
  pages: InputFile[]
  lineHeight: number
  glyphs: Map<string, BitmapGlyph>
  /** By a pair of characters. */
  kerning: Map<string, number>
}

const MEND = 'Export the font again, as text or XML.'
const LAST_CODE_POINT = 0x10ffff
const ALL_CHANNELS = 15
/** A value runs to the next key. So it may have spaces with no quotes, or a quote within quotes, as published files do. */
const PAIR = /(?<=\s)(\w+)=(?:"([^"]*)"(?=\s|$)|((?:(?!\s\w+=).)*))/g

type FontLine = [tag: string, fields: Fields]

/** Reads a font, and the files of its pages. */
export function readBitmapFont({ name, bytes }: InputFile, path: string, reader: InputReader): BitmapFont {
  const text = decodeText(bytes)
  const whole = new Fields({}, { file: name, mend: MEND })
  if (text.startsWith('BMF')) throw whole.error('this is a binary BMFont file, which is not read')
  const entries = isXml(text)
    ? entriesOfXml(parseXml(withoutLetters(text), name), name)
    : entriesOfText(text, name)
  const all = (wanted: string): Fields[] =>
    entries.filter(([tag]) => tag === wanted).map(([, fields]) => fields)
  const [common] = all('common')
  if (!common || all('char').length === 0) throw whole.error(`it has no ${common ? 'char' : 'common'} entry`)

  const pageIds = all('page').map((page, i) => page.whole('id', { fallback: i }))
  const glyphs = new Map<string, BitmapGlyph>()
  for (const fields of all('char')) {
    if (common.flag('packed') && fields.whole('chnl', { fallback: 0 }) % ALL_CHANNELS !== 0)
      throw fields.error(
        'its glyphs are packed into colour channels',
        'Export it without "Pack chars in multiple channels".',
      )
    const [character, glyph] = [characterIn(fields, 'id'), glyphOf(fields, pageIds)]
    // Some writers add a space or a tab of their own at the end, which is meant to count.
    if (character !== undefined) glyphs.set(character, glyph)
  }
  const kerning = new Map<string, number>()
  for (const fields of all('kerning')) {
    const [first, second] = [characterIn(fields, 'first'), characterIn(fields, 'second')]
    if (first && second) kerning.set(first + second, Math.round(fields.number('amount')))
  }
  const pages = all('page').map((page) => reader.readNamed('page', page.text('file'), path))
  return { pages, lineHeight: Math.round(common.number('lineHeight', { least: 1 })), glyphs, kerning }
}

/** Undefined for -1, which is the glyph for characters that a font lacks. */
function characterIn(fields: Fields, key: string): string | undefined {
  const code = fields.whole(key, { least: -1, most: 2 ** 32 - 1 })
  return code >= 0 && code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined
}

function glyphOf(fields: Fields, pageIds: number[]): BitmapGlyph {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) =>
    Math.round(fields.number(key, { least: 0 })),
  )
  const [left, top] = ['xoffset', 'yoffset'].map((key) => Math.round(fields.number(key, { fallback: 0 })))
  const page = pageIds.indexOf(fields.whole('page', { fallback: pageIds[0] ?? 0 }))
  if (page < 0) throw fields.error('a glyph is on a page that the file does not name')
  const advance = Math.round(fields.number('xadvance'))
  return {
    page,
    rect: { x, y, width, height },
    offset: { x: left, y: top },
    advance,
    line: fields.origin.line,
  }
}

function entriesOfText(text: string, file: string): FontLine[] {
  checkEntries(text, { '\n': 2, '=': 1 }, file)
  return text.split(/\r\n?|\n/).map((line, i) => {
    const pairs = [...line.matchAll(PAIR)].map(([, key, inQuotes, bare]) => [key, inQuotes ?? bare.trim()])
    return [
      /\w+/.exec(line)?.[0] ?? '',
      new Fields(Object.fromEntries(pairs), { file, line: i + 1, mend: MEND }),
    ]
  })
}

/** Some writers name each glyph's letter, and do not escape it. Its value is one character of any kind, or a word. */
const LETTER = /\s(letter|char)="(\\?[^]|[^"\n]*)"(?=[\s/>])/g
const withoutLetters = (xml: string): string => xml.replace(LETTER, '')

const entriesOfXml = ({ name, attributes, line, children }: XmlElement, file: string): FontLine[] => [
  [name, new Fields(attributes, { file, line, mend: MEND })],
  ...children.flatMap((child) => entriesOfXml(child, file)),
]
