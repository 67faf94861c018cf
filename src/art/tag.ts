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
