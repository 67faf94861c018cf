// Where to save the cursor with `ESC 7`, and which moves to start with `ESC 8`. The console has one slot,
// so this is a shortest path over "the slot is written here and serves the moves up to there".
import { afterRestore, penCost } from '../print/pen.js'
import { type PlanContext, type Stroke, usesSavedCursor } from './stroke.js'
import { type Tour, tourCost } from './tour.js'

// Flags for each stroke of a tour.
/** Where the stroke starts. */
export const SAVE_ON_ENTRY = 1
/** Where the stroke leaves the cursor, once the next stroke's pen is set. */
export const SAVE_ON_LEAVING = 2
/** The move to this stroke starts from the saved position. */
export const RESTORE_BEFORE = 4

const IMPOSSIBLE = 2 ** 28

/** The flags, and the whole tour's cost with them. A saved position serves up to about `reach` moves. */
export function placeAnchors(
  context: PlanContext,
  tour: Tour,
  reach: number,
): { flags: Uint8Array; cost: number } {
  const { spelling, width } = context
  const last = tour.length - 1
  const flags = new Uint8Array(last + 1)
  if (!usesSavedCursor(context.encoding)) return { flags, cost: tourCost(tour) }

  // The cost of reaching each stroke without a restore, and what a restore costs there before any move.
  const direct = new Int32Array(last + 1)
  const restoreBase = new Int32Array(last + 1)
  let painting = 0
  for (let i = 1; i <= last; i++) {
    const before = tour[i - 1]
    const stroke = tour[i]
    const staysPut = stroke.anywhere || (stroke.y === before.y && stroke.enter === width)
    direct[i] = !before.bounces ? stroke.linkFrom(before) : staysPut ? 0 : IMPOSSIBLE
    restoreBase[i] = spelling.restoreCost - (before.bounces ? 0 : before.edgeSaving(width))
    painting += stroke.bounces ? stroke.printCost(stroke.enter, stroke.to) : stroke.cost
  }

  const restoring = (anchor: Stroke, flag: number, i: number): number => {
    // That save is made only once this move has begun.
    if (flag === SAVE_ON_LEAVING && i === anchor.index + 1) return IMPOSSIBLE
    const stroke = tour[i]
    const x = flag === SAVE_ON_ENTRY ? anchor.enter : anchor.leave
    const move =
      restoreBase[i] + spelling.downCost(stroke.y - anchor.y) + spelling.acrossCost(stroke.enter - x)
    if (move >= direct[i] || stroke.anywhere) return IMPOSSIBLE
    const held = tour[i - 1].pen
    const saved = flag === SAVE_ON_ENTRY ? anchor.pen : anchor.next.pen
    const known = held === saved ? held : afterRestore(held, saved)
    return known ? move + penCost(known, stroke.pen) : IMPOSSIBLE
  }

  // least[i]: the cheapest way to make the first i moves. The last anchor on that way is at via[i].
  const least = new Float64Array(last + 1).fill(Infinity, 1)
  const via = new Int32Array(last + 1)
  const how = new Uint8Array(last + 1)
  const relax = (i: number, cost: number, at: number, flag: number): void => {
    if (cost >= least[i]) return
    least[i] = cost
    via[i] = at
    how[i] = flag
  }
  const tryAnchor = (at: number, flag: number): void => {
    const anchor = tour[at]
    // The start of a row is worth coming back to, however many strokes the row has.
    const startsRow = at === 0 || (flag === SAVE_ON_ENTRY && anchor.y !== anchor.prev.y)
    let cost = least[at] + spelling.saveCost
    for (let i = at + 1, moves = 0; i <= last && moves < reach; i++) {
      cost += Math.min(direct[i], restoring(anchor, flag, i))
      relax(i, cost, at, flag)
      if (!startsRow || tour[i].y !== tour[i - 1].y) moves++
    }
  }
  for (let at = 0; at < last; at++) {
    const { bounces, enter, leave, pen, next } = tour[at]
    relax(at + 1, least[at] + direct[at + 1], at, 0)
    if (at > 0) tryAnchor(at, SAVE_ON_ENTRY)
    if (at === 0 || (!bounces && (leave !== enter || pen !== next.pen))) tryAnchor(at, SAVE_ON_LEAVING)
  }

  for (let end = last; end > 0; end = via[end]) {
    if (how[end] === 0) continue
    flags[via[end]] |= how[end]
    for (let i = via[end] + 1; i <= end; i++) {
      if (restoring(tour[via[end]], how[end], i) < direct[i]) flags[i] |= RESTORE_BEFORE
    }
  }
  return { flags, cost: least[last] + painting }
}
