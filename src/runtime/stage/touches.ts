import type { TagName } from '../animation.js'
import type { Placeable } from '../inputs.js'
import { Figure } from './figure.js'
import type { Pose } from './pose.js'

/**
 * Whether two sprites share a drawn pixel, when `Stage.draw` is given the same positions and poses. It counts `y` in
 * cells; a stage's own `touches` counts in that stage's units.
 */
export function touches<A extends Placeable, B extends Placeable>(
  a: A,
  ax: number,
  ay: number,
  b: B,
  bx: number,
  by: number,
  aPose?: Pose<TagName<A>>,
  bPose?: Pose<TagName<B>>,
): boolean {
  // Counted from the first one's cell, so that the numbers are small however far away both are.
  const [left, top] = [Math.floor(ax), Math.floor(ay)]
  const one = new Figure(a, 0, 2 * (ay - top), aPose)
  const other = new Figure(b, Math.floor(bx) - left, 2 * (by - top), bPose)
  for (let y = Math.max(one.top, other.top); y < Math.min(one.bottom, other.bottom); y++) {
    for (let x = Math.max(one.left, other.left); x < Math.min(one.right, other.right); x++) {
      if (one.drawsAt(x, y) && other.drawsAt(x, y)) return true
    }
  }
  return false
}
