// Tags, which the readers find and the runtime plays.

/** A named stretch of an animation. */
export interface Tag {
  /** Its first frame, as an index into the sprite's `frames`. */
  from: number
  /** Its last frame, which is included. */
  to: number
  /** `pingpong` goes there and back. */
  direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'
  /** How many times it plays, unless that is for ever. In a pingpong, each way counts as one time. */
  repeat?: number
  /** The frames that it plays, where an atlas's animation does not simply go from `from` to `to`. */
  order?: number[]
}

/** The frames of one loop of a tag, in the order in which they play. */
export function playingOrder({ from, to, direction, order }: Tag): number[] {
  if (order) return order
  const frames = Array.from({ length: to - from + 1 }, (_, i) => from + i)
  if (direction.endsWith('reverse')) frames.reverse()
  return direction.startsWith('pingpong') ? [...frames, ...frames.slice(1, -1).reverse()] : frames
}

/** How many frames are shown before a tag ends, or 0 if it never does. With `once`, one that has no `repeat` ends too. */
export function stepsOf(tag: Tag, once = false): number {
  const { length } = playingOrder(tag)
  // Each way of a pingpong counts as one time, and ends on the frame with which the next would start.
  const turns = tag.direction.startsWith('pingpong') && length > 1
  const times = tag.repeat ?? (once ? (turns ? 2 : 1) : 0)
  return times && (turns ? 1 + (times * length) / 2 : times * length)
}
