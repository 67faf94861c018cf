import { isEmpty, overlapOf } from '../../shared/art/canvas.js'
import { fill } from '../../shared/art/draw.js'
import { isLevel, type LevelCore } from '../../shared/art/level.js'
import type { NameAmong } from '../../shared/names.js'
import type { Point, Rect } from '../../shared/shapes.js'
import type { TagName } from '../animation.js'
import { WindowOutput } from '../cells/window.js'
import type { Screen } from '../inputs.js'
import { type Bounds, cameraAt, NO_CAMERA } from './camera.js'
import { readColor, readShare } from './colors.js'
import { fontStep } from './font-text.js'
import { type LevelPose, levelStep } from './level.js'
import { DEV, type DevGlobal } from './notice.js'
import { type StageOptions, unitOf } from './options.js'
import { type DrawStep, type Output, OUTPUT } from './output.js'
import type { Pose, PoseLike } from './pose.js'
import { nudgedStep, Scroller } from './scroller.js'
import { isUnreadable, standInStep, type WrittenLine } from './small-text.js'
import { type Drawable, posed, spriteStep } from './sprites.js'
import { lettersStep, readStyle, type TextOptions } from './text.js'
import { figuresTouch } from './touches.js'
import type { Thing } from './traces.js'

type PoseFor<Given, Name extends string> =
  Given extends LevelCore<infer Known> ? LevelPose<NameAmong<Known, Name>> : PoseLike<TagName<Given>>

/** The place where a game's frames are composed. It gives the text that turns each into the next. */
export class Stage {
  readonly #output: Output
  /** How many pixels down one of its units is. */
  readonly #unit: number
  /** The frame so far. It is composed only by `flush`, at the size that the screen has by then. */
  #steps: DrawStep[] = []
  /** Where those steps have written letters in a font's place. */
  #standIns: WrittenLine[] = []
  #camera = NO_CAMERA
  readonly #scroller: Scroller

  /** A terminal gives the stage all of its screen from `x` and `y` on. A plain size is the stage's own. */
  constructor(screen: Screen, options: StageOptions = {}) {
    this.#output = (options as { [OUTPUT]?: Output })[OUTPUT] ?? new WindowOutput(screen, options)
    this.#unit = unitOf(options)
    this.#scroller = new Scroller(this.#output)
  }

  /** Its width in the terminal's cells. It follows a terminal's size. */
  get columns(): number {
    return this.#output.columns
  }

  /** Its height in cells. */
  get rows(): number {
    return this.#output.rows
  }

  /** Its width in its units. */
  get width(): number {
    return this.#output.size.width
  }

  /** Its height in its units: `rows`, or twice that in pixels. */
  get height(): number {
    return this.#output.size.height / this.#unit
  }

  /**
   * What is drawn next is in the world, with this point in the middle of the stage, or as near to it as keeps the view
   * `within` a level or a rectangle. It gives the view's rectangle in the world.
   * @example stage.camera(hero.x, hero.y, level)
   */
  camera(x: number, y: number, within?: Bounds): Rect
  /** What is drawn next is on the screen again, as it is when each frame starts. */
  camera(): Rect
  camera(x?: number, y?: number, within?: Bounds): Rect {
    const { width, height } = this
    const unit = this.#unit
    const isOnScreen = x === undefined && y === undefined
    this.#camera = isOnScreen
      ? NO_CAMERA
      : cameraAt({ x, y } as Point, { width, height: height * unit }, within, unit)
    const { corner } = this.#camera
    return { x: corner.x, y: corner.y / unit, width, height }
  }

