import type { CompiledLevel } from '../runtime/level.js'

const BITS = 6
const FIRST_DIGIT = 63

/** Writes lists of numbers, all below `count`, as one text, which is half as long as JSON's. */
export function packNumbers(lists: ArrayLike<number>[], count: number): CompiledLevel['pixels'] {
  const length = Math.max(1, Math.ceil(Math.log2(count) / BITS))
  const digits = Buffer.alloc(length * lists.reduce((sum, list) => sum + list.length, 0))
  let at = 0
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      for (let shift = BITS * (length - 1); shift >= 0; shift -= BITS)
        digits[at++] = FIRST_DIGIT + ((list[i] >> shift) & 63)
    }
  }
  return [length, digits.toString('latin1')]
}
