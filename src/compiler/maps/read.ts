// Tells which editor a file is from, and reads it.
import { TspriteError } from '../errors.js'
import type { Fields } from '../files/fields.js'
import type { DocumentContext, InputFile } from '../files/inputs.js'
import { saveAgainIn } from './documents.js'
import { readLdtk } from './ldtk/read.js'
import { ALL_ROOMS, type TileMap } from './map.js'
import { tiledFields } from './tiled/files.js'
import { readTiledMap } from './tiled/read.js'
import { isWorld, readTiledWorld } from './tiled/world.js'

/** Reads a map, with all the files that it uses. */
export function readMap(file: InputFile, { path, level, reader }: DocumentContext): TileMap {
  const fields = tiledFields(file)
  if (fields.has('defs'))
    return readLdtk({ fields: fields.withMend(saveAgainIn('LDtk')), path }, level, reader)
  if (fields.has('layerInstances'))
    throw fields.error(
      'this is one level of an LDtk project',
      'Name the .ldtk file, and choose the level with level=NAME.',
    )
  if (isWorld(fields)) return readTiledWorld({ fields, path }, level, reader)
  if (!fields.has('orientation') && !fields.has('layers')) throw notAMap(fields)
  if (level !== undefined && level !== ALL_ROOMS)
    throw new TspriteError(
      'OPTION',
      'the option level is for LDtk projects and Tiled worlds, and this is a single map. Drop it.',
    )
  return readTiledMap({ fields, path }, reader)
}

function notAMap(fields: Fields): TspriteError {
  if (fields.has('frames') || fields.has('textures'))
    return fields.error('this is an atlas', 'Name its image, and add the option atlas.')
  if (fields.has('tilewidth') || fields.has('object'))
    return fields.error('this is a tileset or a template', 'Name a map that uses it, or its image.')
  return fields.error('this is neither an image nor a map of Tiled or LDtk', 'Check the path.')
}
