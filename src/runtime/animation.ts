// Which frame shows when.
import type { Art } from '../shared/art/art.js'
import { playingOrder, stepsOf, type Tag } from '../shared/art/tag.js'
import { mistake } from '../shared/messages.js'
import { remainderOf } from '../shared/shapes.js'

/** Art, a sprite or an imported module, as far as playing it goes. */
export interface Animated {
  /** What errors call it. */
  name?: string
  /** How long each frame shows, in milliseconds. */
  delays: readonly number[]
  /** The animations by name. */
  tags?: object
}

/** The names of a sprite's tags. They are known to TypeScript once `tsprite types` has written them down. */
export type TagName<Sprite> = Sprite extends { tags: infer Tags } ? keyof Tags & string : string

/** What to play, and how. */
export interface Playing<Name extends string = string> {
  /** The animation to play. By default, all the frames. */
  tag?: Name
  /** Stays on the last frame instead of starting again. By default false. */
  once?: boolean
}

/** The frames of one loop, the milliseconds of each, and how many are shown before it ends: 0 if it never does. */
type Timeline = [order: number[], times: number[], steps: number]

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0)

const isDelayList = (given: unknown): given is readonly number[] =>
  Array.isArray(given) || ArrayBuffer.isView(given)

function timelineOf(sprite: Animated, { tag: name, once }: Playing): Timeline {
  const { delays, tags = {}, name: owner } = Object(sprite) as Partial<Art>
  if (!delays) throw mistake('an animation', sprite, 'one from "import * as" or from as=stage')
  const tag: Tag =
    typeof name === 'string' ? tags[name] : { from: 0, to: delays.length - 1, direction: 'forward' }
  // What every object has, such as toString, is no tag either.
  if (!tag?.direction)
    throw mistake(
      owner ? `the tag of ${owner}` : 'tag',
      name,
      Object.keys(tags).join(', ') || 'none, as it has no tags',
    )
  const order = playingOrder(tag)
  return [order, order.map((frame) => delays[frame]), stepsOf(tag, once)]
}

function lengthOf([, times, steps]: Timeline): number {
  const count = steps || times.length
  return Math.floor(count / times.length) * sum(times) + sum(times.slice(0, count % times.length)) || 0
}

/**
 * How many milliseconds a tag, or else all the frames, take to play: with every repeat if it has a number of them,
 * and otherwise one loop.
 * @example const isOver = time - hitAt >= duration(hero, 'hurt')
 */
export function duration<Sprite extends Animated>(sprite: Sprite, tag?: TagName<Sprite>): number {
  return lengthOf(timelineOf(sprite, { tag }))
}

/**
 * The index of the frame that shows `ms` milliseconds into an animation. A plain list of delays loops.
 * @example hero.frames[frameAt(hero, time, { tag: 'run' })]
 */
export function frameAt<Sprite extends Animated | readonly number[]>(
  sprite: Sprite,
  ms: number,
  playing?: Playing<TagName<Sprite>>,
): number {
  const timeline = timelineOf(isDelayList(sprite) ? { delays: sprite } : sprite, Object(playing) as Playing)
  const [order, times, steps] = timeline
  if (steps && ms >= lengthOf(timeline)) return order[(steps - 1) % order.length] ?? 0
  const total = sum(times)
  let left = steps && ms < 0 ? 0 : remainderOf(ms, total)
  return order.find((_, step) => (left -= times[step]) < 0) ?? order[0] ?? 0
}
