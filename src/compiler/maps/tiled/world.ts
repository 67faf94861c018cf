// A Tiled world: maps at their places, listed one by one or by patterns in their names.
import { dirname, posix } from 'node:path'
import { TspriteError } from '../../errors.js'
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import { withSlashes } from '../../files/paths.js'
import { quoted, unknownName } from '../../options/suggest.js'
import type { Point } from '../../../shared/shapes.js'
import { type Document, WORLD_PLACE } from '../documents.js'
import { ALL_ROOMS, type TileMap } from '../map.js'
import { tiledFields } from './files.js'
import { propertiesOf } from './properties.js'
import { readRoom, sharedFor } from './read.js'

/** A pattern may match a map's export or backup too. */
const MAP_NAME = /\.(tmx|tmj|json|xml)$/i

interface Entry {
  file: string
  world: Point
}

/** Whether a file of JSON is a world. */
export const isWorld = (fields: Fields): boolean =>
  !fields.has('layers') && (fields.has('maps') || fields.has('patterns') || fields.get('type') === 'world')

function expressionOf(pattern: Fields): RegExp {
  const source = pattern.text('regexp')
  try {
    const expression = new RegExp(source.replaceAll('(?P<', '(?<'))
    if (new RegExp(`${expression.source}|`).exec('')?.length === 3) return expression
  } catch {
    // The error below fits this too.
  }
  throw pattern.error(
    `the pattern ${quoted(source)} is no regular expression with two groups`,
    'Give it one for x and one for y.',
  )
}

/** The maps beside the world whose names have their places in them. The first pattern that matches counts. */
function matchesOf(patterns: Fields[], folder: string, reader: InputReader): Entry[] {
  const expressions = patterns.map(expressionOf)
  const matchOf = (name: string): number =>
    MAP_NAME.test(name) ? expressions.findIndex((each) => each.test(name)) : -1
  const files = patterns.length > 0 ? reader.list(folder, (name) => matchOf(name) >= 0) : []
  return files.map((file) => {
    const pattern = patterns[matchOf(file)]
    const [, x, y] = expressions[matchOf(file)].exec(file) ?? []
    const placeOf = (axis: string, digits: string): number =>
      (parseInt(digits, 10) || 0) * pattern.whole(`multiplier${axis}`, { fallback: 1 }) +
      pattern.whole(`offset${axis}`, WORLD_PLACE)
    return { file, world: { x: placeOf('X', x), y: placeOf('Y', y) } }
  })
}

/** A room goes by its file's name. Where that is not enough, it gets the folders too, and then a number. */
function namesOf(entries: Entry[]): string[] {
  const paths = entries.map(({ file }) => posix.normalize(withSlashes(file)).replace(/\.[^./]*$/, ''))
  const pathsByName = new Map<string, Set<string>>()
  for (const path of paths)
    pathsByName.set(
      posix.basename(path),
      (pathsByName.get(posix.basename(path)) ?? new Set<string>()).add(path),
    )
  const counts = new Map<string, number>()
  return paths.map((path) => {
    const name = pathsByName.get(posix.basename(path))?.size === 1 ? posix.basename(path) : path
    const count = (counts.get(name) ?? 0) + 1
    counts.set(name, count)
    return count === 1 ? name : `${name} ${count}`
  })
}

function entriesOf({ fields, path }: Document, reader: InputReader): Entry[] {
  const entries = fields.children('maps').map((map) => ({
    file: map.text('fileName'),
    world: { x: map.whole('x', WORLD_PLACE), y: map.whole('y', WORLD_PLACE) },
  }))
  const files = new Set(entries.map(({ file }) => file))
  for (const entry of matchesOf(fields.children('patterns'), dirname(path), reader))
    if (!files.has(entry.file)) entries.push(entry)
  if (entries.length > 0) return entries
  throw fields.error('the world has no map', 'Add one in Tiled, or check its patterns.')
}

/** Reads all its maps, or the one that the option `level` names. */
export function readTiledWorld(document: Document, level: string | undefined, reader: InputReader): TileMap {
  const entries = entriesOf(document, reader)
  const names = namesOf(entries)
  const named = entries.map((entry, i) => ({ ...entry, name: names[i] }))
  const one = named.find(({ name }) => name === level)
  if (!one && level !== undefined && level !== ALL_ROOMS)
    throw new TspriteError('OPTION', unknownName('level', level, [...names, ALL_ROOMS]))

  const shared = sharedFor(document.path, reader)
  shared.budget.spend('rooms', one ? 1 : named.length)
  const rooms = (one ? [one] : named).map(({ file, name, world }) => {
    const { path, ...map } = reader.readNamed('map', file, document.path)
    const fields = tiledFields(map)
    if (!fields.has('tilewidth') || !(fields.has('orientation') || fields.has('layers')))
      throw fields.error('this is not a map of Tiled', 'Check the path that the world gives.')
    return { ...readRoom({ fields, path }, shared), name, world }
  })
  return {
    rooms,
    properties: one
      ? rooms[0].properties
      : shared.budget.spendOn(propertiesOf(document.fields, '', shared.table.defaults)),
    background: rooms[0].background,
    tiles: shared.table.tiles,
    warnings: shared.warnings,
  }
}
