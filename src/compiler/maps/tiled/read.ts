// A map of Tiled's, and its layers.
import { parse } from 'node:path'
import { blue, green, red } from '../../../shared/color/color.js'
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import { quoted } from '../../options/suggest.js'
import type { Point, Rect, Size } from '../../../shared/shapes.js'
import { Budget } from '../budget.js'
import { checkNesting, colorIn, colorTextIn, type Document } from '../documents.js'
import {
  type Chunk,
  type LayerFacts,
  type MapLayer,
  type MapRoom,
  plainLayer,
  type TileMap,
  type Tint,
} from '../map.js'
import { Extent } from '../../image/extent.js'
import { chunksOf } from './chunks.js'
import { ObjectReader } from './objects.js'
import { projectDefaults } from './project.js'
import { type Properties, propertiesOf } from './properties.js'
import { TiledTiles } from './tilesets.js'

/** An infinite map grows by blocks of this many squares a side. */
const BLOCK = 16

const pointIn = (fields: Fields, prefix: string, fallback: number): Point => ({
  x: fields.number(`${prefix}x`, { fallback }),
  y: fields.number(`${prefix}y`, { fallback }),
})

/** What the maps of a world share. */
export interface Shared {
  table: TiledTiles
  objects: ObjectReader
  budget: Budget
  warnings: string[]
}

/** For the map or the world at `path`. */
export function sharedFor(path: string, reader: InputReader): Shared {
  const warnings: string[] = []
  const budget = new Budget()
  const table = new TiledTiles(reader, budget, projectDefaults(path, reader, warnings))
  return { table, objects: new ObjectReader(reader, table, budget, warnings), budget, warnings }
}

/** Reads a map by itself. */
export function readTiledMap(document: Document, reader: InputReader): TileMap {
  const shared = sharedFor(document.path, reader)
  const room = readRoom(document, shared)
  const { properties, background } = room
  return { rooms: [room], properties, background, tiles: shared.table.tiles, warnings: shared.warnings }
}

/** Reads a map, with the tilesets, templates and images that it uses. */
export function readRoom(
  { fields: map, path }: Document,
  { table, objects, budget, warnings }: Shared,
): MapRoom {
  const orientation = map.text('orientation', 'orthogonal')
  if (orientation !== 'orthogonal')
    throw map.error(
      `this map is ${quoted(orientation)}, and only orthogonal maps are read`,
      'Use Export As Image in Tiled, and convert that.',
    )
  const tileSize = {
    width: map.whole('tilewidth', { least: 1 }),
    height: map.whole('tileheight', { least: 1 }),
  }
  const isInfinite = map.flag('infinite')
  const tilesets = table.list(map.children('tilesets'), path)
  const layerFacts: LayerFacts[] = []
  const ownOf = (fields: Fields): Properties =>
    budget.spendOn(propertiesOf(fields, fields.text('class'), table.defaults))

  const contentOf = (fields: Fields): Partial<MapLayer> => {
    const type = fields.text('type')
    if (type === 'objectgroup') return objects.readLayer({ fields, path, tilesets })
    if (type === 'imagelayer') {
      const [repeatsX, repeatsY] = [fields.flag('repeatx'), fields.flag('repeaty')]
      return fields.text('image')
        ? { backdrop: { tile: table.placeImage({ fields, path }), repeatsX, repeatsY } }
        : {}
    }
    if (type !== 'tilelayer') throw fields.error(`a layer is of the unknown type ${quoted(type)}`)
    const chunks = chunksOf(fields, isInfinite, budget)
    for (const chunk of chunks) {
      chunk.x += fields.whole('x', { fallback: 0 })
      chunk.y += fields.whole('y', { fallback: 0 })
      chunk.tiles.forEach((tile, i, tiles) => (tiles[i] = table.place(tile, tilesets, fields)))
    }
    return { grid: tileSize, chunks }
  }
  const layersIn = (holder: Fields, group: MapLayer, groupNames: string[]): MapLayer[] =>
    holder.children('layers').flatMap((fields) => {
      checkNesting(groupNames.length, 'groups', fields)
      const layer = budget.spendOn(layerWithin(group, groupNames, fields))
      layerFacts.push({
        names: [layer.name, [...groupNames, layer.name].join('/')],
        properties: ownOf(fields),
      })
      if (fields.text('mode', 'normal') !== 'normal')
        warnings.push(`layer ${quoted(layer.name)} is drawn without its blend mode. Set that to Normal.`)
      if (fields.text('type') === 'group') return layersIn(fields, layer, [...groupNames, layer.name])
      return { ...layer, ...contentOf(fields) }
    })
  const layers = layersIn(map, { ...plainLayer(''), names: [] }, [])

  const squares = isInfinite
    ? usedBlocks(layers.flatMap(({ chunks }) => chunks))
    : { x: 0, y: 0, width: map.whole('width', { least: 1 }), height: map.whole('height', { least: 1 }) }
  const order = map.text('renderorder')
  return {
    name: parse(path).name,
    world: { x: 0, y: 0 },
    tileSize,
    ...pictureOf(map, squares, tileSize, layers),
    parallaxOrigin: pointIn(map, 'parallaxorigin', 0),
    order: { isLeftward: order.startsWith('left'), isUpward: order.endsWith('up') },
    properties: ownOf(map),
    background: colorTextIn(map, 'backgroundcolor'),
    layers,
    layerFacts,
  }
}

