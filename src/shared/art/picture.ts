import type { Size } from '../shapes.js'
import { isOpaque, type Pixel } from './pixel.js'

/** Pixels to draw from. A mirrored picture shares them with the first, and goes through them by other steps. */
export interface Picture extends Size {
  pixels: Int32Array
  /** Where in `pixels` the top left one is, and the steps to those beside and below any other. */
  start: number
  across: number
  down: number
  /** The rows that are known to be opaque and to lie in order, so that they can be copied whole. */
  solidRows: readonly boolean[]
}

const NONE: readonly boolean[] = []

/** A picture whose pixels lie row by row, and that is drawn only once. */
export const passingPicture = ({ width, height }: Size, pixels: Int32Array): Picture => ({
  width,
  height,
  pixels,
  start: 0,
  across: 1,
  down: width,
  solidRows: NONE,
})

/** The same for one that is drawn again and again, so that it pays to look at its rows. */
export function pictureOf(size: Size, pixels: Int32Array): Picture {
  const solidRows = Array.from({ length: size.height }, (_, y) =>
    isAllOpaque(pixels, y * size.width, size.width),
  )
  return { ...passingPicture(size, pixels), solidRows }
}

function isAllOpaque(pixels: Int32Array, start: number, count: number): boolean {
  let shared = -1
  for (let at = start; at < start + count; at++) shared &= pixels[at]
  return isOpaque(shared)
}

/** `x` and `y` must lie within the picture. */
export const pixelAt = ({ pixels, start, across, down }: Picture, x: number, y: number): Pixel =>
  pixels[start + x * across + y * down]

/** Mirrors a picture without copying it. */
export function mirrored(picture: Picture, x: boolean, y: boolean): Picture {
  if (!x && !y) return picture
  const { width, height, pixels, start, across, down } = picture
  return {
    width,
    height,
    pixels,
    start: start + (x ? (width - 1) * across : 0) + (y ? (height - 1) * down : 0),
    across: x ? -across : across,
    down: y ? -down : down,
    solidRows: NONE,
  }
}
