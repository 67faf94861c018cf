// What `tileAt` gives for each placed tile.
import type { Tile } from '../../shared/art/level.js'
import type { Budget } from './budget.js'
import type { Looks } from './looks.js'
import { NUMBER_BITS, TOP_LEFT } from './map.js'
import { flippedShape, shapeOf } from './shapes.js'

/** A level's `tiles`, as they are gathered. One that has shapes is listed once for each way in which it is flipped. */
export class TileFacts {
  readonly all: Tile[] = []
  readonly #numbers = new Map<number, number>()
  readonly #looks: Looks
  readonly #budget: Budget

  constructor(looks: Looks, budget: Budget) {
    this.#looks = looks
    this.#budget = budget
  }

  /** A placed tile's place in the list, or -1 if there is nothing to say of it. */
  numberOf(placed: number): number {
    const { facts, shapes = [] } = this.#looks.tileOf(placed)
    if (!facts) return -1
    const key = shapes.length > 0 ? placed : placed & NUMBER_BITS
    const known = this.#numbers.get(key)
    if (known !== undefined) return known

    const size = this.#looks.sizeOf(placed) ?? { width: 0, height: 0 }
    const flipped = shapes.map((shape) => flippedShape(shapeOf(shape, TOP_LEFT), size, placed))
    const number =
      this.all.push(shapes.length > 0 ? { ...facts, shapes: this.#budget.spendOn(flipped) } : facts) - 1
    this.#numbers.set(key, number)
    return number
  }
}
