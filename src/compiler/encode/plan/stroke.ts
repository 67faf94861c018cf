import { DIALECTS, SPACE } from '../../../shared/dialects.js'
import type { Point } from '../../../shared/shapes.js'
import type { Encoding } from '../grid.js'
import { type Pen, penCost } from '../print/pen.js'
import { BYTE } from '../print/prices.js'
import type { Brush, Spelling } from '../print/spelling.js'
import type { Layer } from './layers.js'

/** What every stroke of one sprite is planned against. */
export interface PlanContext {
  width: number
  height: number
  encoding: Encoding
  spelling: Spelling
  /** Where the cursor must end, if anywhere. */
  end: Point | undefined
}

/** Whether a string may use `ESC 7` and `ESC 8`. */
export const usesSavedCursor = ({ cursor, dialect }: Pick<Encoding, 'cursor' | 'dialect'>): boolean =>
  cursor === 'save' && DIALECTS[dialect].savesCursor

/** Shared by every stroke that has no neighbours yet. */
export const NO_STROKES: readonly Stroke[] = []
/** Goes with `NO_STROKES`. */
export const NO_COSTS: readonly number[] = []

/**
 * One glyph painted along one row.
 *
 *     lo      enter   from         to      hi
 *     |  free    :     | must paint |  free  |
 *
 * Free cells are painted over later, so a stroke may start or finish in them to save a move. It prints
 * from `enter` to `leave`; if that stops short of `to`, ECH fills the rest and the cursor stays put.
 */
export class Stroke {
  readonly y: number
  readonly from: number
  readonly to: number
  readonly pen: Pen
  readonly brush: Brush
  /** What it prints from `from` to `to`, where that is spaces and blocks mixed. */
  readonly pattern: string | undefined
  readonly #ownCost: number
  /** Whether ECH looks the same as this glyph. */
  readonly erases: boolean
  /**
   * Whether it prints in the sprite's last column. Against the screen's edge the cursor then stops one
   * cell short, so only `ESC 8` can go on from there. It is planned as if it came back to `enter`.
   */
  readonly bounces: boolean
  readonly #spelling: Spelling
  readonly lo: number
  readonly hi: number
  /** About how much another shape can save on a move; 0 if it has only the one. */
  readonly give: number
  enter: number
  leave: number
  /** The cost of painting alone, as now shaped. */
  cost: number
  /** Set on the end marker where the cursor may end anywhere. */
  anywhere = false

  // The stroke's place in a tour, kept by the search.
  prev: Stroke = this
  next: Stroke = this
  index = 0
  phase = 0
  layer: Layer | undefined = undefined
  followers = NO_STROKES
  leaders = NO_STROKES
  followerCosts = NO_COSTS

  constructor(
    context: PlanContext,
    pen: Pen,
    glyph: number,
    y: number,
    from: number,
    to: number,
    lo = from,
    hi = to,
    pattern?: string,
  ) {
    this.y = y
    this.from = from
    this.to = to
    this.pen = pen
    this.#spelling = context.spelling
    this.brush = context.spelling.brush(glyph)
    this.pattern = pattern
    this.#ownCost = pattern === undefined ? this.brush.cost[to - from] : context.spelling.costOf(pattern)
    this.erases = glyph <= SPACE && !pen.styled && context.spelling.can.erases
    const avoidsEdge = from < to && (this.erases || usesSavedCursor(context.encoding))
    this.bounces = avoidsEdge && !this.erases && to === context.width
    this.lo = lo
    this.hi = avoidsEdge ? Math.min(hi, context.width - 1) : hi
    this.give = this.erases && to - from > 2 ? 2 * BYTE : lo < from || this.hi > to ? BYTE : 0
    this.enter = from
    this.leave = this.#restingPlace(from)
    this.cost = this.#paintCost(this.enter, this.leave)
  }

  /** Whether printing from `enter` to `leave` is cheaper with spaces in the free cells than with the glyph. */
  padsWithSpaces(enter: number, leave: number): boolean {
    return this.pattern !== undefined || this.#paddedCost(enter, leave) < this.brush.cost[leave - enter]
  }

