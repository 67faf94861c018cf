// Which part of the world a stage shows.
import { type Art, isArt } from '../../shared/art/art.js'
import type { LevelCore, Room } from '../../shared/art/level.js'
import { mistake } from '../../shared/messages.js'
import { type Point, type Rect, type Size, withoutNegativeZero } from '../../shared/shapes.js'

/** What a view may be kept inside. A level, art or a size lies at 0,0. */
export type Bounds = LevelCore | Art | (Size & Partial<Point>)

/** A room counts pixels on any stage. It is told by three fields together, since a game's own rectangle may have one. */
const isRoom = (within: Partial<Room>): boolean =>
  Array.isArray(within.neighbours) && within.world !== undefined && within.properties !== undefined

/** `unit` is how many pixels one unit of a plain rectangle's `y` and `height` is. */
function inPixels(within: Bounds, unit: number): Rect {
  // A level has its size under this name in every release, and so has a sprite.
  const { pixels, x = 0, y = 0, width, height } = Object(within) as Rect & Partial<Pick<LevelCore, 'pixels'>>
  if (pixels) return { x: 0, y: 0, ...pixels }
  if (isArt(within)) return { x: 0, y: 0, width, height }
  const isRect = [x, y, width, height].every((each) => typeof each === 'number' && !Number.isNaN(each))
  if (!isRect) throw mistake("a camera's bounds", within, 'a level, or { x, y, width, height }')
  if (isRoom(within as Partial<Room>)) return { x, y, width, height }
  return { x, y: y * unit, width, height: height * unit }
}

/** Where a view of this `length` starts along one direction. Bounds that are shorter stand in its middle. */
function startOf(middle: number, length: number, from = -Infinity, to = Infinity): number {
  // The point is rounded as a sprite's position is, so that a sprite which stands on it keeps one place in the view.
  const start = Math.floor(middle) - Math.floor(length / 2)
  const [least, most] = [Math.ceil(from), Math.floor(to) - length]
  return withoutNegativeZero(
    most < least ? Math.ceil((least + most) / 2) : Math.min(most, Math.max(least, start)),
  )
}

/** Where a camera stands, in the world's pixels. */
export interface CameraPlace {
  /** The view's top left. */
  corner: Point
  /** The top left of where it may go. A shrunk picture scrolls by steps that are counted from here. */
  origin: Point
}

/** The camera that shows the screen. */
export const NO_CAMERA: CameraPlace = { corner: { x: 0, y: 0 }, origin: { x: 0, y: 0 } }

/** The camera for a view of `size` pixels round a point. `middle` and `within` count `unit`. */
export function cameraAt(middle: Point, size: Size, within: Bounds | undefined, unit: number): CameraPlace {
  for (const axis of ['x', 'y'] as const)
    if (!Number.isFinite(middle[axis])) throw mistake(`a camera's ${axis}`, middle[axis], 'a number')
  const bounds = within === undefined ? undefined : inPixels(within, unit)
  const corner = {
    x: startOf(middle.x, size.width, bounds?.x, bounds && bounds.x + bounds.width),
    y: startOf(middle.y * unit, size.height, bounds?.y, bounds && bounds.y + bounds.height),
  }
  const originAlong = (axis: keyof Point): number =>
    bounds && Number.isFinite(bounds[axis]) ? Math.min(corner[axis], Math.ceil(bounds[axis])) : 0
  return { corner, origin: { x: originAlong('x'), y: originAlong('y') } }
}
