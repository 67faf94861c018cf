// AngelCode's BMFont, and its kin.
import { Fields } from '../../files/fields.js'
import type { DocumentContext, InputFile } from '../../files/inputs.js'
import { quoted } from '../../options/suggest.js'
import { type Charset, UNICODE, windowsCharset } from '../charsets.js'
import type { BitmapFont, BitmapGlyph } from '../font.js'
import { type Entries, entriesOf, MEND } from './entries.js'
import { findPage, type FoundPage } from './pages.js'

const ALL_CHANNELS = 15
/** The binary form has no room for more. */
const MOST_PAGES = 256

/** Reads a font, and the files of its pages. */
export async function readBitmapFont(file: InputFile, context: DocumentContext): Promise<BitmapFont> {
  const entries = entriesOf(file)
  const whole = new Fields({}, { file: file.name, mend: MEND })
  const [common] = entries('common')
  if (!common) throw whole.error('it has no common entry')
  const named: Fields[] = []
  for (const page of entries('page'))
    if (named.push(page) > MOST_PAGES)
      throw whole.error(`it has over ${MOST_PAGES} pages`, 'Export it on larger ones.')
  if (named.length === 0) named.push(whole)
  const pageIds = named.map((page, i) => page.whole('id', { fallback: i }))
  // SnowB can write advances as fixed-point numbers.
  const unit = 2 ** common.whole('xFpBits', { least: 0, most: 16, fallback: 0 })

  const warnings: string[] = []
  const charset = charsetOf(entries, warnings)
  const characterIn = (fields: Fields, key: string): string | undefined => charset(codeIn(fields, key))
  const glyphs = new Map<string, BitmapGlyph>()
  for (const fields of entries('char')) {
    if (common.flag('packed') && fields.whole('chnl', { fallback: 0 }) % ALL_CHANNELS !== 0)
      throw fields.error(
        'its glyphs are packed into colour channels',
        'Export it without "Pack chars in multiple channels".',
      )
    const [character, glyph] = [characterIn(fields, 'id'), glyphOf(fields, pageIds, unit)]
    // Some writers add a space or a tab of their own at the end, which is meant to count.
    if (character !== undefined) glyphs.set(character, glyph)
  }
  if (glyphs.size === 0) throw whole.error('it has no char entry')
  const kerning = new Map<string, number>()
  for (const fields of entries('kerning')) {
    const [first, second] = [characterIn(fields, 'first'), characterIn(fields, 'second')]
    if (first && second) kerning.set(first + second, Math.round(fields.number('amount') / unit))
  }

  const size = { width: Number(common.get('scaleW')), height: Number(common.get('scaleH')) }
  const pages: FoundPage[] = []
  for (const [index, page] of named.entries())
    pages.push(await findPage({ name: page.text('file'), index, count: named.length, size }, context))
  for (const { rect, page } of glyphs.values()) {
    rect.x += pages[page].origin.x
    rect.y += pages[page].origin.y
  }
  const [field] = entries('distanceField')
  return {
    pages: pages.map((page) => page.file),
    statedSizes: pages.map((page) => page.statedSize),
    lineHeight: Math.round(common.number('lineHeight', { least: 1 })),
    glyphs,
    kerning,
    distanceRange: field?.number('distanceRange', { least: 1, fallback: 4 }),
    warnings: [...warnings, ...pages.flatMap(({ warning }) => warning ?? [])],
  }
}

/** -1 is the glyph for characters that a font lacks. */
const codeIn = (fields: Fields, key: string): number => fields.whole(key, { least: -1, most: 2 ** 32 - 1 })

/** What its glyphs are numbered by. It adds to `warnings` if that is not known. */
function charsetOf(entries: Entries, warnings: string[]): Charset {
  const [info] = entries('info')
  const name = info?.get('charset')
  const isNamed = (typeof name === 'string' && name !== '') || typeof name === 'number'
  if (!isNamed || !['0', 'false'].includes(String(info.get('unicode')))) return UNICODE
  // The binary form has -1 as a number with no sign.
  const codes = [...entries('char')].map((fields) => codeIn(fields, 'id') | 0)
  // Some writers say unicode=0 whatever they do. A real character set has only one byte, and the same ASCII.
  if (codes.some((code) => code > 255) || codes.every((code) => code < 128)) return UNICODE
  const charset = windowsCharset(String(name))
  if (charset) return (code) => charset(code) ?? UNICODE(code)
  warnings.push(
    `its character set ${quoted(name)} is not known, so letters beyond ASCII may be wrong. Export it as Unicode.`,
  )
  return UNICODE
}

/** `unit` is what stands for one pixel in its advance. */
function glyphOf(fields: Fields, pageIds: number[], unit: number): BitmapGlyph {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) =>
    Math.round(fields.number(key, { least: 0 })),
  )
  const [left, top] = ['xoffset', 'yoffset'].map((key) => Math.round(fields.number(key, { fallback: 0 })))
  const page = pageIds.indexOf(fields.whole('page', { fallback: pageIds[0] }))
  if (page < 0) throw fields.error('a glyph is on a page that the file does not name')
  const advance = Math.round(fields.number('xadvance') / unit)
  return {
    page,
    rect: { x, y, width, height },
    offset: { x: left, y: top },
    advance,
    line: fields.origin.line,
  }
}
