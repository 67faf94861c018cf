// The tiles of an LDtk level. Each is read, with its image, when the level first uses it.
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import type { Tile } from '../../art/level.js'
import type { Point } from '../../shapes.js'
import type { Allowance } from '../allowance.js'
import type { Document } from '../documents.js'
import type { MapImage, MapTile } from '../map.js'

/** A list of two numbers, as LDtk gives positions. */
export function pairIn(fields: Fields, key: string): Point {
  const pair = fields.child(key)
  return { x: pair.number('0'), y: pair.number('1') }
}

/** Gives each tile that a level uses a number of our own. */
export class LdtkTiles {
  readonly tiles: MapTile[] = []
  /** The names of the tilesets that were used, but whose image is built into LDtk or was never chosen. */
  readonly unshipped = new Set<string>()
  private readonly numbers = new Map<string, number>()
  private readonly images = new Map<string, MapImage>()
  private readonly project: Document
  private readonly reader: InputReader
  private readonly allowance: Allowance

  constructor(project: Document, reader: InputReader, allowance: Allowance) {
    this.project = project
    this.reader = reader
    this.allowance = allowance
  }

  /** Our number for a new tile. */
  add(tile: MapTile): number {
    this.allowance.spend('tiles', 1)
    this.allowance.spendOn(tile.facts ?? '')
    return this.tiles.push(tile)
  }

  /** The tileset of a layer. */
  tilesetOf(layer: Fields): Fields {
    const uid = layer.text('overrideTilesetUid') || layer.text('__tilesetDefUid')
    const tileset = this.project.fields
      .child('defs')
      .children('tilesets')
      .find((each) => each.text('uid') === uid)
    if (tileset) return tileset
    throw layer.error(`layer ${layer.text('__identifier')} has tiles, but no tileset`)
  }

  /** Our number for a tile that a layer has placed. */
  place(placed: Fields, tileset: Fields): number {
    const corner = placed.child('src')
    const [x, y] = ['0', '1'].map((index) => corner.whole(index, { least: 0 }))
    const key = [tileset.get('uid'), x, y].join()
    const known = this.numbers.get(key)
    if (known) return known

    const side = tileset.whole('tileGridSize', { least: 1 })
    const path = tileset.text('relPath')
    if (!path) this.unshipped.add(tileset.text('identifier'))
    const source = path ? { image: this.imageAt(path), part: { x, y, width: side, height: side } } : undefined
    const number = this.add({ source, facts: factsOf(placed.whole('t', { least: 0, fallback: 0 }), tileset) })
    this.numbers.set(key, number)
    return number
  }

  /** `path` is from the project's file. */
  imageAt(path: string): MapImage {
    const image = this.images.get(path) ?? this.reader.readNamed('image', path, this.project.path)
    this.images.set(path, image)
    return image
  }
}

/** Each enum tag of a tile is a property that is true, and its custom text is `data`. */
function factsOf(id: number, tileset: Fields): Tile {
  const tagged = tileset
    .children('enumTags')
    .filter((tag) => tag.items('tileIds').some((each) => Number(each) === id))
  const tags = tagged.map((tag) => tag.text('enumValueId'))
  const data = tileset
    .children('customData')
    .find((each) => each.text('tileId') === String(id))
    ?.text('data')
  const properties = Object.fromEntries(tags.map((tag) => [tag, true]))
  return { id, type: tags[0] ?? '', properties: data === undefined ? properties : { ...properties, data } }
}
