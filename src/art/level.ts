// A compiled map, and what a game asks of one.
import type { Point, Rect, Size } from '../shapes.js'
import { mistake } from '../mistake.js'

/** What an editor lets its user attach to a map, a tile or an object. */
export type Property = string | number | boolean | null | Property[] | { [name: string]: Property }

/** Something that stands on a map. Its rectangle is in pixels from the level's top left. */
export interface LevelObject extends Rect {
  /** What other objects' properties call it: Tiled's number, or LDtk's `iid`. */
  id: number | string
  /** For an LDtk entity, the same as `type`. */
  name: string
  /** Its class in Tiled, or its entity's name in LDtk. */
  type: string
  /** The name of its layer. */
  layer: string
  /** Its own, over those of its template and its tile. */
  properties: Record<string, Property>
  /** The corners of a polygon or a line, in the level's pixels. */
  points?: Point[]
}

/** What a map says of one tile. */
export interface Tile {
  /** Its number within its tileset, from 0, or the value of an IntGrid. */
  id: number
  /** Its class in Tiled. In LDtk, an IntGrid value's name or a tile's first enum tag. */
  type: string
  /** By name. */
  properties: Record<string, Property>
}

/** A map that keeps each distinct tile once. It is plain data, so it can be stored as JSON. */
export interface Level {
  /** Of the whole map, in pixels. */
  width: number
  /** Of the whole map, in pixels. */
  height: number
  /** The same two. A level that was stored by version 0.3 has only these. */
  pixels: Size
  /** The size of a square of its grid, in pixels. */
  tileSize: Size
  /** The layers' names, back to front. */
  layers: string[]
  /** The map's own properties. */
  properties: Record<string, Property>
  /** The map's colour as `#rrggbb`, if it has one. It is not drawn. */
  background: string | undefined
  /** Tiled's objects or LDtk's entities, layer by layer. */
  objects: LevelObject[]
  /** For a stage and `tileAt` to read. Users store it, so a later release must still read this form. */
  compiled: CompiledLevel
}

/** How a plane is cut into squares along one direction. */
export type Axis = [
  start: number,
  squareSize: number,
  count: number,
  repeats: boolean,
  /** The share of the camera's way from `rest` that the plane moves along with it. */
  drift: number,
  rest: number,
]

/** One layer. All that overlaps a square is listed in that square, so that drawing never has to look beside it. */
export interface Plane {
  /** Every name by which it can be asked for. */
  names: string[]
  isVisible: boolean
  across: Axis
  down: Axis
  /** The number of each square's content, row by row. */
  squares: number[]
  /** The number of a tile or -1, and then for each thing to draw: its look, and its x and y from the square's corner. */
  contents: number[][]
}

/** For how long a picture shows, where its first pixel is, and the steps to the pixels beside and below that. */
export type View = [milliseconds: number, start: number, across: number, down: number]

/** One way to draw a tile. Flipped, turned and tinted ones share their pixels. */
export type Look = [
  palette: number,
  opacity: number,
  width: number,
  height: number,
  loopMilliseconds: number,
  views: View[],
]

/** A level's tiles, and where they stand. */
export interface CompiledLevel {
  /** Of all its pictures, each as a place in a palette: how many digits each has, and the digits, from `?` to `~`. */
  pixels: [length: number, digits: string]
  /** Colours as `0xaarrggbb`. There is one list for each tint. */
  palettes: number[][]
  looks: Look[]
  tiles: Tile[]
  planes: Plane[]
}

/** Whether something that a game has handed over is a level, or a module of one. */
export const isLevel = (given: unknown): given is Level =>
  (given as Level | undefined)?.compiled !== undefined

/** The planes that a layer's or a group's name stands for. */
export function planesNamed(level: Level, name: string): Plane[] {
  const planes = level.compiled.planes.filter(({ names }) => names.includes(name))
  if (!planes[0]) throw mistake('layer', name, level.layers.join(', '))
  return planes
}

/** What one square of a plane holds. */
export function contentAt({ across, squares, contents }: Plane, column: number, row: number): number[] {
  const [, , columns] = across
  return contents[squares[row * columns + column]]
}

/** Which square a position lies in, if any. */
function squareAt([start, size, count]: Axis, position: number): number | undefined {
  const index = Math.floor((position - start) / size)
  return index >= 0 && index < count ? index : undefined
}

/**
 * The tile at a pixel of one layer, hidden or not, or undefined where there is none.
 * @example const isSolid = tileAt(level, 'ground', x, y) !== undefined
 */
export function tileAt(level: Level, layer: string, x: number, y: number): Tile | undefined {
  let found: Tile | undefined
  for (const plane of planesNamed(level, layer)) {
    const column = squareAt(plane.across, x)
    const row = squareAt(plane.down, y)
    if (column === undefined || row === undefined) continue
    const [tile] = contentAt(plane, column, row)
    if (tile >= 0) found = level.compiled.tiles[tile]
  }
  return found
}
