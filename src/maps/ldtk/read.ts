// One level of an LDtk project.
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import { TspriteError } from '../../errors.js'
import { quoted, unknownName } from '../../options/suggest.js'
import { Allowance } from '../allowance.js'
import { colorTextIn, type Document, jsonFields } from '../documents.js'
import type { TileMap } from '../map.js'
import { backgroundOf, layerOf, propertiesOf } from './layers.js'
import { LdtkTiles } from './tiles.js'

/** Reads the level called `name`, or `world/level`, or else the first. */
export function readLdtkLevel(project: Document, name: string | undefined, reader: InputReader): TileMap {
  const listed = chooseLevel(project.fields, name)
  const external = listed.has('layerInstances') ? '' : listed.text('externalRelPath')
  const level = external ? jsonFields(reader.readNamed('level', external, project.path), 'LDtk') : listed

  const allowance = new Allowance()
  const table = new LdtkTiles(project, reader, allowance)
  const definitions = new Map(
    project.fields
      .child('defs')
      .children('layers')
      .map((each) => [each.text('uid'), each]),
  )
  const instances = level.children('layerInstances').reverse()
  const layers = instances.map((each) =>
    layerOf(each, definitions.get(each.text('layerDefUid')) ?? each.child(''), table, allowance),
  )
  const [width, height] = ['pxWid', 'pxHei'].map((key) => level.whole(key, { least: 1 }))
  const gridded = layers.find(({ grid }) => grid)?.grid
  const side = project.fields.whole('defaultGridSize', { least: 1, fallback: 16 })
  return {
    tileSize: gridded ?? { width: side, height: side },
    bounds: { x: 0, y: 0, width, height },
    parallaxOrigin: { x: width / 2, y: height / 2 },
    order: { isLeftward: false, isUpward: false },
    properties: allowance.spendOn(propertiesOf(level)),
    background: colorTextIn(level, '__bgColor'),
    layers: [...backgroundOf(level, table), ...layers],
    tiles: table.tiles,
    warnings: [...table.unshipped].map(
      (tileset) =>
        `the tiles of ${quoted(tileset)} are not drawn, as it has no image of its own. Give it one in LDtk.`,
    ),
  }
}

function chooseLevel(project: Fields, name: string | undefined): Fields {
  const levels = [project, ...project.children('worlds')].flatMap((world) =>
    world
      .children('levels')
      .map((level) => ({ level, own: level.text('identifier'), world: world.text('identifier') })),
  )
  if (levels.length === 0) throw project.error('the project has no level', 'Add one in LDtk.')
  const found = levels.find(
    ({ own, world }) => name === undefined || name === own || name === `${world}/${own}`,
  )
  if (found) return found.level
  throw new TspriteError(
    'OPTION',
    unknownName(
      'level',
      name ?? '',
      levels.map(({ own, world }) => (world ? `${world}/${own}` : own)),
    ),
  )
}
