// Lettering with a compiled font.
import { mistake } from '../messages.js'
import type { Size } from '../shapes.js'
import { checkedWrap, type Ruler, wholeLineHeight, wrapLines, type Wrapping } from './wrap.js'

/** How a font's frames make up words. All is counted in a stage's pixels. */
export interface FontMetrics {
  /** From the top of one line to the top of the next. */
  lineHeight: number
  /** The room that is left for a character that the font lacks. */
  gap: number
  /** By character: which of the frames it is, and how far it moves the next one on. */
  glyphs: Record<string, [frame: number, advance: number]>
  /** By a pair of characters: how much further apart they stand. */
  kerning: Record<string, number>
}

/** A sprite or an imported module that was compiled from a font's file, or with the option `font`. */
export interface Font {
  /** Each glyph's string. */
  frames: string[]
  /** Only a font has them. */
  metrics?: FontMetrics
}

/** Where a character starts, and which frame it is. One that the font lacks is no frame. */
export type Place = [x: number, frame?: number]

/** Sets one line. Its last place is where it ends. */
export function setLine({ glyphs, kerning, gap }: FontMetrics, line: string): Place[] {
  let x = 0
  return [...line, ''].map((character, i, all) => {
    const start = x
    const [frame, advance = gap] = glyphs[character] ?? []
    x += advance + (kerning[character + all[i + 1]] ?? 0)
    return [start, frame]
  })
}

/** How far a line reaches. */
export const widthOf = (line: Place[]): number => line.at(-1)![0]

/** The lines that words make in a font. */
export function wrapWords(font: Pick<Font, 'metrics'>, words: string | number, wrap?: number): string[] {
  const metrics = font?.metrics
  if (!metrics) throw mistake('font', font, 'one from "import * as", or a font with as=stage')
  const ruler: Ruler = {
    widthOf: (line) => widthOf(setLine(metrics, line)),
    charactersOf: (word) => [...word],
  }
  return wrapLines(`${words}`.normalize().split('\n'), checkedWrap(wrap), ruler)
}

/** Sets words in a font, line by line. */
export const setWords = (font: Pick<Font, 'metrics'>, words: string | number, wrap?: number): Place[][] =>
  wrapWords(font, words, wrap).map((line) => setLine(font.metrics!, line))

/**
 * The pixels that words take in a font.
 * @example const { width, height } = measure(big, 'GAME OVER', { wrap: 60 })
 */
export function measure(
  font: Font | Pick<Font, 'metrics'>,
  words: string | number,
  options?: Wrapping,
): Size {
  const lines = setWords(font, words, options?.wrap)
  const lineHeight = wholeLineHeight(options?.lineHeight) ?? font.metrics!.lineHeight
  return { width: Math.max(...lines.map(widthOf)), height: lines.length * lineHeight }
}
