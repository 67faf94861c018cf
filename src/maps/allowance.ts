// What one map may take. A small file can ask for much, by compression or by using a template again and again.
import { TspriteError } from '../errors.js'
import { grouped, LIMITS } from '../limits.js'

const KINDS = {
  squares: { most: LIMITS.mapSquares, noun: 'squares over all its layers' },
  planeSquares: { most: 1.5 * LIMITS.mapSquares, noun: 'squares within its layers, empty ones included' },
  overlaps: { most: 4 * LIMITS.mapSquares, noun: 'squares covered by tiles' },
  tiles: { most: 100_000, noun: 'different tiles' },
  pieces: { most: 500_000, noun: 'different pieces of tiles' },
  pixels: { most: LIMITS.sourcePixels / 4, noun: 'pixels in its different tiles and images' },
  colors: { most: LIMITS.entries, noun: 'colours over all its tints' },
  text: { most: 32_000_000, noun: 'characters of names and properties' },
}

/** Counts what a map takes, before it is taken. */
export class Allowance {
  private readonly spent = {
    squares: 0,
    planeSquares: 0,
    overlaps: 0,
    tiles: 0,
    pieces: 0,
    pixels: 0,
    colors: 0,
    text: 0,
  }

  spend(kind: keyof typeof KINDS, amount: number): void {
    this.spent[kind] += amount
    const { most, noun } = KINDS[kind]
    if (this.spent[kind] <= most) return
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
