// A level's pixels as text, which is half as long as JSON's numbers.
import type { CompiledLevel } from './level.js'

const BITS = 6
/** The digits run from `?` to `~`. */
const FIRST_DIGIT = 63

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

/** All the places again, as one list. */
export function unpackPlaces([length, digits]: CompiledLevel['pixels']): Int32Array {
  const places = new Int32Array(digits.length / length)
  for (let at = 0, next = 0; at < places.length; at++) {
    for (let i = 0; i < length; i++)
      places[at] = (places[at] << BITS) + digits.charCodeAt(next++) - FIRST_DIGIT
  }
  return places
}
