import { blue, type Color, green, red } from '../../../shared/color/color.js'
import { BLANK_SIXEL, inPercent } from '../../../shared/sixel.js'
import { TextBuffer } from '../../../shared/text-buffer.js'

const [REPEAT, COLOR, SEMICOLON] = [...'!#;'].map((each) => each.charCodeAt(0))
/** A shorter run is written out. */
const SHORTEST_REPEAT = 4
/** The most characters of a colour's choice with its definition, and of a run. */
export const [LONGEST_COLOR, LONGEST_RUN] = [26, 7]

/** Sixel data as it is spelled. `reserve` must be called first. */
export class SixelSpelling extends TextBuffer {
  choose(register: number): void {
    this.byte(COLOR)
    this.number(register)
  }

  /** Some terminals do not choose a colour by defining it, so `choose` must follow. */
  define(register: number, color: Color): void {
    const percents = inPercent(color)
    this.choose(register)
    for (const parameter of [2, red(percents), green(percents), blue(percents)]) {
      this.byte(SEMICOLON)
      this.number(parameter)
    }
  }

  /** `count` columns, which must be one or more, in each of which the pixels of `bits` are painted. */
  run(bits: number, count: number): void {
    const { bytes } = this
    const code = BLANK_SIXEL + bits
    const at = this.length
    if (count < SHORTEST_REPEAT) {
      // Writing all three and keeping some is quicker than a loop.
      bytes[at] = bytes[at + 1] = bytes[at + 2] = code
      this.length = at + count
    } else {
      this.byte(REPEAT)
      this.number(count)
      this.byte(code)
    }
  }
}
