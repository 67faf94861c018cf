// Tiled's tilesets. A tile and its image are read when the map first uses them.
import { dirname } from 'node:path'
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import { quoted } from '../../options/suggest.js'
import type { Point } from '../../../shared/shapes.js'
import type { Budget } from '../budget.js'
import { colorIn, type Document } from '../documents.js'
import { type MapImage, type MapTile, NUMBER_BITS, type TileSource } from '../map.js'
import { tiledFields } from './files.js'
import {
  type Defaults,
  ownProperties,
  type Properties,
  propertiesOf,
  typeOf,
  valuesIn,
} from './properties.js'
import { outlineOf } from './shapes.js'

/** One tileset. */
interface Tileset extends Document {
  /** The tiles that it says something of, by their ids. */
  entries: Map<number, Fields>
  /** Our number for each id that has been used. */
  numbers: Map<number, number>
}

/** The tilesets of a map or a template, each with the number that its first tile has there. The highest is first. */
export type TilesetList = { first: number; tileset: Tileset }[]

/** What a tile passes on to an object that shows it. */
interface Inheritance {
  /** The point by which it is held. */
  anchor: Point
  type: string
  /** Without the defaults of its class, since the object may have another. */
  properties: Properties
}

/** The tiles that a map or a world uses, each with a number of our own. */
export class TiledTiles {
  readonly tiles: MapTile[] = []
  /** In the order of `tiles`. */
  readonly forObjects: (Inheritance | undefined)[] = []
  readonly defaults: Defaults
  /** By a file's path, or by the folder and the text of one that is embedded, so that the maps of a world share it. */
  readonly #tilesets = new Map<string, Tileset>()
  readonly #images = new Map<string, MapImage>()
  readonly #wholeImages = new Map<MapImage, number>()
  readonly #reader: InputReader
  readonly #budget: Budget

  constructor(reader: InputReader, budget: Budget, defaults: Defaults) {
    this.defaults = defaults
    this.#reader = reader
    this.#budget = budget
  }

  /** Reads the tilesets that the file at `path` holds or names. */
  list(references: Fields[], path: string): TilesetList {
    const list = references.map((fields) => ({
      first: fields.whole('firstgid', { least: 1, most: NUMBER_BITS, fallback: 1 }),
      tileset: fields.has('source')
        ? this.#readExternal(fields.text('source'), path)
        : this.#readEmbedded({ fields, path }),
    }))
    return list.sort((a, b) => b.first - a.first)
  }

  /** Our number, with the same flips, for a tile as a file has placed it. `where` is for errors. */
  place(given: number, list: TilesetList, where: Fields): number {
    const number = given & NUMBER_BITS
    if (number === 0) return 0
    const owner = list.find(({ first }) => first <= number)
    if (!owner) throw where.error(`tile ${number} is in no tileset`)
    const { tileset } = owner
    const id = number - owner.first
    if (!tileset.numbers.has(id)) tileset.numbers.set(id, this.#readTile(tileset, id))
    return given - number + (tileset.numbers.get(id) ?? 0)
  }

  /** Our number for the image of an image layer. */
  placeImage(layer: Document): number {
    const image = this.#imageOf(layer)
    const number = this.#wholeImages.get(image) ?? this.#add({ source: { image } })
    this.#wholeImages.set(image, number)
    return number
  }

  #add(tile: MapTile, inheritance?: Inheritance): number {
    this.#budget.spend('tiles', 1 + (tile.animation?.length ?? 0))
    this.forObjects.push(inheritance)
    return this.tiles.push(tile)
  }

