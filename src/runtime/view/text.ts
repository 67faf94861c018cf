import type { Edges } from '../../shared/art/canvas.js'
import { mix, type Pixel, pixelOf, trueColorOf } from '../../shared/art/pixel.js'
import { blue, green, red, rgb } from '../../shared/color/color.js'
import { SPACE } from '../../shared/dialects.js'
import { type CellGrid, TextLayer } from '../text/layer.js'

/** Keeps a cell's edge that falls on a pixel's from being rounded to the next. */
const HAIR = 1e-9

/** The pixels that a cell lies over, wholly or in part. */
export function pixelsUnder({ columns, cell }: CellGrid, at: number): Edges {
  const [column, row] = [at % columns, Math.floor(at / columns)]
  return {
    left: Math.floor(column * cell.width + HAIR),
    top: Math.floor(row * cell.height + HAIR),
    right: Math.ceil((column + 1) * cell.width - HAIR),
    bottom: Math.ceil((row + 1) * cell.height - HAIR),
  }
}

/**
 * Text over a view, whose pixels do not line up with cells. A letter goes by the pixel under its middle, and changes
 * none.
 */
export class ViewText extends TextLayer {
  columnAt(x: number, before: number): number {
    // The view may end within a cell, and a line that ends there must not lose its last letter.
    const position =
      x <= this.canvas.width ? Math.min(this.columns, x / this.cell.width) : x / this.cell.width
    return Math.round(position - before)
  }

  rowAt(y: number): number {
    const row = Math.round(y / this.cell.height)
    return y < this.canvas.height ? Math.min(this.rows - 1, row) : row
  }

  blank(at: number, color: Pixel): void {
    this.put(at, SPACE, color, color, true)
  }

  remove(at: number): void {
    this.marks[at] = 0
  }

  backdropOf(at: number): Pixel {
    if (this.marks[at] !== 0) return this.bg[at]
    const { pixels, width, height } = this.canvas
    const { left, top, right, bottom } = pixelsUnder(this, at)
    let [r, g, b, count] = [0, 0, 0, 0]
    for (let y = top; y < Math.min(height, bottom); y++) {
      for (let x = left; x < Math.min(width, right); x++, count++) {
        const color = trueColorOf(pixels[y * width + x])
        r += red(color)
        g += green(color)
        b += blue(color)
      }
    }
    return pixelOf(rgb(Math.round(r / count), Math.round(g / count), Math.round(b / count)))
  }

  bottomOf(at: number): Pixel {
    return this.backdropOf(at)
  }

  protected cover(pixel: number, color: Pixel, share: number): void {
    const { cell, columns, rows, marks } = this
    const y = Math.floor(pixel / this.canvas.width)
    const x = pixel - y * this.canvas.width
    // The middle of the last cell may lie beyond the view, so the last pixel stands for it.
    const end = x + 1 === this.canvas.width ? columns : Math.min(columns, (x + 1) / cell.width - 0.5)
    const endRow = y + 1 === this.canvas.height ? rows : Math.min(rows, (y + 1) / cell.height - 0.5)
    for (let row = Math.ceil(y / cell.height - 0.5); row < endRow; row++) {
      for (let column = Math.ceil(x / cell.width - 0.5); column < end; column++) {
        const at = row * columns + column
        if (marks[at] === 0) continue
        if (share === 1) marks[at] = 0
        this.fg[at] = mix(this.fg[at], color, share)
        this.bg[at] = mix(this.bg[at], color, share)
      }
    }
  }
}
