// What a script can learn of a map: its objects, and the tile at a place. All is counted in cells.
import type { Axis, Level, Plane, Property } from '../../art/level.js'
import type { Point, Size } from '../../shapes.js'
import type { Background } from '../../sprite/screens.js'
import { fieldName } from '../cmd.js'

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

/** The map's properties, and its objects by their type or else their name, counted from 1 as FOR /L would. */
export function objectFacts({ objects, properties }: Level, { geometry, cell, flip }: Projection): Fact[] {
  const facts = propertyFacts('scene.property', properties)
  const counts = new Map<string, number>()
  for (const object of objects) {
    // cmd.exe ignores letter case.
    const kind = shortName(object.type || object.name || 'other').toLowerCase()
    counts.set(kind, (counts.get(kind) ?? 0) + 1)
    const prefix = `scene.object.${kind}[${counts.get(kind)}]`
    for (const axis of ['x', 'y'] as const) {
      const side = SIDES[axis]
      const length = object[side] * geometry.factor[axis]
      const offset = object[axis] * geometry.factor[axis]
      const start = geometry.origin[axis] + (flip.includes(axis) ? -offset - length : offset)
      facts.push(
        [`${prefix}.${axis}`, Math.floor(start / cell[side])],
        [`${prefix}.${SIZE_FIELDS[axis]}`, Math.ceil(length / cell[side])],
      )
    }
    facts.push(
      [`${prefix}.name`, safeText(object.name)],
      ...propertyFacts(`${prefix}.property`, object.properties),
    )
  }
  return [
    ...facts,
    ...[...counts].map(([kind, count]): Fact => [`scene.object.${kind}.count`, count]),
  ].filter(([, value]) => value !== '')
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : greatestDivisor(b, a % b))

/** Whole numbers with which `(cell * times + plus) / over` is the square under the middle of a cell. */
function axisFacts(
  prefix: string,
  [start, size, count]: Axis,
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

function layerFacts(
  { names, across, down, squares, contents }: Plane,
  level: Level,
  projection: Projection,
): Fact[] {
  const prefix = `scene._layer.${shortName(names[0])}`
  // One is added, so that no tile is 0, as a variable that is not set is to SET /A.
  const values = contents.map(([tile]) => (tile < 0 ? 0 : level.compiled.tiles[tile].id + 1))
  const bits = Math.min(BITS, 32 - Math.clz32(values.reduce((most, value) => Math.max(most, value), 1)))
  const each = Math.floor(BITS / bits)
  const words = new Int32Array(Math.ceil(squares.length / each))
  squares.forEach((content, i) => (words[Math.floor(i / each)] |= values[content] << ((i % each) * bits)))
  return [
    ...axisFacts(prefix, across, 'x', projection),
    ...axisFacts(prefix, down, 'y', projection),
    ...Object.entries({ bits, each, mask: 2 ** bits - 1 }).map(([name, value]): Fact => [
      `${prefix}.${name}`,
      value,
    ]),
    ...[...words].flatMap((word, i): Fact[] => (word === 0 ? [] : [[`${prefix}[${i}]`, word]])),
  ]
}

/** What the command `scene.tile` reads, by the layer's name. Of layers with one name, the one in front counts. */
export function tileFacts(level: Level, projection: Projection): Map<string, Fact[]> {
  const nameOf = ({ names }: Plane): string => shortName(names[0])
  const planes = new Map(level.compiled.planes.map((plane) => [nameOf(plane).toLowerCase(), plane]))
  return new Map([...planes.values()].map((plane) => [nameOf(plane), layerFacts(plane, level, projection)]))
}
