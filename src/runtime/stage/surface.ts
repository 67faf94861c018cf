import { type Color, DEFAULT } from '../../color/color.js'

/** A pixel in the terminal's own text colour. One in its own background is `DEFAULT`. */
export const INK: Color = -4
/** A cell of the terminal whose content is not known. It equals no other. */
export const UNKNOWN: Color = -5

/** In place of a glyph: the right half of the double-width one before it. */
export const TAIL = 0x110000
const GLYPH_BITS = 21

export const glyphOf = (mark: number): number => mark & ((1 << GLYPH_BITS) - 1)

/** Each list of SGR numbers that has been met, so that a cell can name it by number. */
const styles = ['']
const MOST_STYLES = 1 << (31 - GLYPH_BITS)

export const styleOf = (mark: number): string => styles[mark >> GLYPH_BITS]

export function markOf(glyph: number, style: string): number {
  if (!styles.includes(style) && styles.length < MOST_STYLES) styles.push(style)
  return glyph | (Math.max(0, styles.indexOf(style)) << GLYPH_BITS)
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
    this.mark.fill(0)
  }

  setCell(at: number, upper: Color, lower: Color, mark: number): void {
    this.upper[at] = upper
    this.lower[at] = lower
    this.mark[at] = mark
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
