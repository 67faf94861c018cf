import type { Point, Rect, Size } from '../../shared/shapes.js'
import { type Bitmap, copyPixel } from './picture.js'

/** How a packer has turned a frame, by a quarter, to make it fit. */
export type Turn = 'clockwise' | 'counterclockwise'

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

/** Undoes a packer's quarter turn. */
export function turnedBack({ width, height, data }: Bitmap, turn: Turn): Bitmap {
  const turned = new Uint8Array(data.length)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [column, row] = turn === 'clockwise' ? [y, width - 1 - x] : [height - 1 - y, x]
      copyPixel(data, y * width + x, turned, row * height + column)
    }
  }
  return { width: height, height: width, data: turned }
}

/** Clears each pixel whose centre lies in none of `triangles`. */
export function keepTriangles({ width, height, data }: Bitmap, triangles: Point[][]): void {
  for (let at = 0; at < width * height; at++) {
    const [x, y] = [(at % width) + 0.5, Math.floor(at / width) + 0.5]
    const side = (a: Point, b: Point): number => Math.sign((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x))
    const covers = ([a, b, c]: Point[]): boolean => {
      const sides = [side(a, b), side(b, c), side(c, a)]
      return !(sides.includes(1) && sides.includes(-1))
    }
    if (data[4 * at + 3] > 0 && !triangles.some(covers)) data[4 * at + 3] = 0
  }
}
