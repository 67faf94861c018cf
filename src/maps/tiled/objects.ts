// Tiled's objects, each laid over its template and its tile.
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import { quoted } from '../../options/suggest.js'
import type { Allowance } from '../allowance.js'
import { checkNesting, type Document } from '../documents.js'
import { type MapLayer, type MapObject, NUMBER_BITS, TOP_LEFT } from '../map.js'
import { tiledFields } from './files.js'
import { propertiesOf, typeOf } from './properties.js'
import type { TilesetList, TiledTiles } from './tilesets.js'

/** An object or a template, with the tilesets by which its own file numbers tiles. */
export interface ObjectDocument extends Document {
  tilesets: TilesetList
}

/** Reads the objects of one map. */
export class ObjectReader {
  private readonly templates = new Map<string, ObjectDocument>()
  private readonly reader: InputReader
  private readonly table: TiledTiles
  private readonly allowance: Allowance
  private readonly warnings: string[]

  constructor(reader: InputReader, table: TiledTiles, allowance: Allowance, warnings: string[]) {
    this.reader = reader
    this.table = table
    this.allowance = allowance
    this.warnings = warnings
  }

  /** The objects of a layer, and the tiles that they show. */
  readLayer(layer: ObjectDocument): Pick<MapLayer, 'objects' | 'stamps'> {
    const found: Pick<MapLayer, 'objects' | 'stamps'> = { objects: [], stamps: [] }
    for (const fields of layer.fields.children('objects')) {
      const sources = this.withTemplates({ ...layer, fields })
      const holder = (key: string): Fields => sources.find((each) => each.fields.has(key))?.fields ?? fields
      const object = this.allowance.spendOn(this.readObject(sources, holder))
      found.objects.push(object)
      if (!holder('visible').flag('visible', true)) continue
      const { id, name, tile, x, y, width, height, anchor, rotation } = object
      const label = `object ${name ? quoted(name) : id}`
      const opacity = holder('opacity').number('opacity', { least: 0, most: 1, fallback: 1 })
      if (tile) found.stamps.push({ tile, x, y, width, height, anchor, rotation, opacity, label })
      else if (holder('text').has('text'))
        this.warnings.push(`${label} is text, which is not drawn. Draw it with a font.`)
    }
    if (layer.fields.text('draworder') !== 'index') found.stamps.sort((a, b) => a.y - b.y)
    return found
  }

  /** `holder` gives the first of the sources that has a key. */
  private readObject(sources: ObjectDocument[], holder: (key: string) => Fields): MapObject {
    const [{ fields }] = sources
    const number = (owner: Fields, key: string): number =>
      owner.number(key, { least: -1e9, most: 1e9, fallback: 0 })
    const shown = sources.find((each) => each.fields.has('gid'))
    const tile =
      shown &&
      this.table.place(
        shown.fields.whole('gid', { least: 0, most: 2 ** 32 - 1 }),
        shown.tilesets,
        shown.fields,
      )
    const index = ((tile ?? 0) & NUMBER_BITS) - 1
    const facts = tile ? this.table.tiles[index].facts : undefined
    const [width, height] = ['width', 'height'].map((side) => number(holder(side), side) || undefined)
    const corners = ['polygon', 'polyline'].flatMap((shape) => holder(shape).children(shape))
    const properties = [
      facts?.properties ?? {},
      ...sources.map((each) => propertiesOf(each.fields)).reverse(),
    ]
    return {
      id: number(fields, 'id'),
      name: holder('name').text('name'),
      type: sources.map((each) => typeOf(each.fields)).find(Boolean) ?? facts?.type ?? '',
      x: number(fields, 'x'),
      y: number(fields, 'y'),
      width,
      height,
      rotation: number(holder('rotation'), 'rotation'),
      anchor: tile ? this.table.anchors[index] : TOP_LEFT,
      tile,
      properties: Object.fromEntries(properties.flatMap((each) => Object.entries(each))),
      ...(corners.length > 0 && {
        points: corners.map((corner) => ({ x: number(corner, 'x'), y: number(corner, 'y') })),
      }),
    }
  }

  /** The object, and then the template that each one before names. */
  private withTemplates(object: ObjectDocument): ObjectDocument[] {
    const sources = [object]
    for (let last = object; last.fields.text('template') !== ''; sources.push(last)) {
      checkNesting(sources.length, 'templates', last.fields)
      last = this.readTemplate(last.fields.text('template'), last.path)
    }
    return sources
  }

  private readTemplate(name: string, from: string): ObjectDocument {
    const { path, ...file } = this.reader.readNamed('template', name, from)
    const known = this.templates.get(path)
    if (known) return known
    const root = tiledFields(file)
    if (!root.has('object'))
      throw root.error('this is not a template of Tiled', 'Check the path that the map gives.')
    const tilesets = this.table.list(root.has('tileset') ? [root.child('tileset')] : [], path)
    const template = { fields: root.child('object'), path, tilesets }
    this.templates.set(path, template)
    return template
  }
}
