// What the compiler's sixel and the runtime's both go by.
import { blue, type Color, green, red, rgb } from './color/color.js'
import type { Size } from './shapes.js'

/** A picture goes down in bands of this many rows. In each, one character paints any of a column's pixels. */
export const BAND = 6
/** The code of the character that paints none. Each pixel adds a bit to it, the top one lowest. */
export const BLANK_SIXEL = 63
/** Conhost gives each cell this many pixels, whatever its font. Other terminals use their font's own. */
export const CELL: Size = { width: 10, height: 20 }
/** Terminals have this many registers for colours, unless they say otherwise. */
export const MOST_COLORS = 256

/** A sixel colour has channels from 0 to 100. */
export const inPercent = (color: Color): Color =>
  rgb(Math.round(red(color) / 2.55), Math.round(green(color) / 2.55), Math.round(blue(color) / 2.55))
