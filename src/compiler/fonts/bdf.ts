// Adobe's Glyph Bitmap Distribution Format: lines of keywords, with each glyph's rows in hexadecimal.
import { messageOf, TspriteError } from '../errors.js'
import { Fields } from '../files/fields.js'
import type { InputFile } from '../files/inputs.js'
import { decodeText } from '../files/text.js'
import type { Settings } from '../options/settings.js'
import { quoted } from '../options/suggest.js'
import { ASCII, type Charset, x11Charset } from './charsets.js'
import {
  checkGlyphCount,
  type DrawnGlyph,
  enlarged,
  hasInk,
  MOST_EXAMPLES,
  nothingToDraw,
  onOnePage,
  wantedCharacters,
} from './drawn.js'
import type { BitmapFont } from './font.js'
import { numberedLines } from './lines.js'

const MEND = 'Export the font again as BDF.'
const KEYWORDS = new Set(
  'FONT SIZE FONTBOUNDINGBOX FONT_ASCENT FONT_DESCENT PIXEL_SIZE CHARSET_REGISTRY CHARSET_ENCODING DWIDTH BBX ENCODING'.split(
    ' ',
  ),
)
const SIDE = { least: 0, most: 4096 }
const SHIFT = { least: -4096, most: 4096 }

/** The keywords of the whole font or of one glyph, each with its words. */
type Section = Map<string, Fields>

/** A glyph as the file has it. */
interface Entry {
  /** Of the font that it is in. */
  font: Section
  section: Section
  rows: string[]
  /** Its first line. */
  start: Fields
}

/** What one font of a file has. */
interface Scanned {
  font: Section
  /** Only the glyphs that are wanted. */
  entries: Map<string, Entry>
  /** Its first few characters, wanted or not. */
  examples: string[]
}

const wordsOf = (fields: Fields | undefined): string =>
  fields
    ?.keys()
    .map((key) => fields.text(key))
    .join(' ') ?? ''

/** Such as `ISO8859-2`. The font's long name ends with that too. */
function charsetNameOf(font: Section): string {
  const [registry, encoding, longName] = ['CHARSET_REGISTRY', 'CHARSET_ENCODING', 'FONT'].map((key) =>
    wordsOf(font.get(key)).replaceAll('"', ''),
  )
  const [, ending] = /^(?:-[^-]*){12}-([^-]+-[^-]+)$/.exec(longName) ?? []
  return registry === '' && ending && x11Charset(ending) ? ending : `${registry}-${encoding}`
}

/** Takes `lines` up to the next ENDFONT. */
function scanFont(lines: Iterator<[string, number]>, file: string, wanted: Set<string>): Scanned {
  const scanned: Scanned = { font: new Map(), entries: new Map(), examples: [] }
  const { font, entries, examples } = scanned
  let charset: Charset | undefined
  let entry: Entry | undefined
  let [isKept, isInRows] = [false, false]
  for (let next = lines.next(); !next.done; next = lines.next()) {
    const [text, line] = next.value
    if (isInRows && !/^(ENDCHAR|STARTCHAR|ENDFONT|COMMENT)/.test(text)) {
      if (isKept && entry && entry.rows.length <= SIDE.most) entry.rows.push(text)
      continue
    }
    const [keyword, ...words] = text.split(/\s+/)
    const fields = new Fields(words, { file, line, mend: MEND }, keyword)
    if (entry && (keyword === 'STARTCHAR' || keyword === 'ENDFONT'))
      throw entry.start.error('this glyph has no ENDCHAR')
    if (keyword === 'ENDFONT') return scanned
    if (keyword === 'STARTCHAR') entry = { font, section: new Map(), rows: [], start: fields }
    else if (KEYWORDS.has(keyword)) (entry?.section ?? font).set(keyword, fields)
    else if (keyword === 'BITMAP' || keyword === 'ENDCHAR') {
      const encoding = entry?.section.get('ENCODING')
      if (!entry || !encoding) throw fields.error(`this glyph has no ${entry ? 'ENCODING' : 'STARTCHAR'}`)
      charset ??= x11Charset(charsetNameOf(font)) ?? ASCII
      const character = charset(encoding.whole('0', { least: -1, most: 2 ** 32 }))
      isKept = character !== undefined && wanted.has(character)
      if (character !== undefined && isKept) entries.set(character, entry)
      if (character !== undefined && keyword === 'ENDCHAR' && examples.length < MOST_EXAMPLES)
        examples.push(character)
      isInRows = keyword === 'BITMAP'
      if (!isInRows) entry = undefined
    }
  }
  throw new TspriteError('IMAGE', 'the font is cut off, as it has no ENDFONT. Copy it again.', { file })
}

/**
 * Several fonts may have been joined into one file. The first gives the line's height, and each later one the glyphs
 * that are still lacking.
 */
function scan({ name: file, bytes }: InputFile, wanted: Set<string>): Scanned & { warnings: string[] } {
  const lines = numberedLines(decodeText(bytes))
  const first = scanFont(lines, file, wanted)
  try {
    for (const [text] of lines) {
      if (!text.startsWith('STARTFONT')) continue
      for (const [character, entry] of scanFont(lines, file, wanted).entries)
        if (!first.entries.has(character)) first.entries.set(character, entry)
    }
  } catch (error) {
    const problem = messageOf(error).replace(`${file}: `, '')
    return { ...first, warnings: [`a later font in this file is left out: ${problem}`] }
  }
  return { ...first, warnings: [] }
}

/** `ascent` is the height of the line above the baseline. */
function glyphOf({ font, section, rows, start }: Entry, ascent: number): DrawnGlyph {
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

function whyNothingIsDrawn(font: Section, examples: string[], settings: Settings): TspriteError {
  const charset = charsetNameOf(font)
  const isKnown = x11Charset(charset) !== undefined
  if (isKnown && examples.length > 0) return nothingToDraw(examples, settings)
  const cause = isKnown
    ? 'none of its glyphs has an ENCODING that stands for a character'
    : `its character set ${quoted(charset)} is not known, so only ASCII is read`
  return new TspriteError('IMAGE', `${cause}. Export it again in Unicode, as ISO10646.`)
}

/** Draws the glyphs that the settings ask for. */
export function readBdf(file: InputFile, settings: Settings): BitmapFont {
  const { font, entries, examples, warnings } = scan(file, new Set(wantedCharacters(settings)))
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
    ([character, entry]) => [character, enlarged(glyphOf(entry, ascent), times)] as const,
  )
  if (!drawn.some(([, glyph]) => hasInk(glyph))) throw whyNothingIsDrawn(font, examples, settings)
  return { ...onOnePage(new Map(drawn)), lineHeight: times * lineHeight, kerning: new Map(), warnings }
}
