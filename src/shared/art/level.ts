// A compiled map, and what a game asks of one. All that is hard was done at build time: large tiles, stacks, objects and
// the order of drawing cost nothing extra in a frame. A flipped or turned tile is the same pixels read with other steps,
// and a tint is another palette.
import { mistake } from '../messages.js'
import type { NameAmong } from '../names.js'
import type { Point, Rect, Size } from '../shapes.js'

/** What an editor lets its user attach to a map, a tile or an object. */
export type Property = string | number | boolean | null | Property[] | { [name: string]: Property }

/** Something that was drawn in an editor. Its rectangle is the upright one round it. */
export interface Shape extends Rect {
  /** What other objects' properties call it: Tiled's number, or LDtk's `iid`. */
  id: number | string
  /** For an LDtk entity, the same as `type`. */
  name: string
  /** Its class in Tiled, or its entity's name in LDtk. */
  type: string
  /** What kind it is. A capsule is a rectangle with round ends. */
  shape: 'rectangle' | 'ellipse' | 'capsule' | 'point' | 'polygon' | 'line' | 'text' | 'tile'
  /** False if it is itself hidden in the editor, whatever its layer is. */
  visible: boolean
  /** Degrees, clockwise. */
  rotation: number
  /** Its own, over those of its template, its tile and its class. */
  properties: Record<string, Property>
  /** The corners of a polygon or a line. */
  points?: Point[]
  /** If it is turned, its size before that. */
  size?: Size
  /** What a text says. */
  text?: string
}

/** Something that stands on a map. Its positions are in pixels from the level's top left. */
export interface LevelObject extends Shape {
  /** The name of its layer. */
  layer: string
  /** The name of its room. */
  room: string
  /** Those of an LDtk entity. */
  tags: string[]
  /** The tile that it shows, if any. */
  tile?: Tile
  /** How that tile is mirrored, as a pose takes it. */
  flip?: 'x' | 'y' | 'xy' | false
  /** For `artOf` to read. */
  look?: number
}

/** An object that a game adds to a level by itself. It may lack what only an editor knows. */
type AddedObject = Pick<LevelObject, keyof Rect | 'id' | 'name' | 'type' | 'layer' | 'properties'> &
  Partial<LevelObject>

/** A level's list of objects. */
export interface LevelObjects extends Array<LevelObject> {
  /** Adds objects at the end. */
  push(...objects: AddedObject[]): number
  /** Adds objects at the start. */
  unshift(...objects: AddedObject[]): number
}

/** One map of a Tiled world, or one level of an LDtk project. Its rectangle is in the level's pixels. */
export interface Room extends Rect {
  /** In Tiled, its file's name without the extension. */
  name: string
  /** Where it stands in the editor's world. */
  world: Point
  /** Its map's or its level's own. */
  properties: Record<string, Property>
  /** The names of the rooms that it touches. */
  neighbours: string[]
  /** Its colour as `#rrggbb`, if it has one. */
  background?: string
}

/** What a map says of one tile. */
export interface Tile {
  /** Its number within its tileset, from 0, or the value of an IntGrid. */
  id: number
  /** Its class in Tiled. In LDtk, an IntGrid value's name or a tile's first enum tag. */
  type: string
  /** By name. */
  properties: Record<string, Property>
  /** Its collision shapes, if it has any. They count from the top left of its own picture, and are flipped as it is. */
  shapes?: Shape[]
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
  /** Tiled's objects or LDtk's entities, room by room and layer by layer. */
  objects: LevelObjects
  /** Those of a world. A single map has one. A level that was stored by version 0.3 lacks the list. */
  rooms: Room[]
  /** Each layer's or group's own properties, by its name. A level that was stored by version 0.3 lacks them. */
  layerProperties: Record<string, Record<string, Property>>
  /** For a stage and `tileAt` to read. Users store it, so a later release must still read this form. */
  compiled: CompiledLevel
}

/** As much of a level as it takes to draw it and to ask about its tiles. Every release's levels and modules have these. */
export type LevelCore<LayerName extends string = string> = Pick<Level, 'pixels' | 'compiled'> & {
  /** The layers' names, back to front. TypeScript knows them once `tsprite types` has written them down. */
  layers: LayerName[]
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

/** The pictures that a look shows in turn. One that stands still has one. */
export const viewsOf = (look: Look): View[] => look[5]

/** Whether a look changes from moment to moment. */
export const isAnimated = (look: Look): boolean => viewsOf(look).length > 1

/** A room's rectangle, and the stretch of the level's planes that it has. They count from its top left. */
export type Region = [
  x: number,
  y: number,
  width: number,
  height: number,
  firstPlane: number,
  endPlane: number,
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
  /** Only a world has them. */
  regions?: Region[]
}

/** Whether something that a game has handed over is a level, or a module of one. */
export const isLevel = (given: unknown): given is LevelCore =>
  (given as LevelCore | undefined)?.compiled !== undefined

/** By a level's list of planes, since a save under `tsprite dev` gives it a new one. */
const layerNames = new WeakMap<Plane[], Set<string>>()

/** Throws unless a level has a layer or a group of this name. */
export function checkLayerName(level: LevelCore, name: string): void {
  const { planes } = level.compiled
  const names = layerNames.get(planes) ?? new Set(planes.flatMap((plane) => plane.names))
  layerNames.set(planes, names)
  if (!names.has(name)) throw mistake('layer', name, level.layers.join(', '))
}

/** A world's rooms, or else the whole level as one. */
export const regionsOf = ({ compiled, pixels }: LevelCore): Region[] =>
  compiled.regions ?? [[0, 0, pixels.width, pixels.height, 0, compiled.planes.length]]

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
export function tileAt<Known extends string, Name extends string>(
  level: LevelCore<Known>,
  layer: NameAmong<Known, Name>,
  x: number,
  y: number,
): Tile | undefined {
  checkLayerName(level, layer)
  const { planes, tiles, regions } = level.compiled
  let found: Tile | undefined
  for (const [roomX, roomY, width, height, firstPlane, endPlane] of regionsOf(level)) {
    const left = x - roomX
    const top = y - roomY
    // A room's layers may reach into its neighbours.
    if (regions && !(left >= 0 && top >= 0 && left < width && top < height)) continue
    for (const plane of planes.slice(firstPlane, endPlane)) {
      const column = squareAt(plane.across, left)
      const row = squareAt(plane.down, top)
      if (column === undefined || row === undefined || !plane.names.includes(layer)) continue
      const [tile] = contentAt(plane, column, row)
      if (tile >= 0) found = tiles[tile]
    }
  }
  return found
}
