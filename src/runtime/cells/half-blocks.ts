// The output that shows a canvas in half blocks, and sends only what has changed.
//
// It takes time in proportion to the cells that changed, and works on typed arrays that it keeps from frame to frame.
//
// 1. `motion.ts` looks for a few stretches of the new frame in the old one. If the picture has moved, `shift.ts`
//    moves it on the terminal too.
// 2. `runs.ts` finds the runs that still differ, and sorts them by their pair of colours.
// 3. `agenda.ts` chooses the next pair. It prefers one that shares a colour with the pen, since that needs half an
//    SGR.
// 4. `painter.ts` paints that pair's runs, nearest first, and `writer.ts` spells them.
//
// This takes up to 3% more bytes than the planner's own ordering of a frame, in a tenth to a half of the time.
import { Canvas } from '../../shared/art/canvas.js'
import { OWN_BACKGROUND } from '../../shared/art/pixel.js'
import type { Abilities } from '../../shared/dialects.js'
import type { Point } from '../../shared/shapes.js'
import { findMotion, type Motion, sketch, type Sketches } from './motion.js'
import { Painter } from './paint/painter.js'
import { Writer } from './paint/writer.js'
import type { Reducer } from './reducer.js'
import { shift, type Surroundings } from './shift.js'
import { HALF_BLOCK_CELL, Surface, UNKNOWN } from './surface.js'
import { HalfBlockText } from './text.js'

/**
 * The painter of a canvas in half blocks, which gives the text from one frame to the next. It has one size for good,
 * and starts by knowing nothing of the terminal.
 */
export class HalfBlocks {
  /** The frame to compose, and its text. Both are empty after each `show`. */
  readonly canvas: Canvas
  readonly text: HalfBlockText
  #frame: Surface
  #onScreen: Surface
  #sketches: Sketches | undefined
  readonly #origin: Point
  readonly #reducer: Reducer | undefined
  readonly #writer: Writer
  readonly #painter: Painter

  constructor(columns: number, rows: number, origin: Point, can: Abilities, reducer: Reducer | undefined) {
    this.canvas = new Canvas(columns, HALF_BLOCK_CELL.height * rows, OWN_BACKGROUND)
    this.text = new HalfBlockText(this.canvas, { columns, rows, cell: HALF_BLOCK_CELL })
    this.#frame = new Surface(columns, rows, UNKNOWN)
    this.#onScreen = new Surface(columns, rows, UNKNOWN)
    this.#origin = origin
    this.#reducer = reducer
    this.#writer = new Writer(can, origin)
    this.#painter = new Painter(this.#writer, columns * rows)
  }

  /** The text that puts the frame on the terminal; empty if it is there already. */
  show(beside: Surroundings['beside']): string {
    const frame = this.#takeFrame()
    const onScreen = this.#onScreen
    const writer = this.#writer
    const { shifts } = writer.can
    const motion =
      shifts && this.#findMotion(beside === 'margins' || (beside !== 'anything' && this.#origin.x === 0))
    const shifted = motion ? shift(onScreen, motion, { ...this.#origin, beside }) : ''
    this.#painter.paint(onScreen, frame)
    const text = shifted + writer.take()
    this.#onScreen = frame
    this.#frame = onScreen
    if (text === '') return ''

    writer.reset()
    // The game may have left any colours in force, so the reset stands at both ends.
    const reset = writer.take()
    // Synchronised output. A terminal that does not know the mode passes over it.
    return shifts ? `\x1b[?2026h${reset}${text}${reset}\x1b[?2026l` : reset + text + reset
  }

  /** Moves what has been composed into cells. */
  #takeFrame(): Surface {
    const { text } = this
    const { pixels } = this.canvas
    const frame = this.#frame
    const { upper, lower, width } = frame
    text.dropBrokenClusters()
    frame.clearMarks()
    for (let row = 0; row < frame.height; row++) {
      const start = 2 * row * width
      upper.set(pixels.subarray(start, start + width), row * width)
      lower.set(pixels.subarray(start + width, start + 2 * width), row * width)
    }
    const { marks, fg, bg, isUnused } = text
    for (let at = 0; at < marks.length && !isUnused; at++)
      if (marks[at] !== 0) frame.setCell(at, fg[at], bg[at], marks[at])
    this.#reducer?.reduce(frame)
    pixels.fill(OWN_BACKGROUND)
    text.clear()
    return frame
  }

  #findMotion(mayScroll: boolean): Motion | undefined {
    const { width, height } = this.#frame
    const last = this.#sketches
    const fresh = (): Int32Array => new Int32Array(width * height)
    this.#sketches = { before: last?.after ?? fresh(), after: last?.before ?? fresh(), width, height }
    sketch(this.#frame, this.#sketches.after)
    return last && findMotion(this.#sketches, mayScroll)
  }
}
