// From a map to a level.
import type { Level, LevelObject, Plane, Property, Region, Room } from '../../shared/art/level.js'
import { applyFilter } from '../color/filters.js'
import { TspriteError } from '../errors.js'
import { applySwaps } from '../image/colors.js'
import type { Bitmap } from '../image/picture.js'
import type { Settings } from '../options/settings.js'
import { quoted, unknownName } from '../options/suggest.js'
import { Budget } from './budget.js'
import { Looks } from './looks.js'
import {
  FLIPS,
  type MapLayer,
  type MapObject,
  type MapRoom,
  NUMBER_BITS,
  plainLayer,
  type TileMap,
  TOP_LEFT,
} from './map.js'
import { Pictures } from './pictures.js'
import { type LevelContext, planeOf } from './planes.js'
import { grownBounds, layOutRooms } from './rooms.js'
import { shapeOf } from './shapes.js'
import { TileFacts } from './tile-facts.js'
import { readTilePixels } from './tile-pixels.js'

/** The options that bear on a level's tiles. */
export type LevelSettings = Pick<Settings, 'layers'> & Partial<Pick<Settings, 'recolor' | 'filter'>>

/** Decodes a map's tiles, and lays them out for drawing. */
export async function compileLevel(
  map: TileMap,
  settings: LevelSettings,
): Promise<{ level: Level; warnings: string[] }> {
  checkLayerNames(map, settings.layers)
  const warnings = [...map.warnings]
  const budget = new Budget()
  const bitmaps = await readTilePixels(map.tiles, budget, warnings)
  changeColors([...new Set(bitmaps.values())], settings)

  const pictures = new Pictures(budget)
  const looks = new Looks(map.tiles, bitmaps, pictures, budget)
  const context: LevelContext = {
    looks,
    budget,
    facts: new TileFacts(looks, budget),
    footprints: new Map(),
  }
  const chosen = map.rooms.map((room) => ({
    ...withChosenLayers(room, settings.layers),
    bounds: grownBounds(room, looks),
  }))
  const { rooms, size } = layOutRooms(chosen, budget, warnings)
  const planes: Plane[] = []
  const objects: LevelObject[] = []
  const regions = chosen.map((room, i): Region => {
    const { x, y, width, height } = rooms[i]
    const firstPlane = planes.length
    for (const layer of room.layers) {
      planes.push(planeOf(layer, room, context))
      for (const object of layer.objects) objects.push(objectOn(object, layer, room, rooms[i], context))
    }
    return [x, y, width, height, firstPlane, planes.length]
  })
  const layerNames = chosen.flatMap(({ layers }) => layers.map(({ name }) => name))
  const level = {
    ...size,
    pixels: size,
    tileSize: chosen[0].tileSize,
    layers: rooms.length > 1 ? [...new Set(layerNames)] : layerNames,
    properties: map.properties,
    background: map.background,
    objects,
    rooms,
    layerProperties: layerPropertiesOf(chosen),
    compiled: {
      ...pictures.pack(),
      looks: looks.all,
      tiles: context.facts.all,
      planes,
      ...(rooms.length > 1 && { regions }),
    },
  }
  const doubts = chosen.flatMap(({ layers }) => [
    ...layers.flatMap(doubtsAbout),
    ...(settings.layers ? [] : coveredArt(layers)),
  ])
  return { level, warnings: summarised([...warnings, ...doubts]) }
}

/** Every name by which a game can ask for a layer or a group, when only the `chosen` ones are kept. */
export function layerNamesOf({ rooms }: TileMap, chosen?: readonly string[]): string[] {
  const layers = rooms.flatMap((room) => withChosenLayers(room, chosen).layers)
  return [...new Set(layers.flatMap(({ names }) => names))]
}

function checkLayerNames(map: TileMap, chosen: readonly string[] = []): void {
  const names = layerNamesOf(map)
  const unknown = chosen.find((name) => !names.includes(name))
  if (unknown !== undefined) throw new TspriteError('OPTION', unknownName('layer', unknown, names))
}

