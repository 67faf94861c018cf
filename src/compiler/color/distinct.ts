import { CLEAR, INDEXED } from '../../shared/color/color.js'

/** Has a place for each colour, and is all 0 between calls. A Set of millions would take too much memory. */
let isSeen: Uint8Array | undefined

/** The colours of all `lists`, each once and in the order in which they first come. `CLEAR` is left out. */
export function distinctColors(lists: Int32Array[]): Int32Array {
  isSeen ??= new Uint8Array(INDEXED + 256)
  const found = new Int32Array(lists.reduce((sum, { length }) => sum + length, 0))
  let count = 0
  for (const list of lists) {
    for (const color of list) {
      if (color === CLEAR || isSeen[color]) continue
      isSeen[color] = 1
      found[count++] = color
    }
  }
  const colors = found.slice(0, count)
  for (const color of colors) isSeen[color] = 0
  return colors
}
