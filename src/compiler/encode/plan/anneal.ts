// Shortens a tour by simulated annealing: it keeps trying small changes, and early on accepts some that
// cost a little, to get out of dead ends.
import { Random } from '../random.js'
import { Moves } from './moves.js'
import { findNeighbours, forgetNeighbours } from './neighbours.js'
import { BYTE } from '../print/prices.js'
import type { Stroke } from './stroke.js'
import type { Tour } from './tour.js'

/** A long tour is annealed this many strokes at a time, which fit the processor's cache. That keeps time linear. */
const STRETCH = 2048
const COOLING_STEPS = 16
/** The share of the first heat that is left at the last step but one. The last step is cold. */
const LAST_WARMTH = 0.3
/** How far along the tour a move looks for the edge of a phase, or for the end of a stretch. */
const LOOK_AHEAD = 64
/** How far left of its first cell a shift may start a stroke. */
const LONGEST_SHIFT = 6

// Each try rolls a number below 16, which picks the kind of move.
const AT_PHASE_EDGE = 0
const REVERSALS_BELOW = 3
const CUTS_AT_A_LEADER_BELOW = 12
const SHORT_CUTS_BELOW = 14
const SHIFT = 15

/** How long and how boldly a tour is annealed. */
export interface Schedule {
  /** How many moves are tried for each stroke. */
  sweeps: number
  /** At the start, a move that costs this many bytes is taken about half the time. */
  heat: number
  /** How many strokes away, in reading order, good neighbours are looked for. */
  reach: number
}

/** Reorders and reshapes `tour` in place. */
export function anneal(tour: Tour, schedule: Schedule, random: Random): void {
  for (let first = 1; first < tour.length - 1; first += STRETCH) {
    // The strokes on either side serve as the stretch's ends.
    const stretch = tour.slice(first - 1, first + STRETCH + 1)
    stretch.forEach((stroke, i) => (stroke.index = i))
    annealStretch(stretch, schedule, random)
    forgetNeighbours(stretch)
    stretch.forEach((stroke, i) => {
      stroke.index = first - 1 + i
      tour[stroke.index] = stroke
    })
  }
}

function annealStretch(tour: Tour, { sweeps, heat, reach }: Schedule, random: Random): void {
  findNeighbours(tour, reach)
  const search = new Search(tour, random)
  const strokes = tour.slice(1, -1)
  const steps = Math.min(sweeps, COOLING_STEPS)
  for (let step = steps - 1; step >= 0; step--) {
    const warmth = step === 0 ? 0 : LAST_WARMTH + ((1 - LAST_WARMTH) * step) / (steps - 1)
    const temperature = Math.round(BYTE * heat * warmth)
    for (let sweep = Math.ceil(sweeps / steps); sweep > 0; sweep--) {
      for (const stroke of strokes) search.tryMove(stroke, temperature)
    }
  }
  for (const stroke of strokes) stroke.refit()
}

/** The search for a better tour, which chooses the moves to try. */
class Search {
  readonly #tour: Tour
  readonly #random: Random
  readonly #moves: Moves

  constructor(tour: Tour, random: Random) {
    this.#tour = tour
    this.#random = random
    this.#moves = new Moves(tour)
  }

  tryMove(stroke: Stroke, temperature: number): void {
    const random = this.#random
    const dice = random.bits()
    const kind = dice & 15
    // 30 random bits start with n zeros with chance 2^-(n+1): an exponential draw with no floating point.
    const allowance = (Math.clz32(random.bits()) - 2) * temperature + (((dice >> 22) * temperature) >> 8)
    const { followers, lo, from } = stroke

    if (kind === SHIFT) {
      if (lo < from)
        this.#moves.shift(stroke, from - random.below(Math.min(from - lo, LONGEST_SHIFT) + 1), allowance)
    } else if (kind === AT_PHASE_EDGE || followers.length === 0) {
      this.#tryAtPhaseEdge(stroke, allowance)
    } else {
      const pick = (((dice >> 4) & 255) * followers.length) >> 8
      const isPromising = stroke.followerCosts[pick] <= stroke.next.linkFrom(stroke) + allowance + BYTE
      if (isPromising) this.#tryFollower(stroke, followers[pick], kind, (dice >> 12) & 255, allowance)
    }
  }

  #tryFollower(stroke: Stroke, follower: Stroke, kind: number, roll: number, allowance: number): void {
    const moves = this.#moves
    const { index } = stroke
    const target = follower.index
    if (target === index + 1) return
    if (kind < REVERSALS_BELOW) {
      return target > index
        ? moves.reverse(index + 1, target, allowance)
        : moves.reverse(target, index, allowance)
    }

    // The stretch that starts at the follower moves in behind the stroke. What is left to choose is its end.
    const { leaders } = stroke.next
    const extra = roll & 1 ? (roll >> 1) & 3 : 0
    let end: number
    if (kind < CUTS_AT_A_LEADER_BELOW && leaders.length > 0) end = leaders[(roll * leaders.length) >> 8].index
    else if (kind < SHORT_CUTS_BELOW)
      end = follower.pen === stroke.pen ? target + extra : this.#endOfPen(target)
    else end = target > index ? target + (roll & 31) : index - 1 - extra
    if (target > index) moves.swap(index + 1, target, Math.min(end, this.#tour.length - 2), allowance)
    else moves.swap(target, end + 1, index, allowance)
  }

  /** Neighbour lists stay inside a phase, so the links between phases need moves of their own. */
  #tryAtPhaseEdge(stroke: Stroke, allowance: number): void {
    const moves = this.#moves
    const { index } = stroke
    const dice = this.#random.bits()
    const direction = dice & 1 ? 1 : -1
    const edge = this.#edgeOfPhase(index, direction)
    if (edge === index) {
      stroke.refit()
    } else if (dice & 2) {
      // Turn the whole phase, so that it starts or ends at this stroke.
      const far = this.#edgeOfPhase(index, -direction)
      moves.swap(Math.min(far, edge), direction > 0 ? index + 1 : index, Math.max(far, edge), allowance)
    } else if (dice & 4) {
      moves.reverse(Math.min(index, edge), Math.max(index, edge), allowance)
    } else {
      const extra = dice & 8 ? 0 : this.#random.below(Math.abs(edge - index))
      if (direction > 0) moves.swap(index - extra, index + 1, edge, allowance)
      else moves.swap(edge, index, index + extra, allowance)
    }
  }

  #edgeOfPhase(index: number, direction: number): number {
    const tour = this.#tour
    const { phase } = tour[index]
    const limit = Math.max(1, Math.min(tour.length - 2, index + direction * LOOK_AHEAD))
    let edge = index
    while (edge !== limit && tour[edge + direction].phase === phase) edge += direction
    return edge
  }

  #endOfPen(index: number): number {
    const tour = this.#tour
    const limit = Math.min(index + LOOK_AHEAD, tour.length - 2)
    let end = index
    while (end < limit && tour[end + 1].pen === tour[index].pen) end++
    return end
  }
}
