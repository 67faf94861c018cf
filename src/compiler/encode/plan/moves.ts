import { BYTE } from '../print/prices.js'
import type { Stroke } from './stroke.js'
import { relink, type Tour } from './tour.js'

const LONGEST_REVERSAL = 8

/**
 * The changes that the search makes to a tour. Each is tried on the `prev` and `next` links, with the
 * strokes around it refitted, and is taken back unless it adds no more than `allowance` to the cost.
 */
export class Moves {
  readonly #tour: Tour
  // The shapes to go back to.
  readonly #reshaped: Stroke[] = []
  readonly #oldShapes: number[] = []
  #reshapedCount = 0

  constructor(tour: Tour) {
    this.#tour = tour
  }

  /** Swaps the stretch from `first` to just before `middle` with the one from `middle` to `last`. */
  swap(first: number, middle: number, last: number, allowance: number): void {
    const tour = this.#tour
    if (first < 1 || first >= middle || middle > last || last > tour.length - 2) return
    // before, a..b, c..d, after  becomes  before, c..d, a..b, after
    const a = tour[first]
    const d = tour[last]
    if (a.phase !== d.phase) return
    const before = a.prev
    const c = tour[middle]
    const b = c.prev
    const after = d.next
    let change = c.linkFrom(before) + a.linkFrom(d) + after.linkFrom(b)
    change -= a.linkFrom(before) + c.linkFrom(b) + after.linkFrom(d)
    if (change > allowance + before.give + a.give + b.give + c.give + d.give + after.give) return

    join(before, c)
    join(d, a)
    join(b, after)
    this.#reshapedCount = 0
    change += this.#refit(c) + this.#refit(a) + this.#refit(after) + this.#refit(before)
    if (d !== c) change += this.#refit(d)
    if (b !== a) change += this.#refit(b)
    if (change <= allowance) return this.#adoptLinks(first, last)
    this.#undoShapes()
    join(before, a)
    join(b, c)
    join(d, after)
  }

  reverse(first: number, last: number, allowance: number): void {
    const tour = this.#tour
    if (last - first > LONGEST_REVERSAL || tour[first].phase !== tour[last].phase) return
    const before = tour[first - 1]
    const after = tour[last + 1]
    let change = tour[last].linkFrom(before) + after.linkFrom(tour[first])
    change -= tour[first].linkFrom(before) + after.linkFrom(tour[last])
    for (let i = first; i < last; i++) change += tour[i].linkFrom(tour[i + 1]) - tour[i + 1].linkFrom(tour[i])
    // Refitting seldom wins back more than a byte a stroke.
    if (change > allowance + (last - first + 3) * BYTE) return

    join(before, tour[last])
    for (let i = last; i > first; i--) join(tour[i], tour[i - 1])
    join(tour[first], after)
    this.#reshapedCount = 0
    for (let i = last; i >= first; i--) change += this.#refit(tour[i])
    change += this.#refit(before) + this.#refit(after)
    if (change <= allowance) return this.#adoptLinks(first, last)
    this.#undoShapes()
    relink(tour, first, last)
  }

  /** Starts a stroke at `enter` and lets the ones around it fall in line, which no single refit would do. */
  shift(stroke: Stroke, enter: number, allowance: number): void {
    const { prev, next } = stroke
    const before = stroke.costBetween()
    this.#reshapedCount = 0
    this.#remember(stroke)
    stroke.shape(enter, stroke.leave === stroke.enter ? enter : Math.max(stroke.leave, enter))
    let change = stroke.costBetween() - before
    change += this.#refit(next) + this.#refit(prev) + this.#refit(next.next) + this.#refit(prev.prev)
    if (change > allowance) this.#undoShapes()
  }

  #refit(stroke: Stroke): number {
    if (stroke.give === 0) return 0
    this.#remember(stroke)
    return stroke.refit()
  }

  #remember(stroke: Stroke): void {
    const at = this.#reshapedCount++
    this.#reshaped[at] = stroke
    this.#oldShapes[2 * at] = stroke.enter
    this.#oldShapes[2 * at + 1] = stroke.leave
  }

  #undoShapes(): void {
    for (let at = this.#reshapedCount - 1; at >= 0; at--) {
      this.#reshaped[at].shape(this.#oldShapes[2 * at], this.#oldShapes[2 * at + 1])
    }
  }

  #adoptLinks(first: number, last: number): void {
    const tour = this.#tour
    for (let i = first; i <= last; i++) {
      tour[i] = tour[i - 1].next
      tour[i].index = i
    }
  }
}

function join(a: Stroke, b: Stroke): void {
  a.next = b
  b.prev = a
}
