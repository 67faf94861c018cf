import { type Pixel, pixelOf } from '../../shared/art/pixel.js'
import { blue, type Color, green, red, rgb } from '../../shared/color/color.js'

/** Pixels in reading order, four bytes each: red, green, blue and alpha. */
export interface RawImage {
  /** In pixels. */
  width: number
  /** In pixels. */
  height: number
  /** `4 * width * height` values from 0 to 255. */
  data: Uint8Array | Uint8ClampedArray | readonly number[]
}

/** An image in RGBA. */
export interface Bitmap extends RawImage {
  data: Uint8Array
}

/** What a decoder of a simple format gives, all at once: RGBA frames of one size. */
export interface Decoded {
  width: number
  height: number
  frames: Uint8Array[]
}

/** A decoder calls this with what the header says, before it allocates. It throws if that is too much. */
export type Admit = (width: number, height: number, frameCount: number) => void

/** Sets pixel number `index`. */
export function setPixel(data: Uint8Array, index: number, r: number, g: number, b: number, a: number): void {
  data[4 * index] = r
  data[4 * index + 1] = g
  data[4 * index + 2] = b
  data[4 * index + 3] = a
}

/** The colour of pixel number `index`, without its alpha. */
export const colorAt = (data: Uint8Array, index: number): Color =>
  rgb(data[4 * index], data[4 * index + 1], data[4 * index + 2])

/** Pixel number `index`, with its alpha. */
export const pixelIn = (data: Uint8Array, index: number): Pixel =>
  pixelOf(colorAt(data, index), data[4 * index + 3])

/** Sets pixel number `index` to a colour. */
export function setColor(data: Uint8Array, index: number, color: Color, alpha: number): void {
  setPixel(data, index, red(color), green(color), blue(color), alpha)
}

/** Copies one pixel. Both indexes count pixels. */
export function copyPixel(from: Uint8Array, fromIndex: number, to: Uint8Array, toIndex: number): void {
  const at = 4 * fromIndex
  setPixel(to, toIndex, from[at], from[at + 1], from[at + 2], from[at + 3])
}

/** Stretches a sample that runs from 0 to `most` over 0 to 255. */
export const toByte = (sample: number, most: number): number => Math.round((sample * 255) / most)

/** Sample number `index` of a row that starts at `start` and packs samples of up to 8 bits, high bits first. */
export function packedSample(bytes: Uint8Array, start: number, index: number, bits: number): number {
  const bit = index * bits
  return (bytes[start + (bit >> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1)
}

/** Some writers leave a channel that they do not use at 0. That is not meant as "nothing shows". */
export function ignoreAlphaIfUnused(data: Uint8Array): void {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 0) return
  for (let at = 3; at < data.length; at += 4) data[at] = 255
}
