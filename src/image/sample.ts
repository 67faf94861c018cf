import type { Rect, Size } from '../options/values.js'
import { type Bitmap, copyPixel } from './picture.js'

/** A new bitmap in which each pixel is a copy of the one that `columnOf` and `rowOf` point at. */
export function sample(
  source: Bitmap,
  { width, height }: Size,
  columnOf: (x: number) => number,
  rowOf: (y: number) => number,
): Bitmap {
  const data = new Uint8Array(4 * width * height)
  for (let y = 0; y < height; y++) {
    const rowStart = rowOf(y) * source.width
    for (let x = 0; x < width; x++) copyPixel(source.data, rowStart + columnOf(x), data, y * width + x)
  }
  return { width, height, data }
}

export function cut(source: Bitmap, rect: Rect): Bitmap {
  if (rect.width === source.width && rect.height === source.height) return source
  return sample(
    source,
    rect,
    (x) => rect.x + x,
    (y) => rect.y + y,
  )
}
