// What a script can learn of a map: its objects, and the tile at a place. All is counted in cells.
import type { Level, Property, Room } from '../../../shared/art/level.js'
import type { Point, Rect, Size } from '../../../shared/shapes.js'
import type { Background } from '../../sprite/screens.js'
import { fieldName } from '../cmd.js'
import { greatestDivisor, type TileGrid, tileGrids } from './tile-grids.js'

/** A variable and its value. */
export type Fact = [name: string, value: string | number]

/** From a map's pixels to a level's cells. */
export interface Projection extends Pick<Background, 'geometry'> {
  cell: Size
  flip: string
}

/** The bits of a SET /A number, less its sign. */
const BITS = 31
/** Far more than a sign or a line of dialogue takes, and short enough for a line even if every character is escaped. */
const LONGEST_TEXT = 1500
const SIDES = { x: 'width', y: 'height' } as const
const SIZE_FIELDS = { x: 'w', y: 'h' }

/** A name that SET /A can read, and that is short enough for any line. */
const shortName = (name: string): string => fieldName(name).slice(0, 60)

/** A line of a script cannot hold a line break, and must not send the console any other control. */
const safeText = (text: string): string => [...text.replace(/\p{Cc}+/gu, ' ')].slice(0, LONGEST_TEXT).join('')

/** A list or a class gives a variable for each of its entries. */
function propertyFacts(prefix: string, value: Property): Fact[] {
  if (value === null) return []
  if (typeof value !== 'object')
    return [[prefix, typeof value === 'string' ? safeText(value) : Number(value)]]
  return Object.entries(value).flatMap(([name, inner]) =>
    propertyFacts(`${prefix}.${shortName(name)}`, inner),
  )
}

/** What an object and a room both have. */
function placeFacts(
  prefix: string,
  thing: Rect & Pick<Room, 'name' | 'properties'>,
  { geometry, cell, flip }: Projection,
): Fact[] {
  const box = (['x', 'y'] as const).flatMap((axis): Fact[] => {
    const side = SIDES[axis]
    const length = thing[side] * geometry.factor[axis]
    const offset = thing[axis] * geometry.factor[axis]
    const start = geometry.origin[axis] + (flip.includes(axis) ? -offset - length : offset)
    return [
      [`${prefix}.${axis}`, Math.floor(start / cell[side])],
      [`${prefix}.${SIZE_FIELDS[axis]}`, Math.ceil(length / cell[side])],
    ]
  })
  return [
    ...box,
    [`${prefix}.name`, safeText(thing.name)],
    ...propertyFacts(`${prefix}.property`, thing.properties),
  ]
}

/** The map's properties, a world's rooms, and the objects by their type or else their name. Both count from 1, as FOR /L would. */
export function objectFacts({ objects, properties, rooms }: Level, projection: Projection): Fact[] {
  const facts = propertyFacts('scene.property', properties)
  if (rooms.length > 1) {
    facts.push(['scene.room.count', rooms.length])
    rooms.forEach((room, i) => facts.push(...placeFacts(`scene.room[${i + 1}]`, room, projection)))
  }
  const counts = new Map<string, number>()
  for (const object of objects) {
    // cmd.exe ignores letter case.
    const kind = shortName(object.type || object.name || 'other').toLowerCase()
    counts.set(kind, (counts.get(kind) ?? 0) + 1)
    facts.push(...placeFacts(`scene.object.${kind}[${counts.get(kind)}]`, object, projection))
  }
  return [
    ...facts,
    ...[...counts].map(([kind, count]): Fact => [`scene.object.${kind}.count`, count]),
  ].filter(([, value]) => value !== '')
}

/** Whole numbers with which `(cell * times + plus) / over` is the square under the middle of a cell. */
function axisFacts(
  prefix: string,
  [start, size, count]: TileGrid['across'],
  axis: keyof Point,
  projection: Projection,
): Fact[] {
  const { geometry, cell, flip } = projection
  const side = SIDES[axis]
  const before = geometry.source[side] * (flip.includes(axis) ? -1 : 1)
  const after = Math.round(geometry.factor[axis] * geometry.source[side])
  const numbers = {
    Times: 2 * cell[side] * before,
    Plus: (cell[side] - 2 * geometry.origin[axis]) * before - 2 * start * after,
    Over: 2 * after * size,
  }
  const divisor = Object.values(numbers).reduce(greatestDivisor)
  const reduced = Object.entries(numbers).map(([name, number]): Fact => [
    `${prefix}.${axis}${name}`,
    number / divisor,
  ])
  return [...reduced, [`${prefix}.${axis}Last`, count - 1]]
}

function layerFacts({ name, across, down, highestId, eachTile }: TileGrid, projection: Projection): Fact[] {
  const prefix = `scene._layer.${name}`
  // One is added, so that no tile is 0, as a variable that is not set is to SET /A.
  const bits = Math.min(BITS, 32 - Math.clz32(highestId + 1))
  const each = Math.floor(BITS / bits)
  const mask = 2 ** bits - 1
  const words = new Map<number, number>()
  eachTile((square, id) => {
    const [word, shift] = [Math.floor(square / each), (square % each) * bits]
    words.set(word, ((words.get(word) ?? 0) & ~(mask << shift)) | ((id + 1) << shift))
  })
  return [
    ...axisFacts(prefix, across, 'x', projection),
    ...axisFacts(prefix, down, 'y', projection),
    ...Object.entries({ bits, each, mask }).map(([field, value]): Fact => [`${prefix}.${field}`, value]),
    ...[...words].map(([i, word]): Fact => [`${prefix}[${i}]`, word]),
  ]
}

/** What the command `scene.tile` reads, by the layer's name. */
export const tileFacts = (level: Level, projection: Projection): Map<string, Fact[]> =>
  new Map(tileGrids(level, shortName).map((grid) => [grid.name, layerFacts(grid, projection)]))
