// What a canvas and a picture hold, and how one colour is laid over another.
import { blue, type Color, green, red, rgb } from '../color/color.js'
import { CAMPBELL, FIRST_FIXED_INDEX, FIXED_COLORS } from '../color/palettes.js'

/**
 * A colour as `0xaarrggbb`. All that is wholly transparent is `NOTHING`, which leaves the other numbers with no alpha
 * free. They stand for the terminal's own colours, which text and compiled strings may have. Those are opaque.
 */
export type Pixel = number

/** Wholly transparent. */
export const NOTHING: Pixel = 0
/** The terminal's own background. */
export const OWN_BACKGROUND: Pixel = 1
/** The terminal's own text colour. */
export const OWN_FOREGROUND: Pixel = 2
/** The first colour of the terminal's palette. The other 255 follow. */
export const OWN_PALETTE: Pixel = 256

const OPAQUE = 0xff << 24

/** The pixel of a true colour. `alpha` runs from 0 to 255. */
export const pixelOf = (color: Color, alpha = 255): Pixel => (alpha === 0 ? NOTHING : (alpha << 24) | color)

/** Whether a pixel has a red, green and blue of its own. */
export const isTrueColor = (pixel: Pixel): boolean => pixel >>> 24 !== 0

/** Whether a pixel is a true colour through which nothing shows. */
export const isOpaque = (pixel: Pixel): boolean => pixel >>> 24 === 255

/** From 0 to 255. */
export const alphaOf = (pixel: Pixel): number => pixel >>> 24 || (pixel === NOTHING ? 0 : 255)

/** The same colour, with nothing showing through. */
export const solid = (pixel: Pixel): Pixel => (isTrueColor(pixel) ? pixel | OPAQUE : pixel)

/** As `0xrrggbb`. A terminal does not tell its own colours, so they are taken to be Windows' light grey on black. */
export function trueColorOf(pixel: Pixel): Color {
  if (isTrueColor(pixel)) return pixel & ~OPAQUE
  if (pixel < OWN_PALETTE) return pixel === OWN_FOREGROUND ? CAMPBELL[7] : 0
  const index = pixel - OWN_PALETTE
  return CAMPBELL[index] ?? FIXED_COLORS[index - FIRST_FIXED_INDEX]
}

const between = (from: number, to: number, share: number): number => (from + (to - from) * share + 0.5) | 0

/** The opaque colour that lies `share` of the way from one to another. */
export function mix(from: Pixel, to: Pixel, share: number): Pixel {
  if (share === 0) return from
  if (share === 1 || from === to) return to
  const a = trueColorOf(from)
  const b = trueColorOf(to)
  return (
    OPAQUE |
    rgb(between(red(a), red(b), share), between(green(a), green(b), share), between(blue(a), blue(b), share))
  )
}

/** Lays a colour with this `alpha` over one that may be see-through itself. The terminal's background counts as empty. */
export function over(below: Pixel, color: Pixel, alpha: number): Pixel {
  const cover = below === OWN_BACKGROUND ? 0 : alphaOf(below)
  const total = alpha + cover * (1 - alpha / 255)
  return pixelOf(trueColorOf(mix(below, color, alpha / total)), Math.round(total))
}
