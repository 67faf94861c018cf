// Tiled's objects, each laid over its template and its tile.
import type { InputReader } from '../../files/inputs.js'
import { quoted } from '../../options/suggest.js'
import type { Budget } from '../budget.js'
import { checkNesting, type Document } from '../documents.js'
import { type MapLayer, type MapObject, NUMBER_BITS } from '../map.js'
import { tiledFields } from './files.js'
import { ownProperties, typeOf } from './properties.js'
import { holderOf, outlineOf } from './shapes.js'
import type { TilesetList, TiledTiles } from './tilesets.js'

/** An object or a template, with the tilesets by which its own file numbers tiles. */
export interface ObjectDocument extends Document {
  tilesets: TilesetList
}

/** The reader of a map's objects, or of all those of a world. */
export class ObjectReader {
  readonly #templates = new Map<string, ObjectDocument>()
  readonly #reader: InputReader
  readonly #table: TiledTiles
  readonly #budget: Budget
  readonly #warnings: string[]

  constructor(reader: InputReader, table: TiledTiles, budget: Budget, warnings: string[]) {
    this.#reader = reader
    this.#table = table
    this.#budget = budget
    this.#warnings = warnings
  }

  /** The objects of a layer, and the tiles that they show. */
  readLayer(layer: ObjectDocument): Pick<MapLayer, 'objects' | 'stamps'> {
    const found: Pick<MapLayer, 'objects' | 'stamps'> = { objects: [], stamps: [] }
    for (const fields of layer.fields.children('objects')) {
      const sources = this.#withTemplates({ ...layer, fields })
      const object = this.#budget.spendOn(this.#readObject(sources))
      found.objects.push(object)
      if (!object.visible) continue
      const { id, name, tile, x, y, width, height, anchor, rotation } = object
      const label = `object ${name ? quoted(name) : id}`
      const holder = holderOf(
        sources.map((each) => each.fields),
        'opacity',
      )
      const opacity = holder.number('opacity', { least: 0, most: 1, fallback: 1 })
      if (tile) found.stamps.push({ tile, x, y, width, height, anchor, rotation, opacity, label })
      else if (object.shape === 'text')
        this.#warnings.push(`${label} is text, which is not drawn. Draw it with a font.`)
    }
    if (layer.fields.text('draworder') !== 'index') found.stamps.sort((a, b) => a.y - b.y)
    return found
  }

  #readObject(sources: ObjectDocument[]): MapObject {
    const all = sources.map(({ fields }) => fields)
    const shown = sources.find((each) => each.fields.has('gid'))
    const tile =
      shown &&
      this.#table.place(
        shown.fields.whole('gid', { least: 0, most: 2 ** 32 - 1 }),
        shown.tilesets,
        shown.fields,
      )
    const given = tile ? this.#table.forObjects[(tile & NUMBER_BITS) - 1] : undefined
    const type = all.map(typeOf).find(Boolean) ?? given?.type ?? ''
    const { defaults } = this.#table
    const members = defaults(type)
    const properties = [
      members,
      given?.properties ?? {},
      ...all.map((each) => ownProperties(each, defaults, members)).reverse(),
    ]
    return {
      ...outlineOf(all),
      ...(given && { shape: 'tile', anchor: given.anchor, tile }),
      type,
      tags: [],
      properties: Object.fromEntries(properties.flatMap((each) => Object.entries(each))),
    }
  }

  /** The object, and then the template that each one before names. */
  #withTemplates(object: ObjectDocument): ObjectDocument[] {
    const sources = [object]
    for (let last = object; last.fields.text('template') !== ''; sources.push(last)) {
      checkNesting(sources.length, 'templates', last.fields)
      last = this.#readTemplate(last.fields.text('template'), last.path)
    }
    return sources
  }

  #readTemplate(name: string, from: string): ObjectDocument {
    const { path, ...file } = this.#reader.readNamed('template', name, from)
    const known = this.#templates.get(path)
    if (known) return known
    const root = tiledFields(file)
    if (!root.has('object'))
      throw root.error('this is not a template of Tiled', 'Check the path that the map gives.')
    const tilesets = this.#table.list(root.has('tileset') ? [root.child('tileset')] : [], path)
    const template = { fields: root.child('object'), path, tilesets }
    this.#templates.set(path, template)
    return template
  }
}
