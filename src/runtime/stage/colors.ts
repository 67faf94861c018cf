// Colours at run time: as a game writes them, mixed, and reduced for a terminal that has few.
import { blue, type Color, green, INDEXED, red, rgb } from '../../color/color.js'
import { nearest } from '../../color/distance.js'
import { CAMPBELL, FIRST_FIXED_INDEX, FIXED_COLORS } from '../../color/palettes.js'
import { mistake } from '../mistake.js'
import { INK, type Surface } from './surface.js'

/** `rrggbb` or `rgb`, with or without `#`. `name` is for the error. */
export function readColor(name: string, text: string): Color {
  const digits = /^#?((?:[\da-f]{3}){1,2})$/i.exec(text)?.[1]
  if (!digits) throw mistake(name, text, 'a colour such as "ffcd45"')
  return parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16)
}

/** A share such as an opacity, kept between 0 and 1. By default 1. */
export function readShare(name: string, share: number | undefined = 1): number {
  if (typeof share !== 'number') throw mistake(name, share, 'a number from 0 to 1')
  return Math.min(1, Math.max(0, share)) || 0
}

/** A terminal does not tell its own colours, so they are taken to be Windows' light grey on black. */
function trueColorOf(color: Color): Color {
  if (color < 0) return color === INK ? CAMPBELL[7] : 0
  if (color < INDEXED) return color
  return CAMPBELL[color - INDEXED] ?? FIXED_COLORS[color - INDEXED - FIRST_FIXED_INDEX]
}

const between = (from: number, to: number, share: number): number => (from + (to - from) * share + 0.5) | 0

/** The colour that lies `share` of the way from one to another. */
export function mix(from: Color, to: Color, share: number): Color {
  if (share === 0 || share === 1 || from === to) return share === 0 ? from : to
  const [a, b] = [trueColorOf(from), trueColorOf(to)]
  return rgb(
    between(red(a), red(b), share),
    between(green(a), green(b), share),
    between(blue(a), blue(b), share),
  )
}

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
    return INDEXED | nearest(trueColorOf(color), CAMPBELL)
  }
}
