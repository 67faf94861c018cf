// Spells sixel data into an array, since joining thousands of short strings takes several times as long.
import { blue, type Color, green, red } from '../../../shared/color/color.js'
import { BLANK_SIXEL, inPercent } from '../../../shared/sixel.js'

const [REPEAT, COLOR, SEMICOLON, ZERO] = [...'!#;0'].map((each) => each.charCodeAt(0))
/** A shorter run is written out. */
const SHORTEST_REPEAT = 4
/** The most characters of a colour's choice with its definition, and of a run. */
export const [LONGEST_COLOR, LONGEST_RUN] = [26, 7]

/** It does not look for the end of its array, so `reserve` must be called first. */
export class SixelSpelling {
  #codes = new Uint8Array(1 << 16)
  #length = 0

  reserve(count: number): void {
    if (this.#length + count <= this.#codes.length) return
    const larger = new Uint8Array(2 * (this.#length + count))
    larger.set(this.#codes)
    this.#codes = larger
  }

  /** Gives what has been spelled, and starts afresh. */
  take(): string {
    const text = new TextDecoder().decode(this.#codes.subarray(0, this.#length))
    this.#length = 0
    return text
  }

  /** One character, by its code. */
  sign(code: number): void {
    this.#codes[this.#length++] = code
  }

  choose(register: number): void {
    this.sign(COLOR)
    this.#number(register)
  }

  /** Some terminals do not choose a colour by defining it, so `choose` must follow. */
  define(register: number, color: Color): void {
    const percents = inPercent(color)
    this.choose(register)
    for (const parameter of [2, red(percents), green(percents), blue(percents)]) {
      this.sign(SEMICOLON)
      this.#number(parameter)
    }
  }

  /** `count` columns, which must be one or more, in each of which the pixels of `bits` are painted. */
  run(bits: number, count: number): void {
    const codes = this.#codes
    const code = BLANK_SIXEL + bits
    const at = this.#length
    if (count < SHORTEST_REPEAT) {
      // Writing all three and keeping some is quicker than a loop.
      codes[at] = codes[at + 1] = codes[at + 2] = code
      this.#length = at + count
    } else {
      this.sign(REPEAT)
      this.#number(count)
      this.sign(code)
    }
  }

  #number(number: number): void {
    if (number >= 100) this.#number((number / 10) | 0)
    else if (number >= 10) this.sign(ZERO + ((number / 10) | 0))
    this.sign(ZERO + (number % 10))
  }
}
