// Moves the picture on the terminal. Every deletion is matched by an insertion at the stage's far side, which puts
// back whatever lies beyond it.
import { csi } from '../../encode/print/spelling.js'
import { moveTo } from '../inputs.js'
import type { Motion } from './motion.js'
import { type Surface, UNKNOWN } from './surface.js'
import { isWide } from './text.js'

/** Where a stage stands on the terminal. */
export interface Placement {
  x: number
  y: number
  /** Nothing lies to its right. */
  endsRows: boolean
}

/** The text that makes `motion`. `onScreen` is brought in line with it. */
export function shift(onScreen: Surface, { down, across }: Motion, { x, y, endsRows }: Placement): string {
  const { width, height } = onScreen
  // Terminals differ in what they make of a double-width glyph that an edge cuts, and in the blanks that come in.
  onScreen.mark.forEach((mark, at) => isWide(mark) && onScreen.setCell(at, UNKNOWN, UNKNOWN, 0))
  const slide = (start: number, end: number, by: number): void => {
    for (const plane of [onScreen.upper, onScreen.lower, onScreen.mark])
      plane.copyWithin(start + Math.max(0, by), start + Math.max(0, -by), end - Math.max(0, by))
    onScreen.upper.fill(UNKNOWN, by > 0 ? start : end + by, by > 0 ? start + by : end)
  }

  let text = ''
  if (down !== 0) {
    const count = Math.abs(down)
    const [from, to] = down < 0 ? [y, y + height - count] : [y + height - count, y]
    text += moveTo(0, from) + csi(count, 'M') + moveTo(0, to) + csi(count, 'L')
    slide(0, width * height, down * width)
  }

  // All deletions and then all insertions, so that the cursor mostly goes straight down.
  let cursor = [NaN, NaN]
  for (const final of 'P@') {
    across.forEach((by, row) => {
      const isAtFarSide = by > 0 === (final === 'P')
      if (by === 0 || (isAtFarSide && endsRows)) return
      const column = isAtFarSide ? width - Math.abs(by) : 0
      text +=
        column === cursor[0] && row > cursor[1] ? csi(row - cursor[1], 'B') : moveTo(x + column, y + row)
      text += csi(Math.abs(by), final)
      cursor = [column, row]
    })
  }
  across.forEach((by, row) => by !== 0 && slide(row * width, (row + 1) * width, by))
  return text
}
