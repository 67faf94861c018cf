import { CLEAR, type Color } from '../../../shared/color/color.js'
import { errorBetween, oklabOf } from '../../../shared/color/oklab.js'

/** A pixel that changes by less error than this stands still. The rest is the noise of a video or a GIF. */
const NOISE = 3

/**
 * For each pixel of an animation, the earliest one at its place that looks the same, which may be itself. It must get
 * that one's colour, or else it would shimmer as the runs beside it change. `size` is the pixels of one frame.
 */
export function findTwins(pixels: Int32Array, size: number): Int32Array {
  const twins = pixels.map((_, at) => at)
  const isAlike = (one: number, other: number): boolean =>
    pixels[other] !== CLEAR && errorBetween(oklabOf(pixels[one]), oklabOf(pixels[other])) < NOISE
  for (let first = 0; first < size && size < pixels.length; first++) {
    const known = new Map<Color, number>([[pixels[first], first]])
    for (let at = first + size; at < pixels.length; at += size) {
      if (pixels[at] === CLEAR) continue
      twins[at] = known.get(pixels[at]) ?? [twins[at - size], first].find((each) => isAlike(at, each)) ?? at
      known.set(pixels[at], twins[at])
    }
  }
  return twins
}
