// What one map may take. A small file can ask for much, by compression or by using a template again and again.
import { TspriteError } from '../errors.js'
import { grouped, LIMITS } from '../limits.js'

/** The limits on a map, or on all the rooms of a world together. */
export const KINDS = {
  rooms: { most: 10_000, noun: 'rooms' },
  squares: { most: LIMITS.mapSquares, noun: 'squares over all its layers' },
  planeSquares: { most: 1.5 * LIMITS.mapSquares, noun: 'squares within its layers, empty ones included' },
  overlaps: { most: 4 * LIMITS.mapSquares, noun: 'squares covered by tiles' },
  tiles: { most: 100_000, noun: 'different tiles' },
  pieces: { most: 500_000, noun: 'different pieces of tiles' },
  pixels: { most: LIMITS.sourcePixels / 4, noun: 'pixels in its different tiles and images' },
  colors: { most: LIMITS.entries, noun: 'colours over all its tints' },
  text: { most: 32_000_000, noun: 'characters of names and properties' },
}

/** The count of what a map takes, made before it is taken. */
export class Budget {
  readonly #spent: Partial<Record<keyof typeof KINDS, number>> = {}

  spend(kind: keyof typeof KINDS, amount: number): void {
    this.#spent[kind] = (this.#spent[kind] ?? 0) + amount
    this.check(kind, this.#spent[kind])
  }

  /** Throws if this total would be too much. */
  check(kind: keyof typeof KINDS, total: number): void {
    const { most, noun } = KINDS[kind]
    if (total <= most) return
    throw new TspriteError(
      'MEMORY',
      `the map is over the limit of ${grouped(most)} ${noun}. Split it into several maps.`,
    )
  }

  /** Counts a value as the text that it will be in a module, and passes it on. */
  spendOn<T>(value: T): T {
    this.spend('text', JSON.stringify(value).length)
    return value
  }
}
