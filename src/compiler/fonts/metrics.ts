// How far apart a font's glyphs stand.
import { TspriteError } from '../errors.js'
import { counted } from '../limits.js'
import { quoted } from '../options/suggest.js'
import type { FontMetrics } from '../../shared/art/font.js'
import { type Point, type Size, withoutNegativeZero } from '../../shared/shapes.js'
import type { BitmapFont } from './font.js'

/** Of a sheet whose frames, all of one size, are these characters. */
export function gridMetrics(characters: string, { width, height }: Size): FontMetrics {
  // Where a character stands twice, as a filler may, the first counts.
  const glyphs = [...characters].map((character, frame): [string, [number, number]] => [
    character,
    [frame, width],
  ])
  return { lineHeight: height, gap: width, glyphs: Object.fromEntries(glyphs.reverse()), kerning: {} }
}

/** Throws unless a sheet has a frame for each character. */
export function checkGrid(characters: string, frames: number): void {
  const count = [...characters].length
  if (count <= frames) return
  const mend =
    frames === 1
      ? 'Add frame=WxH, the size of one glyph.'
      : 'Check frame, and give one character for each frame.'
  throw new TspriteError(
    'OPTION',
    `the option font names ${counted(count, 'character')}, but the image has ${counted(frames, 'frame')}. ${mend}`,
  )
}

/** Of a font's file, where the frames are these characters. */
export function bitmapMetrics(
  { glyphs, kerning, lineHeight }: BitmapFont,
  characters: string[],
): FontMetrics {
  const kept = new Set(characters)
  const pairs = [...kerning].filter(
    ([pair, amount]) => amount !== 0 && [...pair].every((each) => kept.has(each)),
  )
  return {
    lineHeight,
    gap: glyphs.get(' ')?.advance ?? Math.ceil(lineHeight / 2),
    glyphs: Object.fromEntries(
      characters.map((character, frame) => [character, [frame, glyphs.get(character)?.advance ?? 0]]),
    ),
    kerning: Object.fromEntries(pairs),
  }
}

/** For glyphs that have been resized by `factor`. */
export function scaledMetrics({ lineHeight, gap, glyphs, kerning }: FontMetrics, factor: Point): FontMetrics {
  const across = (length: number): number => withoutNegativeZero(Math.round(length * factor.x))
  return {
    lineHeight: Math.round(lineHeight * factor.y),
    gap: across(gap),
    glyphs: Object.fromEntries(
      Object.entries(glyphs).map(([character, [frame, advance]]) => [character, [frame, across(advance)]]),
    ),
    kerning: Object.fromEntries(Object.entries(kerning).map(([pair, amount]) => [pair, across(amount)])),
  }
}

/** A warning, if a font of these characters cannot show all of `wanted`. A gap is as good as a space. */
export function missingWarnings(wanted: string, characters: string[]): string[] {
  const missing = [...new Set(wanted)].filter((each) => !/[ \r\n]/.test(each) && !characters.includes(each))
  if (missing.length === 0) return []
  return [
    `the font has no glyph for ${quoted(missing.join(''))}, so a gap is left. Add to the font, or change the words.`,
  ]
}
