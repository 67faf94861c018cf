// What HarfBuzz knows of a font. It is WebAssembly, so it gives the same on every machine. All is in the font's own units.
import { Blob, Buffer as GlyphBuffer, Direction, Face, Feature, Font, GlyphClass, shape } from 'harfbuzzjs'
import { TspriteError } from '../../errors.js'
import { damagedFont } from './container.js'
import { type Edge, edgesOf } from './edges.js'
import { hasSymbolMap, pairsInKernTable } from './tables.js'

/** A glyph stands for one character, so nothing may be swapped for another, or put on top of it. */
const ONLY_KERNING = ['mark', 'mkmk', 'curs', 'ccmp', 'locl', 'liga', 'clig', 'calt', 'rlig', 'rclt'].map(
  (tag) => new Feature(tag, 0),
)
/** No font has a glyph for this, so it keeps two pairs apart. */
const SEPARATOR = 0xffff
/** Every pair must be tried, so only this many characters are kerned. Those of China, Japan and Korea never are. */
const MOST_KERNED = 512
const FIRST_EAST_ASIAN = 0x2e80
/** A glyph reaches no further from its origin than this many ems. */
const FURTHEST = 8
/** Where Windows looks for the characters up to U+00FF in a symbol font. */
const SYMBOLS = 0xf000
const PICTURE_TABLES = ['EBDT', 'CBDT', 'bdat', 'sbix', 'SVG ', 'COLR']

/** One font. */
export class Typeface {
  readonly unitsPerEm: number
  /** Both count away from the baseline. */
  readonly ascent: number
  readonly descent: number
  readonly lineGap: number
  /** Whether some of its glyphs are bitmaps, or drawings in colour. */
  readonly hasPictures: boolean
  readonly #isSymbolic: boolean
  readonly #face: Face
  readonly #font: Font

  constructor(bytes: Uint8Array) {
    this.#face = new Face(new Blob(bytes))
    this.#font = new Font(this.#face)
    const { ascender, descender, lineGap } = this.#font.hExtents()
    this.unitsPerEm = this.#face.upem
    this.ascent = ascender
    this.descent = Math.abs(descender)
    this.lineGap = Math.max(0, lineGap)
    this.hasPictures = PICTURE_TABLES.some((table) => this.#face.referenceTable(table)?.length)
    this.#isSymbolic = hasSymbolMap(this.#face.referenceTable('cmap'))
    if (this.#face.collectUnicodes().length === 0)
      throw new TspriteError(
        'IMAGE',
        'the font has no map from Unicode to its glyphs, or that is damaged. Export it again in Unicode.',
      )
  }

  /** The first of the characters that it has. */
  firstCharacters(count: number): string[] {
    return Array.from(this.#face.collectUnicodes().subarray(0, count), (code) => String.fromCodePoint(code))
  }

  has(character: string): boolean {
    return this.#glyphOf(character) !== 0
  }

  hasOutline(character: string): boolean {
    return this.#font.glyphToJson(this.#glyphOf(character)).length > 0
  }

  advanceOf(character: string): number {
    return this.#font.glyphHAdvance(this.#glyphOf(character))
  }

  /** With y going down from the baseline. A curve is cut into lines that are within `tolerance` of it. */
  edgesOf(character: string, tolerance: number): Edge[] {
    const commands = this.#font.glyphToJson(this.#glyphOf(character))
    const isAstray = (value: number): boolean => !(Math.abs(value) <= FURTHEST * this.unitsPerEm)
    if (commands.some(({ values }) => values.some(isAstray))) throw damagedFont()
    return edgesOf(commands, tolerance)
  }

  /** By a pair of these characters, how much further apart they stand. Pairs that stand as usual are left out. */
  kerningOf(characters: string[]): Map<string, number> {
    // What is invisible, or is taken for an accent, would lose its whole advance.
    const isMark = (each: string): boolean =>
      /[\p{M}\p{Cf}]/u.test(each) || this.#face.getGlyphClass(this.#glyphOf(each)) === GlyphClass.MARK
    const isKerned = (each: string): boolean => codeOf(each) < FIRST_EAST_ASIAN && !isMark(each)
    const kerned = characters.filter(isKerned).slice(0, MOST_KERNED)
    const oldTable = this.#face.referenceTable('kern')
    if (oldTable?.length && !this.#face.getTableFeatureTags('GPOS').includes('kern'))
      return this.#kerningByTable(oldTable, kerned)
    return this.#face.referenceTable('GPOS')?.length
      ? this.#kerningByShaping(kerned)
      : new Map<string, number>()
  }

  /** This build of HarfBuzz leaves the older table unused. */
  #kerningByTable(table: Uint8Array, kerned: string[]): Map<string, number> {
    const amountOf = pairsInKernTable(table)
    const glyphs = kerned.map((each) => this.#glyphOf(each))
    const kerning = new Map<string, number>()
    for (const [i, first] of kerned.entries()) {
      for (const [j, second] of kerned.entries()) {
        const amount = amountOf(glyphs[i], glyphs[j])
        if (amount !== 0) kerning.set(first + second, amount)
      }
    }
    return kerning
  }

  #kerningByShaping(kerned: string[]): Map<string, number> {
    const kerning = new Map<string, number>()
    const codes = kerned.map((each) => this.#codeInFont(each))
    const buffer = new GlyphBuffer()
    for (const first of kerned) {
      buffer.reset()
      buffer.addCodePoints(codes.flatMap((second) => [this.#codeInFont(first), second, SEPARATOR]))
      buffer.setDirection(Direction.LTR)
      buffer.guessSegmentProperties()
      shape(this.#font, buffer, ONLY_KERNING)
      const positions = buffer.getGlyphPositions()
      if (positions.length !== 3 * kerned.length) continue
      const usual = this.advanceOf(first)
      kerned.forEach((second, i) => {
        const [left, right] = [positions[3 * i], positions[3 * i + 1]]
        const amount = left.xAdvance - usual + right.xOffset - left.xOffset
        if (amount !== 0) kerning.set(first + second, amount)
      })
    }
    return kerning
  }

  #glyphOf(character: string): number {
    return this.#font.nominalGlyph(this.#codeInFont(character)) ?? 0
  }

  #codeInFont(character: string): number {
    const code = codeOf(character)
    return this.#isSymbolic && code <= 0xff && !this.#font.nominalGlyph(code) ? SYMBOLS + code : code
  }
}

const codeOf = (character: string): number => character.codePointAt(0) ?? 0
