// Keeps each frame to a number of colours.
import { CLEAR, type Color } from '../../shared/color/color.js'
import { distinctColors } from './distinct.js'
import { mergeColors } from './merge.js'

/** Of more colours than this, near ones are first put together cheaply, by dropping three bits of each channel. */
const MOST_MERGED = 8192
const coarse = (color: Color): Color => (color & 0xf8f8f8) | 0x040404

/** The frames with few enough colours, by the least whole threshold found that does it. `keyOf` says which count as one. It is undefined if they have few enough already. */
export function limitColors(
  frames: Int32Array[],
  most: number,
  keyOf: (color: Color) => number,
): Int32Array[] | undefined {
  const lists = frames.map((pixels) => distinctColors([pixels]))
  const fitsFrame = (list: Int32Array, standIn: (color: Color) => Color): boolean => {
    const keys = new Set<number>()
    return list.every((color) => keys.add(keyOf(standIn(color))).size <= most)
  }
  const fits = (standIn: (color: Color) => Color): boolean => lists.every((list) => fitsFrame(list, standIn))
  if (fits((color) => color)) return undefined

  const rough = distinctColors(lists).length > MOST_MERGED ? coarse : (color: Color): Color => color
  lists.forEach((list, i) => (lists[i] = distinctColors([list.map(rough)])))
  const colors = [...distinctColors(lists)]
  const mergedAt = (threshold: number): ((color: Color) => Color) => {
    const merged = new Map(mergeColors(colors, threshold, false).map((standIn, i) => [colors[i], standIn]))
    return (color) => merged.get(color) ?? color
  }
  let [tooLow, enough] = [0, 16]
  let best = mergedAt(enough)
  while (!fits(best)) {
    tooLow = enough
    best = mergedAt((enough *= 2))
  }
  while (enough - tooLow > 1) {
    const middle = (tooLow + enough) >> 1
    const standIn = mergedAt(middle)
    if (fits(standIn)) [enough, best] = [middle, standIn]
    else tooLow = middle
  }
  return frames.map((pixels) => pixels.map((color) => (color === CLEAR ? CLEAR : best(rough(color)))))
}
