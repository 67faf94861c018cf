// From a map's layer to a level's plane.
import type { Axis, Plane } from '../../shared/art/level.js'
import type { Point, Rect, Size } from '../../shared/shapes.js'
import type { Budget } from './budget.js'
import { Extent } from '../image/extent.js'
import type { Looks } from './looks.js'
import { type Chunk, type MapLayer, type MapRoom, type Stamp, TOP_LEFT } from './map.js'
import type { TileFacts } from './tile-facts.js'
import { type Footprint, footprintOf, Squares } from './squares.js'

/** For a layer with no grid of its own: larger than most objects, and smaller than a screen. */
const LOOSE_GRID: Size = { width: 128, height: 128 }
const BOTTOM_LEFT: Point = { x: 0, y: 1 }
const NOWHERE: Rect = { x: 0, y: 0, width: 0, height: 0 }

/** What the planes of one level share. */
export interface LevelContext {
  looks: Looks
  budget: Budget
  facts: TileFacts
  /** Of placed tiles, by all of a layer that bears on them. A world has the same layer in room after room. */
  footprints: Map<string, Map<number, Footprint | undefined>>
}

/** Something to put on a square, and on those that it reaches from there. */
type Put = (footprint: Footprint | undefined, tile: number, column: number, row: number) => void

/** Lists in each square all that a layer draws there. */
export function planeOf(layer: MapLayer, room: MapRoom, context: LevelContext): Plane {
  const { looks, budget } = context
  const { names, isVisible, offset, backdrop } = layer
  const grid = (backdrop ? looks.sizeOf(backdrop.tile) : layer.grid) ?? LOOSE_GRID
  const visit = visitorOf(layer, grid, room.order, context)

  const extent = new Extent()
  visit((footprint, tile, column, row) => {
    if (tile >= 0) extent.add(column, row, 1, 1)
    if (footprint) extent.add(column + footprint.x, row + footprint.y, footprint.width, footprint.height)
  })
  const area = extent.rect ?? NOWHERE
  const squares = new Squares(area, grid, budget)
  visit((footprint, tile, column, row) => {
    if (tile >= 0) squares.mark(tile, column, row)
    if (footprint) squares.draw(footprint, column, row)
  })

  const axisOf = (axis: keyof Point, side: keyof Size, repeats = false): Axis => [
    Math.round(offset[axis]) + area[axis] * grid[side] - room.bounds[axis],
    grid[side],
    area[side],
    repeats && area !== NOWHERE,
    1 - layer.parallax[axis],
    room.parallaxOrigin[axis] - room.bounds[axis],
  ]
  const across = axisOf('x', 'width', backdrop?.repeatsX)
  return { names, isVisible, across, down: axisOf('y', 'height', backdrop?.repeatsY), ...squares.pack() }
}

/** What goes through all that a layer has, in the order of drawing. It can be run again. */
function visitorOf(
  layer: MapLayer,
  grid: Size,
  order: MapRoom['order'],
  context: LevelContext,
): (put: Put) => void {
  const { looks, facts, footprints } = context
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
  const kind = JSON.stringify([rest, grid, layer.tint, layer.opacity])
  const gridded = footprints.get(kind) ?? new Map<number, Footprint | undefined>()
  footprints.set(kind, gridded)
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
    eachSquare(layer.chunks, order, (tile, column, row) =>
      put(footprintFor(tile), facts.numberOf(tile), column, row),
    )
    for (const { stamp, footprint } of loose) {
      put(footprint, -1, 0, 0)
      if (stamp.square) put(undefined, facts.numberOf(stamp.tile), stamp.square.x, stamp.square.y)
    }
  }
}

/** Rows from `top` up to `bottom` that all cross the same chunks. */
interface Band {
  top: number
  bottom: number
  crossed: Chunk[]
}

/** From the top down. Each band has its chunks in the order in which they are given. */
function bandsOf(chunks: Chunk[]): Band[] {
  const edges = [...new Set(chunks.flatMap(({ y, height }) => [y, y + height]))].sort((a, b) => a - b)
  const bands = edges.slice(1).map((bottom, i): Band => ({ top: edges[i], bottom, crossed: [] }))
  const places = new Map(edges.map((edge, i) => [edge, i]))
  for (const chunk of chunks)
    for (const band of bands.slice(places.get(chunk.y), places.get(chunk.y + chunk.height)))
      band.crossed.push(chunk)
  return bands.filter(({ crossed }) => crossed.length > 0)
}

/** Goes through the squares that have a tile, row by row and across all chunks. */
function eachSquare(
  chunks: Chunk[],
  { isLeftward, isUpward }: MapRoom['order'],
  take: (tile: number, column: number, row: number) => void,
): void {
  const filled = chunks.filter(({ width }) => width > 0)
  const bands = bandsOf(filled.sort((a, b) => (isLeftward ? b.x - a.x : a.x - b.x)))
  for (const { top, bottom, crossed } of isUpward ? bands.reverse() : bands) {
    for (let rows = 0; rows < bottom - top; rows++) {
      const row = isUpward ? bottom - 1 - rows : top + rows
      for (const { x, y, width, tiles } of crossed) {
        for (let step = 0; step < width; step++) {
          const column = isLeftward ? width - 1 - step : step
          const tile = tiles[(row - y) * width + column]
          if (tile !== 0) take(tile, x + column, row)
        }
      }
    }
  }
}
