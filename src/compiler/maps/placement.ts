// Where a placed tile's pixels land.
import type { Point, Rect, Size } from '../../shared/shapes.js'
import { FLIPS, type MapTile, type Placement, type Stamp } from './map.js'

/** A slanted grid: its corner, and the ways of one step across and one step down. */
export interface Basis {
  corner: Point
  across: Point
  down: Point
}

/** The point that lies `x` steps across and `y` steps down. */
export const pointOf = ({ corner, across, down }: Basis, x: number, y: number): Point => ({
  x: corner.x + x * across.x + y * down.x,
  y: corner.y + x * across.y + y * down.y,
})

/** The frame that leads back: from a point to its steps. */
export function inverse({ corner, across, down }: Basis): Basis {
  const area = across.x * down.y - across.y * down.x
  const steps = {
    corner: { x: 0, y: 0 },
    across: { x: down.y / area, y: -across.y / area },
    down: { x: -down.x / area, y: across.x / area },
  }
  return { ...steps, corner: pointOf(steps, -corner.x, -corner.y) }
}

/** The frame that has its corner at a placement's position, and is turned with it. */
export function turnedBasis({ x, y, rotation = 0 }: Placement): Basis {
  // A quarter turn must come out exact.
  const exact = (value: number): number => (rotation % 90 === 0 ? Math.round(value) : value)
  const [cos, sin] = [Math.cos, Math.sin].map((of) => exact(of((rotation * Math.PI) / 180)))
  return { corner: { x, y }, across: { x: cos, y: sin }, down: { x: -sin, y: cos } }
}

/** The upright rectangle round one of this size that starts at a frame's corner. */
export function boxOf(basis: Basis, { width, height }: Size): Rect {
  const corners = [0, width].flatMap((x) => [0, height].map((y) => pointOf(basis, x, y)))
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)]
  const [x, y] = [Math.min(...xs), Math.min(...ys)]
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y }
}

/** The frame whose steps are the pixels of a `picture`, when that is stamped in a box of this size. */
export function stampBasis(stamp: Stamp, box: Size, picture: Size, { offset, keepsAspect }: MapTile): Basis {
  const scale = { x: box.width / picture.width, y: box.height / picture.height }
  if (keepsAspect) scale.x = scale.y = Math.min(scale.x, scale.y)
  const isDiagonal = (stamp.tile & FLIPS.diagonal) !== 0
  // A tile that lies on its side keeps its bottom left corner.
  const lean = isDiagonal ? (box.height - box.width) / 2 : 0
  const middle = {
    x: (0.5 - stamp.anchor.x) * box.width + (offset?.x ?? 0) * scale.x + lean,
    y: (0.5 - stamp.anchor.y) * box.height + (offset?.y ?? 0) * scale.y + lean,
  }
  const turned = turnedBasis(stamp)
  const step = (along: number, isDown: boolean): Point => {
    const [x, y] = isDown
      ? [0, stamp.tile & FLIPS.y ? -along : along]
      : [stamp.tile & FLIPS.x ? -along : along, 0]
    return pointOf({ ...turned, corner: { x: 0, y: 0 } }, x, y)
  }
  const fromMiddle = {
    corner: pointOf(turned, middle.x, middle.y),
    across: step(scale.x, isDiagonal),
    down: step(scale.y, !isDiagonal),
  }
  return { ...fromMiddle, corner: pointOf(fromMiddle, -picture.width / 2, -picture.height / 2) }
}
