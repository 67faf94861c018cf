// A sprite where a game has put it.
import { CLEAR, type Color } from '../../color/color.js'
import { type Placeable, textOf } from '../inputs.js'
import { pictureOf } from './decode.js'
import type { Surface } from './surface.js'

/** How a sprite is drawn. */
export interface Pose {
  /** Which of a sprite's or module's `frames`. It wraps round, so a counter will do. */
  frame?: number
  /** A bare string does not say how wide its frame is, so it is mirrored within what it draws. */
  flip?: 'none' | 'x' | 'y' | 'xy' | false
}

/** All rows here are of pixels, two to a cell. */
export class Figure {
  readonly surface: Surface
  /** What it covers on the stage; the ends are not included. Empty where its position is no number. */
  readonly left: number
  readonly right: number
  readonly top: number
  readonly bottom: number
  /** The stage's column and row of the surface's first, and which way the others lie. */
  readonly #x: number
  readonly #y: number
  readonly #across: number
  readonly #down: number

  constructor(sprite: Placeable, x: number, y: number, { frame = 0, flip }: Pose = {}) {
    const whole: { frames?: string[]; width?: number; height?: number } = Object(sprite) as object
    const text = whole.frames?.at(Math.floor(frame) % whole.frames.length) ?? (sprite && textOf(sprite))
    if (typeof text !== 'string')
      throw new TypeError('tsprite: expected a frame, a sprite or an imported module.')
    const { surface, hasGlyphs, left, top, bottom } = pictureOf(text)
    this.surface = surface
    this.#across = flip && flip.includes('x') ? -1 : 1
    this.#down = flip && flip.includes('y') ? -1 : 1
    const width = whole.width ?? left + surface.width
    const rows = whole.height ? 2 * whole.height : top + bottom
    this.#x = Math.floor(x) + (this.#across < 0 ? width - 1 : 0)
    this.#y = (hasGlyphs ? 2 * Math.floor(y) : Math.floor(2 * y)) + (this.#down < 0 ? rows - 1 : 0)
    this.left = this.#across < 0 ? this.#x + 1 - surface.width : this.#x
    this.right = this.left + surface.width
    this.top = this.#down < 0 ? this.#y + 1 - 2 * surface.height : this.#y
    this.bottom = this.top + 2 * surface.height
  }

  /** The place in the surface of what stands at column `x` and row `y` of the stage. */
  #indexAt(x: number, y: number): number {
    return (((y - this.#y) * this.#down) >> 1) * this.surface.width + (x - this.#x) * this.#across
  }

  #planeAt(y: number, surface: Surface): Int32Array {
    return (y - this.#y) & 1 ? surface.lower : surface.upper
  }

  pixelAt(x: number, y: number): Color {
    return this.#planeAt(y, this.surface)[this.#indexAt(x, y)]
  }

  /** `surface` is its own, or that in other colours. */
  drawOn(target: Surface, surface: Surface): void {
    const [left, right] = [Math.max(0, this.left), Math.min(target.width, this.right)]
    for (let y = Math.max(0, this.top); y < Math.min(2 * target.height, this.bottom); y++) {
      const source = this.#planeAt(y, surface)
      const plane = y & 1 ? target.lower : target.upper
      const start = (y >> 1) * target.width
      for (
        let at = start + left, from = this.#indexAt(left, y);
        at < start + right;
        at++, from += this.#across
      ) {
        if (source[from] === CLEAR) continue
        if (surface.mark[from] !== 0) {
          target.setCell(at, surface.upper[from], surface.lower[from], surface.mark[from])
        } else {
          target.dropGlyph(at)
          plane[at] = source[from]
        }
      }
    }
  }
}