/** One that is named shows even if it is hidden. */
function withChosenLayers(room: MapRoom, chosen: readonly string[] | undefined): MapRoom {
  if (!chosen) return room
  const layers = room.layers.filter(({ names }) => names.some((name) => chosen.includes(name)))
  const kept = new Set(layers.flatMap(({ names }) => names))
  return {
    ...room,
    layers: layers.map((layer) => ({ ...layer, isVisible: true })),
    layerFacts: room.layerFacts.filter(({ names }) => kept.has(names[0])),
  }
}

/** Layers of one name share an entry, in which the later wins. Those in groups then have one by their path too. */
function layerPropertiesOf(rooms: MapRoom[]): Level['layerProperties'] {
  const byName = new Map<string, Map<string, Property>>()
  for (const { layerFacts } of rooms) {
    const counts = new Map<string, number>()
    for (const { names } of layerFacts) counts.set(names[0], (counts.get(names[0]) ?? 0) + 1)
    for (const { names, properties } of layerFacts) {
      for (const name of counts.get(names[0]) === 1 ? [names[0]] : names) {
        const merged = byName.get(name) ?? new Map<string, Property>()
        for (const [key, value] of Object.entries(properties)) merged.set(key, value)
        byName.set(name, merged)
      }
    }
  }
  return Object.fromEntries([...byName].map(([name, merged]) => [name, Object.fromEntries(merged)]))
}

/** LDtk leaves an IntGrid's colours out of its export, but games may rely on them here. */
function coveredArt(layers: MapLayer[]): string[] {
  const visible = layers.filter(({ isVisible }) => isVisible)
  const firstArt = visible.findIndex(({ stamps, backdrop }) => stamps.length > 0 || backdrop)
  const others = visible.filter(({ isColorGrid }) => !isColorGrid).map(({ name }) => name)
  return visible
    .filter(({ isColorGrid }, i) => isColorGrid && firstArt >= 0 && i > firstArt)
    .map(
      ({ name }) =>
        `the colours of the IntGrid ${quoted(name)} are drawn over the art. Hide it in LDtk, which leaves it for tileAt, or choose the others with layers=${others.join()}.`,
    )
}

const doubtsAbout = ({ stamps }: MapLayer): string[] =>
  stamps
    .filter(({ rotation = 0 }) => rotation % 90 !== 0)
    .map(
      ({ label, rotation }) =>
        `${label} is turned by ${rotation} degrees, so its pixels are not exact. Turn it by quarters, or draw it turned.`,
    )

const MOST_WARNINGS = 10

function summarised(warnings: string[]): string[] {
  const distinct = [...new Set(warnings)]
  if (distinct.length <= MOST_WARNINGS) return distinct
  return [
    ...distinct.slice(0, MOST_WARNINGS),
    `there are ${distinct.length - MOST_WARNINGS} more warnings like these.`,
  ]
}

function changeColors(bitmaps: Bitmap[], { recolor, filter = [] }: LevelSettings): void {
  if (recolor) applySwaps(bitmaps, new Map(recolor))
  for (const { data } of filter.length > 0 ? bitmaps : []) {
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] === 0) continue
      const before = { r: data[at], g: data[at + 1], b: data[at + 2], a: data[at + 3] }
      const { r, g, b, a } = filter.reduce((color, each) => applyFilter(each, color), before)
      data.set([r, g, b, a], at)
    }
  }
}

const PLAIN_LAYER = plainLayer('')

/** `placed` is its room as it lies in the level. */
function objectOn(
  object: MapObject,
  layer: MapLayer,
  { bounds }: MapRoom,
  placed: Room,
  context: LevelContext,
): LevelObject {
  const { looks, facts, budget } = context
  const { tile = 0, tags } = object
  const shift = { x: placed.x + layer.offset.x - bounds.x, y: placed.y + layer.offset.y - bounds.y }
  const plain = { ...shapeOf(object, shift, looks.sizeOf(tile)), layer: layer.name, room: placed.name, tags }
  const look = tile
    ? looks.draw({ tile: tile & NUMBER_BITS, x: 0, y: 0, anchor: TOP_LEFT }, PLAIN_LAYER)?.look
    : undefined
  if (look === undefined) return plain
  const flip = (tile & FLIPS.x ? 'x' : '') + (tile & FLIPS.y ? 'y' : '')
  return {
    ...plain,
    tile: budget.spendOn(facts.all[facts.numberOf(tile)]),
    flip: flip !== '' && (flip as 'x' | 'y' | 'xy'),
    look,
  }
}
