// From a map to a level.
import { applyFilter } from '../color/filters.js'
import { TspriteError } from '../errors.js'
import { unknownName } from '../options/suggest.js'
import type { Settings } from '../options/table.js'
import type { Level, LevelObject, Tile } from '../art/level.js'
import { type Point, withoutNegativeZero } from '../shapes.js'
import { applySwaps } from '../image/colors.js'
import type { Bitmap } from '../image/picture.js'
import { Allowance } from './allowance.js'
import { readTilePixels } from './tile-pixels.js'
import { Looks } from './looks.js'
import { type MapLayer, type MapObject, NUMBER_BITS, type TileMap } from './map.js'
import { Pictures } from './pictures.js'
import { boxOf, pointOf, turnedBasis } from './placement.js'
import { planeOf } from './planes.js'

/** The options that bear on a level's tiles. */
export type LevelSettings = Pick<Settings, 'layers'> & Partial<Pick<Settings, 'recolor' | 'filter'>>

/** Decodes a map's tiles, and lays them out for drawing. */
export async function compileLevel(
  map: TileMap,
  settings: LevelSettings,
): Promise<{ level: Level; warnings: string[] }> {
  const { bounds, tileSize, properties, background } = map
  const layers = chosenLayers(map.layers, settings.layers)
  const warnings = [...map.warnings, ...layers.flatMap(doubtsAbout)]
  const allowance = new Allowance()
  const bitmaps = await readTilePixels(map.tiles, allowance, warnings)
  changeColors([...new Set(bitmaps.values())], settings)

  const pictures = new Pictures(allowance)
  const looks = new Looks(map.tiles, bitmaps, pictures, allowance)
  const tiles: Tile[] = []
  const numbers = map.tiles.map(({ facts }) => (facts ? tiles.push(facts) - 1 : -1))
  const factsNumber = (placed: number): number => numbers[(placed & NUMBER_BITS) - 1]
  const planes = layers.map((layer) => planeOf(layer, { map, looks, allowance, factsNumber }))
  const level = {
    width: bounds.width,
    height: bounds.height,
    pixels: { width: bounds.width, height: bounds.height },
    tileSize,
    layers: layers.map(({ name }) => name),
    properties,
    background,
    objects: layers.flatMap((layer) => layer.objects.map((object) => objectOn(layer, object, bounds, looks))),
    compiled: { ...pictures.pack(), looks: looks.all, tiles, planes },
  }
  return { level, warnings: summarised(warnings) }
}

/** One that is named shows even if it is hidden. */
function chosenLayers(layers: MapLayer[], chosen: readonly string[] | undefined): MapLayer[] {
  if (!chosen) return layers
  const unknown = chosen.find((name) => !layers.some(({ names }) => names.includes(name)))
  if (unknown !== undefined)
    throw new TspriteError(
      'OPTION',
      unknownName('layer', unknown, [...new Set(layers.flatMap(({ names }) => names))]),
    )
  return layers
    .filter(({ names }) => names.some((name) => chosen.includes(name)))
    .map((layer) => ({ ...layer, isVisible: true }))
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

/** `origin` is the editor's position of the level's top left. */
function objectOn(layer: MapLayer, object: MapObject, origin: Point, looks: Looks): LevelObject {
  const { id, name, type, anchor, properties, points } = object
  const own = looks.sizeOf(object.tile)
  const size = { width: object.width ?? own?.width ?? 0, height: object.height ?? own?.height ?? 0 }
  const basis = turnedBasis({
    ...object,
    x: object.x + layer.offset.x - origin.x,
    y: object.y + layer.offset.y - origin.y,
  })
  const box = boxOf(
    { ...basis, corner: pointOf(basis, -anchor.x * size.width, -anchor.y * size.height) },
    size,
  )
  // Editors write a few decimals, and adding them up must not leave a tail of others.
  const tidy = (value: number): number => withoutNegativeZero(Number(value.toFixed(6)))
  const tidyPoint = ({ x, y }: Point): Point => ({ x: tidy(x), y: tidy(y) })
  return {
    id,
    name,
    type,
    layer: layer.name,
    ...tidyPoint(box),
    width: tidy(box.width),
    height: tidy(box.height),
    properties,
    ...(points && { points: points.map(({ x, y }) => tidyPoint(pointOf(basis, x, y))) }),
  }
}
