// What a terminal shows in half blocks.
import type { Pixel } from '../../shared/art/pixel.js'
import type { Size } from '../../shared/shapes.js'

/** The pixels that a cell shows as half blocks. */
export const HALF_BLOCK_CELL: Size = { width: 1, height: 2 }

/** A cell of the terminal whose content is not known. No pixel has this number, so such a cell is always painted. */
export const UNKNOWN: Pixel = 255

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

  constructor(width: number, height: number, color: Pixel) {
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

  setCell(at: number, upper: Pixel, lower: Pixel, mark: number): void {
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
