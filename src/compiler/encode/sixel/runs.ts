// The shortest characters for a stretch of columns, in each of which some pixels must be painted and others may be.
import { BAND } from '../../../shared/sixel.js'

/** A run of `count` like characters is written as `!`, the count and the character, where that is shorter. */
export const runCost = (count: number): number =>
  count < 4 ? count : count < 10 ? 3 : count < 100 ? 4 : count < 1000 ? 5 : 6

/** The longest run with each number of digits. */
const LONGEST_RUNS = [9, 99, 999, Infinity]

/** The finder of one band's runs, with arrays that it uses again. */
export class RunFinder {
  /** By column. The caller fills in the stretch that it asks about. */
  readonly must: Uint8Array
  readonly may: Uint8Array
  readonly #edges: number[]
  /** For the best way up to each column: its length, and where its last run starts. */
  readonly #costs: Int32Array
  readonly #starts: Int32Array
  readonly #lastNeeded = new Int32Array(BAND)
  readonly #lastBarred = new Int32Array(BAND)
  readonly #reaches = new Int32Array(LONGEST_RUNS.length)

  constructor(edges: number[]) {
    this.#edges = edges
    this.must = new Uint8Array(edges.length)
    this.may = new Uint8Array(edges.length)
    this.#costs = new Int32Array(edges.length)
    this.#starts = new Int32Array(edges.length)
  }

  /** The fewest characters for the columns from `from` up to `to`. */
  cost(from: number, to: number): number {
    const { must, may } = this
    const edges = this.#edges
    const costs = this.#costs
    const lastNeeded = this.#lastNeeded
    const lastBarred = this.#lastBarred
    const reaches = this.#reaches
    lastNeeded.fill(-1)
    lastBarred.fill(-1)
    reaches.fill(from)
    costs[from] = 0
    // A run cannot hold both a column that needs a pixel and one that bars it.
    let earliest = from
    for (let column = from; column < to; column++) {
      for (let row = 0; row < BAND; row++) {
        if ((must[column] >> row) & 1) {
          lastNeeded[row] = column
          earliest = Math.max(earliest, lastBarred[row] + 1)
        } else if (!((may[column] >> row) & 1)) {
          lastBarred[row] = column
          earliest = Math.max(earliest, lastNeeded[row] + 1)
        }
      }
      // Fewer columns never cost more, so at each price only the longest run need be tried.
      const end = edges[column + 1]
      let best = costs[column] + runCost(end - edges[column])
      let bestStart = column
      for (let price = 0; price < LONGEST_RUNS.length && earliest < column; price++) {
        while (end - edges[reaches[price]] > LONGEST_RUNS[price]) reaches[price]++
        const start = Math.min(column, Math.max(earliest, reaches[price]))
        const cost = costs[start] + runCost(end - edges[start])
        if (cost < best) {
          best = cost
          bestStart = start
        }
        if (start === earliest) break
      }
      costs[column + 1] = best
      this.#starts[column + 1] = bestStart
    }
    return costs[to]
  }

  /** The runs that the last call of `cost` has found, as their bits and their length in pixels. */
  runs(from: number, to: number): [bits: number, count: number][] {
    const runs: [number, number][] = []
    for (let end = to; end > from; end = this.#starts[end]) {
      const start = this.#starts[end]
      const bits = this.must.subarray(start, end).reduce((all, each) => all | each, 0)
      runs.push([bits, this.#edges[end] - this.#edges[start]])
    }
    return runs.reverse()
  }
}
