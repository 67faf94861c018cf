/**
 * A colour as one integer: `0xrrggbb`, a palette entry (`INDEXED | n`), or one of the markers below.
 * Integers keep whole frames in typed arrays, which are cheap to compare and to hand to a worker.
 */
export type Color = number

/** Marks a colour as an entry of the terminal's palette. */
export const INDEXED = 1 << 24
/** The terminal's own foreground or background. */
export const DEFAULT: Color = -1
/** The colour does not show, as with the foreground of a space. */
export const ANY: Color = -2
/** A pixel that is not drawn. */
export const CLEAR: Color = -3

/** A pixel as `filter` and `pick` functions see it. Each channel runs from 0 to 255. */
export interface Rgba {
  /** Red. */
  r: number
  /** Green. */
  g: number
  /** Blue. */
  b: number
  /** Alpha, where 0 is transparent. */
  a: number
}

/** A colour from channels of 0 to 255. */
export const rgb = (r: number, g: number, b: number): Color => (r << 16) | (g << 8) | b
/** A colour's red, from 0 to 255. */
export const red = (color: Color): number => (color >> 16) & 255
/** A colour's green, from 0 to 255. */
export const green = (color: Color): number => (color >> 8) & 255
/** A colour's blue, from 0 to 255. */
export const blue = (color: Color): number => color & 255
/** A colour as `rrggbb`, the way an option takes it. */
export const hexOf = (color: Color): string => color.toString(16).padStart(6, '0')

/** Reads `rrggbb`, `rgb` or Tiled's `aarrggbb`, with or without `#`. Alpha runs from 0 to 255. */
export function readHex(text: string): { color: Color; alpha: number } | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1]
  if (!digits) return undefined
  const full = digits.length === 3 ? digits.replace(/./g, (digit) => digit + digit) : digits
  return {
    color: parseInt(full.slice(-6), 16),
    alpha: full.length === 8 ? parseInt(full.slice(0, 2), 16) : 255,
  }
}
