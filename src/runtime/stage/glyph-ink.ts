// What a font's glyph looks like, as far as one of the terminal's own letters can show that.
import { type Picture, pixelAt } from '../../shared/art/picture.js'
import { alphaOf, type Pixel, pixelOf, trueColorOf } from '../../shared/art/pixel.js'
import { blue, type Color, green, red, rgb } from '../../shared/color/color.js'

/** A glyph's ink. */
export interface GlyphInk {
  color: Pixel
  /** The colour of an outline or a shadow that is drawn into it. */
  backing?: Pixel
  /** In pixels, without the backing. */
  height: number
}

interface Dot {
  y: number
  color: Color
  /** It has no transparent pixel beside, above or below it. */
  isInside: boolean
}

/** Two colours whose brightness is this far apart can be read on each other. */
export const LEAST_CONTRAST = 90

/** From 0 to 255. */
export const brightnessOf = (color: Color): number =>
  0.3 * red(color) + 0.59 * green(color) + 0.11 * blue(color)

const meanOf = (dots: Dot[], value: (dot: Dot) => number): number =>
  dots.reduce((sum, dot) => sum + value(dot), 0) / dots.length

function colorOf(dots: Dot[]): Color {
  const [r, g, b] = [red, green, blue].map((channel) =>
    Math.round(meanOf(dots, ({ color }) => channel(color))),
  )
  return rgb(r, g, b)
}

/** Its pixels, without the faint ones of a soft edge. */
function dotsOf(picture: Picture): Dot[] {
  const { width, height } = picture
  const isDrawn = (x: number, y: number): boolean =>
    x >= 0 && x < width && y >= 0 && y < height && alphaOf(pixelAt(picture, x, y)) >= 64
  const dots: Dot[] = []
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!isDrawn(x, y)) continue
      const isInside = isDrawn(x - 1, y) && isDrawn(x + 1, y) && isDrawn(x, y - 1) && isDrawn(x, y + 1)
      dots.push({ y, color: trueColorOf(pixelAt(picture, x, y)), isInside })
    }
  }
  return dots
}

/** The letter's own dots, and then any that only set it off. */
function partsOf(dots: Dot[]): [Dot[], Dot[]?] {
  const middle = meanOf(dots, ({ color }) => brightnessOf(color))
  const light = dots.filter(({ color }) => brightnessOf(color) > middle)
  const dark = dots.filter(({ color }) => brightnessOf(color) <= middle)
  if (light.length === 0 || dark.length === 0) return [dots]
  if (brightnessOf(colorOf(light)) - brightnessOf(colorOf(dark)) < LEAST_CONTRAST) return [dots]
  const isDarkEnclosed = dark.every(({ isInside }) => isInside)
  return isDarkEnclosed ? [dark, light] : [light, dark]
}

const known = new WeakMap<Picture, GlyphInk | undefined>()

/** An empty glyph has none. */
export function inkOf(glyph: Picture): GlyphInk | undefined {
  if (known.has(glyph)) return known.get(glyph)
  const dots = dotsOf(glyph)
  const [letter, backing] = partsOf(dots)
  const ink =
    dots.length === 0
      ? undefined
      : {
          color: pixelOf(colorOf(letter)),
          backing: backing && pixelOf(colorOf(backing)),
          height: letter[letter.length - 1].y - letter[0].y + 1,
        }
  known.set(glyph, ink)
  return ink
}
