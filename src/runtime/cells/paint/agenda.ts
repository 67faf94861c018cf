// The order in which layers are painted. A layer that shares a colour with the pen needs only half an SGR.
import { Numbering } from './numbering.js'
import { NONE, PIXELS, type Runs } from './runs.js'
import type { Writer } from './writer.js'

/** How many of a colour's layers are weighed against each other. */
const WINDOW = 12
/** In bytes: what holds back a layer for each of up to `MOST_SHARERS` that wait for the colour that it brings in. */
const SHARED_WAIT = 3
const MOST_SHARERS = 3

/**
 * The layers that are still to be painted, by colour.
 * Each colour has a list of the layers that need it. A layer is in two lists, so an entry of a list is twice the
 * layer's number for its foreground, and one more for its background.
 */
export class Agenda {
  readonly #runs: Runs
  readonly #colors: Numbering
  /** By colour: its list's first entry, how many of its layers wait, and its layer of solid cells. */
  readonly #firstEntry: Int32Array
  readonly #demand: Int32Array
  readonly #solid: Int32Array
  /** By entry. */
  readonly #nextEntry: Int32Array
  readonly #colorOf: Int32Array
  /** By layer. */
  readonly #isTaken: Uint8Array
  /** The layers before these, of two colours and of one, have all been taken. */
  #nextPair = 0
  #nextSolid = 0
  /** The best layer that has been weighed in this turn. */
  #best = NONE
  #leastCost = 0

  constructor(runs: Runs, cells: number) {
    this.#runs = runs
    // The pen starts with two colours that no layer may have.
    const most = 2 * cells + 2
    this.#colors = new Numbering(most)
    this.#firstEntry = new Int32Array(most)
    this.#demand = new Int32Array(most)
    this.#solid = new Int32Array(most)
    this.#nextEntry = new Int32Array(most)
    this.#colorOf = new Int32Array(most)
    this.#isTaken = new Uint8Array(cells)
  }

  /** Takes on the layers that `runs` has just found. */
  start(): void {
    const { count, first, second } = this.#runs.layers
    this.#colors.clear()
    this.#isTaken.fill(0, 0, count)
    this.#nextPair = 0
    this.#nextSolid = 0
    for (let layer = count - 1; layer >= 0; layer--) {
      if (this.isSolid(layer)) {
        this.#solid[this.#numberOf(first[layer])] = layer
      } else {
        this.#list(2 * layer, first[layer])
        this.#list(2 * layer + 1, second[layer])
      }
    }
  }

  /** Whether a layer's cells are pixels of one colour. */
  isSolid(layer: number): boolean {
    const { first, second, third } = this.#runs.layers
    return first[layer] === second[layer] && third[layer] === PIXELS
  }

  /** The layer to paint with the pen and cursor as they are, or `NONE` once all have been taken. */
  take(writer: Writer): number {
    const layer = this.#choose(writer)
    if (layer === NONE) return NONE
    this.#isTaken[layer] = 1
    if (!this.isSolid(layer)) {
      this.#demand[this.#colorOf[2 * layer]]--
      this.#demand[this.#colorOf[2 * layer + 1]]--
    }
    return layer
  }

  #choose(writer: Writer): number {
    const behind = this.#numberOf(writer.bg)
    // Solid cells wait for the other layers of their colour, which take many of them along.
    const solid = this.#solid[behind]
    if (solid !== NONE && !this.#isTaken[solid] && this.#demand[behind] === 0) return solid

    this.#best = NONE
    this.#leastCost = 1e9
    this.#weigh(behind, writer)
    this.#weigh(this.#numberOf(writer.fg), writer)
    if (this.#best !== NONE) return this.#best

    const { count } = this.#runs.layers
    while (this.#nextPair < count && (this.#isTaken[this.#nextPair] || this.isSolid(this.#nextPair)))
      this.#nextPair++
    if (this.#nextPair < count) return this.#nextPair
    while (this.#nextSolid < count && this.#isTaken[this.#nextSolid]) this.#nextSolid++
    return this.#nextSolid < count ? this.#nextSolid : NONE
  }

  /** Looks at the first layers of a colour, and drops from its list those that have been taken. */
  #weigh(color: number, writer: Writer): void {
    const runs = this.#runs
    let previous = NONE
    let weighed = 0
    for (
      let entry = this.#firstEntry[color];
      entry !== NONE && weighed < WINDOW;
      entry = this.#nextEntry[entry]
    ) {
      const layer = entry >> 1
      if (this.#isTaken[layer]) {
        if (previous === NONE) this.#firstEntry[color] = this.#nextEntry[entry]
        else this.#nextEntry[previous] = this.#nextEntry[entry]
        continue
      }
      // A colour that many layers still need is kept for leaving this one, when that has run out.
      const sharers = Math.min(this.#demand[this.#colorOf[entry ^ 1]], MOST_SHARERS)
      const run = runs.lastRun[layer]
      const cost = writer.stepsTo(runs.from[run], runs.y[run]) + SHARED_WAIT * sharers
      if (cost < this.#leastCost) {
        this.#best = layer
        this.#leastCost = cost
      }
      previous = entry
      weighed++
    }
  }

  #list(entry: number, color: number): void {
    const number = this.#numberOf(color)
    this.#colorOf[entry] = number
    this.#nextEntry[entry] = this.#firstEntry[number]
    this.#firstEntry[number] = entry
    this.#demand[number]++
  }

  #numberOf(color: number): number {
    const known = this.#colors.count
    const number = this.#colors.numberOf(color, 0, 0)
    if (number === known) {
      this.#firstEntry[number] = NONE
      this.#solid[number] = NONE
      this.#demand[number] = 0
    }
    return number
  }
}
