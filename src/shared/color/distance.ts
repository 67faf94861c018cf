import { blue, type Color, green, red } from './color.js'

/** No two colours are further apart than this. */
export const MAX_DISTANCE = 765

/** The square of the "redmean" distance, rounded as the C tool rounds it so that thresholds carry over. */
export function squaredDistance(a: Color, b: Color): number {
  const mean = (red(a) + red(b)) >> 1
  const dr = red(a) - red(b)
  const dg = green(a) - green(b)
  const db = blue(a) - blue(b)
  return (((512 + mean) * dr * dr) >> 8) + 4 * dg * dg + (((767 - mean) * db * db) >> 8)
}

/** How unlike two colours look, from 0 to `MAX_DISTANCE`. */
export const distance = (a: Color, b: Color): number => Math.sqrt(squaredDistance(a, b))

/** The index of the closest of `colors`; the first wins a tie. */
export function nearest(color: Color, colors: readonly Color[]): number {
  let best = 0
  let least = Infinity
  for (let i = 0; i < colors.length; i++) {
    const squared = squaredDistance(color, colors[i])
    if (squared < least) {
      least = squared
      best = i
    }
  }
  return best
}
