// A font of outlines: TrueType, OpenType, WOFF or WOFF2.
import { withoutNegativeZero } from '../../../shared/shapes.js'
import { TspriteError } from '../../errors.js'
import type { InputFile } from '../../files/inputs.js'
import type { Settings } from '../../options/settings.js'
import {
  checkGlyphCount,
  type DrawnGlyph,
  enlarged,
  hasInk,
  MOST_EXAMPLES,
  nothingToDraw,
  onOnePage,
  wantedCharacters,
} from '../drawn.js'
import type { BitmapFont } from '../font.js'
import { onlyPictures, unpackFont } from './container.js'
import { pixelSizeOf } from './pixel-grid.js'
import { sharpRaster, smoothRaster } from './raster.js'
import { Typeface } from './typeface.js'

/** A font's own size is found from these, so that it does not depend on which characters are kept. */
const SAMPLE = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789']
/** How far a curve's lines may stray from it, in pixels. */
const TOLERANCE = 0.02
/** How far a size may be from a multiple of the font's own, which need not be a whole number. */
const SIZE_SLACK = 0.02

const shown = (size: number): number => Number(size.toFixed(2))

/** The font's units in one of its own pixels, if it is a pixel font. */
function ownUnitsOf(typeface: Typeface, allowsCuts: boolean): number | undefined {
  const letters = SAMPLE.filter((each) => typeface.has(each))
  const sample = letters.length > 0 ? letters : typeface.firstCharacters(SAMPLE.length)
  const glyphs = sample.map((each) => typeface.edgesOf(each, typeface.unitsPerEm / 1000))
  return pixelSizeOf(glyphs, typeface.unitsPerEm, allowsCuts)
}

/** It is drawn with so many `units` to a pixel, and then each pixel is repeated so many `times`. */
interface Sizing {
  units: number
  times: number
  isSmooth: boolean
  warnings: string[]
}

function sizingOf(typeface: Typeface, fontSize: number | undefined): Sizing {
  // At a size that is given, cut corners are drawn as they are.
  const ownUnits = ownUnitsOf(typeface, false) ?? (fontSize ? undefined : ownUnitsOf(typeface, true))
  const warnings: string[] = []
  if (ownUnits !== undefined) {
    const ownSize = typeface.unitsPerEm / ownUnits
    const ratio = (fontSize ?? ownSize) / ownSize
    const times = Math.round(ratio)
    if (Math.abs(ratio - times) <= SIZE_SLACK * times)
      return { units: ownUnits, times, isSmooth: false, warnings }
    const sizes = [1, 2, 3].map((each) => shown(each * ownSize)).join(', ')
    warnings.push(`this pixel font is blurred at fontSize=${fontSize}. It is sharp at ${sizes} and so on.`)
  }
  if (fontSize === undefined)
    throw new TspriteError(
      'OPTION',
      'this font is not made of pixels, so it has no size of its own. Give one, such as fontSize=16.',
    )
  return { units: typeface.unitsPerEm / fontSize, times: 1, isSmooth: true, warnings }
}

function whyNothingIsDrawn(typeface: Typeface, settings: Settings): TspriteError {
  const isEmpty = (character: string): boolean => typeface.has(character) && !typeface.hasOutline(character)
  const isPictured =
    typeface.hasPictures && wantedCharacters(settings).some((each) => each !== ' ' && isEmpty(each))
  if (isPictured) return onlyPictures()
  const examples = typeface.firstCharacters(MOST_EXAMPLES).filter((each) => !isEmpty(each))
  return examples.length === 0 && typeface.hasPictures ? onlyPictures() : nothingToDraw(examples, settings)
}

/** Draws the glyphs that the settings ask for. */
export async function readOutlineFont({ bytes }: InputFile, settings: Settings): Promise<BitmapFont> {
  const typeface = new Typeface(await unpackFont(bytes))
  const characters = wantedCharacters(settings).filter((each) => typeface.has(each))
  checkGlyphCount(characters.length - 1)
  if (characters.every((each) => !typeface.hasOutline(each))) throw whyNothingIsDrawn(typeface, settings)
  const { units, times, isSmooth, warnings } = sizingOf(typeface, settings.fontSize)
  const inPixels = (length: number): number => withoutNegativeZero(Math.round(length / units))
  // As in FreeType, a line has whole pixels above and below its baseline.
  const [ascent, descent] = [typeface.ascent, typeface.descent].map((length) =>
    Math.ceil(length / units - 0.01),
  )

  const glyphOf = (character: string): DrawnGlyph => {
    const rasterOf = (): Omit<DrawnGlyph, 'advance'> =>
      (isSmooth ? smoothRaster : sharpRaster)(typeface.edgesOf(character, TOLERANCE * units), units)
    // Its edges are found again when it is drawn, so that those of all glyphs are never held at once.
    const { x, y, width, height } = rasterOf()
    const advance = inPixels(typeface.advanceOf(character))
    return enlarged({ x, y: ascent + y, width, height, advance, draw: () => rasterOf().draw() }, times)
  }
  const drawn = new Map(characters.map((each) => [each, glyphOf(each)]))
  if (![...drawn.values()].some(hasInk)) throw whyNothingIsDrawn(typeface, settings)
  const kerning = [...typeface.kerningOf(characters)].map(
    ([pair, amount]) => [pair, times * inPixels(amount)] as const,
  )
  const lineHeight = times * Math.max(1, ascent + descent + inPixels(typeface.lineGap))
  return { ...onOnePage(drawn), lineHeight, kerning: new Map(kerning), isSmooth, warnings }
}
