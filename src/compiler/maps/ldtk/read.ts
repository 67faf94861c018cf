// One level of an LDtk project, or all those of one of its worlds.
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import { Budget } from '../budget.js'
import { colorTextIn, type Document, jsonFields } from '../documents.js'
import type { MapRoom, TileMap } from '../map.js'
import { backgroundOf, layerOf, type LdtkProject, fieldValuesOf } from './layers.js'
import { definitionsOf, LdtkTiles } from './tiles.js'
import { chooseLevels, type ListedLevel } from './worlds.js'

/** Reads what the option `level` names. */
export function readLdtk(document: Document, name: string | undefined, reader: InputReader): TileMap {
  const { fields, path } = document
  const { levels, isWorld, warnings } = chooseLevels(fields, name)
  const budget = new Budget()
  budget.spend('rooms', levels.length)
  const table = new LdtkTiles(document, reader, budget)
  const project = {
    table,
    budget,
    layers: definitionsOf(fields, 'layers'),
    entities: definitionsOf(fields, 'entities'),
  }
  const usualSide = fields.whole('defaultGridSize', { least: 1, fallback: 16 })
  const rooms = levels.map((listed) => {
    const external = listed.fields.has('layerInstances') ? '' : listed.fields.text('externalRelPath')
    const level = external ? jsonFields(reader.readNamed('level', external, path), 'LDtk') : listed.fields
    return roomOf(level, listed, usualSide, project)
  })
  return {
    rooms,
    properties: isWorld ? {} : rooms[0].properties,
    background: rooms[0].background,
    tiles: table.tiles,
    warnings: [...warnings, ...table.warnings],
  }
}

function roomOf(
  level: Fields,
  { name, world, neighbours }: ListedLevel,
  usualSide: number,
  project: LdtkProject,
): MapRoom {
  const own = level.children('layerInstances').map((each) => layerOf(each, project))
  const layers = [...backgroundOf(level, project.table), ...own.reverse()]
  const [width, height] = ['pxWid', 'pxHei'].map((key) => level.whole(key, { least: 1 }))
  return {
    name,
    world,
    neighbours: project.budget.spendOn(neighbours),
    tileSize: layers.find(({ grid }) => grid)?.grid ?? { width: usualSide, height: usualSide },
    bounds: { x: 0, y: 0, width, height },
    parallaxOrigin: { x: width / 2, y: height / 2 },
    order: { isLeftward: false, isUpward: false },
    properties: project.budget.spendOn(fieldValuesOf(level)),
    background: colorTextIn(level, '__bgColor'),
    layers,
    layerFacts: layers.map(({ names }) => ({ names, properties: {} })),
  }
}
