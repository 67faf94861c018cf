import { Canvas, type Edges, overlapOf } from '../../shared/art/canvas.js'
import { draw } from '../../shared/art/draw.js'
import type { Figure } from '../../shared/art/figure.js'
import { NOTHING } from '../../shared/art/pixel.js'
import type { TagName } from '../animation.js'
import { HALF_BLOCK_CELL } from '../cells/surface.js'
import type { PoseLike } from './pose.js'
import { type Drawable, posed } from './sprites.js'

/** Figures are compared in squares of this many pixels a side, so that large ones take no more memory. */
const SQUARE = 32

let scratch: [Canvas, Canvas] | undefined

/** Draws the part of a figure that lies in `square` alone on a canvas. */
function drawnAlone(canvas: Canvas, figure: Figure, square: Edges): Int32Array {
  const { picture, x, y } = figure.within(square)
  canvas.pixels.fill(NOTHING)
  draw(canvas, picture, x - square.left, y - square.top)
  return canvas.pixels
}

/** Whether two figures share a pixel that is not wholly transparent. */
export function figuresTouch(one: Figure, other: Figure): boolean {
  const shared = overlapOf(one.edges, other.edges)
  // Beyond this, adding to a position no longer changes it.
  if (!Number.isSafeInteger(shared.right) || !Number.isSafeInteger(shared.bottom)) return false
  for (let top = shared.top; top < shared.bottom; top += SQUARE) {
    for (let left = shared.left; left < shared.right; left += SQUARE) {
      const square = { left, top, right: left + SQUARE, bottom: top + SQUARE }
      scratch ??= [new Canvas(SQUARE, SQUARE), new Canvas(SQUARE, SQUARE)]
      const a = drawnAlone(scratch[0], one, square)
      const b = drawnAlone(scratch[1], other, square)
      for (let at = 0; at < a.length; at++) if (a[at] !== NOTHING && b[at] !== NOTHING) return true
    }
  }
  return false
}

/**
 * Whether two sprites share a drawn pixel, when `Stage.draw` is given the same positions and poses. It counts `y` in
 * cells; a stage's own `touches` counts in that stage's units.
 */
export function touches<A extends Drawable, B extends Drawable>(
  a: A,
  ax: number,
  ay: number,
  b: B,
  bx: number,
  by: number,
  aPose: PoseLike<TagName<A>> = {},
  bPose: PoseLike<TagName<B>> = {},
): boolean {
  const unit = HALF_BLOCK_CELL.height
  return figuresTouch(posed(a, ax, ay * unit, aPose, unit), posed(b, bx, by * unit, bPose, unit))
}
