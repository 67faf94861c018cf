// A sprite where a game has put it.
import { CLEAR, type Color } from '../../color/color.js'
import type { Point, Rect, Size } from '../../shapes.js'
import { type Placeable, textOf } from '../inputs.js'
import { mistake } from '../mistake.js'
import { mix, readColor, readShare } from './colors.js'
import { type Picture, pictureOf } from './decode.js'
import { flipOf, frameOf, type Pose } from './pose.js'
import type { Surface } from './surface.js'

/** What a sprite may have. One that was compiled by an early release lacks the last three. */
interface Whole extends Partial<Size> {
  frames?: string[]
  pivot?: Point
  pivots?: Point[]
  pixels?: Size
  boxes?: Rect[]
}

/** The rectangle within which a frame is mirrored. */
function boxOf({ boxes, pixels, width, height }: Whole, frame: number, picture: Picture): Rect {
  const { surface, left, top, bottom } = picture
  const size = pixels ?? { width: width ?? left + surface.width, height: height ? 2 * height : top + bottom }
  return boxes?.[frame] ?? { x: 0, y: 0, ...size }
}

/** The frame's pivot in pixels, if that is what the pose places. */
function anchorOf({ pivots, pivot }: Whole, frame: number, { anchor = 'corner' }: Pose): Point | undefined {
  if (anchor === 'corner') return undefined
  const own = pivots?.[frame] ?? pivot
  if (anchor === 'pivot' && own) return { x: own.x, y: 2 * own.y }
  throw mistake('anchor', anchor, own ? 'pivot or corner' : 'none, since a bare string has no pivot')
}

/** All rows here are of pixels, two to a cell. */
export class Figure {
  /** What it covers on the stage; the ends are not included. Empty where its position is no number. */
  readonly left: number
  readonly right: number
  readonly top: number
  readonly bottom: number
  readonly #picture: Picture
  /** The stage's column and row of the picture's first, and which way the others lie. */
  readonly #x: number
  readonly #y: number
  readonly #across: number
  readonly #down: number
  readonly #tint: Color
  readonly #amount: number
  readonly #opacity: number

  constructor(sprite: Placeable, x: number, y: number, pose: Pose = {}) {
    const whole = Object(sprite) as Whole
    const frame = frameOf(sprite, pose)
    const picture = pictureOf(whole.frames?.[frame] ?? textOf(sprite))
    const { width, height, hasMarks } = picture.surface
    const flip = flipOf(pose)
    const anchor = anchorOf(whole, frame, pose)
    const box = boxOf(whole, frame, picture)
    // Where the picture's first pixel lies from the position: it is mirrored about the pivot, or else within the box.
    const offset = (isFlipped: boolean, pivot: number | undefined, start: number, length: number): number =>
      isFlipped ? (pivot ?? 2 * start + length) - 1 : -(pivot ?? 0)
    this.#picture = picture
    this.#across = flip.x ? -1 : 1
    this.#down = flip.y ? -1 : 1
    this.#x = Math.floor(x) + offset(flip.x, anchor?.x, box.x, box.width)
    // A glyph cannot stand between two rows.
    this.#y =
      (hasMarks ? 2 * Math.floor(y / 2) : Math.floor(y)) + offset(flip.y, anchor?.y, box.y, box.height)
    this.left = flip.x ? this.#x + 1 - width : this.#x
    this.right = this.left + width
    this.top = flip.y ? this.#y + 1 - 2 * height : this.#y
    this.bottom = this.top + 2 * height
    this.#tint = pose.tint ? readColor('tint', pose.tint) : 0
    this.#amount = pose.tint ? readShare('amount', pose.amount) : 0
    this.#opacity = readShare('opacity', pose.opacity)
  }

  /** Whether it draws at column `x` and row `y` of the stage, which must lie in what it covers. */
  drawsAt(x: number, y: number): boolean {
    return this.#picture.surface.planeOf(y - this.#y)[this.#indexAt(x, y)] !== CLEAR
  }

  drawOn(target: Surface): void {
    const { surface, solidRows } = this.#picture
    const left = Math.max(0, this.left)
    const count = Math.min(target.width, this.right) - left
    if (!(count > 0) || this.#opacity === 0) return
    const isPlain = this.#amount === 0 && this.#opacity === 1 && !surface.hasMarks && !target.hasMarks
    for (let y = Math.max(0, this.top); y < Math.min(2 * target.height, this.bottom); y++) {
      const row = (y - this.#y) * this.#down
      // As small integers, which index an array more quickly than other numbers do.
      const from = this.#indexAt(left, y) | 0
      const to = ((y >> 1) * target.width + left) | 0
      if (!isPlain) this.#mixRow(target, y, from, to, count)
      else if (solidRows[row] && this.#across > 0)
        target.planeOf(y).set(surface.planeOf(row).subarray(from, from + count), to)
      else copyDrawn(surface.planeOf(row), from, this.#across, target.planeOf(y), to, count | 0)
    }
  }

  /** The place in the picture of what stands at column `x` and row `y` of the stage. */
  #indexAt(x: number, y: number): number {
    return (((y - this.#y) * this.#down) >> 1) * this.#picture.surface.width + (x - this.#x) * this.#across
  }

  #mixRow(target: Surface, y: number, from: number, to: number, count: number): void {
    const { surface } = this.#picture
    const source = surface.planeOf(y - this.#y)
    const plane = target.planeOf(y)
    for (let at = to; at < to + count; at++, from += this.#across) {
      if (source[from] === CLEAR) continue
      if (surface.mark[from] === 0) {
        if (this.#opacity === 1) target.dropGlyph(at)
        plane[at] = this.#over(plane[at], source[from])
      } else if (y % 2 === 0) {
        const below = target.lower[at]
        const fg = this.#over(below, surface.upper[from])
        const bg = surface.lower[from] < 0 ? surface.lower[from] : this.#over(below, surface.lower[from])
        target.setCell(at, fg, bg, surface.mark[from])
      }
    }
  }

  #over(below: Color, own: Color): Color {
    return mix(below, mix(own, this.#tint, this.#amount), this.#opacity)
  }
}

function copyDrawn(
  source: Int32Array,
  from: number,
  step: number,
  target: Int32Array,
  to: number,
  count: number,
): void {
  for (let at = to; at < to + count; at++, from += step) if (source[from] !== CLEAR) target[at] = source[from]
}
