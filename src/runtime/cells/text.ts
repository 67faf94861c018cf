import { mix, OWN_BACKGROUND, OWN_FOREGROUND, type Pixel } from '../../shared/art/pixel.js'
import { TextLayer } from '../text/layer.js'

/**
 * Text that shares its cells with half blocks. A letter takes the place of both pixels, and leaves its background in
 * them when it goes. Its foreground is tinted with the upper one, and its background with the lower.
 */
export class HalfBlockText extends TextLayer {
  columnAt(x: number, before: number): number {
    return Math.floor(x / this.cell.width - before)
  }

  rowAt(y: number): number {
    return Math.floor(y / this.cell.height)
  }

  blank(at: number, color: Pixel): void {
    const { pixels, width } = this.canvas
    this.marks[at] = 0
    for (let row = 0, start = this.#firstPixel(at); row < this.cell.height; row++, start += width)
      pixels.fill(color, start, start + this.cell.width)
  }

  remove(at: number): void {
    if (this.marks[at] !== 0) this.blank(at, this.bg[at])
  }

  bottomOf(at: number): Pixel {
    return this.marks[at] !== 0 ? this.bg[at] : this.canvas.pixels[this.#lastPixel(at)]
  }

  backdropOf(at: number): Pixel {
    const bottom = this.bottomOf(at)
    const top = this.marks[at] !== 0 ? bottom : this.canvas.pixels[this.#firstPixel(at)]
    // The text colour cannot be had as a background.
    if (top !== OWN_BACKGROUND && top !== OWN_FOREGROUND) return top
    return bottom === OWN_FOREGROUND ? OWN_BACKGROUND : bottom
  }

  #firstPixel(at: number): number {
    const row = Math.floor(at / this.columns)
    return row * this.cell.height * this.canvas.width + (at - row * this.columns) * this.cell.width
  }

  #lastPixel(at: number): number {
    return this.#firstPixel(at) + (this.cell.height - 1) * this.canvas.width + this.cell.width - 1
  }

  protected cover(pixel: number, color: Pixel, share: number): void {
    const { width } = this.canvas
    const y = Math.floor(pixel / width)
    const at =
      Math.floor(y / this.cell.height) * this.columns + Math.floor((pixel - y * width) / this.cell.width)
    if (this.marks[at] === 0) return
    if (share === 1) return this.remove(at)
    if (pixel === this.#firstPixel(at)) this.fg[at] = mix(this.fg[at], color, share)
    if (pixel === this.#lastPixel(at)) this.bg[at] = mix(this.bg[at], color, share)
  }
}
