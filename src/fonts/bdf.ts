// Adobe's Glyph Bitmap Distribution Format: lines of keywords, with each glyph's rows in hexadecimal.
import { TspriteError } from '../errors.js'
import { Fields } from '../files/fields.js'
import type { InputFile } from '../files/inputs.js'
import { decodeText } from '../files/text.js'
import { quoted } from '../options/suggest.js'
import type { Settings } from '../options/table.js'
import { checkGlyphCount, type DrawnGlyph, enlarged, onOnePage, wantedCharacters } from './drawn.js'
import { type BitmapFont, LAST_CODE_POINT } from './font.js'
import { linesOf } from './lines.js'

const MEND = 'Export the font again as BDF.'
const KEYWORDS = new Set(
  'SIZE FONTBOUNDINGBOX FONT_ASCENT FONT_DESCENT PIXEL_SIZE CHARSET_REGISTRY CHARSET_ENCODING DWIDTH BBX ENCODING'.split(
    ' ',
  ),
)
const SIDE = { least: 0, most: 4096 }
const SHIFT = { least: -4096, most: 4096 }

/** The keywords of the whole font or of one glyph, each with its words. */
type Section = Map<string, Fields>

/** A glyph as the file has it. */
interface Entry {
  section: Section
  rows: string[]
  /** Its first line. */
  start: Fields
}

/** From a glyph's number to its character. Of a character set that we do not know, only ASCII can be trusted. */
function decoderFor(font: Section): (code: number) => string | undefined {
  const [registry, encoding] = ['CHARSET_REGISTRY', 'CHARSET_ENCODING'].map(
    (key) => font.get(key)?.text('0').replaceAll('"', '') ?? '',
  )
  if (/^(iso10646|unicode|iso8859-1$|-)/i.test(`${registry}-${encoding}`))
    return (code) => (code >= 0 && code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined)
  try {
    const decoder = new TextDecoder(/^microsoft$/i.test(registry) ? encoding : `${registry}-${encoding}`)
    return (code) => (code >= 0 && code < 256 ? decoder.decode(Uint8Array.of(code)) : undefined)
  } catch {
    return (code) => (code >= 0 && code < 128 ? String.fromCharCode(code) : undefined)
  }
}

/** Goes through the whole file, and keeps only the glyphs that are wanted. */
function scan(
  { name: file, bytes }: InputFile,
  wanted: Set<string>,
): { font: Section; entries: Map<string, Entry> } {
  const font: Section = new Map()
  const entries = new Map<string, Entry>()
  let characterOf: ReturnType<typeof decoderFor> | undefined
  let entry: Entry | undefined
  let [isKept, isInRows] = [false, false]
  for (const [text, line] of linesOf(decodeText(bytes))) {
    if (isInRows && !/^(ENDCHAR|STARTCHAR|ENDFONT|COMMENT)/.test(text)) {
      if (isKept && entry && entry.rows.length <= SIDE.most) entry.rows.push(text)
      continue
    }
    const [keyword, ...words] = text.split(/\s+/)
    const fields = new Fields(words, { file, line, mend: MEND }, keyword)
    if (entry && (keyword === 'STARTCHAR' || keyword === 'ENDFONT'))
      throw entry.start.error('this glyph has no ENDCHAR')
    if (keyword === 'ENDFONT') return { font, entries }
    if (keyword === 'STARTCHAR') entry = { section: new Map(), rows: [], start: fields }
    else if (KEYWORDS.has(keyword)) (entry?.section ?? font).set(keyword, fields)
    else if (keyword === 'BITMAP' || keyword === 'ENDCHAR') {
      const encoding = entry?.section.get('ENCODING')
      if (!entry || !encoding) throw fields.error(`this glyph has no ${entry ? 'ENCODING' : 'STARTCHAR'}`)
      const character = (characterOf ??= decoderFor(font))(encoding.whole('0', { least: -1, most: 2 ** 32 }))
      isKept = character !== undefined && wanted.has(character)
      if (character !== undefined && isKept) entries.set(character, entry)
      isInRows = keyword === 'BITMAP'
      if (!isInRows) entry = undefined
    }
  }
  throw new TspriteError('IMAGE', 'the font is cut off, as it has no ENDFONT. Copy it again.', { file })
}

/** `ascent` is the height of the line above the baseline. */
function glyphOf({ section, rows, start }: Entry, font: Section, ascent: number): DrawnGlyph {
  const box = section.get('BBX')
  const step = section.get('DWIDTH') ?? font.get('DWIDTH')
  if (!box || !step) throw start.error(`this glyph has no ${box ? 'DWIDTH' : 'BBX'}`)
  const [width, height] = ['0', '1'].map((index) => box.whole(index, SIDE))
  const [left, bottom] = ['2', '3'].map((index) => box.whole(index, SHIFT))
  // Version 2.3 may have several bits for each pixel.
  const bits = font.get('SIZE')?.whole('3', { least: 1, most: 8, fallback: 1 }) ?? 1
  if (width > 0 && rows.length !== height)
    throw start.error(`this glyph has ${rows.length} rows, but its BBX says ${height}`)
  const bad = rows.find((row) => !/^[\da-f]+$/i.test(row) || 4 * row.length < bits * width)
  if (bad !== undefined)
    throw start.error(`this glyph has the row ${quoted(bad)}, which is not ${width} pixels in hexadecimal`)

  const most = 2 ** bits - 1
  const coverAt = (x: number, y: number): number => {
    const first = 2 * Math.floor((x * bits) / 8)
    const byte = parseInt(rows[y].slice(first, first + 2).padEnd(2, '0'), 16)
    return (255 * ((byte >> (8 - bits - ((x * bits) % 8))) & most)) / most
  }
  return {
    x: left,
    y: ascent - bottom - height,
    width,
    height,
    advance: step.whole('0', SHIFT),
    draw: () => new Uint8Array(width * height).map((_, at) => coverAt(at % width, Math.floor(at / width))),
  }
}

/** Draws the glyphs that the settings ask for. */
export function readBdf(file: InputFile, settings: Settings): BitmapFont {
  const { font, entries } = scan(file, new Set(wantedCharacters(settings)))
  checkGlyphCount(entries.size - 1)
  const box = font.get('FONTBOUNDINGBOX')
  if (!box) throw new Fields({}, { file: file.name, mend: MEND }).error('the font has no FONTBOUNDINGBOX')
  const descent = font.get('FONT_DESCENT')?.whole('0', SHIFT) ?? -box.whole('3', SHIFT)
  const ascent = font.get('FONT_ASCENT')?.whole('0', SHIFT) ?? box.whole('1', SIDE) + box.whole('3', SHIFT)
  const lineHeight = Math.max(1, ascent + descent)

  const ownSize = font.get('PIXEL_SIZE')?.whole('0', SIDE) || lineHeight
  const times = (settings.fontSize ?? ownSize) / ownSize
  if (!Number.isInteger(times))
    throw new TspriteError(
      'OPTION',
      `this font is made of pixels, and has only the size ${ownSize}. Give fontSize as a whole multiple of that, or drop it.`,
    )
  const drawn = [...entries].map(
    ([character, entry]) => [character, enlarged(glyphOf(entry, font, ascent), times)] as const,
  )
  return { ...onOnePage(new Map(drawn), settings), lineHeight: times * lineHeight, kerning: new Map() }
}
