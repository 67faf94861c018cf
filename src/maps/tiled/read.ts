// A map of Tiled's, and its layers.
import { blue, green, red } from '../../color/color.js'
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import { quoted } from '../../options/suggest.js'
import type { Point, Rect, Size } from '../../shapes.js'
import { Allowance } from '../allowance.js'
import { checkNesting, colorIn, colorTextIn, type Document } from '../documents.js'
import { type Chunk, type MapLayer, plainLayer, type TileMap, type Tint } from '../map.js'
import { Extent } from '../../image/extent.js'
import { chunksOf } from './chunks.js'
import { ObjectReader } from './objects.js'
import { propertiesOf } from './properties.js'
import { TiledTiles } from './tilesets.js'

/** An infinite map grows by blocks of this many squares a side. */
const BLOCK = 16

const pointIn = (fields: Fields, prefix: string, fallback: number): Point => ({
  x: fields.number(`${prefix}x`, { fallback }),
  y: fields.number(`${prefix}y`, { fallback }),
})

/** Reads a map, with the tilesets, templates and images that it uses. */
export function readTiledMap({ fields: map, path }: Document, reader: InputReader): TileMap {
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
  const warnings: string[] = []
  const allowance = new Allowance()
  const table = new TiledTiles(reader, allowance)
  const tilesets = table.list(map.children('tilesets'), path)
  const objects = new ObjectReader(reader, table, allowance, warnings)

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
    const chunks = chunksOf(fields, isInfinite, allowance)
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
      const layer = allowance.spendOn(layerWithin(group, groupNames, fields))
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
    tileSize,
    bounds: boundsOf(squares, tileSize, layers),
    parallaxOrigin: pointIn(map, 'parallaxorigin', 0),
    order: { isLeftward: order.startsWith('left'), isUpward: order.endsWith('up') },
    properties: allowance.spendOn(propertiesOf(map)),
    background: colorTextIn(map, 'backgroundcolor'),
    layers,
    tiles: table.tiles,
    warnings,
  }
}

/** A layer with nothing in it yet. `groupNames` lead down to `group`. */
function layerWithin(group: MapLayer, groupNames: string[], fields: Fields): MapLayer {
  const name = fields.text('name')
  const isVisible = fields.flag('visible', true)
  // Before Tiled 0.15 an image layer was placed by x and y.
  const offset = pointIn(
    fields,
    fields.text('type') === 'imagelayer' && !fields.has('offsetx') ? '' : 'offset',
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

/** Tiled's picture has room for the grid at every layer's offset. */
function boundsOf(squares: Rect, tileSize: Size, layers: MapLayer[]): Rect {
  const extent = new Extent()
  for (const { offset } of [plainLayer(''), ...layers]) {
    const [x, y] = [squares.x * tileSize.width + offset.x, squares.y * tileSize.height + offset.y]
    extent.add(x, y, squares.width * tileSize.width, squares.height * tileSize.height)
  }
  return extent.rect ?? squares
}
