// Writes art's pixels in the format that packing.ts describes.
import { TextBuffer } from '../text-buffer.js'
import {
  ALPHA_BITS,
  COPY,
  COPY_AGAIN,
  DIGIT_BITS,
  FIRST_DIGIT,
  FIRST_PLACE,
  MORE,
  NEW_COLOR,
  REPEAT,
} from './packing.js'
import { NOTHING, type Pixel } from './pixel.js'

/** Earlier pixels are found again by a hash of this many, and so many of the latest with that hash are tried. */
const HASHED_PIXELS = 4
const HASH_BITS = 16
const MOST_TRIES = 16
/** Colours after so many are written out each time. Only noise has more, and to remember those would take a gigabyte. */
const MOST_REMEMBERED = 2 ** 20

const digitsOf = (number: number): number => Math.max(1, Math.ceil((32 - Math.clz32(number)) / DIGIT_BITS))

function writeNumber(text: TextBuffer, number: number): void {
  const count = digitsOf(number)
  text.reserve(count)
  for (let left = count - 1; left >= 0; left--, number >>>= DIGIT_BITS)
    text.byte(FIRST_DIGIT + (number & (MORE - 1)) + (left > 0 ? MORE : 0))
}

/** The search for where the pixels that come next have stood before. */
class Matcher {
  /** What `find` found. */
  distance = 0
  count = 0
  readonly #pixels: Int32Array
  /** By hash, the last position that had it, and by position, the one before with the same hash. */
  readonly #latest = new Int32Array(1 << HASH_BITS).fill(-1)
  readonly #earlier: Int32Array
  #noted = 0
  #saving = 0

  constructor(pixels: Int32Array) {
    this.#pixels = pixels
    this.#earlier = new Int32Array(pixels.length)
  }

  /** Looks for the copy that saves most, and says whether any does. `lastDistance` need not be written again. */
  find(at: number, lastDistance: number, width: number): boolean {
    for (; this.#noted < at; this.#noted++) {
      const hash = this.#hashAt(this.#noted)
      this.#earlier[this.#noted] = this.#latest[hash]
      this.#latest[hash] = this.#noted
    }
    this.#saving = 0
    this.#try(at, 1, 0)
    this.#try(at, lastDistance, 0)
    this.#try(at, width, digitsOf(width))
    let from = this.#latest[this.#hashAt(at)]
    for (let tries = 0; from >= 0 && tries < MOST_TRIES; tries++, from = this.#earlier[from])
      this.#try(at, at - from, digitsOf(at - from))
    return this.#saving > 0
  }

  #try(at: number, distance: number, digits: number): void {
    const pixels = this.#pixels
    if (distance > at) return
    let count = 0
    while (at + count < pixels.length && pixels[at + count] === pixels[at + count - distance]) count++
    const saving = count - (1 + digits + digitsOf(count))
    if (saving <= this.#saving) return
    this.#saving = saving
    this.distance = distance
    this.count = count
  }

  #hashAt(at: number): number {
    const end = Math.min(at + HASHED_PIXELS, this.#pixels.length)
    let hash = 0
    for (; at < end; at++) hash = Math.imul(hash + this.#pixels[at], 0x9e3779b1)
    return hash >>> (32 - HASH_BITS)
  }
}

/** The pixels of all frames as text. `width` is only a hint, since a row is often like the one above. */
export function pack(pixels: Int32Array, width: number): string {
  const digits = new TextBuffer()
  const matcher = new Matcher(pixels)
  const places = new Map<Pixel, number>()
  let distance = 1

  const writeCopy = (): void => {
    if (matcher.distance === 1) writeNumber(digits, REPEAT)
    else if (matcher.distance === distance) writeNumber(digits, COPY_AGAIN)
    else {
      distance = matcher.distance
      writeNumber(digits, COPY)
      writeNumber(digits, distance)
    }
    writeNumber(digits, matcher.count)
  }
  const writePixel = (pixel: Pixel): void => {
    const place = pixel === NOTHING ? 0 : places.get(pixel)
    if (place !== undefined) return writeNumber(digits, FIRST_PLACE + place)
    if (places.size < MOST_REMEMBERED) places.set(pixel, places.size + 1)
    writeNumber(digits, NEW_COLOR)
    writeNumber(digits, pixel ^ ALPHA_BITS)
  }

  for (let at = 0; at < pixels.length;) {
    if (matcher.find(at, distance, width)) {
      writeCopy()
      at += matcher.count
    } else writePixel(pixels[at++])
  }
  return digits.take()
}