/** A layer with nothing in it yet. `groupNames` lead down to `group`. */
function layerWithin(group: MapLayer, groupNames: string[], fields: Fields): MapLayer {
  const name = fields.text('name')
  const isVisible = fields.flag('visible', true)
  // Before Tiled 0.15 an image layer was placed by x and y.
  const offset = pointIn(
    fields,
    fields.text('type') === 'imagelayer' && !fields.has('offsetx') && !fields.has('offsety') ? '' : 'offset',
    0,
  )
  const parallax = pointIn(fields, 'parallax', 1)
  const { color, alpha } = colorIn(fields, 'tintcolor') ?? { color: 0xffffff, alpha: 255 }
  const tint = [red(color), green(color), blue(color), alpha]
  return {
    ...plainLayer(name),
    names: [...new Set([name, [...groupNames, name].join('/'), ...(isVisible ? group.names : [])])],
    isVisible: isVisible && group.isVisible,
    offset: { x: group.offset.x + offset.x, y: group.offset.y + offset.y },
    parallax: { x: group.parallax.x * parallax.x, y: group.parallax.y * parallax.y },
    opacity: group.opacity * fields.number('opacity', { least: 0, most: 1, fallback: 1 }),
    tint: group.tint.map((share, i) => (share * tint[i]) / 255) as Tint,
  }
}

/** The squares of an infinite map: all blocks that have a tile. */
function usedBlocks(chunks: Chunk[]): Rect {
  const extent = new Extent()
  const blockAt = (square: number): number => BLOCK * Math.floor(square / BLOCK)
  for (const { x, y, width, tiles } of chunks)
    tiles.forEach(
      (tile, i) =>
        tile && extent.add(blockAt(x + (i % width)), blockAt(y + Math.floor(i / width)), BLOCK, BLOCK),
    )
  return extent.rect ?? { x: 0, y: 0, width: 1, height: 1 }
}

/** Tiled's picture has room for the grid at a layer's offset. From 1.9 only tile layers count for that, and images by themselves. */
function pictureOf(
  map: Fields,
  squares: Rect,
  tileSize: Size,
  layers: MapLayer[],
): Pick<MapRoom, 'bounds' | 'growth'> {
  const [major, minor] = map.text('tiledversion').split('.').map(Number)
  // Snapshots of 2016 to 2018 were numbered by their dates.
  const isNew = (major === 1 && minor >= 9) || (major > 1 && major < 2000)
  const grid = {
    x: squares.x * tileSize.width,
    y: squares.y * tileSize.height,
    width: squares.width * tileSize.width,
    height: squares.height * tileSize.height,
  }
  const extent = new Extent().add(0, 0)
  for (const layer of layers) if (layer.grid || !isNew) extent.add(layer.offset.x, layer.offset.y)
  const { x, y, width, height } = extent.rect ?? grid
  if (isNew)
    return { bounds: grid, growth: { left: 0 - x, top: 0 - y, right: x + width, bottom: y + height } }
  return { bounds: { x: grid.x + x, y: grid.y + y, width: grid.width + width, height: grid.height + height } }
}
