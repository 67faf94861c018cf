// The second half of `kernel=sprite`. A shrunk picture has no one right set of pixels, so they are chosen for a short
// string: a colour or a run stays only where the error that it prevents is worth its bytes. Error is what
// `errorBetween` gives, summed over the pixels.
import { CLEAR, type Color } from '../../../shared/color/color.js'
import { choosePalette, flatColors } from './palette.js'
import { labelFrame, NO_LABEL } from './runs.js'
import { findTwins } from './stillness.js'
import { Swatch } from './swatch.js'

/** How much error a byte is worth, unless `maxChars` says. */
export const USUAL_PRICE = 7.6

/** Runs cost more in `half`. At this share of the price, they come out as true as in the other modes. */
const HALF_DISCOUNT = 0.5

/** The price for a loss of 0 to 765. It starts where a lower one could not be seen, and ends where one colour is left. */
export function priceAt(loss: number): number {
  const root = (loss + 24) / 48
  return USUAL_PRICE * root * root * root * root
}

/** Frames that are to be simplified, one after the other. */
export interface Rough {
  width: number
  height: number
  /** Each a colour, or `CLEAR`. */
  pixels: Int32Array
  /** 1 for each pixel under which the source has only one colour. */
  flats: Uint8Array
  /** How many pixels share a cell, one above the other. */
  cellHeight: number
  /** The only colours that the terminal has. */
  entries: readonly Color[] | undefined
}

/** The same pixels in few colours and long runs. The higher the `price`, the shorter their strings. */
export function simplify(
  { width, height, pixels, flats, cellHeight, entries }: Rough,
  price: number,
): Int32Array {
  const size = width * height
  const frameCount = pixels.length / size
  const flat = entries ? new Set<Color>() : flatColors(pixels, flats, frameCount)
  // Where a string has to be shorter than usual, even a flat area may have to go.
  const kept = price <= USUAL_PRICE ? flat : new Set<Color>()
  let palette = choosePalette(pixels, { price, frameCount, flat, kept, entries })
  const keptLabels = new Map(
    palette.flatMap(({ color, isFixed }, label) => (isFixed && kept.has(color) ? [[color, label]] : [])),
  )

  const twins = findTwins(pixels, size)
  const labels = new Uint8Array(pixels.length).fill(NO_LABEL)
  const forcedAt = (at: number): number | undefined =>
    (flats[at] ? keptLabels.get(pixels[at]) : undefined) ?? (twins[at] < at ? labels[twins[at]] : undefined)
  // Pairs of colours take longer to settle.
  const rounds = cellHeight === 2 ? 4 : 2
  for (let round = 0; round < rounds; round++) {
    for (let start = 0; start < pixels.length; start += size) {
      const frame = {
        width,
        pixels: pixels.subarray(start, start + size),
        labels: labels.subarray(start, start + size),
        cellHeight,
        palette,
        price: cellHeight === 2 ? HALF_DISCOUNT * price : price,
        forcedAt: (at: number) => forcedAt(start + at),
      }
      labelFrame(frame, round === 0)
    }
    palette = recentred(palette, pixels, labels)
  }
  return pixels.map((_, at) => (labels[at] === NO_LABEL ? CLEAR : palette[labels[at]].color))
}

/** Each colour moves to the mean of the pixels that it has got. */
function recentred(palette: Swatch[], pixels: Int32Array, labels: Uint8Array): Swatch[] {
  const moved = palette.map(({ color, isFixed }) => new Swatch(color, isFixed))
  labels.forEach((label, at) => label !== NO_LABEL && moved[label].add(pixels[at]))
  for (const swatch of moved) swatch.settle()
  return moved
}
