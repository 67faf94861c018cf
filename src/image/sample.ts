import type { Point, Rect, Size } from '../options/values.js'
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

/** Always a copy. */
export function cut(source: Bitmap, { x, y, width, height }: Rect): Bitmap {
  const data = new Uint8Array(4 * width * height)
  for (let row = 0; row < height; row++) {
    const start = 4 * ((y + row) * source.width + x)
    data.set(source.data.subarray(start, start + 4 * width), 4 * row * width)
  }
  return { width, height, data }
}

/** `part` must lie inside `target`. */
export function paste(part: Bitmap, target: Bitmap, { x, y }: Point): void {
  for (let row = 0; row < part.height && part.width > 0; row++)
    target.data.set(
      part.data.subarray(4 * row * part.width, 4 * (row + 1) * part.width),
      4 * ((y + row) * target.width + x),
    )
}

/** Undoes a quarter turn clockwise. */
export function turnedBack({ width, height, data }: Bitmap): Bitmap {
  const turned = new Uint8Array(data.length)
  for (let at = 0; at < width * height; at++)
    copyPixel(data, at, turned, (width - 1 - (at % width)) * height + Math.floor(at / width))
  return { width: height, height: width, data: turned }
}
