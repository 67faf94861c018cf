// Which pixels of a shrunk picture are drawn.
import { haloOf } from '../cover.js'
import type { Size } from '../../../shared/shapes.js'
import type { Averaged } from './average.js'

/** In a drawing of thin lines, a pixel is drawn from this many times their usual cover. */
const LINE_WEIGHT = 1.1

/** The mean cover of the pixels that have any. It is near 1 for a solid figure, and low for a line drawing. */
export function usualCover(frames: Float32Array[]): number {
  let [sum, count] = [0, 0]
  for (const covers of frames) {
    for (const cover of covers) {
      sum += cover
      if (cover > 0) count++
    }
  }
  return count > 0 ? sum / count : 1
}

/** Whether a pixel has `least` cover, or else has more of a thin line than the one beside it. */
function isInked({ width, height }: Size, covers: Float32Array, at: number, least: number): boolean {
  const own = covers[at]
  if (own === 0 || own >= least) return own > 0
  const [x, y] = [at % width, Math.floor(at / width)]
  const across = (by: number): number => (x + by >= 0 && x + by < width ? covers[at + by] : 0)
  const down = (by: number): number => (y + by >= 0 && y + by < height ? covers[at + by * width] : 0)
  return crossesLine(across, least) || crossesLine(down, least)
}

/** Whether the covers along one axis, by their distance from a pixel, peak there and fall away within two pixels. */
function crossesLine(coverAt: (by: number) => number, least: number): boolean {
  const [before, own, after] = [coverAt(-1), coverAt(0), coverAt(1)]
  if (own <= before || own < after) return false
  const fuller = before > after ? -1 : 1
  const isThin = 3 * coverAt(-fuller) < own && 1.5 * Math.min(coverAt(fuller), coverAt(2 * fuller)) < own
  // A solid figure keeps lines of a quarter of a pixel, and a line drawing far thinner ones.
  return isThin && before + own + after >= least * least
}

/** Hides the pixels that are under half covered, unless a thin line runs through them. It changes the frames in place. */
export function cutOutlines(frames: Averaged[], dropsHalo: boolean): void {
  // A wisp of shadow is no line.
  const inks = frames.map(({ covers, visibles }) =>
    covers.map((cover, at) => (2 * cover >= visibles[at] ? cover : 0)),
  )
  // A drawing that is all lines would have no pixel half covered.
  const least = Math.min(0.5, LINE_WEIGHT * usualCover(inks))
  frames.forEach((frame, i) => {
    const { data, covers, visibles } = frame
    const isBare = (at: number): boolean => visibles[at] < 0.5
    const halo = dropsHalo ? haloOf(frame, covers, isBare) : undefined
    for (let at = 0; at < covers.length; at++)
      if ((isBare(at) || halo?.[at]) && !isInked(frame, inks[i], at, least)) data[4 * at + 3] = 0
  })
}
