// Lettering with a compiled font.
import type { Size } from '../shapes.js'
import { mistake } from './mistake.js'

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

/** A sprite or an imported module that was compiled from a `.fnt` file, or with the option `font`. */
export interface Font {
  /** Each glyph's string. */
  frames: string[]
  /** Only a font has them. */
  metrics?: FontMetrics
}

/** Where a character starts, and which frame it is. One that the font lacks is no frame. */
export type Place = [x: number, frame?: number]

/** Sets words in a font, line by line. A line's last place is where it ends. */
export function setWords(font: Pick<Font, 'metrics'>, words: string | number): Place[][] {
  if (!font?.metrics) throw mistake('font', font, 'one from "import * as"')
  const { glyphs, kerning, gap } = font.metrics
  return `${words}`
    .normalize()
    .split('\n')
    .map((line) => {
      let x = 0
      return [...line, ''].map((character, i, all) => {
        const start = x
        const [frame, advance = gap] = glyphs[character] ?? []
        x += advance + (kerning[character + all[i + 1]] ?? 0)
        return [start, frame]
      })
    })
}

/** How far a line reaches. */
export const widthOf = (line: Place[]): number => line.at(-1)![0]

/**
 * The pixels that words take in a font.
 * @example const { width, height } = measure(big, 'GAME OVER')
 */
export function measure(font: Font, words: string | number): Size {
  const lines = setWords(font, words)
  return { width: Math.max(...lines.map(widthOf)), height: lines.length * font.metrics!.lineHeight }
}
