// How a game asks for a sprite to be drawn.
import { type Finish, NO_FINISH } from '../../shared/art/draw.js'
import type { Transform } from '../../shared/art/figure.js'
import { mistake } from '../../shared/messages.js'
import { remainderOf, type Size } from '../../shared/shapes.js'
import { type Animated, frameAt, type Playing } from '../animation.js'
import { readColor, readShare } from './colors.js'
import { checkFields, warnOnce } from './warnings.js'

/** How art or a sprite is drawn. A bare string has no other frames, and no pivot. */
export interface Pose<Name extends string = string> extends Playing<Name> {
  /** Milliseconds into `tag`, or into all the frames. By default 0. */
  time?: number
  /** Which of the frames, in place of `tag` and `time`. It wraps round, so a counter will do. */
  frame?: number
  /** Mirrors it within its frame. A bare string does not say how large that is, so it is mirrored within what it draws. */
  flip?: 'none' | 'x' | 'y' | 'xy' | false
  /** With `pivot`, the position is where the frame's own pivot stands, flipped or not. By default its top left corner. */
  anchor?: 'pivot' | 'corner'
  /** Enlarges or shrinks it about the anchor, by nearest pixel. By default 1. */
  scale?: number
  /** Turns it about the anchor, in degrees clockwise. Quarter turns are exact. */
  angle?: number
  /**
   * Stretches it to this size, before `scale` and `angle`. The art's border keeps its own size.
   * @example { size: { width: 120, height: 40 } }
   */
  size?: Size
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

/**
 * A pose, or a game's own object that stands for one. Its `angle`, `scale` or `size` may be of any type, and is then
 * passed over.
 */
export type PoseLike<Name extends string = string> = Pose<Name> | Omit<Pose<Name>, 'angle' | 'scale' | 'size'>

const FIELDS = new Set<keyof Pose>([
  'tag',
  'time',
  'once',
  'frame',
  'flip',
  'anchor',
  'scale',
  'angle',
  'size',
  'tint',
  'amount',
  'opacity',
])

/** The index of the frame that a pose shows. `count` is undefined for a bare string. */
export function frameOf(
  sprite: unknown,
  count: number | undefined,
  { frame, tag, time, once }: Pose,
): number {
  if (frame === undefined) {
    if (tag === undefined && time === undefined) return 0
    if (typeof (time ?? 0) !== 'number') throw mistake('time', time, 'a number of milliseconds')
    return frameAt(sprite as Animated, time ?? 0, { tag, once })
  }
  if (typeof frame !== 'number' && Number.isNaN(Number(frame)))
    warnOnce(mistake('frame', frame, 'a number. To play an animation by its name, give tag and time'))
  if (count !== undefined) return remainderOf(Math.floor(frame), count) || 0
  if (frame)
    warnOnce({ message: 'tsprite: a bare string has only one frame: expected a module from "import * as".' })
  return 0
}

function flipOf(flip: Pose['flip']): string | readonly string[] {
  if (!flip) return ''
  if (/^(none|x|y|xy|yx)$/.test(flip)) return flip
  const error = mistake('flip', flip, 'x, y, xy or false')
  // Any text or list with an x or a y in it has always mirrored.
  if (typeof flip !== 'string' && !Array.isArray(flip)) throw error
  warnOnce(error)
  return flip
}

/** A value that is wrong is passed over, as it was before poses had these fields. */
function ifRight<T>(
  name: string,
  given: T | undefined,
  isRight: (value: T) => boolean,
  expected: string,
): T | undefined {
  if (given === undefined || isRight(given)) return given
  warnOnce(mistake(name, given, expected))
  return undefined
}

const isScale = (scale: number): boolean => Number.isFinite(scale) && scale >= 0
const isSize = (size: Size): boolean => Number.isFinite(size?.width) && Number.isFinite(size.height)
const wholeLength = (length: number): number => Math.max(0, Math.floor(length))

/** How a pose moves a frame's pixels. `unit` is how many pixels one unit of `size.height` is. */
export function transformOf(pose: Pose, hasPivot: boolean, unit: number): Transform {
  const hasOwnFields = checkFields('a sprite', pose, FIELDS)
  const { anchor = 'corner' } = pose
  const flip = flipOf(pose.flip)
  if (anchor !== 'corner' && !(anchor === 'pivot' && hasPivot))
    throw mistake('anchor', anchor, hasPivot ? 'pivot or corner' : 'none, since a bare string has no pivot')
  const size = ifRight('size', pose.size, isSize, 'a width and a height, such as { width: 40, height: 16 }')
  const transform = {
    isAtPivot: anchor === 'pivot',
    flipsX: flip.includes('x'),
    flipsY: flip.includes('y'),
    size: size && { width: wholeLength(size.width), height: wholeLength(size.height * unit) },
    scale: ifRight('scale', pose.scale, isScale, 'a number from 0 up. To mirror, use flip') ?? 1,
    angle: ifRight('angle', pose.angle, Number.isFinite, 'a number of degrees') ?? 0,
  }
  if (hasOwnFields) warnOfNewerFields(transform)
  return transform
}

/** Up to version 0.3 a pose passed over these three, so a game's own object may mean something else by them. */
function warnOfNewerFields({ angle, scale, size }: Transform): void {
  const warn = (change: string): void =>
    warnOnce({
      message: `tsprite: a pose has fields of the game's own, and since version 0.4 its ${change} the sprite. Give a pose with only the fields that are meant for drawing.`,
    })
  if (angle !== 0) warn('"angle" turns')
  if (scale !== 1) warn('"scale" resizes')
  if (size) warn('"size" stretches')
}

/** What a pose does to a frame's colours. */
export function finishOf({ tint, amount, opacity }: Pose): Finish {
  if (!tint && opacity === undefined) return NO_FINISH
  const paint = tint ? readColor('tint', tint) : undefined
  return {
    tint: paint?.color ?? NO_FINISH.tint,
    amount: paint ? paint.share * readShare('amount', amount) : 0,
    opacity: readShare('opacity', opacity),
    keepsAlpha: false,
  }
}
