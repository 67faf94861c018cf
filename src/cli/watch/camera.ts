import type { Art } from '../../shared/art/art.js'
import { isLevel, type Level } from '../../shared/art/level.js'
import type { Point, Rect, Size } from '../../shared/shapes.js'

const ZOOMS = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32]
/** Unless more is asked for, a small sprite stays small enough to be judged. */
const LARGEST_FIT = 16
/** The share of the view by which one key moves it. */
const STEP = 1 / 8
/** A map is shrunk no further than to show so many tiles across. */
const FEWEST_TILES = 12
/** A picture is composed at its own size before it is shrunk, and more pixels than this would take seconds. */
const MOST_PIXELS = 20_000_000

/** Where a camera starts, as a share of the picture. A world may be empty at its own middle. */
export function middleOf(compiled: Art | Level): Point {
  if (!isLevel(compiled)) return compiled.metrics ? { x: 0, y: 0 } : { x: 0.5, y: 0.5 }
  const [{ x, y, width, height }] = compiled.rooms
  return { x: (x + width / 2) / compiled.width, y: (y + height / 2) / compiled.height }
}

/** The zoom at which all of a sprite fits `room`. A large map or font is better panned than blurred. */
export function fittingZoom(compiled: Art | Level, extent: Size, room: Size): number {
  const { width, height } = isLevel(compiled) ? compiled.rooms[0] : extent
  const whole = Math.min(room.width / width, room.height / height)
  if (!isLevel(compiled)) return compiled.metrics ? Math.max(1, whole) : whole
  return Math.max(whole, Math.min(1, room.width / (FEWEST_TILES * compiled.tileSize.width)))
}

/** The part of a picture that shows in `room` at a zoom below 1. */
export const shrunkPart = (extent: Size, room: Size, zoom: number): Size => ({
  width: Math.max(1, Math.min(extent.width, room.width / zoom)),
  height: Math.max(1, Math.min(extent.height, room.height / zoom)),
})

/** The furthest that a picture can be zoomed out. */
export function leastZoom(extent: Size, room: Size): number {
  const pixelsOf = ({ width, height }: Size): number => width * height
  return ZOOMS.find((zoom) => zoom >= 1 || pixelsOf(shrunkPart(extent, room, zoom)) <= MOST_PIXELS)!
}

/** Where a view of `length` starts. A picture that is shorter stands in its middle. */
const startOf = (share: number, length: number, extent: number): number =>
  extent <= length
    ? -Math.floor((length - extent) / 2)
    : Math.max(0, Math.min(extent - length, Math.round(share * extent - length / 2)))

/**
 * The zoom, and the place from which a picture is seen. It keeps its place as a share of the picture, and so in
 * pixels and in cells alike.
 */
export class Camera {
  #middle: Point
  #chosenZoom: number | undefined

  constructor(middle: Point) {
    this.#middle = middle
  }

  /** The one that was chosen, or else `fitting`. It is one of the steps, and no less than `least`. */
  zoom(fitting: number, least: number): number {
    const fitted = ZOOMS.findLast((each) => each <= Math.min(fitting, LARGEST_FIT)) ?? ZOOMS[0]
    return Math.max(least, this.#chosenZoom ?? fitted)
  }

  /** Goes so many steps on from the zoom that is on show. */
  zoomBy(steps: number, shown: number): void {
    this.#chosenZoom = ZOOMS[ZOOMS.indexOf(shown) + steps] ?? shown
  }

  viewOf({ width, height }: Size, extent: Size): Rect {
    return {
      x: startOf(this.#middle.x, width, extent.width),
      y: startOf(this.#middle.y, height, extent.height),
      width,
      height,
    }
  }

  pan(by: Point, size: Size, extent: Size): void {
    const { x, y, width, height } = this.viewOf(size, extent)
    this.#middle = {
      x: (x + width / 2 + by.x * Math.ceil(STEP * width)) / extent.width,
      y: (y + height / 2 + by.y * Math.ceil(STEP * height)) / extent.height,
    }
  }
}
