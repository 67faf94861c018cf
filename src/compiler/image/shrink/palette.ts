// Chooses a shrunk picture's colours. Each starts as a group of like pixels, and the two groups that lose least by it
// are joined, for as long as that is worth the bytes that it saves.
import { blue, CLEAR, type Color, green, red, rgb } from '../../../shared/color/color.js'
import { errorBetween, type Oklab } from '../../../shared/color/oklab.js'
import { Swatch } from './swatch.js'
import { MOST_ART_COLORS } from './tones.js'

/** Setting a colour takes about this many bytes, and its runs about this many for each pixel of their area's side. */
const COLOR_BYTES = 19
const SIDE_BYTES = 6
/** Joining is quadratic in the groups, so like ones are first put together by a grid, until there are no more than this. */
const MOST_GROUPS = 128
/** The first step of that grid, and how it grows. */
const FINEST_STEP = 1.5
const STEP_GROWTH = 1.3
/** A flat area has at least this many pixels, and this share of those that are drawn. */
const FEWEST_FLAT = 4
const LEAST_FLAT_SHARE = 0.002
const MOST_FLAT_COLORS = 64

/** The colours of a picture's flat areas. The steps of a slow gradient are flat too, but they are no areas. */
export function flatColors(pixels: Int32Array, flats: Uint8Array, frameCount: number): Set<Color> {
  const counts = new Map<Color, number>()
  let drawn = 0
  pixels.forEach((color, at) => {
    if (color === CLEAR) return
    drawn++
    if (flats[at]) counts.set(color, (counts.get(color) ?? 0) + 1)
  })
  const fewest = Math.max(FEWEST_FLAT, (LEAST_FLAT_SHARE * drawn) / frameCount)
  const largest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 4 * MOST_FLAT_COLORS)
  const isNextStep = (one: Color, other: Color): boolean =>
    one !== other && [red, green, blue].every((channel) => Math.abs(channel(one) - channel(other)) <= 2)
  const areas = largest.filter(
    ([color, count]) =>
      count >= fewest && !largest.some(([other, size]) => 4 * size >= count && isNextStep(color, other)),
  )
  return new Set(areas.slice(0, MOST_FLAT_COLORS).map(([color]) => color))
}

/** One swatch for each `keyOf`. */
function joinBy(swatches: Swatch[], keyOf: (swatch: Swatch) => number): Swatch[] {
  const hosts = new Map<number, Swatch>()
  for (const swatch of swatches) {
    const key = keyOf(swatch)
    const host = hosts.get(key)
    if (host) host.absorb(swatch)
    else hosts.set(key, swatch)
  }
  return [...hosts.values()]
}

/** Groups the pixels whose colours differ only in the last bits, and fixes the `exact` colours. */
function groupPixels(pixels: Int32Array, exact: Set<Color>): Swatch[] {
  const groups = new Map<number, Swatch>()
  for (const color of pixels) {
    if (color === CLEAR) continue
    const isExact = exact.has(color)
    const key = isExact ? ~color : color & 0xfcfcfc
    const group = groups.get(key) ?? new Swatch(color, isExact)
    groups.set(key, group)
    group.add(color)
  }
  for (const group of groups.values()) group.settle()
  return [...groups.values()]
}

function coarsen(groups: Swatch[]): Swatch[] {
  let free = groups.filter(({ isFixed }) => !isFixed)
  for (let step = FINEST_STEP; free.length > MOST_GROUPS; step *= STEP_GROWTH)
    free = joinBy(free, ({ lab: { l, a, b } }) => rgb(l / step, (a + 50) / step, (b + 50) / step))
  return [...groups.filter(({ isFixed }) => isFixed), ...free]
}

/** Puts each group into the nearest of a terminal's colours. */
function fitToEntries(groups: Swatch[], entries: readonly Color[]): Swatch[] {
  const swatches = entries.map((entry) => new Swatch(entry, true))
  const nearest = (mean: Oklab): Swatch =>
    swatches.reduce((best, each) =>
      errorBetween(mean, each.lab) < errorBetween(mean, best.lab) ? each : best,
    )
  for (const group of groups) nearest(group.mean).absorb(group)
  return swatches.filter(({ count }) => count > 0)
}

/** The colours of a picture that has so few that it needs no others. */
function ownColors(pixels: Int32Array): Set<Color> | undefined {
  const colors = new Set<Color>()
  for (const color of pixels)
    if (color !== CLEAR && colors.add(color).size > MOST_ART_COLORS) return undefined
  return colors
}

/** What a palette is chosen by. */
export interface Terms {
  /** How much error a byte is worth. */
  price: number
  frameCount: number
  /** The colours of flat areas, which stay exact if they stay at all, and those of them that must stay. */
  flat: Set<Color>
  kept: Set<Color>
  /** The only colours that the terminal has. */
  entries: readonly Color[] | undefined
}

/** Into which host a swatch goes best, and the error that this adds for each byte that it saves. */
interface Offer {
  host: Swatch
  rate: number
}

/** One palette for the pixels of all frames. */
export function choosePalette(
  pixels: Int32Array,
  { price, frameCount, flat, kept, entries }: Terms,
): Swatch[] {
  const groups = groupPixels(pixels, ownColors(pixels) ?? flat)
  const palette = entries ? fitToEntries(groups, entries) : coarsen(groups)

  const bestOffer = (guest: Swatch): Offer => {
    const best = { host: guest, rate: Infinity }
    if (guest.isFixed && kept.has(guest.color)) return best
    for (const host of palette) {
      if (host === guest) continue
      const side = Math.sqrt(Math.min(guest.count, host.count) / frameCount)
      const rate = guest.errorIn(host) / (frameCount * (COLOR_BYTES + SIDE_BYTES * side))
      if (rate >= best.rate) continue
      best.host = host
      best.rate = rate
    }
    return best
  }
  const offers = palette.map(bestOffer)
  // A busy picture would go on until it looked far worse than a plain one, so past an error of `price` a pixel, bytes count half.
  let spare = price * palette.reduce((sum, { count }) => sum + count, 0)
  while (palette.length > 1) {
    const index = offers.reduce((best, { rate }, i) => (rate < offers[best].rate ? i : best), 0)
    const [guest, { host, rate }] = [palette[index], offers[index]]
    spare -= guest.errorIn(host)
    if (rate > (spare < 0 ? price / 2 : price)) break
    host.absorb(guest)
    palette.splice(index, 1)
    offers.splice(index, 1)
    palette.forEach((each, i) => {
      if (each === host || offers[i].host === host || offers[i].host === guest) offers[i] = bestOffer(each)
    })
  }
  return palette
}
