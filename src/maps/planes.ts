// From a map's layer to a level's plane.
import type { Axis, Plane } from '../art/level.js'
import type { Point, Rect, Size } from '../shapes.js'
import type { Allowance } from './allowance.js'
import { Extent } from '../image/extent.js'
import type { Looks } from './looks.js'
import { type Chunk, type MapLayer, type Stamp, type TileMap, TOP_LEFT } from './map.js'
import { type Footprint, footprintOf, Squares } from './squares.js'

/** For a layer with no grid of its own: larger than most objects, and smaller than a screen. */
const LOOSE_GRID: Size = { width: 128, height: 128 }
const BOTTOM_LEFT: Point = { x: 0, y: 1 }
const NOWHERE: Rect = { x: 0, y: 0, width: 0, height: 0 }

/** What the planes of one level share. */
export interface Workshop {
  map: TileMap
  looks: Looks
  allowance: Allowance
  /** The place of a placed tile's facts in the level's `tiles`, or -1. */
  factsNumber: (placed: number) => number
}

/** Something to put on a square, and on those that it reaches from there. */
type Put = (footprint: Footprint | undefined, tile: number, column: number, row: number) => void

/** Lists in each square all that a layer draws there. */
export function planeOf(layer: MapLayer, workshop: Workshop): Plane {
  const { map, looks, allowance } = workshop
  const { names, isVisible, offset, backdrop } = layer
  const grid = (backdrop ? looks.sizeOf(backdrop.tile) : layer.grid) ?? LOOSE_GRID
  const visit = visitorOf(layer, grid, workshop)

  const extent = new Extent()
  visit((footprint, tile, column, row) => {
    if (tile >= 0) extent.add(column, row, 1, 1)
    if (footprint) extent.add(column + footprint.x, row + footprint.y, footprint.width, footprint.height)
  })
  const area = extent.rect ?? NOWHERE
  const squares = new Squares(area, grid, allowance)
  visit((footprint, tile, column, row) => {
    if (tile >= 0) squares.mark(tile, column, row)
    if (footprint) squares.draw(footprint, column, row)
  })

  const axisOf = (axis: keyof Point, side: keyof Size, repeats = false): Axis => [
    Math.round(offset[axis]) + area[axis] * grid[side] - map.bounds[axis],
    grid[side],
    area[side],
    repeats && area !== NOWHERE,
    1 - layer.parallax[axis],
    map.parallaxOrigin[axis] - map.bounds[axis],
  ]
  const across = axisOf('x', 'width', backdrop?.repeatsX)
  return { names, isVisible, across, down: axisOf('y', 'height', backdrop?.repeatsY), ...squares.pack() }
}

/** What goes through all that a layer has, in the order of drawing. It can be run again. */
function visitorOf(layer: MapLayer, grid: Size, workshop: Workshop): (put: Put) => void {
  const { map, looks } = workshop
  // The plane takes the whole pixels of the layer's offset, and leaves the rest to each tile.
  const rest = {
    x: layer.offset.x - Math.round(layer.offset.x),
    y: layer.offset.y - Math.round(layer.offset.y),
  }
  const place = (stamp: Stamp): Footprint | undefined => {
    const placedLook = looks.draw(stamp, layer)
    return placedLook && footprintOf(placedLook, grid)
  }
  const loose = layer.stamps.map((stamp) => ({
    stamp,
    footprint: place({ ...stamp, x: stamp.x + rest.x, y: stamp.y + rest.y }),
  }))
  const backdrop = layer.backdrop && place({ tile: layer.backdrop.tile, x: 0, y: 0, anchor: TOP_LEFT })
  const gridded = new Map<number, Footprint | undefined>()
  const footprintFor = (tile: number): Footprint | undefined => {
    if (!gridded.has(tile))
      gridded.set(
        tile,
        place({
          tile,
          x: rest.x,
          y: rest.y + grid.height,
          anchor: BOTTOM_LEFT,
          ...(looks.tileOf(tile).fitsGrid && grid),
        }),
      )
    return gridded.get(tile)
  }

  return (put) => {
    put(backdrop, -1, 0, 0)
    eachSquare(layer.chunks, map.order, (tile, column, row) =>
      put(footprintFor(tile), workshop.factsNumber(tile), column, row),
    )
    for (const { stamp, footprint } of loose) {
      put(footprint, -1, 0, 0)
      // An IntGrid's squares stand for its values, whatever its rules have drawn on them.
      if (layer.grid && layer.chunks.length === 0)
        put(
          undefined,
          workshop.factsNumber(stamp.tile),
          Math.floor(stamp.x / grid.width),
          Math.floor(stamp.y / grid.height),
        )
    }
  }
}

/** Goes through the squares that have a tile, row by row and across all chunks. */
function eachSquare(
  chunks: Chunk[],
  { isLeftward, isUpward }: TileMap['order'],
  take: (tile: number, column: number, row: number) => void,
): void {
  const byRow = new Map<number, Chunk[]>()
  for (const chunk of chunks.toSorted((a, b) => (isLeftward ? b.x - a.x : a.x - b.x))) {
    for (let row = chunk.y; row < chunk.y + chunk.height && chunk.width > 0; row++) {
      if (!byRow.has(row)) byRow.set(row, [])
      byRow.get(row)?.push(chunk)
    }
  }
  for (const [row, crossed] of [...byRow].sort(([a], [b]) => (isUpward ? b - a : a - b))) {
    for (const { x, y, width, tiles } of crossed) {
      for (let step = 0; step < width; step++) {
        const column = isLeftward ? width - 1 - step : step
        const tile = tiles[(row - y) * width + column]
        if (tile !== 0) take(tile, x + column, row)
      }
    }
  }
}
