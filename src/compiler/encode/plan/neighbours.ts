import { BYTE } from '../print/prices.js'
import { NO_COSTS, NO_STROKES, type Stroke } from './stroke.js'
import type { Tour } from './tour.js'

/** How many good followers and leaders each stroke remembers. */
const KEPT = 6
/** Far less than a pen change really costs, so that the lists also lead from one layer to the next. */
const OTHER_PEN_COST = 4 * BYTE

/** The cheapest few of the strokes offered to it. */
class Shortlist {
  readonly strokes: Stroke[] = []
  readonly costs: number[] = []

  offer(stroke: Stroke, cost: number): void {
    const { strokes, costs } = this
    if (costs.length === KEPT && cost >= costs[KEPT - 1]) return
    let at = Math.min(costs.length, KEPT - 1)
    for (; at > 0 && costs[at - 1] > cost; at--) {
      costs[at] = costs[at - 1]
      strokes[at] = strokes[at - 1]
    }
    costs[at] = cost
    strokes[at] = stroke
  }
}

/** Gives each stroke the ones that would follow or lead it cheaply, looking `reach` strokes away in reading order. */
export function findNeighbours(tour: Tour, reach: number): void {
  const strokes = tour.slice(1, -1).sort((a, b) => a.phase - b.phase || a.y - b.y || a.from - b.from)
  const followers = strokes.map(() => new Shortlist())
  const leaders = strokes.map(() => new Shortlist())
  const offer = (i: number, j: number): void => {
    const cost = hopefulLink(strokes[i], strokes[j])
    followers[i].offer(strokes[j], cost)
    leaders[j].offer(strokes[i], cost)
  }
  strokes.forEach((stroke, i) => {
    for (let j = i + 1; j <= i + reach && j < strokes.length && strokes[j].phase === stroke.phase; j++) {
      offer(i, j)
      offer(j, i)
    }
    stroke.followers = followers[i].strokes
    stroke.followerCosts = followers[i].costs
    stroke.leaders = leaders[i].strokes
  })
}

/** Frees what `findNeighbours` has stored. */
export function forgetNeighbours(tour: Tour): void {
  for (const stroke of tour) {
    stroke.followers = stroke.leaders = NO_STROKES
    stroke.followerCosts = NO_COSTS
  }
}

/** About what the link would cost once both strokes were shaped for it. */
function hopefulLink(a: Stroke, b: Stroke): number {
  let across = Math.min(b.approachCost(a.leave), b.approachCost(a.to) + BYTE)
  // ECH can leave the cursor anywhere from the stroke's free cells on the left to just inside it.
  if (a.give > BYTE)
    across = Math.min(across, b.approachCost(Math.max(a.lo, Math.min(a.from + 1, b.from))) + BYTE)
  return b.rowFrom(a) + across + (a.pen === b.pen ? 0 : OTHER_PEN_COST)
}