  /**
   * Draws over what the frame has so far, and cuts off what falls outside the stage. In cells, `y` may end in .5.
   * @example stage.draw(hero, x, y, { tag: 'run', time, flip: 'x' })
   */
  draw<Sprite extends Drawable>(sprite: Sprite, x: number, y: number, pose?: PoseLike<TagName<Sprite>>): void
  /**
   * Draws a level with its top left at `x` and `y`. A layer with parallax moves as it does in the editor.
   * @example stage.draw(level, 0, 0, { time })
   */
  draw<Known extends string, Name extends string>(
    level: LevelCore<Known>,
    x: number,
    y: number,
    pose?: LevelPose<NameAmong<Known, Name>>,
  ): void
  /** Draws either. TypeScript 7 explains only why the last form does not fit, so this one names the mistake in a pose. */
  draw<Given extends Drawable | LevelCore, Name extends string>(
    art: Given,
    x: number,
    y: number,
    pose?: PoseFor<Given, Name>,
  ): void
  draw(art: Drawable | LevelCore, x: number, y: number, pose: Pose & LevelPose = {}): void {
    const thing = { identity: art, x: this.#left(x), y: this.#top(y), size: this.#scroller.backdropSize(art) }
    this.#add(thing, (left, top) =>
      isLevel(art)
        ? levelStep(art, left, top, pose, this.#scroller.shrinking?.step)
        : spriteStep(art, left, top, pose, this.#unit),
    )
  }

  /**
   * Writes text over what the frame has so far. Colour codes and other escape sequences in it are dropped.
   * @example stage.text(`Score: ${score}`, 1, 0, { fg: 'ffcd45' })
   */
  text(text: string | number, x: number, y: number, options: TextOptions = {}): void {
    // On the screen a half counts, for centring. In the world it would make a label shake over what it follows.
    const left = this.#camera === NO_CAMERA ? x : this.#left(x)
    const top = this.#top(y)
    const { font } = options
    const nudge = this.#scroller.nudge({ identity: font, x: Math.floor(left), y: top }, this.#camera)
    const position = { x: left + nudge.x, y: top + nudge.y }
    const [words, style] = [String(text), readStyle(options)]
    const { shrinking } = this.#scroller
    if (font === undefined) this.#steps.push(lettersStep(words, position, style))
    else if (shrinking && isUnreadable(font, words, shrinking.factor))
      this.#steps.push(standInStep(font, words, position, style, this.#standIns))
    else this.#steps.push(fontStep(font, words, position, style))
  }

  /**
   * Covers a rectangle of what the frame has so far, text too. `opacity` runs from 0 to 1, which is the default.
   * @example stage.fill(0, 0, stage.width, stage.height, '000000', time / 500)
   */
  fill(x: number, y: number, width: number, height: number, color: string, opacity?: number): void {
    const thing = { identity: color, x: this.#left(x), y: this.#top(y) }
    const [right, bottom] = [this.#left(x + width), this.#top(y + height)]
    const paint = readColor("a fill's colour", color)
    const share = paint.share * readShare('opacity', opacity)
    this.#add(thing, (left, top) => (canvas) => {
      // A fill may start at -Infinity, which is not nudged, and from which the difference is no number.
      const [across, down] = [left - thing.x || 0, top - thing.y || 0]
      const edges = { left, top, right: right + across, bottom: bottom + down }
      const shown = overlapOf(edges, canvas.edges)
      if (!isEmpty(shown)) fill(canvas, shown, paint.color, share)
    })
  }

  /** Whether two sprites share a drawn pixel, when `draw` is given the same positions and poses. */
  touches<A extends Drawable, B extends Drawable>(
    a: A,
    ax: number,
    ay: number,
    b: B,
    bx: number,
    by: number,
    aPose: PoseLike<TagName<A>> = {},
    bPose: PoseLike<TagName<B>> = {},
  ): boolean {
    const unit = this.#unit
    return figuresTouch(posed(a, ax, ay * unit, aPose, unit), posed(b, bx, by * unit, bPose, unit))
  }

  /** The text that turns the last frame into this one; empty if they are alike. The next frame starts empty. */
  flush(): string {
    this.camera()
    const notice = (globalThis as DevGlobal)[DEV]?.(this.columns)
    if (notice) this.text(notice, 0, 0, { fg: 'fff', bg: 'a00' })
    const steps = this.#steps
    this.#startFrame()
    return this.#output.show((canvas, text) => {
      for (const step of steps) step(canvas, text)
    })
  }

  /** Drops the frame so far in place of flushing it, for a game whose terminal has not yet taken the last one. */
  skip(): void {
    this.#startFrame()
  }

  /** Takes another screen, if one is given, and forgets what the terminal shows: the next frame is painted whole. */
  resize(screen?: Screen): void {
    this.#output.forget(screen)
  }

  #startFrame(): void {
    this.#steps = []
    this.#standIns = []
    this.camera()
    this.#scroller.endFrame()
  }

  #add(thing: Thing, stepAt: (x: number, y: number) => DrawStep): void {
    this.#steps.push(nudgedStep(thing, this.#scroller.nudge(thing, this.#camera), stepAt))
  }

  /** The column of pixels in which a position lies. */
  #left(x: number): number {
    return Math.floor(x) - this.#camera.corner.x
  }

  #top(y: number): number {
    return Math.floor(y * this.#unit) - this.#camera.corner.y
  }
}
