// Moves the picture on the terminal, and leaves what lies around the stage where it is.
import { csi } from '../../shared/dialects.js'
import { moveTo } from '../inputs.js'
import { isInCluster } from '../text/marks.js'
import type { Motion } from './motion.js'
import { type Surface, UNKNOWN } from './surface.js'

/** Where a stage stands on the terminal. */
export interface Surroundings {
  x: number
  y: number
  /**
   * What lies to its right: the terminal's edge, columns that are known to be empty, or anything at all. With
   * `margins`, those to its left are empty too.
   */
  beside: 'edge' | 'blanks' | 'margins' | 'anything'
}

/** The text that makes `motion`. `onScreen` is brought in line with it. */
export function shift(onScreen: Surface, { down, across }: Motion, surroundings: Surroundings): string {
  const { width, height, mark } = onScreen
  // Terminals differ in what they make of a cluster that an edge cuts, and in the blanks that come in.
  for (let at = 0; at < mark.length && onScreen.hasMarks; at++)
    if (isInCluster(mark[at])) onScreen.setCell(at, UNKNOWN, UNKNOWN, 0)
  const slide = (start: number, end: number, by: number): void => {
    for (const plane of [onScreen.upper, onScreen.lower, mark])
      plane.copyWithin(start + Math.max(0, by), start + Math.max(0, -by), end - Math.max(0, by))
    onScreen.upper.fill(UNKNOWN, by > 0 ? start : end + by, by > 0 ? start + by : end)
  }
  if (down !== 0) slide(0, width * height, down * width)
  across.forEach((by, row) => by !== 0 && slide(row * width, (row + 1) * width, by))
  return scroll(down, height, surroundings) + shiftRows(across, width, surroundings)
}

/** Lines are deleted and inserted only within the margins, so it sets them to the stage's rows for that moment. */
function scroll(down: number, height: number, { y }: Surroundings): string {
  if (down === 0) return ''
  return `\x1b[${y + 1};${y + height}r${moveTo(0, y)}${csi(Math.abs(down), down < 0 ? 'M' : 'L')}\x1b[r`
}

/**
 * A row loses cells at one end of the stage and gains as many at the other, which keeps the rest of it in place:
 *
 *     |abcd|xy   delete 1 at the left   |bcdx|y    insert 1 at the right   |bcd |xy
 */
function shiftRows(across: number[], width: number, { x, y, beside }: Surroundings): string {
  let text = ''
  let cursor = { column: NaN, row: NaN }
  const edit = (column: number, row: number, sequence: string): void => {
    const isBelow = column === cursor.column && row > cursor.row
    text += (isBelow ? csi(row - cursor.row, 'B') : moveTo(x + column, y + row)) + sequence
    cursor = { column, row }
  }
  // All deletions and then all insertions, so that the cursor mostly goes straight down.
  across.forEach((by, row) => {
    if (by < 0) edit(0, row, csi(-by, 'P'))
    else if (by > 0 && beside !== 'edge') edit(width - by, row, csi(by, 'P'))
  })
  across.forEach((by, row) => {
    if (by > 0) edit(0, row, csi(by, '@'))
    else if (by < 0 && beside === 'anything') edit(width + by, row, csi(-by, '@'))
  })
  return text
}
