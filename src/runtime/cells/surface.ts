// What a terminal shows in half blocks.
import {
  isTrueColor,
  NOTHING,
  OWN_BACKGROUND,
  OWN_FOREGROUND,
  OWN_PALETTE,
  type Pixel,
  pixelOf,
} from '../../art/pixel.js'
import { CLEAR, type Color, DEFAULT, INDEXED } from '../../color/color.js'
import type { Size } from '../../shapes.js'

/** The pixels that a cell shows as half blocks. */
export const HALF_BLOCK_CELL: Size = { width: 1, height: 2 }

/** A pixel in the terminal's own text colour. One in its own background is `DEFAULT`. */
export const INK: Color = -4
/** A cell of the terminal whose content is not known. No frame has such a cell, so it is always painted. */
export const UNKNOWN: Color = -5

/** The colour that a terminal is told for a pixel. One that is see-through shows as solid. */
export function colorFor(pixel: Pixel): Color {
  if (isTrueColor(pixel)) return pixel & 0xffffff
  if (pixel >= OWN_PALETTE) return INDEXED | (pixel - OWN_PALETTE)
  return pixel === OWN_FOREGROUND ? INK : DEFAULT
}

/** The other way round. */
export function pixelFor(color: Color): Pixel {
  if (color >= 0) return color < INDEXED ? pixelOf(color) : OWN_PALETTE + color - INDEXED
  if (color === CLEAR) return NOTHING
  return color === INK ? OWN_FOREGROUND : OWN_BACKGROUND
}

/**
 * A picture in cells. A cell with no `mark` is two pixels, `upper` and `lower`. Any other is a glyph and its style,
 * with `upper` as its foreground and `lower` as its background.
 */
export class Surface {
  readonly width: number
  readonly height: number
  readonly upper: Int32Array
  readonly lower: Int32Array
  readonly mark: Int32Array
  /** False as long as no cell has been given a mark. */
  hasMarks = false

  constructor(width: number, height: number, color: Color) {
    this.width = width
    this.height = height
    this.upper = new Int32Array(width * height).fill(color)
    this.lower = this.upper.slice()
    this.mark = new Int32Array(width * height)
  }

  clearMarks(): void {
    if (this.hasMarks) this.mark.fill(0)
    this.hasMarks = false
  }

  setCell(at: number, upper: Color, lower: Color, mark: number): void {
    this.upper[at] = upper
    this.lower[at] = lower
    this.mark[at] = mark
    if (mark !== 0) this.hasMarks = true
  }

  equalsAt(at: number, other: Surface, otherAt: number): boolean {
    return (
      this.upper[at] === other.upper[otherAt] &&
      this.lower[at] === other.lower[otherAt] &&
      this.mark[at] === other.mark[otherAt]
    )
  }
}