  #readEmbedded({ fields, path }: Document): Tileset {
    const values = fields.keys().flatMap((key) => (key === 'firstgid' ? [] : [key, fields.get(key)]))
    const key = JSON.stringify([dirname(path), values])
    const tileset = this.#tilesets.get(key) ?? tilesetOf({ fields, path })
    this.#tilesets.set(key, tileset)
    return tileset
  }

  #readExternal(name: string, from: string): Tileset {
    const { path, ...file } = this.#reader.readNamed('tileset', name, from)
    const tileset = this.#tilesets.get(path) ?? tilesetOf({ fields: tiledFields(file), path })
    this.#tilesets.set(path, tileset)
    if (tileset.fields.has('tilewidth')) return tileset
    throw tileset.fields.error('this is not a tileset of Tiled', 'Check the path that the map gives.')
  }

  /** Gives our number for it. */
  #readTile(tileset: Tileset, id: number): number {
    const { fields, entries } = tileset
    const entry = entries.get(id) ?? fields.child('')
    const offset = fields.child('tileoffset')
    const type = typeOf(entry)
    const members = this.defaults(type)
    // Before Tiled 1.2, JSON kept the tiles' properties apart.
    const properties = {
      ...valuesIn(fields.child('tileproperties').child(String(id))),
      ...ownProperties(entry, this.defaults, members),
    }
    const shapes = entry
      .child('objectgroup')
      .children('objects')
      .map((each) => ({
        ...outlineOf([each]),
        type: typeOf(each),
        properties: this.#budget.spendOn(propertiesOf(each, typeOf(each), this.defaults)),
      }))
    const tile = {
      facts: this.#budget.spendOn({ id, type, properties: { ...members, ...properties } }),
      shapes,
      source: this.#sourceOf(tileset, id),
      animation: entry.children('animation').map((frame) => ({
        source: this.#sourceOf(tileset, frame.whole('tileid', { least: 0, most: NUMBER_BITS })),
        milliseconds: frame.number('duration', { least: 0, most: 2 ** 31 }),
      })),
      offset: { x: offset.number('x', { fallback: 0 }), y: offset.number('y', { fallback: 0 }) },
      fitsGrid: fields.text('tilerendersize') === 'grid',
      keepsAspect: fields.text('fillmode') === 'preserve-aspect-fit',
    }
    return this.#add(tile, { anchor: anchorOf(fields), type, properties })
  }

  #sourceOf({ fields, path, entries }: Tileset, index: number): TileSource | undefined {
    const count = (owner: Fields, key: string): number => owner.whole(key, { least: 0, fallback: 0 })
    if (fields.text('image') !== '') {
      const [width, height] = ['tilewidth', 'tileheight'].map((key) => fields.whole(key, { least: 1 }))
      const part = {
        index,
        width,
        height,
        margin: count(fields, 'margin'),
        spacing: count(fields, 'spacing'),
      }
      return { image: this.#imageOf({ fields, path }), part }
    }
    const entry = entries.get(index)
    if (!entry?.text('image')) return undefined
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => count(entry, key))
    return {
      image: this.#imageOf({ fields: entry, path }),
      part: width * height > 0 ? { x, y, width, height } : undefined,
    }
  }

  #imageOf({ fields, path }: Document): MapImage {
    const source = fields.text('image')
    const key = colorIn(fields, 'transparentcolor')?.color
    const id = [key, dirname(path), source].join()
    const image = this.#images.get(id) ?? { ...this.#readImage(source, { fields, path }), key }
    this.#images.set(id, image)
    return image
  }

  #readImage(source: string, { fields, path }: Document): MapImage {
    if (!source.startsWith('data:')) return this.#reader.readNamed('image', source, path)
    const name = `the image embedded in ${quoted(fields.origin.file)}`
    return { name, bytes: Buffer.from(source.slice(source.indexOf(',') + 1), 'base64') }
  }
}

function tilesetOf({ fields, path }: Document): Tileset {
  // Before Tiled 1.2, JSON had the tiles as an object, by their ids.
  const byId = fields.child('tiles')
  const entries = Array.isArray(fields.get('tiles'))
    ? fields
        .children('tiles')
        .map((tile) => [tile.whole('id', { least: 0, most: NUMBER_BITS }), tile] as const)
    : byId.keys().map((id) => [Number(id), byId.child(id)] as const)
  return { fields, path, entries: new Map(entries), numbers: new Map() }
}

function anchorOf(tileset: Fields): Point {
  const given = tileset.text('objectalignment', 'unspecified')
  const name = given === 'unspecified' ? 'bottomleft' : given
  const share = (start: string, end: string): number =>
    name.includes(start) ? 0 : name.includes(end) ? 1 : 0.5
  return { x: share('left', 'right'), y: share('top', 'bottom') }
}
