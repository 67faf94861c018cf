// The tiles of an LDtk project. Each is read, with its image, when a level first uses it.
import type { Tile } from '../../../shared/art/level.js'
import type { Point } from '../../../shared/shapes.js'
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import { quoted } from '../../options/suggest.js'
import type { Budget } from '../budget.js'
import type { Document } from '../documents.js'
import { type MapImage, type MapTile, withoutEntityTiles } from '../map.js'

/** A project's layers, entities or tilesets, by their `uid`. */
export const definitionsOf = (project: Fields, kind: string): Map<string, Fields> =>
  new Map(
    project
      .child('defs')
      .children(kind)
      .map((each) => [each.text('uid'), each]),
  )

/** A list of two numbers, as LDtk gives positions. */
export function pairIn(fields: Fields, key: string): Point {
  const pair = fields.child(key)
  return { x: pair.number('0'), y: pair.number('1') }
}

/** A tileset, and what it says of its tiles by their ids. */
export interface Tileset {
  fields: Fields
  tags: Map<number, string[]>
  data: Map<number, string>
}

/** The tiles that the levels use, each with a number of our own. */
export class LdtkTiles {
  readonly tiles: MapTile[] = []
  readonly warnings = new Set<string>()
  readonly #numbers = new Map<string, number>()
  readonly #images = new Map<string, MapImage>()
  readonly #definitions: Map<string, Fields>
  readonly #tilesets = new Map<string, Tileset>()
  readonly #project: Document
  readonly #reader: InputReader
  readonly #budget: Budget

  constructor(project: Document, reader: InputReader, budget: Budget) {
    this.#definitions = definitionsOf(project.fields, 'tilesets')
    this.#project = project
    this.#reader = reader
    this.#budget = budget
  }

  /** Our number for a new tile. */
  add(tile: MapTile): number {
    this.#budget.spend('tiles', 1)
    this.#budget.spendOn(tile.facts ?? '')
    return this.tiles.push(tile)
  }

  /** Our number for the tile that `key` stands for, which is made only once. */
  addOnce(key: string, make: () => MapTile): number {
    const number = this.#numbers.get(key) ?? this.add(make())
    this.#numbers.set(key, number)
    return number
  }

  /** The tileset of a layer. */
  tilesetOf(layer: Fields): Tileset {
    const tileset = this.#tilesetAt(layer.text('overrideTilesetUid') || layer.text('__tilesetDefUid'))
    if (tileset) return tileset
    throw layer.error(`layer ${layer.text('__identifier')} has tiles, but no tileset`)
  }

  /** Our number for a tile that a layer has placed. */
  place(placed: Fields, tileset: Tileset): number {
    const { fields } = tileset
    const corner = placed.child('src')
    const [x, y] = ['0', '1'].map((index) => corner.whole(index, { least: 0 }))
    return this.addOnce([fields.get('uid'), x, y].join(), () => {
      const side = fields.whole('tileGridSize', { least: 1 })
      const path = fields.text('relPath')
      if (!path)
        this.warnings.add(
          `the tiles of ${quoted(fields.text('identifier'))} are not drawn, as it has no image of its own. Give it one in LDtk.`,
        )
      const source = path
        ? { image: this.imageAt(path), part: { x, y, width: side, height: side } }
        : undefined
      return { source, facts: factsOf(placed.whole('t', { least: 0, fallback: 0 }), tileset) }
    })
  }

  /** Our number for the rectangle of a tileset that an entity shows. LDtk's own icons are in no file, and give none. */
  placeRect(rect: Fields): number | undefined {
    try {
      const tileset = this.#tilesetAt(rect.text('tilesetUid'))
      if (!tileset?.fields.text('relPath')) return undefined
      // Before LDtk 1.0 they were a list.
      const [x, y, width, height] = ['x', 'y', 'w', 'h'].map((key, i) =>
        rect.has('srcRect')
          ? rect.child('srcRect').whole(String(i), { least: 0 })
          : rect.whole(key, { least: 0 }),
      )
      return this.addOnce([rect.text('tilesetUid'), x, y, width, height].join(), () => ({
        source: { image: this.imageAt(tileset.fields.text('relPath'), true), part: { x, y, width, height } },
        facts: factsOf(idAt({ x, y }, tileset.fields), tileset),
      }))
    } catch (error) {
      this.warnings.add(withoutEntityTiles(error))
      return undefined
    }
  }

  /** `path` is from the project's file. */
  imageAt(path: string, isOptional = false): MapImage {
    const image = this.#images.get(path) ?? {
      ...this.#reader.readNamed('image', path, this.#project.path),
      isOptional,
    }
    image.isOptional &&= isOptional
    this.#images.set(path, image)
    return image
  }

  #tilesetAt(uid: string): Tileset | undefined {
    const fields = this.#definitions.get(uid)
    if (fields && !this.#tilesets.has(uid)) this.#tilesets.set(uid, indexed(fields))
    return this.#tilesets.get(uid)
  }
}

function indexed(fields: Fields): Tileset {
  const tags = new Map<number, string[]>()
  for (const tag of fields.children('enumTags')) {
    for (const id of new Set(tag.items('tileIds').map(Number))) {
      if (!tags.has(id)) tags.set(id, [])
      tags.get(id)?.push(tag.text('enumValueId'))
    }
  }
  const data = fields
    .children('customData')
    .map((each) => [Number(each.text('tileId')), each.text('data')] as const)
  return { fields, tags, data: new Map(data.reverse()) }
}

/** The id of the tile that has this corner. */
function idAt(corner: Point, tileset: Fields): number {
  const [side, spacing, padding, width] = ['tileGridSize', 'spacing', 'padding', 'pxWid'].map((key) =>
    tileset.whole(key, { least: 0, fallback: 0 }),
  )
  const squareOf = (pixels: number): number =>
    Math.max(0, Math.floor((pixels - padding) / (side + spacing || 1)))
  const columns = tileset.whole('__cWid', { fallback: squareOf(width - padding + side + spacing - 1) })
  return squareOf(corner.y) * columns + squareOf(corner.x)
}

/** Each enum tag of a tile is a property that is true, and its custom text is `data`. */
function factsOf(id: number, tileset: Tileset): Tile {
  const [tags = [], data] = [tileset.tags.get(id), tileset.data.get(id)]
  const properties = Object.fromEntries(tags.map((tag) => [tag, true]))
  return { id, type: tags[0] ?? '', properties: data === undefined ? properties : { ...properties, data } }
}
