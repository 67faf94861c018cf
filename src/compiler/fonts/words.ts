// `text`: words in a font, as one picture.
import { type FontMetrics, setWords, widthOf } from '../../shared/art/font.js'
import { alphaOf, over, solid } from '../../shared/art/pixel.js'
import { type Point, withoutNegativeZero } from '../../shared/shapes.js'
import { admit } from '../image/image.js'
import { Extent } from '../image/extent.js'
import { type Bitmap, copyPixel, pixelIn, setColor } from '../image/picture.js'

/**
 * The picture is as large as `measure` says, and larger where a glyph reaches beyond that. `start` is where a character
 * starts within its frame, and the result's is where the words do. A pixel below `leastAlpha` will not be drawn, so it changes no other.
 */
export function drawWords(
  words: string,
  glyphs: Bitmap[],
  start: Point,
  metrics: FontMetrics,
  leastAlpha: number,
): { bitmap: Bitmap; start: Point } {
  const lines = setWords({ metrics }, words)
  const eachPixel = (take: (glyph: Bitmap, index: number, x: number, y: number) => void): void =>
    lines.forEach((line, row) => {
      for (const [left, frame] of line) {
        if (frame === undefined) continue
        const { width, height, data } = glyphs[frame]
        for (let i = 0; i < width * height; i++)
          if (data[4 * i + 3] > 0)
            take(
              glyphs[frame],
              i,
              left - start.x + (i % width),
              row * metrics.lineHeight - start.y + Math.floor(i / width),
            )
      }
    })

  const extent = new Extent()
  lines.forEach((line, row) =>
    extent.add(0, row * metrics.lineHeight, Math.max(1, widthOf(line)), metrics.lineHeight),
  )
  admit(glyphs[0].width, glyphs[0].height, Math.max(1, words.length))
  eachPixel((_glyph, _index, x, y) => extent.add(x, y, 1, 1))
  const { x: left, y: top, width, height } = extent.rect ?? { x: 0, y: 0, width: 1, height: 1 }
  admit(width, height, 1)
  const data = new Uint8Array(4 * width * height)
  eachPixel((glyph, index, x, y) => {
    const at = (y - top) * width + x - left
    if (data[4 * at + 3] === 0) copyPixel(glyph.data, index, data, at)
    else if (glyph.data[4 * index + 3] >= leastAlpha) {
      const upper = pixelIn(glyph.data, index)
      const mixed = over(pixelIn(data, at), solid(upper), alphaOf(upper))
      setColor(data, at, mixed, alphaOf(mixed))
    }
  })
  return {
    bitmap: { width, height, data },
    start: { x: withoutNegativeZero(-left), y: withoutNegativeZero(-top) },
  }
}
