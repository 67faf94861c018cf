// Colours for a terminal that has few.
import { trueColorOf } from '../../art/pixel.js'
import { type Color, INDEXED } from '../../color/color.js'
import { nearest } from '../../color/distance.js'
import { CAMPBELL, FIRST_FIXED_INDEX, FIXED_COLORS } from '../../color/palettes.js'
import { pixelFor, type Surface } from './surface.js'

/** How many colours are remembered. Each has one place, which it takes from whichever was there. */
const MEMORY_BITS = 13

/** Gives each pixel the nearest of 16 or 256 colours. */
export class Reducer {
  readonly #count: number
  readonly #known = new Int32Array(1 << MEMORY_BITS).fill(-1)
  readonly #reduced = new Int32Array(1 << MEMORY_BITS)

  constructor(count: number) {
    this.#count = count
  }

  reduce({ upper, lower }: Surface): void {
    for (const plane of [upper, lower]) {
      for (let at = 0; at < plane.length; at++) {
        const color = plane[at]
        if (color < 0) continue
        const place = Math.imul(color, 0x9e3779b1) >>> (32 - MEMORY_BITS)
        if (this.#known[place] !== color) this.#reduced[place] = this.#nearest(color)
        this.#known[place] = color
        plane[at] = this.#reduced[place]
      }
    }
  }

  #nearest(color: Color): Color {
    if (color >= INDEXED && color - INDEXED < this.#count) return color
    if (this.#count === 256) return INDEXED | (FIRST_FIXED_INDEX + nearest(color, FIXED_COLORS))
    return INDEXED | nearest(trueColorOf(pixelFor(color)), CAMPBELL)
  }
}
