// A string paints a cell wholly or not at all. This tells a translucent body, which must show, from a fringe, a glow or a
// shadow, which must not.
import type { Size } from '../../shared/shapes.js'
import type { Settings } from '../options/settings.js'
import { borderOf, flood } from './flood.js'
import type { Bitmap } from './picture.js'

/** A pixel with less alpha than this is hard to see in an editor. */
export const FAINT = 32
/** A pane, such as a wing, has one alpha of at least this over this share of the picture. A glow fades instead. */
const LEAST_PANE_ALPHA = 64
const LEAST_PANE_SHARE = 0.04
/** A pixel with no channel above this may be a shadow, and so is no part of a pane. */
const DARK = 64

/** Whether even the faintest pixel will be drawn solid. Art keeps its alpha, and `alpha` and `matte` say what to do with it. */
export const drawsFaintSolid = ({ as, alpha, matte }: Settings): boolean =>
  as !== 'stage' && alpha === 1 && matte === undefined

/** For each alpha, how much a pixel counts as covered, from 0 to 1. It is the same for all frames. */
export function coverByAlpha(frames: Bitmap[]): Float64Array {
  const counts = new Float64Array(256)
  const lightCounts = new Float64Array(256)
  for (const { data } of frames) {
    for (let at = 0; at < data.length; at += 4) {
      const alpha = data[at + 3]
      if (alpha === 0) continue
      counts[alpha]++
      if (alpha < 255 && Math.max(data[at], data[at + 1], data[at + 2]) > DARK) lightCounts[alpha]++
    }
  }
  const usual = usualAlpha(counts)
  const leastPane = LEAST_PANE_SHARE * total(counts)
  const isPane = (alpha: number): boolean => alpha >= LEAST_PANE_ALPHA && lightCounts[alpha] > leastPane
  return counts.map((_, alpha) => (alpha >= usual || isPane(alpha) ? 1 : alpha / usual))
}

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0)

/** The median. Faint pixels count only where they are most of what can be seen. */
function usualAlpha(counts: Float64Array): number {
  const inks = counts.map((count, alpha) => count * alpha)
  let alpha = 2 * total(inks.subarray(0, FAINT)) > total(inks) ? 1 : FAINT
  let left = total(counts.subarray(alpha)) / 2
  for (; alpha < 255 && left >= counts[alpha]; alpha++) left -= counts[alpha]
  return alpha
}

/**
 * Marks the halo of a resized picture: the pixels that are under half covered, and that lead to the outside or to a
 * hidden one. What the picture encloses, such as the glass of a window, is no halo.
 */
export function haloOf(size: Size, covers: Float32Array, isHidden: (at: number) => boolean): Uint8Array {
  const starts = borderOf(size)
  for (let at = 0; at < covers.length; at++) if (isHidden(at)) starts.push(at)
  return flood(size, starts, (at) => covers[at] < 0.5)
}
