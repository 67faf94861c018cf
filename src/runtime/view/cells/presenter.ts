import type { Canvas } from '../../../shared/art/canvas.js'
import type { Size } from '../../../shared/shapes.js'
import { HalfBlocks } from '../../cells/half-blocks.js'
import { Reducer } from '../../cells/reducer.js'
import { HALF_BLOCK_CELL } from '../../cells/surface.js'
import type { WindowOutput } from '../../cells/window.js'
import type { TextLayer } from '../../text/layer.js'
import type { Presenter, ViewLayout } from '../presenter.js'
import { fixedColorFor } from './fixed-color.js'
import { Resampler } from './resample.js'

/** The size in half blocks at which a view is shown. */
function shownSize(view: Size, room: Size): Size {
  const fitting = Math.min(room.width / view.width, room.height / view.height)
  const scale = fitting >= 1 ? Math.floor(fitting) : fitting
  return {
    width: Math.max(1, Math.round(view.width * scale)),
    height: Math.max(1, Math.round(view.height * scale)),
  }
}

/** A view in half blocks: exact if it fits, and otherwise averaged down until it does. It works in any terminal. */
export class CellsPresenter implements Presenter {
  readonly name = 'cells'
  readonly layout: ViewLayout
  readonly removal = ''
  /** Whether several of the view's pixels have to share one. */
  readonly isShrinking: boolean
  readonly #blocks: HalfBlocks
  readonly #resampler: Resampler

  constructor(view: Size, window: WindowOutput) {
    const size = shownSize(view, window.size)
    const columns = size.width / HALF_BLOCK_CELL.width
    const rows = Math.ceil(size.height / HALF_BLOCK_CELL.height)
    const origin = {
      x: window.origin.x + Math.max(0, (window.columns - columns) >> 1),
      y: window.origin.y + Math.max(0, (window.rows - rows) >> 1),
    }
    const cell = { width: view.width / columns, height: (HALF_BLOCK_CELL.height * view.height) / size.height }
    this.layout = { origin, columns, rows, cell }
    this.isShrinking = size.width < view.width || size.height < view.height
    const reducer = window.colors === '256' ? new Reducer(256, fixedColorFor) : window.reducer
    this.#blocks = new HalfBlocks(columns, rows, origin, window.can, reducer)
    this.#resampler = new Resampler(view, size)
  }

  present(canvas: Canvas, { marks, fg, bg, isUnused }: TextLayer): string {
    const blocks = this.#blocks
    this.#resampler.draw(canvas, blocks.canvas)
    for (let at = 0; at < marks.length && !isUnused; at++)
      if (marks[at] !== 0) blocks.text.put(at, marks[at], fg[at], bg[at], true)
    return blocks.show('margins')
  }
}
