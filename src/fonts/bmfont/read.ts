// AngelCode's BMFont, and its kin.
import { Fields } from '../../files/fields.js'
import type { InputFile, InputReader } from '../../files/inputs.js'
import { type BitmapFont, type BitmapGlyph, LAST_CODE_POINT } from '../font.js'
import { entriesOf, MEND } from './entries.js'
import { findPage } from './pages.js'

const ALL_CHANNELS = 15
/** The binary form has no room for more. */
const MOST_PAGES = 256

/** Reads a font, and the files of its pages. */
export function readBitmapFont(file: InputFile, path: string, reader: InputReader): BitmapFont {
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

  const pages = named.map((page, i) => findPage(page.text('file'), [i, named.length], path, reader))
  for (const { rect, page } of glyphs.values()) {
    rect.x += pages[page].origin.x
    rect.y += pages[page].origin.y
  }
  const [field] = entries('distanceField')
  return {
    pages: pages.map((page) => page.file),
    lineHeight: Math.round(common.number('lineHeight', { least: 1 })),
    glyphs,
    kerning,
    distanceRange: field?.number('distanceRange', { least: 1, fallback: 4 }),
  }
}

/** Undefined for -1, which is the glyph for characters that a font lacks. */
function characterIn(fields: Fields, key: string): string | undefined {
  const code = fields.whole(key, { least: -1, most: 2 ** 32 - 1 })
  return code >= 0 && code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined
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
