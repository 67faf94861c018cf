import type { Canvas, Edges } from '../../shared/art/canvas.js'
import { NOTHING } from '../../shared/art/pixel.js'

/** No output takes more in one image. */
export const MOST_PALETTE_COLORS = 1024
const TABLE_BITS = 12

/** A picture's pixels as numbers of colours. It keeps its arrays from frame to frame. */
export class Palette {
  count = 0
  readonly colors = new Int32Array(MOST_PALETTE_COLORS)
  /** For each of the canvas's pixels that was asked about, its place in `colors`. */
  readonly places: Uint16Array
  /** A hash table of pixels, and their places. */
  readonly #keys = new Int32Array(1 << TABLE_BITS)
  readonly #values = new Uint16Array(1 << TABLE_BITS)

  constructor(pixels: number) {
    this.places = new Uint16Array(pixels)
  }

  /** Numbers the colours within `edges`, and says whether there are no more than `most`. Only the bits of `mask` count. */
  fill({ pixels, width }: Canvas, { left, top, right, bottom }: Edges, most: number, mask = -1): boolean {
    this.count = 0
    this.#keys.fill(NOTHING)
    for (let y = top; y < bottom; y++)
      if (!this.#fillRow(pixels, y * width + left, y * width + right, most, mask)) return false
    return true
  }

  #fillRow(pixels: Int32Array, from: number, to: number, most: number, mask: number): boolean {
    const { places } = this
    const keys = this.#keys
    const values = this.#values
    for (let at = from; at < to; at++) {
      const pixel = pixels[at] & mask
      let slot = Math.imul(pixel, 0x9e3779b1) >>> (32 - TABLE_BITS)
      while (keys[slot] !== pixel && keys[slot] !== NOTHING) slot = (slot + 1) & (keys.length - 1)
      if (keys[slot] === NOTHING) {
        if (this.count === most) return false
        keys[slot] = pixel
        values[slot] = this.count
        this.colors[this.count++] = pixel
      }
      places[at] = values[slot]
    }
    return true
  }
}
