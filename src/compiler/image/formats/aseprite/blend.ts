// Aseprite's blend modes, with its rounding.

type Rgb = number[]
/** The colour that `over` gives on an opaque `under`. Channels run from 0 to 255. */
type Mix = (under: Rgb, over: Rgb) => Rgb

/** A product of two shares of 255. Halves round up, for negative ones too. */
export function scaled(value: number, share: number): number {
  const product = value * share + 128
  return ((product >> 8) + product) >> 8
}

const ratio = (part: number, whole: number): number =>
  part >= whole ? 255 : Math.floor((255 * part + (whole >> 1)) / whole)
const screen = (a: number, b: number): number => a + b - scaled(a, b)
const hardLight = (a: number, b: number): number => (b < 128 ? scaled(a, 2 * b) : screen(a, 2 * b - 255))

function softLight(under: number, over: number): number {
  const [a, b] = [under / 255, over / 255]
  const lifted = a <= 0.25 ? ((16 * a - 12) * a + 4) * a : Math.sqrt(a)
  return Math.floor(255 * (b <= 0.5 ? a - (1 - 2 * b) * a * (1 - a) : a + (2 * b - 1) * (lifted - a)) + 0.5)
}

const byChannel =
  (mix: (under: number, over: number) => number): Mix =>
  (under, over) =>
    under.map((value, i) => mix(value, over[i]))
/** `mix` works in shares of 1. */
const byShares =
  (mix: Mix): Mix =>
  (under, over) =>
    mix(
      under.map((value) => value / 255),
      over.map((value) => value / 255),
    ).map((share) => Math.trunc(255 * share))

const luminosity = ([r, g, b]: Rgb): number => 0.3 * r + 0.59 * g + 0.11 * b
const saturation = (color: Rgb): number => Math.max(...color) - Math.min(...color)

function withLuminosity(color: Rgb, wanted: number): Rgb {
  const lift = wanted - luminosity(color)
  let result = color.map((value) => value + lift)
  const [level, least, most] = [luminosity(result), Math.min(...result), Math.max(...result)]
  if (least < 0) result = result.map((value) => level + ((value - level) * level) / (level - least))
  if (most > 1) result = result.map((value) => level + ((value - level) * (1 - level)) / (most - level))
  return result
}

function withSaturation(color: Rgb, wanted: number): Rgb {
  const [least, range] = [Math.min(...color), saturation(color)]
  return color.map((value) => (range > 0 ? ((value - least) * wanted) / range : 0))
}

/** Hue, Saturation and Color, which Aseprite draws as Normal in a greyscale file. */
export const COLOR_MODES = [12, 13, 14]

/** By the number in the file. Normal, the first, mixes nothing. */
export const MIXES: (Mix | undefined)[] = [
  undefined,
  byChannel(scaled),
  byChannel(screen),
  // Overlay, darken and lighten.
  byChannel((under, over) => hardLight(over, under)),
  byChannel(Math.min),
  byChannel(Math.max),
  // Colour dodge and burn.
  byChannel((under, over) => (under === 0 ? 0 : ratio(under, 255 - over))),
  byChannel((under, over) => (under === 255 ? 255 : 255 - ratio(255 - under, over))),
  byChannel(hardLight),
  byChannel(softLight),
  // Difference and exclusion.
  byChannel((under, over) => Math.abs(under - over)),
  byChannel((under, over) => under + over - 2 * scaled(under, over)),
  // Hue, saturation, colour and luminosity.
  byShares((under, over) => withLuminosity(withSaturation(over, saturation(under)), luminosity(under))),
  byShares((under, over) => withLuminosity(withSaturation(under, saturation(over)), luminosity(under))),
  byShares((under, over) => withLuminosity(over, luminosity(under))),
  byShares((under, over) => withLuminosity(under, luminosity(over))),
  // Addition, subtract and divide.
  byChannel((under, over) => Math.min(255, under + over)),
  byChannel((under, over) => Math.max(0, under - over)),
  byChannel((under, over) => (under === 0 ? 0 : ratio(under, over))),
]

/** Lays a pixel over the one at `index` of `canvas`. */
export function blend(
  pixel: Uint8Array,
  opacity: number,
  mode: number,
  canvas: Uint8Array,
  index: number,
): void {
  const at = 4 * index
  const [over, under] = [scaled(pixel[3], opacity), canvas[at + 3]]
  if (over === 0) return
  const alpha = over + under - scaled(under, over)
  const mixed =
    under > 0 ? MIXES[mode]?.([...canvas.subarray(at, at + 3)], [...pixel.subarray(0, 3)]) : undefined
  for (let channel = 0; channel < 3; channel++) {
    const below = canvas[at + channel]
    let value = below + Math.trunc(((pixel[channel] - below) * over) / alpha)
    if (mixed) {
      // The mode counts as far as there is something below, and again as far as both are there.
      const full = below + Math.trunc(((mixed[channel] - below) * over) / alpha)
      value += scaled(full - value, under)
      value += scaled(full - value, scaled(under, over))
    }
    canvas[at + channel] = value
  }
  canvas[at + 3] = alpha
}
