// The plain background that a picture without transparency stands on.
import type { Color } from '../../shared/color/color.js'
import { distance } from '../../shared/color/distance.js'
import { borderOf } from './flood.js'
import { type Bitmap, colorAt } from './picture.js'

/** Two colours this near look alike. */
export const ALIKE = 24
/** A figure may touch the border, so the ground need have only this share of it. */
const LEAST_SHARE = 0.4
/** How many of the border's commonest colours are tried. */
const MOST_TRIED = 32

/** The colour along a picture's border. */
export interface Ground {
  color: Color
  /** The share of the border that is near that colour, and how far it is from it on average. */
  share: number
  noise: number
}

/** There is none if most of the border is transparent, or has many colours. */
export function groundOf(frames: Bitmap[]): Ground | undefined {
  const border = borderOf(frames[0])
  const counts = new Map<Color, number>()
  for (const { data } of frames) {
    for (const at of border) {
      const color = colorAt(data, at)
      if (data[4 * at + 3] === 255) counts.set(color, (counts.get(color) ?? 0) + 1)
    }
  }
  const groundIn = (color: Color): Ground => {
    let [near, distances] = [0, 0]
    counts.forEach((count, other) => {
      const away = distance(color, other)
      if (away > 2 * ALIKE) return
      near += count
      distances += count * away
    })
    return { color, share: near / (border.length * frames.length), noise: distances / near }
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_TRIED)
  const grounds = commonest.map(([color]) => groundIn(color))
  const largest = Math.max(...grounds.map(({ share }) => share))
  // Noise gives near colours nearly the same share. The commonest of them is the true one.
  return grounds.find(({ share }) => share >= LEAST_SHARE && share > 0.9 * largest)
}
