import { CLEAR } from '../../color/color.js'
import type { Placeable } from '../inputs.js'
import { Figure, type Pose } from './figure.js'

/** Whether two sprites share a drawn pixel, when `Stage.draw` is given the same positions and poses. */
export function touches(
  a: Placeable,
  ax: number,
  ay: number,
  b: Placeable,
  bx: number,
  by: number,
  aPose?: Pose,
  bPose?: Pose,
): boolean {
  // Counted from the first one's cell, so that the numbers are small however far away both are.
  const [left, top] = [Math.floor(ax), Math.floor(ay)]
  const one = new Figure(a, 0, ay - top, aPose)
  const other = new Figure(b, Math.floor(bx) - left, by - top, bPose)
  for (let y = Math.max(one.top, other.top); y < Math.min(one.bottom, other.bottom); y++) {
    for (let x = Math.max(one.left, other.left); x < Math.min(one.right, other.right); x++) {
      if (one.pixelAt(x, y) !== CLEAR && other.pixelAt(x, y) !== CLEAR) return true
    }
  }
  return false
}
