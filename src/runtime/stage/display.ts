// What the terminal shows, and the text that changes it.
import { DEFAULT } from '../../color/color.js'
import type { Abilities } from '../../encode/dialects.js'
import type { Point } from '../../shapes.js'
import { findMotion, type Motion, sketch, type Sketches } from './motion.js'
import { Painter } from './paint/painter.js'
import { Writer } from './paint/writer.js'
import { type Surroundings, shift } from './shift.js'
import { Surface, UNKNOWN } from './surface.js'

/** It has one size for good, and starts by knowing nothing of the terminal. */
export class Display {
  /** The frame to compose, which is empty after each `show`. */
  frame: Surface
  #onScreen: Surface
  #sketches: Sketches | undefined
  readonly #origin: Point
  readonly #writer: Writer
  readonly #painter: Painter

  constructor(columns: number, rows: number, origin: Point, can: Abilities) {
    this.frame = new Surface(columns, rows, DEFAULT)
    this.#onScreen = new Surface(columns, rows, UNKNOWN)
    this.#origin = origin
    this.#writer = new Writer(can, origin)
    this.#painter = new Painter(this.#writer, columns * rows)
  }

  /** The text that puts `frame` on the terminal; empty if it is there already. */
  show(beside: Surroundings['beside']): string {
    const { frame } = this
    const onScreen = this.#onScreen
    const writer = this.#writer
    const { shifts } = writer.can
    const motion = shifts && this.#findMotion(beside !== 'anything' && this.#origin.x === 0)
    const shifted = motion ? shift(onScreen, motion, { ...this.#origin, beside }) : ''
    this.#painter.paint(onScreen, frame)
    const text = shifted + writer.take()
    this.#onScreen = frame
    this.frame = onScreen
    onScreen.clear()
    if (text === '') return ''

    writer.reset()
    // The game may have left any colours in force, so the reset stands at both ends.
    const reset = writer.take()
    // Synchronised output. A terminal that does not know the mode passes over it.
    return shifts ? `\x1b[?2026h${reset}${text}${reset}\x1b[?2026l` : reset + text + reset
  }

  #findMotion(mayScroll: boolean): Motion | undefined {
    const { width, height } = this.frame
    const last = this.#sketches
    const fresh = (): Int32Array => new Int32Array(width * height)
    this.#sketches = { before: last?.after ?? fresh(), after: last?.before ?? fresh(), width, height }
    sketch(this.frame, this.#sketches.after)
    return last && findMotion(this.#sketches, mayScroll)
  }
}
