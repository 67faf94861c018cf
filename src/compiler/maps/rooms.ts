// Where a level's rooms lie, and which of them touch.
import type { Room } from '../../shared/art/level.js'
import { Extent } from '../image/extent.js'
import { quoted } from '../options/suggest.js'
import type { Rect, Size } from '../../shared/shapes.js'
import type { Budget } from './budget.js'
import type { Looks } from './looks.js'
import type { MapRoom } from './map.js'

/** What a room's picture shows. It can be known only once the images are. */
export function grownBounds({ bounds, growth, layers }: MapRoom, looks: Looks): Rect {
  if (!growth) return bounds
  const extent = new Extent().add(bounds.x, bounds.y, bounds.width, bounds.height)
  for (const { backdrop, offset } of layers) {
    const size = looks.sizeOf(backdrop?.tile)
    if (!backdrop || !size) continue
    if (!backdrop.repeatsX) extent.add(offset.x, bounds.y, size.width, 0)
    if (!backdrop.repeatsY) extent.add(bounds.x, offset.y, 0, size.height)
  }
  const { x, y, width, height } = extent.rect ?? bounds
  const { left, top, right, bottom } = growth
  return { x: x - left, y: y - top, width: left + width + right, height: top + height + bottom }
}

/** Calls `meet` for each two rooms that overlap, or share an edge or a corner. */
function eachMeeting(rooms: Room[], meet: (a: Room, b: Room, overlaps: boolean) => void): void {
  const sorted = rooms.toSorted((a, b) => a.x - b.x)
  for (const [i, a] of sorted.entries()) {
    for (let j = i + 1; j < sorted.length && sorted[j].x <= a.x + a.width; j++) {
      const b = sorted[j]
      const sharedHeight = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y)
      if (sharedHeight >= 0) meet(a, b, sharedHeight > 0 && b.x < a.x + a.width)
    }
  }
}

/** The rooms in the level's pixels, and the size of all together. Their `bounds` must have grown. */
export function layOutRooms(
  given: MapRoom[],
  budget: Budget,
  warnings: string[],
): { rooms: Room[]; size: Size } {
  const extent = new Extent()
  for (const { world, bounds } of given)
    extent.add(world.x + bounds.x, world.y + bounds.y, bounds.width, bounds.height)
  const { x, y, ...size } = extent.rect ?? given[0].bounds
  const rooms = given.map(({ name, world, bounds, properties, background, neighbours }) => ({
    name,
    ...bounds,
    x: world.x + bounds.x - x,
    y: world.y + bounds.y - y,
    world,
    properties,
    neighbours: [...(neighbours ?? [])],
    ...(background !== undefined && { background }),
  }))

  const isListed = given.some(({ neighbours }) => neighbours)
  const covered = new Set<Room>()
  eachMeeting(rooms, (a, b, overlaps) => {
    if (!isListed) {
      a.neighbours.push(budget.spendOn(b.name))
      b.neighbours.push(budget.spendOn(a.name))
    }
    if (!overlaps || covered.has(b)) return
    covered.add(b)
    warnings.push(
      `the rooms ${quoted(a.name)} and ${quoted(b.name)} overlap, so one is drawn over the other. Move them apart, or take each alone with level=NAME.`,
    )
  })
  const places = new Map(rooms.map(({ name }, i) => [name, i]))
  for (const { neighbours } of isListed ? [] : rooms)
    neighbours.sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0))
  return { rooms, size }
}
