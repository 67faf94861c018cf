// Lets a shrunk picture scroll. The terminal can shift its cells only if the picture has moved by whole ones, which in
// the view is a step of several pixels. So what is drawn is nudged right and down, by less than a step:
//
// - What stands in the world goes with the camera, as if that stopped only on whole steps.
// - What keeps its place on the screen, as the followed sprite and a score do, keeps its nudge, and so does not shake.
// - A backdrop that the game moves by itself, for parallax or with no camera, moves by whole steps of its own.
//
// A game does not say which is which. That is told from where the same thing was drawn in the last frame.
import { isArt } from '../../shared/art/art.js'
import { isLevel } from '../../shared/art/level.js'
import { type Point, remainderOf, type Size } from '../../shared/shapes.js'
import { type CameraPlace, NO_CAMERA } from './camera.js'
import type { DrawStep, Output, Shrinking } from './output.js'
import { type Course, type Thing, Traces } from './traces.js'

const NO_NUDGE: Point = { x: 0, y: 0 }

/** Whether two backdrops are pieces of one, between which no gap may open. */
function abut(a: Thing, b: Thing): boolean {
  const follows = (first: Thing, next: Thing): boolean =>
    (next.y === first.y && next.x === first.x + first.size!.width) ||
    (next.x === first.x && next.y === first.y + first.size!.height)
  return follows(a, b) || follows(b, a)
}

/** Changes the course of a thing that stands in the world, if the last frame shows that it does not. */
function follow(course: Course, last: Course, { size }: Thing, step: number): void {
  const onScreen = course.onScreen - last.onScreen
  const inWorld = course.inWorld - last.inWorld
  course.drifts = size !== undefined && (last.drifts || inWorld !== 0)
  if (course.drifts) course.nudge = remainderOf(last.nudge - onScreen, step)
  else if (2 * Math.abs(onScreen) <= Math.abs(inWorld)) course.nudge = last.nudge
}

const standing = (onScreen: number, corner: number, origin: number, step: number): Course => ({
  onScreen,
  inWorld: onScreen + corner,
  nudge: remainderOf(corner - origin, step),
  drifts: false,
})

/** The nudger of all that a stage draws. It moves nothing unless the output shrinks the picture. */
export class Scroller {
  readonly #output: Output
  /** What the output has said in this frame. It is slow to ask, and all of a frame must go by one answer. */
  #known: { shrinking?: Shrinking } | undefined
  #lastStep: number | undefined
  #last = new Traces()
  #next = new Traces()

  constructor(output: Output) {
    this.#output = output
  }

  get shrinking(): Shrinking | undefined {
    if (this.#known) return this.#known.shrinking
    const { shrinking } = this.#output
    this.#known = { shrinking }
    if (shrinking?.step !== this.#lastStep) this.#last = new Traces()
    this.#lastStep = shrinking?.step
    return shrinking
  }

  /** Its size, if it is a backdrop in a shrunk picture. */
  backdropSize(art: unknown): Size | undefined {
    if (!this.shrinking) return undefined
    const size = isArt(art) ? art : (art as { pixels?: Size } | undefined)?.pixels
    const view = this.#output.size
    const isLarge = size && (2 * size.width >= view.width || 2 * size.height >= view.height)
    return isLarge || isLevel(art) ? size : undefined
  }

  /** How far to move a thing. */
  nudge(thing: Thing, camera: CameraPlace): Point {
    const step = this.shrinking?.step
    const isOnScreen = camera === NO_CAMERA && !thing.size
    if (!step || isOnScreen || !Number.isFinite(thing.x + thing.y)) return NO_NUDGE

    const { corner, origin } = camera
    const x = standing(thing.x, corner.x, origin.x, step)
    const y = standing(thing.y, corner.y, origin.y, step)
    const neighbour = thing.size && this.#next.backdrops.find((other) => abut(other.thing, thing))
    const last = this.#last.find(thing, { x: x.inWorld, y: y.inWorld })
    if (neighbour) {
      Object.assign(x, { nudge: neighbour.x.nudge, drifts: neighbour.x.drifts })
      Object.assign(y, { nudge: neighbour.y.nudge, drifts: neighbour.y.drifts })
    } else if (last) {
      follow(x, last.x, thing, step)
      follow(y, last.y, thing, step)
    }
    this.#next.add({ thing, x, y })
    return { x: x.nudge, y: y.nudge }
  }

  endFrame(): void {
    this.#known = undefined
    this.#last = this.#next
    this.#next = new Traces()
  }
}

/** What draws a thing with its nudge. If that bares a strip at the stage's left or top, it is drawn there with none. */
export function nudgedStep(
  { x, y }: Point,
  nudge: Point,
  stepAt: (x: number, y: number) => DrawStep,
): DrawStep {
  const step = stepAt(x + nudge.x, y + nudge.y)
  const bareColumns = x <= 0 ? Math.max(0, x + nudge.x) : 0
  const bareRows = y <= 0 ? Math.max(0, y + nudge.y) : 0
  if (bareColumns === 0 && bareRows === 0) return step
  const inColumns = stepAt(x, bareRows > 0 ? y : y + nudge.y)
  const inRows = stepAt(x + nudge.x, y)
  return (canvas, text) => {
    canvas.clipped({ right: bareColumns }, () => inColumns(canvas, text))
    canvas.clipped({ left: bareColumns, bottom: bareRows }, () => inRows(canvas, text))
    step(canvas, text)
  }
}
