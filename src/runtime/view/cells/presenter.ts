import type { Canvas } from '../../../shared/art/canvas.js'
import type { Size } from '../../../shared/shapes.js'
import { HalfBlocks } from '../../cells/half-blocks.js'
import { Reducer } from '../../cells/reducer.js'
import { HALF_BLOCK_CELL } from '../../cells/surface.js'
import type { WindowOutput } from '../../cells/window.js'
import type { Shrinking } from '../../stage/output.js'
import type { TextLayer } from '../../text/layer.js'
import type { Presenter, ViewLayout } from '../presenter.js'
import { fixedColorFor } from './fixed-color.js'
import { type Ratio, Resampler } from './resample.js'

/** The least share that a shrunk picture keeps of the width that would fit. */
const LEAST_SHARE = 0.7

/** Only a ratio of small numbers lets a picture scroll, and a whole factor does that most smoothly. */
function ratioFor(view: Size, room: Size): Ratio {
  const leastFactor = Math.max(view.width / Math.max(1, room.width), view.height / Math.max(1, room.height))
  if (leastFactor <= 1)
    return { from: 1, to: Math.floor(Math.min(room.width / view.width, room.height / view.height)) || 1 }
  const whole = Math.ceil(leastFactor)
  if (leastFactor / whole >= LEAST_SHARE) return { from: whole, to: 1 }
  if (leastFactor / (whole - 0.5) >= LEAST_SHARE) return { from: 2 * whole - 1, to: 2 }
  // The view only just fails to fit.
  return { from: 4, to: 3 }
}

/** A view in half blocks: exact if it fits, and otherwise averaged down until it does. It works in any terminal. */
export class CellsPresenter implements Presenter {
  readonly name = 'cells'
  readonly layout: ViewLayout
  readonly removal = ''
  readonly shrinking: Shrinking | undefined
  readonly #blocks: HalfBlocks
  readonly #resampler: Resampler

  constructor(view: Size, window: WindowOutput) {
    const ratio = ratioFor(view, window.size)
    this.#resampler = new Resampler(view, ratio)
    const { size } = this.#resampler
    const columns = size.width / HALF_BLOCK_CELL.width
    const rows = Math.ceil(size.height / HALF_BLOCK_CELL.height)
    const origin = {
      x: window.origin.x + Math.max(0, (window.columns - columns) >> 1),
      y: window.origin.y + Math.max(0, (window.rows - rows) >> 1),
    }
    const factor = ratio.from / ratio.to
    const cell = { width: HALF_BLOCK_CELL.width * factor, height: HALF_BLOCK_CELL.height * factor }
    this.layout = { origin, columns, rows, cell }
    this.shrinking = factor > 1 ? { factor, step: ratio.from } : undefined
    const reducer = window.colors === '256' ? new Reducer(256, fixedColorFor) : window.reducer
    this.#blocks = new HalfBlocks(columns, rows, origin, window.can, reducer)
  }

  present(canvas: Canvas, { marks, fg, bg, isUnused }: TextLayer): string {
    const blocks = this.#blocks
    this.#resampler.draw(canvas, blocks.canvas)
    for (let at = 0; at < marks.length && !isUnused; at++)
      if (marks[at] !== 0) blocks.text.put(at, marks[at], fg[at], bg[at], true)
    return blocks.show('margins')
  }
}
