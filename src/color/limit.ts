// Keeps each frame to a number of colours.
import { CLEAR, type Color, INDEXED } from './color.js'
import { mergeColors } from './merge.js'

/** Of more colours than this, near ones are first put together cheaply, by dropping three bits of each channel. */
const MOST_MERGED = 8192
const coarse = (color: Color): Color => (color & 0xf8f8f8) | 0x040404

/** The colours of all `lists`, as they first come. `seen` is scratch with a place for each, since a Set of millions takes too much memory. */
function distinct(lists: Int32Array[], seen: Uint8Array): Int32Array {
  const found = new Int32Array(lists.reduce((sum, { length }) => sum + length, 0))
  let count = 0
  for (const list of lists) {
    for (const color of list) {
      if (color === CLEAR || seen[color]) continue
      seen[color] = 1
      found[count++] = color
    }
  }
  const colors = found.slice(0, count)
  for (const color of colors) seen[color] = 0
  return colors
}

/** The frames with few enough colours, by the least whole threshold found that does it. `keyOf` says which count as one. It is undefined if they have few enough already. */
export function limitColors(
  frames: Int32Array[],
  most: number,
  keyOf: (color: Color) => number,
): Int32Array[] | undefined {
  const seen = new Uint8Array(INDEXED + 256)
  const lists = frames.map((pixels) => distinct([pixels], seen))
  const fitsFrame = (list: Int32Array, standIn: (color: Color) => Color): boolean => {
    const keys = new Set<number>()
    return list.every((color) => keys.add(keyOf(standIn(color))).size <= most)
  }
  const fits = (standIn: (color: Color) => Color): boolean => lists.every((list) => fitsFrame(list, standIn))
  if (fits((color) => color)) return undefined

  const rough = distinct(lists, seen).length > MOST_MERGED ? coarse : (color: Color): Color => color
  lists.forEach((list, i) => (lists[i] = distinct([list.map(rough)], seen)))
  const colors = [...distinct(lists, seen)]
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