  #paddedCost(enter: number, leave: number): number {
    const { padCost } = this.#spelling
    return padCost[this.from - enter] + this.#ownCost + padCost[leave - this.to]
  }

  printCost(enter: number, leave: number): number {
    if (this.pattern !== undefined) return this.#paddedCost(enter, leave)
    const plain = this.brush.cost[leave - enter]
    return this.erases ? plain : Math.min(plain, this.#paddedCost(enter, leave))
  }

  /** What is saved by printing through the last column, which is safe where no relative move follows. */
  edgeSaving(width: number): number {
    return this.to === width && this.leave < width
      ? Math.max(0, this.cost - this.printCost(this.enter, width))
      : 0
  }

  #paintCost(enter: number, leave: number): number {
    if (leave >= this.to) return this.printCost(enter, leave)
    if (this.bounces)
      return this.#spelling.saveCost + this.printCost(enter, this.to) + this.#spelling.restoreCost
    return this.brush.cost[leave - enter] + this.#spelling.eraseCost[this.to - leave]
  }

  /** Where the cheapest way to paint from `enter` leaves the cursor. */
  #restingPlace(enter: number): number {
    if (this.to > this.hi) return enter
    const count = this.to - enter
    return this.erases && this.#spelling.eraseCost[count] < this.brush.cost[count] ? enter : this.to
  }

  /** The cost of the move from column `x` to where this stroke starts, rows aside. */
  acrossFrom(x: number): number {
    return this.anywhere ? 0 : this.#spelling.acrossCost(this.enter - x)
  }

  /** The cost of everything between `before` and this stroke. */
  linkFrom(before: Stroke): number {
    return this.rowFrom(before) + this.acrossFrom(before.leave) + penCost(before.pen, this.pen)
  }

  /** The cost of the move from the row of `before`. */
  rowFrom(before: Stroke): number {
    return this.anywhere ? 0 : this.#spelling.downCost(this.y - before.y)
  }

  /** The least that starting in column `x` adds to the stroke's cost, if what follows does not matter. */
  approachCost(x: number): number {
    const { from } = this
    const direct = this.#spelling.acrossCost(from - x)
    if (x >= from || this.lo === from) return direct
    const enter = Math.max(x, this.lo)
    const longer =
      this.#paintCost(enter, this.#restingPlace(enter)) - this.#paintCost(from, this.#restingPlace(from))
    return Math.min(direct, this.#spelling.acrossCost(enter - x) + longer)
  }

  /** Starts as near to column `x` as pays, and paints the cheapest way. */
  approach(x: number): void {
    const isStretched = this.approachCost(x) < this.#spelling.acrossCost(this.from - x)
    const enter = isStretched ? Math.max(x, this.lo) : this.from
    this.shape(enter, this.#restingPlace(enter))
  }

  shape(enter: number, leave: number): void {
    this.enter = enter
    this.leave = leave
    this.cost = this.#paintCost(enter, leave)
  }

  /** All that the stroke's shape bears on: getting to its start, painting, and getting to the next. */
  costBetween(): number {
    return this.acrossFrom(this.prev.leave) + this.cost + this.next.acrossFrom(this.leave)
  }

  /** Takes the best shape between `prev` and `next`, and returns the change in cost. Ties take the new shape. */
  refit(): number {
    if (this.give === 0) return 0
    const { next, from, to, lo, hi } = this
    const x = this.prev.leave
    const before = this.costBetween()
    let least = before
    let bestEnter = this.enter
    let bestLeave = this.leave

    // The starts worth trying: the first cell, under the cursor, and in line with the next stroke.
    for (let attempt = 0; attempt < 3; attempt++) {
      const wish = attempt === 0 ? from : attempt === 1 ? x : next.enter
      if (attempt > 0 && (wish >= from || lo === from)) continue
      const enter = Math.max(wish, lo)
      const arrival = this.#spelling.acrossCost(enter - x)
      for (let way = 0; way < 3; way++) {
        const leave = way === 0 ? enter : way === 1 ? to : Math.min(next.enter, hi)
        if (leave < enter || leave > hi) continue
        if (leave < to && !this.erases && !(this.bounces && way === 0)) continue
        const cost = arrival + this.#paintCost(enter, leave) + next.acrossFrom(leave)
        if (cost <= least) {
          least = cost
          bestEnter = enter
          bestLeave = leave
        }
      }
    }
    this.shape(bestEnter, bestLeave)
    return least - before
  }
}
