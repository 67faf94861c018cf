// Text in a compiled font.
import { type Font, setWords, widthOf } from '../font.js'
import type { Placeable } from '../inputs.js'
import { Figure } from './figure.js'
import { startOf, type TextOptions } from './text.js'

/** A figure for each glyph. `y` counts pixels. */
export function lettering(
  font: Font,
  words: string | number,
  x: number,
  y: number,
  { align, fg }: TextOptions,
): Figure[] {
  return setWords(font, words).flatMap((line, row) => {
    const left = startOf(x, widthOf(line), align)
    const top = y + row * font.metrics!.lineHeight
    return line.flatMap(([start, frame]) =>
      frame === undefined
        ? []
        : new Figure(font as Font & Placeable, left + start, top, { frame, anchor: 'pivot', tint: fg }),
    )
  })
}
