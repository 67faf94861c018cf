// A map as any editor's file describes it. No image has been decoded yet, and it is plain data.
import type { Level, LevelObject, Property, Room, Shape, Tile } from '../../shared/art/level.js'
import type { Color } from '../../shared/color/color.js'
import type { Border, Point, Rect, Size } from '../../shared/shapes.js'
import { messageOf } from '../errors.js'
import type { InputFile } from '../files/inputs.js'

/** A placed tile is its number, counted from 1, with these bits. The diagonal flip comes first. */
export const FLIPS = { x: 0x8000_0000, y: 0x4000_0000, diagonal: 0x2000_0000 }
/** What is left of a placed tile without its flips, and without the bit that only hexagonal maps use. */
export const NUMBER_BITS = 0x0fff_ffff

/** An image that a map uses. */
export interface MapImage extends InputFile {
  /** The colour that counts as transparent. */
  key?: Color
  /** Nothing is drawn from it, so a fault in it is only worth a warning. */
  isOptional?: boolean
}

/** One square of a sheet. How many it has in a row is known only once its image is opened. */
export interface SheetSquare extends Size {
  index: number
  margin: number
  spacing: number
}

/** Where a tile's pixels are. With no `part`, they are all of the image. */
export type TileSource = { image: MapImage; part?: Rect | SheetSquare } | (Size & { color: Color })

/** A tile that the map uses. */
export interface MapTile {
  /** What `tileAt` gives for it. */
  facts?: Omit<Tile, 'shapes'>
  /** Its collision shapes, before any flip. */
  shapes?: MapShape[]
  source?: TileSource
  animation?: { source: TileSource | undefined; milliseconds: number }[]
  /** Moves it from where it is placed. */
  offset?: Point
  /** On a tile layer, it is scaled to the grid. */
  fitsGrid?: boolean
  /** It keeps its shape when it is scaled. */
  keepsAspect?: boolean
}

/** A rectangle that is turned about the point at which it is held. */
export interface Placement extends Point, Partial<Size> {
  /** That point, as shares of its width and height. */
  anchor: Point
  /** Degrees, clockwise. */
  rotation?: number
}

/** A tile that stands apart from any grid. It has its own size, unless another is given. */
export interface Stamp extends Placement {
  tile: number
  opacity?: number
  /** The square of its layer's grid for which `tileAt` gives it. */
  square?: Point
  /** How a warning names it. */
  label?: string
}

/** A shape, as its editor places it. `points` count from its position. */
export interface MapShape extends Placement, Omit<Shape, keyof Rect | 'rotation' | 'size'> {}

/** An object, as its editor places it. */
export interface MapObject extends MapShape, Pick<LevelObject, 'tags'> {
  /** The placed tile that it shows. That gives it a size, if it has none. */
  tile?: number
}

/** A rectangle of squares, and the placed tile of each, or 0. */
export interface Chunk extends Rect {
  tiles: Uint32Array
}

/** Shares from 0 to 1 by which red, green, blue and alpha are multiplied. */
export type Tint = [number, number, number, number]

/** A layer, with all that its groups pass on to it. */
export interface MapLayer {
  name: string
  /** Every name that chooses it: its own, and those of the groups that show it. */
  names: string[]
  isVisible: boolean
  offset: Point
  /** 1 moves with the map, and 0 stays with the camera. */
  parallax: Point
  opacity: number
  tint: Tint
  /** The size of its squares, if it has a grid. */
  grid?: Size
  /** Whether it shows the colours of an IntGrid's values. */
  isColorGrid?: boolean
  chunks: Chunk[]
  stamps: Stamp[]
  objects: MapObject[]
  /** The tile that is all of an image layer, and which ways it repeats. */
  backdrop?: { tile: number; repeatsX: boolean; repeatsY: boolean }
}

/** A layer's or a group's own properties, and the names that choose it. The first is its own. */
export interface LayerFacts {
  names: string[]
  properties: Record<string, Property>
}

/** One map of Tiled's, or one level of LDtk's. Its positions count from its own origin, which stands at `world`. */
export interface MapRoom extends Pick<Room, 'name' | 'world' | 'properties' | 'background'> {
  tileSize: Size
  /** What its picture shows, unless it grows. */
  bounds: Rect
  /** The picture grows to hold the image layers, and then by these margins. */
  growth?: Border
  /** If the editor lists them. Otherwise they are the rooms that it touches. */
  neighbours?: string[]
  /** Where the middle of the view is when layers with parallax stand in their own places. */
  parallaxOrigin: Point
  /** The order in which a grid's tiles are drawn, which shows where they overlap. */
  order: { isLeftward: boolean; isUpward: boolean }
  /** Back to front. */
  layers: MapLayer[]
  layerFacts: LayerFacts[]
}

/** A single map, or a whole world. */
export interface TileMap extends Pick<Level, 'properties' | 'background'> {
  /** Back to front. */
  rooms: MapRoom[]
  /** The tile with the number 1 comes first. */
  tiles: MapTile[]
  warnings: string[]
}

/** The value of the option `level` that asks for every room. */
export const ALL_ROOMS = 'all'

/** A layer that has nothing in it, and changes nothing. */
export const plainLayer = (name: string): MapLayer => ({
  name,
  names: [name],
  isVisible: true,
  offset: { x: 0, y: 0 },
  parallax: { x: 1, y: 1 },
  opacity: 1,
  tint: [1, 1, 1, 1],
  chunks: [],
  stamps: [],
  objects: [],
})

/** The anchor of what is placed by its top left corner. */
export const TOP_LEFT: Point = { x: 0, y: 0 }

/** The warning for an image that only entities show, and that cannot be read. */
export const withoutEntityTiles = (error: unknown): string =>
  `some entities have no tile. ${messageOf(error)}`
