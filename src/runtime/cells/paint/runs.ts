// Finds what has changed between two frames, and sorts it by the colours that it needs.
import { OWN_BACKGROUND, OWN_FOREGROUND } from '../../../shared/art/pixel.js'
import { isInCluster, styleOf } from '../../text/marks.js'
import type { Surface } from '../surface.js'
import { Numbering } from './numbering.js'

/** Ends a list of runs or layers. */
export const NONE = -1
/** The kind of a layer of pixels. A layer of glyphs has 1 more than the number of their style. */
export const PIXELS = 0

/**
 * The changes of one frame.
 * A run is changed cells side by side that one pen paints, and a layer is all the runs of one pen. Both are numbers
 * into these arrays, which serve every frame.
 */
export class Runs {
  count = 0
  /** By run, in reading order: its row, its first column and the one past its last. */
  readonly y: Int32Array
  readonly from: Int32Array
  readonly to: Int32Array
  readonly layer: Int32Array
  /** The run before it in the same layer. */
  readonly earlier: Int32Array
  /**
   * Foreground, background and kind. For pixels, both ways up of a pair are one layer, and the two colours are the
   * same if the cells are solid.
   */
  readonly layers: Numbering
  /** By layer. */
  readonly lastRun: Int32Array
  /** The changed cells in which a cluster starts. They are in no run. */
  readonly clusters: number[] = []

  constructor(cells: number) {
    this.y = new Int32Array(cells)
    this.from = new Int32Array(cells)
    this.to = new Int32Array(cells)
    this.layer = new Int32Array(cells)
    this.earlier = new Int32Array(cells)
    this.lastRun = new Int32Array(cells)
    this.layers = new Numbering(cells)
  }

  find(before: Surface, after: Surface): void {
    this.count = 0
    this.clusters.length = 0
    this.layers.clear()
    for (let y = 0; y < after.height; y++) this.#findInRow(before, after, y)
  }

  #findInRow(before: Surface, after: Surface, y: number): void {
    const { upper, lower, mark, width } = after
    const start = y * width
    // The cell past the row's last run so far.
    let end = -1
    for (let at = start; at < start + width; at++) {
      if (upper[at] === before.upper[at] && lower[at] === before.lower[at] && mark[at] === before.mark[at])
        continue
      if (isInCluster(mark[at])) {
        this.clusters.push(at)
        continue
      }
      const layer = this.#layerOf(upper[at], lower[at], mark[at])
      const last = this.count - 1
      if (end >= 0 && this.layer[last] === layer && (end === at || isWorthCrossing(after, end, at))) {
        this.to[last] = at + 1 - start
      } else {
        const run = this.count++
        this.y[run] = y
        this.from[run] = at - start
        this.to[run] = at + 1 - start
        this.layer[run] = layer
        this.earlier[run] = this.lastRun[layer]
        this.lastRun[layer] = run
      }
      end = at + 1
    }
  }

  #layerOf(upper: number, lower: number, mark: number): number {
    const { layers } = this
    const known = layers.count
    const isUpperInk = mark !== 0 || isForeground(upper, lower)
    const kind = mark === 0 ? PIXELS : 1 + styleOf(mark)
    const layer = isUpperInk ? layers.numberOf(upper, lower, kind) : layers.numberOf(lower, upper, kind)
    if (layer === known) this.lastRun[layer] = NONE
    return layer
  }
}

/** Whether a colour is the foreground of a pair. The terminal's own two can each be only what they are. */
function isForeground(color: number, other: number): boolean {
  if (color === OWN_FOREGROUND || other === OWN_BACKGROUND) return true
  return color !== OWN_BACKGROUND && other !== OWN_FOREGROUND && color > other
}

/** Painting unchanged cells again is shorter than a move, if they are like the one at `to`, and spaces or only one. */
function isWorthCrossing(surface: Surface, from: number, to: number): boolean {
  if (to - from > 1 && surface.upper[to] !== surface.lower[to]) return false
  for (let at = from; at < to; at++) if (!surface.equalsAt(at, surface, to)) return false
  return true
}
