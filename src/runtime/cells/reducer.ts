import {
  isTrueColor,
  OWN_BACKGROUND,
  OWN_FOREGROUND,
  OWN_PALETTE,
  type Pixel,
  trueColorOf,
} from '../../shared/art/pixel.js'
import type { Color } from '../../shared/color/color.js'
import { nearest } from '../../shared/color/distance.js'
import { CAMPBELL, FIRST_FIXED_INDEX, FIXED_COLORS } from '../../shared/color/palettes.js'
import type { Surface } from './surface.js'

/** How many colours are remembered. Each has one place, which it takes from whichever was there. */
const MEMORY_BITS = 13

/** A table that gives each pixel the nearest of 16 or 256 colours. */
export class Reducer {
  readonly #count: number
  readonly #chooseFixed: (color: Color) => number
  readonly #known = new Int32Array(1 << MEMORY_BITS)
  readonly #reduced = new Int32Array(1 << MEMORY_BITS)

  /** `chooseFixed` gives an index in `FIXED_COLORS`. By default it is the one that a compiled string would have. */
  constructor(count: number, chooseFixed = (color: Color): number => nearest(color, FIXED_COLORS)) {
    this.#chooseFixed = chooseFixed
    this.#count = count
  }

  reduce({ upper, lower }: Surface): void {
    for (const plane of [upper, lower]) {
      for (let at = 0; at < plane.length; at++) {
        const color = plane[at]
        if (color === OWN_BACKGROUND || color === OWN_FOREGROUND) continue
        const place = Math.imul(color, 0x9e3779b1) >>> (32 - MEMORY_BITS)
        if (this.#known[place] !== color) this.#reduced[place] = this.#nearest(color)
        this.#known[place] = color
        plane[at] = this.#reduced[place]
      }
    }
  }

  #nearest(pixel: Pixel): Pixel {
    if (!isTrueColor(pixel) && pixel - OWN_PALETTE < this.#count) return pixel
    const color = trueColorOf(pixel)
    return (
      OWN_PALETTE +
      (this.#count === 256 ? FIRST_FIXED_INDEX + this.#chooseFixed(color) : nearest(color, CAMPBELL))
    )
  }
}
