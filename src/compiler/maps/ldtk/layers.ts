// The layers of an LDtk level. The file holds every tile that the rules have placed, so no rule is run here.
import type { Fields } from '../../files/fields.js'
import { grouped } from '../../limits.js'
import type { Property } from '../../../shared/art/level.js'
import type { Budget } from '../budget.js'
import { asProperty, colorIn } from '../documents.js'
import { type Chunk, FLIPS, type MapLayer, type MapObject, plainLayer, type Stamp, TOP_LEFT } from '../map.js'
import { pairIn, type LdtkTiles } from './tiles.js'

const SHARE = { least: 0, most: 1, fallback: 1 }
const OR_ZERO = { fallback: 0 }

/** The fields of a level or an entity. */
export const fieldValuesOf = (owner: Fields): Record<string, Property> =>
  Object.fromEntries(
    owner
      .children('fieldInstances')
      .map((field) => [field.text('__identifier'), asProperty(field.get('__value'), field)]),
  )

/** What the levels of a project share. */
export interface LdtkProject {
  table: LdtkTiles
  budget: Budget
  /** The definitions, by their `uid`. */
  layers: Map<string, Fields>
  entities: Map<string, Fields>
}

/** One layer of one level. */
export function layerOf(fields: Fields, project: LdtkProject): MapLayer {
  const { table, budget } = project
  const definition = project.layers.get(fields.text('layerDefUid')) ?? fields.child('')
  const side = fields.whole('__gridSize', { least: 1 })
  const type = fields.text('__type')
  const stamps = stampsOf(fields, definition, table)
  // An IntGrid with no rules shows its values' colours.
  const isColored = stamps.length === 0 && !fields.has('__tilesetDefUid')
  const chunks = type === 'IntGrid' ? [valuesOf(fields, definition, isColored, table, budget)] : []
  return {
    ...plainLayer(fields.text('__identifier')),
    isVisible: fields.flag('visible', true),
    opacity: fields.number('__opacity', SHARE),
    offset: { x: fields.number('__pxTotalOffsetX', OR_ZERO), y: fields.number('__pxTotalOffsetY', OR_ZERO) },
    parallax: {
      x: 1 - definition.number('parallaxFactorX', OR_ZERO),
      y: 1 - definition.number('parallaxFactorY', OR_ZERO),
    },
    grid: type === 'Entities' ? undefined : { width: side, height: side },
    isColorGrid: isColored && chunks.some(({ tiles }) => tiles.some(Boolean)),
    chunks,
    stamps,
    objects: fields.children('entityInstances').map((entity) => budget.spendOn(entityOf(entity, project))),
  }
}

function stampsOf(layer: Fields, definition: Fields, table: LdtkTiles): Stamp[] {
  const [drawn, ruled] = [layer.children('gridTiles'), layer.children('autoLayerTiles')]
  if (drawn.length + ruled.length === 0) return []
  const tileset = table.tilesetOf(layer)
  const side = layer.whole('__gridSize')
  const spare = side - tileset.fields.whole('tileGridSize', { fallback: side })
  const [shiftX, shiftY] = ['tilePivotX', 'tilePivotY'].map((key) =>
    drawn.length > 0 ? spare * definition.number(key, OR_ZERO) : 0,
  )
  // An IntGrid's squares stand for its values, whatever its rules have drawn on them.
  const hasValues = layer.text('__type') === 'IntGrid'
  return [...drawn, ...ruled].map((placed) => {
    const { x, y } = pairIn(placed, 'px')
    const flips = placed.whole('f', { least: 0, most: 3, fallback: 0 })
    return {
      tile: table.place(placed, tileset) + (flips & 1 ? FLIPS.x : 0) + (flips & 2 ? FLIPS.y : 0),
      // A tile is mirrored about its square, which need not be its own size.
      x: x + (flips & 1 ? spare - shiftX : shiftX),
      y: y + (flips & 2 ? spare - shiftY : shiftY),
      anchor: TOP_LEFT,
      opacity: placed.number('a', SHARE),
      square: hasValues ? undefined : { x: Math.floor(x / side), y: Math.floor(y / side) },
    }
  })
}

function valuesOf(
  layer: Fields,
  definition: Fields,
  isColored: boolean,
  table: LdtkTiles,
  budget: Budget,
): Chunk {
  const [width, height, side] = ['__cWid', '__cHei', '__gridSize'].map((key) =>
    layer.whole(key, { least: 0 }),
  )
  budget.spend('squares', width * height)
  const count = layer.items('intGridCsv').length
  if (count !== width * height)
    throw layer.error(
      `layer ${layer.text('__identifier')} has ${grouped(count)} values, but its size takes ${grouped(width * height)}`,
    )

  const meanings = new Map(
    definition.children('intGridValues').map((each) => [Number(each.text('value')), each]),
  )
  const numbers = new Map([[0, 0]])
  const values = layer.child('intGridCsv')
  const tiles = new Uint32Array(count).map((_, i) => {
    const id = values.whole(String(i), { least: 0, most: 2 ** 31 })
    if (!numbers.has(id)) {
      const meaning = meanings.get(id)
      const color = isColored && meaning ? colorIn(meaning, 'color')?.color : undefined
      const source = color === undefined ? undefined : { color, width: side, height: side }
      const facts = { id, type: meaning?.text('identifier') ?? '', properties: {} }
      numbers.set(
        id,
        table.addOnce(JSON.stringify([facts, source]), () => ({ source, facts })),
      )
    }
    return numbers.get(id) ?? 0
  })
  return { x: 0, y: 0, width, height, tiles }
}

function entityOf(entity: Fields, { table, entities }: LdtkProject): MapObject {
  const type = entity.text('__identifier')
  const definition = entities.get(entity.text('defUid')) ?? entity.child('')
  const tile = entity.has('__tile') ? table.placeRect(entity.child('__tile')) : undefined
  const isRound = definition.text('renderMode') === 'Ellipse'
  return {
    id: entity.text('iid'),
    name: type,
    type,
    shape: tile ? 'tile' : isRound ? 'ellipse' : 'rectangle',
    visible: true,
    tags: entity.items('__tags').map(String),
    tile,
    ...pairIn(entity, 'px'),
    width: entity.number('width', OR_ZERO),
    height: entity.number('height', OR_ZERO),
    anchor: entity.has('__pivot') ? pairIn(entity, '__pivot') : TOP_LEFT,
    properties: fieldValuesOf(entity),
  }
}

/** The level's background image as a layer, if it has one. */
export function backgroundOf(level: Fields, table: LdtkTiles): MapLayer[] {
  const path = level.text('bgRelPath')
  if (!path || !level.has('__bgPos')) return []
  const place = level.child('__bgPos')
  const [x, y, width, height] = ['0', '1', '2', '3'].map((index) =>
    Math.round(place.child('cropRect').number(index, { least: 0 })),
  )
  const tile = table.add({ source: { image: table.imageAt(path), part: { x, y, width, height } } })
  const layer = plainLayer('Background image')
  if (level.text('bgPos') === 'Repeat')
    return [
      { ...layer, offset: pairIn(place, 'topLeftPx'), backdrop: { tile, repeatsX: true, repeatsY: true } },
    ]
  const scale = pairIn(place, 'scale')
  const size = { width: width * scale.x, height: height * scale.y }
  return [{ ...layer, stamps: [{ tile, ...pairIn(place, 'topLeftPx'), ...size, anchor: TOP_LEFT }] }]
}
