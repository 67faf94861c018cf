// A level's pixels as text, which is half as long as JSON's numbers.
import type { Size } from '../shapes.js'
import type { CompiledLevel, View } from './level.js'
import { FIRST_DIGIT } from './packing.js'
import { type Picture, pictureOf } from './picture.js'

const BITS = 6

/** Writes lists of places, all below `count`, as one text. */
export function packPlaces(lists: ArrayLike<number>[], count: number): CompiledLevel['pixels'] {
  const length = Math.max(1, Math.ceil(Math.log2(count) / BITS))
  const digits = new Uint8Array(length * lists.reduce((sum, list) => sum + list.length, 0))
  let at = 0
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      for (let shift = BITS * (length - 1); shift >= 0; shift -= BITS)
        digits[at++] = FIRST_DIGIT + ((list[i] >> shift) & 63)
    }
  }
  return [length, new TextDecoder().decode(digits)]
}

/** One of a level's pictures, as a view and a palette show it. */
export function unpackView(
  [length, digits]: CompiledLevel['pixels'],
  palette: number[],
  size: Size,
  view: View,
): Picture {
  const [, start, across, down] = view
  const pixels = new Int32Array(size.width * size.height)
  for (let y = 0, at = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) {
      const first = length * (start + x * across + y * down)
      let place = 0
      for (let i = first; i < first + length; i++)
        place = (place << BITS) + digits.charCodeAt(i) - FIRST_DIGIT
      pixels[at++] = palette[place]
    }
  }
  return pictureOf(size, pixels)
}
