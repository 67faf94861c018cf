// A level's pixels. Each distinct picture is kept once, and a tint only adds a palette.
import { packPlaces } from '../../shared/art/level-pixels.js'
import { blue, green, red, rgb } from '../../shared/color/color.js'
import { digest } from '../files/cache.js'
import type { CompiledLevel } from '../../shared/art/level.js'
import type { Size } from '../../shared/shapes.js'
import { type Bitmap, pixelIn } from '../image/picture.js'
import type { Budget } from './budget.js'
import type { Tint } from './map.js'

/** A picture that has been kept. */
export interface Kept extends Size {
  /** Where it starts among all the level's pixels. */
  start: number
  /** The place in a palette of each pixel. */
  places: Int32Array
  /** The distinct ones among them. */
  colors: Set<number>
}

/** A level's pictures and palettes, as they are gathered. */
export class Pictures {
  /** Each colour as `0xaarrggbb`, and its place. The first is for all that is transparent. */
  readonly #places = new Map([[0, 0]])
  readonly #colors = [0]
  readonly #kept = new Map<string, Kept>()
  readonly #keptFor = new WeakMap<Bitmap, Kept>()
  readonly #palettes = new Map<string, { number: number; colors: number[] }>()
  readonly #budget: Budget
  #length = 0

  constructor(budget: Budget) {
    this.#budget = budget
  }

  keep(bitmap: Bitmap): Kept {
    const known = this.#keptFor.get(bitmap)
    if (known) return known
    const { width, height, data } = bitmap
    const places = new Int32Array(width * height)
    for (let i = 0; i < places.length; i++)
      if (data[4 * i + 3] > 0) places[i] = this.#placeOf(pixelIn(data, i))
    const key = `${width} ${digest(new Uint8Array(places.buffer))}`
    let kept = this.#kept.get(key)
    if (!kept) {
      kept = { width, height, places, start: this.#length, colors: new Set(places) }
      this.#kept.set(key, kept)
      this.#length += places.length
    }
    this.#keptFor.set(bitmap, kept)
    return kept
  }

  /** The number of the palette that shows these pictures in a tint. */
  paletteFor(pictures: Kept[], tint: Tint): number {
    const key = tint.join()
    const palette = this.#palettes.get(key) ?? { number: this.#palettes.size, colors: [] }
    this.#palettes.set(key, palette)
    this.#budget.spend('colors', this.#colors.length - palette.colors.length)
    while (palette.colors.length < this.#colors.length) palette.colors.push(0)
    for (const { colors } of pictures)
      for (const place of colors) palette.colors[place] ||= tinted(this.#colors[place], tint)
    return palette.number
  }

  pack(): Pick<CompiledLevel, 'pixels' | 'palettes'> {
    return {
      pixels: packPlaces(
        [...this.#kept.values()].map(({ places }) => places),
        this.#colors.length,
      ),
      palettes: [...this.#palettes.values()].map(({ colors }) => colors),
    }
  }

  #placeOf(color: number): number {
    if (!this.#places.has(color)) {
      this.#budget.spend('colors', 1)
      this.#places.set(color, this.#colors.push(color) - 1)
    }
    return this.#places.get(color) ?? 0
  }
}

/** The place of a tint's alpha, after its three channels. */
const ALPHA = 3

/** Rounds at the same steps as Tiled, which keeps colours multiplied by their alpha, so that the pictures agree. */
function tinted(color: number, shares: Tint): number {
  const tint = shares.map((share) => Math.round(255 * share) / 255)
  const opacity = tint[ALPHA]
  const own = color >>> 24
  const alpha = Math.round(own * opacity)
  if (alpha === 0) return 0
  const isTinted = tint.some((share) => share < 1)
  const [r, g, b] = [red(color), green(color), blue(color)].map((channel, i) => {
    let multiplied = Math.round((channel * own) / 255)
    if (isTinted) {
      // Tiled tints a partly transparent pixel as if it lay over white, and then gives it its alpha back.
      const overWhite = Math.round((multiplied + 255 - own) * tint[i])
      multiplied = Math.round(Math.round((overWhite * own) / 255) * opacity)
    }
    return Math.round((multiplied * 255) / alpha)
  })
  return (alpha << 24) | rgb(r, g, b)
}
