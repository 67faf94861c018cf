// The outline of a Tiled object, on a map or on a tile.
import type { Fields } from '../../files/fields.js'
import { type MapShape, TOP_LEFT } from '../map.js'

/** By the key that an object of that kind has. */
const KINDS = {
  ellipse: 'ellipse',
  capsule: 'capsule',
  point: 'point',
  polygon: 'polygon',
  polyline: 'line',
  text: 'text',
} as const

/** The first of an object and its templates that has a key. */
export const holderOf = (sources: Fields[], key: string): Fields =>
  sources.find((each) => each.has(key)) ?? sources[0]

/** `sources` are the object, and then its templates. */
export function outlineOf(sources: Fields[]): Omit<MapShape, 'type' | 'properties'> {
  const [own] = sources
  const holder = (key: string): Fields => holderOf(sources, key)
  const number = (owner: Fields, key: string): number =>
    owner.number(key, { least: -1e9, most: 1e9, fallback: 0 })
  const [width, height] = ['width', 'height'].map((side) => number(holder(side), side) || undefined)
  const keys = Object.keys(KINDS) as (keyof typeof KINDS)[]
  const [key] = sources.flatMap((source) => keys.filter((each) => source.get(each)))
  const corners = key === 'polygon' || key === 'polyline' ? holder(key).children(key) : []
  return {
    id: number(own, 'id'),
    name: holder('name').text('name'),
    shape: key ? KINDS[key] : 'rectangle',
    visible: holder('visible').flag('visible', true),
    x: number(own, 'x'),
    y: number(own, 'y'),
    width,
    height,
    rotation: number(holder('rotation'), 'rotation'),
    anchor: TOP_LEFT,
    ...(corners.length > 0 && {
      points: corners.map((corner) => ({ x: number(corner, 'x'), y: number(corner, 'y') })),
    }),
    ...(key === 'text' && { text: holder('text').child('text').text('text') }),
  }
}
