import { type Color, DEFAULT } from '../../color/color.js'

/** A pixel in the terminal's own text colour. One in its own background is `DEFAULT`. */
export const INK: Color = -4
/** A cell of the terminal whose content is not known. No frame has such a cell, so it is always painted. */
export const UNKNOWN: Color = -5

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
  /** False as long as no cell has been given a mark, so that pixels can be copied without looking. */
  hasMarks = false

  constructor(width: number, height: number, color: Color) {
    this.width = width
    this.height = height
    this.upper = new Int32Array(width * height).fill(color)
    this.lower = this.upper.slice()
    this.mark = new Int32Array(width * height)
  }

  clear(): void {
    this.upper.fill(DEFAULT)
    this.lower.fill(DEFAULT)
    if (this.hasMarks) this.mark.fill(0)
    this.hasMarks = false
  }

  /** The plane that holds row `y` of the pixels. The row starts there at `(y >> 1) * width`. */
  planeOf(y: number): Int32Array {
    return y & 1 ? this.lower : this.upper
  }

  setCell(at: number, upper: Color, lower: Color, mark: number): void {
    this.upper[at] = upper
    this.lower[at] = lower
    this.mark[at] = mark
    if (mark !== 0) this.hasMarks = true
  }

  /** Takes the glyph out of a cell, which leaves its background. */
  dropGlyph(at: number): void {
    if (this.mark[at] !== 0) this.setCell(at, this.lower[at], this.lower[at], 0)
  }

  equalsAt(at: number, other: Surface, otherAt: number): boolean {
    return (
      this.upper[at] === other.upper[otherAt] &&
      this.lower[at] === other.lower[otherAt] &&
      this.mark[at] === other.mark[otherAt]
    )
  }
}
