// From an editor's shape to the one that a game gets.
import type { Shape } from '../../shared/art/level.js'
import { type Point, type Size, withoutNegativeZero } from '../../shared/shapes.js'
import { FLIPS, type MapShape } from './map.js'
import { boxOf, pointOf, turnedBasis } from './placement.js'

/** Editors write a few decimals, and adding them up must not leave a tail of others. */
const tidy = (value: number): number => withoutNegativeZero(Number(value.toFixed(6)))
const tidyPoint = ({ x, y }: Point): Point => ({ x: tidy(x), y: tidy(y) })

/** It is moved by `shift`, and has the `usual` size unless it has one of its own. */
export function shapeOf(given: MapShape, shift: Point, usual?: Size): Shape {
  const { id, name, type, shape, visible, rotation = 0, anchor, properties, points, text } = given
  const size = { width: given.width ?? usual?.width ?? 0, height: given.height ?? usual?.height ?? 0 }
  const basis = turnedBasis({ ...given, x: given.x + shift.x, y: given.y + shift.y })
  const box = boxOf(
    { ...basis, corner: pointOf(basis, -anchor.x * size.width, -anchor.y * size.height) },
    size,
  )
  return {
    id,
    name,
    type,
    shape,
    ...tidyPoint(box),
    width: tidy(box.width),
    height: tidy(box.height),
    visible,
    rotation: withoutNegativeZero(rotation),
    properties,
    ...(points && { points: points.map(({ x, y }) => tidyPoint(pointOf(basis, x, y))) }),
    ...(rotation !== 0 && !points && { size }),
    ...(text !== undefined && { text }),
  }
}

/** A shape within a tile of this size, once that is flipped as in the bits of `placed`. */
export function flippedShape(shape: Shape, tile: Size, placed: number): Shape {
  const [isX, isY, isDiagonal] = [FLIPS.x, FLIPS.y, FLIPS.diagonal].map((bit) => (placed & bit) !== 0)
  const swapped = ({ width, height }: Size): Size =>
    isDiagonal ? { width: height, height: width } : { width, height }
  const whole = swapped(tile)
  const moved = (point: Point, { width, height }: Size = { width: 0, height: 0 }): Point => {
    const { x, y } = isDiagonal ? { x: point.y, y: point.x } : point
    return tidyPoint({ x: isX ? whole.width - x - width : x, y: isY ? whole.height - y - height : y })
  }
  const isMirrored = [isX, isY, isDiagonal].filter(Boolean).length % 2 === 1
  return {
    ...shape,
    ...moved(shape, swapped(shape)),
    ...swapped(shape),
    rotation: withoutNegativeZero(isMirrored ? -shape.rotation : shape.rotation),
    ...(shape.points && { points: shape.points.map((point) => moved(point)) }),
    ...(shape.size && { size: swapped(shape.size) }),
  }
}
