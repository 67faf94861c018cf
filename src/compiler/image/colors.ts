// `key` and `recolor`, which go by the image's own colours and so come before any resizing.
import { blue, type Color, green, hexOf, red, rgb } from '../../shared/color/color.js'
import { distance } from '../../shared/color/distance.js'
import { ALIKE } from './ground.js'
import type { Bitmap } from './picture.js'

/** Hides the pixels within `range` of a colour. If that misses the background, it gives a warning. */
export function applyKey(images: Bitmap[], wanted: Color, range: number): string[] {
  let [nearest, least] = [wanted, Infinity]
  let [hidden, missed] = [0, 0]
  for (const { data } of images) {
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] === 0) continue
      const color = rgb(data[at], data[at + 1], data[at + 2])
      const away = distance(color, wanted)
      if (away < least) [nearest, least] = [color, away]
      if (away <= range) {
        data[at + 3] = 0
        hidden++
      } else if (away <= ALIKE) missed++
    }
  }
  if (hidden > 0 && missed > hidden)
    return [
      `key=${hexOf(wanted)} matches only ${hidden} of the ${hidden + missed} pixels that are near it. Use key=edge, or add keyRange; a JPEG needs about 100.`,
    ]
  if (hidden > 0 || least === Infinity) return []
  const mend = `The nearest is ${hexOf(nearest)}, which keyRange=${Math.ceil(least)} would reach; a JPEG needs about 100. Or try key=edge.`
  return [`key=${hexOf(wanted)} matches no pixel. ${mend}`]
}

/** Changes each pixel that has exactly one of the colours. */
export function applySwaps(images: Bitmap[], swaps: Map<Color, Color>): void {
  for (const { data } of images) {
    for (let at = 0; at < data.length; at += 4) {
      const color = swaps.get(rgb(data[at], data[at + 1], data[at + 2]))
      if (color !== undefined) data.set([red(color), green(color), blue(color)], at)
    }
  }
}
