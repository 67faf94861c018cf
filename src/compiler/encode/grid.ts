import { type Dialect, FULL_BLOCK, LOWER_HALF, SPACE, UPPER_HALF } from '../../shared/dialects.js'
import type { Point } from '../../shared/shapes.js'

/** What a string must leave on the screen: the encoder's input. All arrays are in reading order. */
export interface Cells {
  width: number
  height: number
  /** A code point, `UNTOUCHED` or `BLANK`. */
  glyph: Int32Array
  fg: Int32Array
  bg: Int32Array
}

/** The cell keeps whatever it shows. */
export const UNTOUCHED = 0
/** The cell is wiped: a space that takes no `style`. */
export const BLANK = 1

/** The options that bear on how cells become a string. */
export interface Encoding {
  dialect: Dialect
  cursor: 'save' | 'relative'
  end: 'last' | 'origin' | 'any' | Point
  reset: boolean
  block: boolean
  optimize: 'size' | 'speed'
  effort: 'fast' | 'normal' | 'max'
  /** SGR numbers in force for every glyph. */
  style: readonly number[]
  /** Cells hold half blocks, so swapping the colours and mirroring the glyph looks the same. */
  halves: boolean
  /** Glyphs alone, in whatever colours are in force. */
  isColorless: boolean
  /** Each cell stands for one pixel of a sixel picture. */
  isSixel?: boolean
}

/** A grid in which every cell is `UNTOUCHED`. */
export function emptyCells(width: number, height: number): Cells {
  const size = width * height
  const all = new Int32Array(3 * size)
  return {
    width,
    height,
    glyph: all.subarray(0, size),
    fg: all.subarray(size, 2 * size),
    bg: all.subarray(2 * size),
  }
}

/** Whether cell `i` of `a` is as cell `j` of `b`. */
export function sameCell(a: Cells, i: number, b: Cells, j: number): boolean {
  return a.glyph[i] === b.glyph[j] && a.fg[i] === b.fg[j] && a.bg[i] === b.bg[j]
}

/** What is printed for a glyph. */
export const glyphText = (glyph: number): string => (glyph <= SPACE ? ' ' : String.fromCodePoint(glyph))

/** The half-block glyph that looks the same once the colours are swapped. */
export function swappedGlyph(glyph: number): number {
  return glyph === SPACE ? FULL_BLOCK : glyph === UPPER_HALF ? LOWER_HALF : UPPER_HALF
}

/** The same grid with only the cells from `start` up to `end` left to draw. */
export function keepRange(cells: Cells, start: number, end: number): Cells {
  return { ...cells, glyph: cells.glyph.slice().fill(UNTOUCHED, 0, start).fill(UNTOUCHED, end) }
}

/** A smaller grid cut from `cells`: rows `top` up to `bottom`, and no more than `columns` wide. */
export function cutRows(cells: Cells, top: number, bottom: number, columns: number): Cells {
  const part = emptyCells(Math.min(columns, cells.width), Math.min(bottom, cells.height) - top)
  for (let y = 0; y < part.height; y++) {
    const start = (top + y) * cells.width
    for (const plane of ['glyph', 'fg', 'bg'] as const) {
      part[plane].set(cells[plane].subarray(start, start + part.width), y * part.width)
    }
  }
  return part
}

/** A string, and the cells that it paints. */
export interface Encoded {
  text: string
  cells: Cells
  /** How it was drawn otherwise than a frame. */
  changes?: Partial<Encoding>
  /** What the string starts with, before it paints those cells. */
  lead?: string
}
