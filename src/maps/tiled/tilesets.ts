// Tiled's tilesets. A tile and its image are read when the map first uses them.
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import { quoted } from '../../options/suggest.js'
import type { Point } from '../../shapes.js'
import type { Allowance } from '../allowance.js'
import { colorIn, type Document } from '../documents.js'
import { type MapImage, type MapTile, NUMBER_BITS, type TileSource } from '../map.js'
import { tiledFields } from './files.js'
import { propertiesOf, typeOf, valuesIn } from './properties.js'

/** One tileset. */
interface Tileset extends Document {
  /** The tiles that it says something of, by their ids. */
  entries: Map<number, Fields>
  /** Our number for each id that has been used. */
  numbers: Map<number, number>
}

/** The tilesets of a map or a template, each with the number that its first tile has there. The highest is first. */
export type TilesetList = { first: number; tileset: Tileset }[]

/** Gives each tile that a map uses a number of our own. */
export class TiledTiles {
  readonly tiles: MapTile[] = []
  /** The point by which an object holds each. */
  readonly anchors: Point[] = []
  private readonly external = new Map<string, Tileset>()
  private readonly images = new Map<string, MapImage>()
  private readonly reader: InputReader
  private readonly allowance: Allowance

  constructor(reader: InputReader, allowance: Allowance) {
    this.reader = reader
    this.allowance = allowance
  }

  /** Reads the tilesets that the file at `path` holds or names. */
  list(references: Fields[], path: string): TilesetList {
    const list = references.map((fields) => ({
      first: fields.whole('firstgid', { least: 1, most: NUMBER_BITS, fallback: 1 }),
      tileset: fields.has('source')
        ? this.readExternal(fields.text('source'), path)
        : tilesetOf({ fields, path }),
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
    if (!tileset.numbers.has(id))
      tileset.numbers.set(id, this.add(this.readTile(tileset, id), anchorOf(tileset.fields)))
    return given - number + (tileset.numbers.get(id) ?? 0)
  }

  /** Our number for the image of an image layer. */
  placeImage(layer: Document): number {
    return this.add({ source: { image: this.imageOf(layer) } }, { x: 0, y: 0 })
  }

  private add(tile: MapTile, anchor: Point): number {
    this.allowance.spend('tiles', 1 + (tile.animation?.length ?? 0))
    this.anchors.push(anchor)
    return this.tiles.push(tile)
  }

  private readExternal(name: string, from: string): Tileset {
    const { path, ...file } = this.reader.readNamed('tileset', name, from)
    const tileset = this.external.get(path) ?? tilesetOf({ fields: tiledFields(file), path })
    this.external.set(path, tileset)
    if (tileset.fields.has('tilewidth')) return tileset
    throw tileset.fields.error('this is not a tileset of Tiled', 'Check the path that the map gives.')
  }

  private readTile(tileset: Tileset, id: number): MapTile {
    const { fields, entries } = tileset
    const entry = entries.get(id) ?? fields.child('')
    const offset = fields.child('tileoffset')
    // Before Tiled 1.2, JSON kept the tiles' properties apart.
    const properties = {
      ...valuesIn(fields.child('tileproperties').child(String(id))),
      ...propertiesOf(entry),
    }
    return {
      facts: this.allowance.spendOn({ id, type: typeOf(entry), properties }),
      source: this.sourceOf(tileset, id),
      animation: entry.children('animation').map((frame) => ({
        source: this.sourceOf(tileset, frame.whole('tileid', { least: 0, most: NUMBER_BITS })),
        milliseconds: frame.number('duration', { least: 0, most: 2 ** 31 }),
      })),
      offset: { x: offset.number('x', { fallback: 0 }), y: offset.number('y', { fallback: 0 }) },
      fitsGrid: fields.text('tilerendersize') === 'grid',
      keepsAspect: fields.text('fillmode') === 'preserve-aspect-fit',
    }
  }

  private sourceOf({ fields, path, entries }: Tileset, index: number): TileSource | undefined {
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
      return { image: this.imageOf({ fields, path }), part }
    }
    const entry = entries.get(index)
    if (!entry?.text('image')) return undefined
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => count(entry, key))
    return {
      image: this.imageOf({ fields: entry, path }),
      part: width * height > 0 ? { x, y, width, height } : undefined,
    }
  }

  private imageOf({ fields, path }: Document): MapImage {
    const source = fields.text('image')
    const key = colorIn(fields, 'transparentcolor')?.color
    const id = [key, path, source].join()
    const image = this.images.get(id) ?? { ...this.readImage(source, { fields, path }), key }
    this.images.set(id, image)
    return image
  }

  private readImage(source: string, { fields, path }: Document): MapImage {
    if (!source.startsWith('data:')) return this.reader.readNamed('image', source, path)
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
