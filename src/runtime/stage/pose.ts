// How a game asks for a sprite to be drawn.
import { type Animated, frameAt, type Playing } from '../animation.js'
import { mistake } from '../mistake.js'

/** How a sprite is drawn. All but `flip`, `tint` and `opacity` need a sprite or a module, and not a bare string. */
export interface Pose<Name extends string = string> extends Playing<Name> {
  /** Milliseconds into `tag`, or into all the frames. By default 0. */
  time?: number
  /** Which of the `frames`, in place of `tag` and `time`. It wraps round, so a counter will do. */
  frame?: number
  /** Mirrors it within its frame. A bare string does not say how large that is, so it is mirrored within what it draws. */
  flip?: 'none' | 'x' | 'y' | 'xy' | false
  /** With `pivot`, the position is where the frame's own pivot stands, flipped or not. By default its top left corner. */
  anchor?: 'pivot' | 'corner'
  /**
   * A colour to mix its pixels towards.
   * @example { tint: 'ffffff', amount: 0.5 }
   */
  tint?: string | false
  /** How far `tint` goes, from 0 to 1. By default 1. */
  amount?: number
  /** From 0, where only what lies below shows, to 1, which is the default. */
  opacity?: number
}

const warned = new Set<string>()
const MOST_WARNINGS = 20

/** For a mistake that games have always got away with, which an error would now break. */
function warnOnce({ message }: Error): void {
  if (warned.has(message) || warned.size >= MOST_WARNINGS) return
  warned.add(message)
  console.warn(message)
}

/** The index of the frame that a pose shows. */
export function frameOf(sprite: unknown, { frame, tag, time, once }: Pose): number {
  const { frames } = Object(sprite) as { frames?: string[] }
  if (frame === undefined) {
    if (tag === undefined && time === undefined) return 0
    if (typeof (time ?? 0) !== 'number') throw mistake('time', time, 'a number of milliseconds')
    return frameAt(sprite as Animated, time ?? 0, { tag, once })
  }
  if (typeof frame !== 'number' && Number.isNaN(Number(frame)))
    warnOnce(mistake('frame', frame, 'a number. To play an animation by its name, give tag and time'))
  if (frames) return ((Math.floor(frame) % frames.length) + frames.length) % frames.length || 0
  if (frame)
    warnOnce(
      new TypeError('tsprite: a bare string has only one frame: expected a module from "import * as".'),
    )
  return 0
}

/** Which ways a pose mirrors a sprite. */
export function flipOf({ flip }: Pose): { x: boolean; y: boolean } {
  if (!flip) return { x: false, y: false }
  if (!/^(none|x|y|xy|yx)$/.test(flip)) {
    const error = mistake('flip', flip, 'x, y, xy or false')
    if (!('includes' in Object(flip))) throw error
    warnOnce(error)
  }
  return { x: flip.includes('x'), y: flip.includes('y') }
}
