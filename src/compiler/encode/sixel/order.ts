// The order in which a band's colours are painted. An early one may paint through all that later ones cover, which
// gives it longer runs. And one that starts to the right of the last needs no return to the left edge.
import type { Color } from '../../../shared/color/color.js'
import type { Random } from '../random.js'
import type { SixelBand, Ink } from './bands.js'
import { runCost, RunFinder } from './runs.js'

/** What is painted of one colour without choosing it again. */
export interface SixelPass {
  color: Color
  /** Whether it starts again at the left edge. */
  returns: boolean
  runs: [bits: number, count: number][]
}

/** The characters that it takes to choose a colour, when `last` is the one before. */
export type ChoiceCost = (color: Color, last: Color | undefined) => number

/** A pass may start to paint this many columns before its first own pixel, if that joins two runs. */
const RUN_UP = 8
/** Each colour is tried in pieces, cut where it has a gap of this many columns. */
const GAPS = [Infinity, 12, 5]

/** An ink, or a piece of one, in an order. */
interface InkPiece extends Ink {
  from: number
  to: number
  /** What its runs took when it was last asked, and where the piece before it had ended then. */
  cost: number
  costAfter: number
}

function piecesOf({ color, columns, bits }: Ink, gap: number): InkPiece[] {
  const cuts = columns.flatMap((column, i) => (i === 0 || column - columns[i - 1] > gap ? [i] : []))
  return cuts.map((start, i) => {
    const own = columns.slice(start, cuts[i + 1])
    return {
      color,
      columns: own,
      bits: bits.slice(start, cuts[i + 1]),
      from: own[0],
      to: own[own.length - 1] + 1,
      cost: 0,
      costAfter: -1,
    }
  })
}

/** Sweeps from left to right. Each starts with the largest piece that is left, and takes the largest that fit beside it. */
function inSweeps(pieces: InkPiece[]): InkPiece[] {
  const sweeps: InkPiece[][] = []
  for (const piece of pieces.toSorted((a, b) => b.columns.length - a.columns.length)) {
    const sweep = sweeps.find((each) => each.every(({ from, to }) => to <= piece.from || from >= piece.to))
    if (sweep) sweep.push(piece)
    else sweeps.push([piece])
  }
  return sweeps.flatMap((sweep) => sweep.sort((a, b) => a.from - b.from))
}

/** The planner of one band. */
export class BandPlanner {
  /** How many columns and pieces have been looked at. */
  #work = 0
  readonly #band: SixelBand
  readonly #choiceCost: ChoiceCost
  readonly #lastColor: Color | undefined
  readonly #finder: RunFinder

  /** `lastColor` is the one that the band before has ended with. */
  constructor(band: SixelBand, choiceCost: ChoiceCost, lastColor: Color | undefined) {
    this.#band = band
    this.#choiceCost = choiceCost
    this.#lastColor = lastColor
    this.#finder = new RunFinder(band.edges)
  }

  /** `effort` is the work that may be spent for each column. */
  plan(effort: number, random: Random): SixelPass[] {
    const starts = GAPS.map((gap) => inSweeps(this.#band.inks.flatMap((ink) => piecesOf(ink, gap))))
    const costs = starts.map((order) => this.#measure(order))
    const order = starts[costs.indexOf(Math.min(...costs))]
    this.#improve(order, effort * this.#band.edges.length, random)
    const passes: SixelPass[] = []
    this.#measure(order, 0, order.length, passes)
    return passes.reverse()
  }

  /** Moves one piece at a time to another place, and leaves it there unless that is worse. */
  #improve(order: InkPiece[], mostWork: number, random: Random): void {
    let best = this.#measure(order)
    // A few pieces have only so many orders.
    const mostTries = order.length > 1 ? order.length ** 3 : 0
    this.#work = 0
    for (let tries = 0; tries < mostTries && this.#work < mostWork; tries++) {
      const [from, to] = [random.below(order.length), random.below(order.length)]
      if (from === to) continue
      const before = order.map(({ cost, costAfter }) => [cost, costAfter])
      const [moved] = order.splice(from, 1)
      order.splice(to, 0, moved)
      const cost = this.#measure(order, Math.min(from, to), Math.max(from, to) + 1, undefined, moved)
      if (cost <= best) {
        best = cost
      } else {
        order.splice(from, 0, ...order.splice(to, 1))
        order.forEach((piece, i) => ([piece.cost, piece.costAfter] = before[i]))
      }
    }
  }

  /**
   * The length of the band in this order. Only from `first` up to `end` has anything changed since it was last asked, and
   * there only by `moved`. It goes backwards, so that it knows what later pieces cover, and fills `passes` that way too.
   */
  #measure(order: InkPiece[], first = 0, end = order.length, passes?: SixelPass[], moved?: InkPiece): number {
    const { edges } = this.#band
    const { must, may } = this.#finder
    may.fill(0)
    let total = 0
    for (let i = order.length - 1; i >= 0; i--) {
      const piece = order[i]
      const { color, columns, bits, from, to } = piece
      for (let k = 0; k < columns.length; k++) may[columns[k]] |= bits[k]
      const last = i > 0 ? order[i - 1] : undefined
      const returns = last !== undefined && last.to > from
      const cursor = last && !returns ? last.to : 0
      const start = Math.max(cursor, from - RUN_UP)
      const isTouched = i >= first && i < end && (!moved || (moved.from < to && moved.to > start))
      if (isTouched || piece.costAfter !== cursor) {
        must.fill(0, start, to)
        for (let k = 0; k < columns.length; k++) must[columns[k]] = bits[k]
        const skipped = start > cursor ? from : start
        piece.cost = runCost(edges[skipped] - edges[cursor]) + this.#finder.cost(skipped, to)
        piece.costAfter = cursor
        passes?.push({
          color,
          returns,
          runs: [[0, edges[skipped] - edges[cursor]], ...this.#finder.runs(skipped, to)],
        })
        this.#work += to - skipped
      }
      this.#work++
      total += piece.cost + Number(returns) + this.#choiceCost(color, last ? last.color : this.#lastColor)
    }
    return total
  }
}
