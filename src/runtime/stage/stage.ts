import { type Abilities, DIALECTS } from '../../encode/dialects.js'
import type { Point } from '../../shapes.js'
import type { TagName } from '../animation.js'
import { type Placeable, type Screen, sizeOf } from '../inputs.js'
import type { Level } from '../level.js'
import { readColor, readShare, Reducer } from './colors.js'
import { Display } from './display.js'
import { Figure } from './figure.js'
import { fill } from './fill.js'
import { lettering } from './lettering.js'
import { levelDrawing, type LevelPose } from './level.js'
import { DEV, type DevGlobal } from './notice.js'
import { choose, type StageOptions } from './options.js'
import type { Pose } from './pose.js'
import type { Surface } from './surface.js'
import { dropBrokenClusters, type TextOptions, writing } from './text.js'
import { touches } from './touches.js'

/** For a stream that is not a terminal. */
const USUAL_SIZE = [80, 24]
/** Far beyond any screen. */
const LARGEST_SIDE = 2048

const whole = (value = 0): number => Math.min(LARGEST_SIDE, Math.max(0, Math.floor(value) || 0))

/**
 * Composes a game's frames, and gives the text that turns each into the next.
 * @example
 * const stage = new Stage(process.stdout)
 * stage.draw(hero, 10, 2)
 * process.stdout.write(stage.flush())
 */
export class Stage {
  #screen: Screen
  readonly #origin: Point
  readonly #isFullWidth: boolean
  /** How many pixels down one of its units is. */
  readonly #unit: number
  readonly #reducer: Reducer | undefined
  readonly #can: Abilities
  /** The frame so far. It is composed only by `flush`, at the size that the screen has by then. */
  #steps: ((surface: Surface) => void)[] = []
  #display: Display | undefined

  /** A terminal gives the stage all of its screen from `x` and `y` on. A plain size is the stage's own. */
  constructor(screen: Screen, options: StageOptions = {}) {
    const dialect = choose('dialect', options.dialect, ['auto', 'portable', 'conhost', 'basic'])
    const colors = choose('colors', options.colors, ['truecolor', '256', '16'])
    this.#screen = screen
    this.#origin = { x: whole(options.x), y: whole(options.y) }
    this.#isFullWidth = options.fullWidth === true
    this.#unit = choose('units', options.units, ['cells', 'pixels']) === 'cells' ? 2 : 1
    this.#reducer = colors === 'truecolor' ? undefined : new Reducer(Number(colors))
    this.#can = DIALECTS[dialect === 'auto' ? 'portable' : dialect]
  }

  /** Its width in cells. It follows a terminal's size. */
  get columns(): number {
    return this.#side(0, this.#origin.x)
  }

  /** Its height in cells. */
  get rows(): number {
    return this.#side(1, this.#origin.y)
  }

  /** Its width in its units, which is `columns` either way. */
  get width(): number {
    return this.columns
  }

  /** Its height in its units: `rows`, or twice that in pixels. */
  get height(): number {
    return (2 * this.rows) / this.#unit
  }

  /**
   * Draws over what the frame has so far, and cuts off what falls outside the stage. In cells, `y` may end in .5.
   * @example stage.draw(hero, x, y, { tag: 'run', time, flip: 'x' })
   */
  draw<Sprite extends Placeable>(sprite: Sprite, x: number, y: number, pose?: Pose<TagName<Sprite>>): void
  /**
   * Draws a level with its top left at `x` and `y`. A layer with parallax moves as it does in the editor.
   * @example stage.draw(level, stage.width / 2 - hero.x, 0, { time })
   */
  draw(level: Level, x: number, y: number, pose?: LevelPose): void
  draw(art: Placeable | Level, x: number, y: number, pose?: Pose & LevelPose): void {
    if ('compiled' in Object(art)) this.#steps.push(levelDrawing(art as Level, x, y * this.#unit, pose))
    else this.#add(new Figure(art as Placeable, x, y * this.#unit, pose))
  }

  /**
   * Writes text over what the frame has so far. Colour codes and other escape sequences in it are dropped.
   * @example stage.text(`Score: ${score}`, 1, 0, { fg: 'ffcd45' })
   */
  text(text: string | number, x: number, y: number, options: TextOptions = {}): void {
    if (options.font === undefined) this.#steps.push(writing(String(text), x, (y * this.#unit) / 2, options))
    else for (const figure of lettering(options.font, text, x, y * this.#unit, options)) this.#add(figure)
  }

  /**
   * Covers a rectangle of what the frame has so far, text too. `opacity` runs from 0 to 1, which is the default.
   * @example stage.fill(0, 0, stage.width, stage.height, '000000', time / 500)
   */
  fill(x: number, y: number, width: number, height: number, color: string, opacity?: number): void {
    const rect = { x, y: y * this.#unit, width, height: height * this.#unit }
    const paint = readColor("a fill's colour", color)
    const share = readShare('opacity', opacity)
    this.#steps.push((surface) => fill(surface, rect, paint, share))
  }

  /** Whether two sprites share a drawn pixel, when `draw` is given the same positions and poses. */
  touches<A extends Placeable, B extends Placeable>(
    a: A,
    ax: number,
    ay: number,
    b: B,
    bx: number,
    by: number,
    aPose?: Pose<TagName<A>>,
    bPose?: Pose<TagName<B>>,
  ): boolean {
    const cells = this.#unit / 2
    return touches(a, ax, ay * cells, b, bx, by * cells, aPose, bPose)
  }

  /** The text that turns the last frame into this one; empty if they are alike. The next frame starts empty. */
  flush(): string {
    const { columns, rows } = this
    if (this.#display?.frame.width !== columns || this.#display.frame.height !== rows)
      this.#display = new Display(columns, rows, this.#origin, this.#can)
    const { frame } = this.#display
    const notice = (globalThis as DevGlobal)[DEV]?.(columns)
    if (notice) this.text(notice, 0, 0, { fg: 'fff', bg: 'a00' })
    for (const step of this.#steps.splice(0)) step(frame)
    dropBrokenClusters(frame)
    this.#reducer?.reduce(frame)
    const reachesEdge = this.#isTerminal && Boolean(sizeOf(this.#screen)[0])
    return this.#display.show(reachesEdge ? 'edge' : this.#isFullWidth ? 'blanks' : 'anything')
  }

  /** Drops the frame so far in place of flushing it, for a game whose terminal has not yet taken the last one. */
  skip(): void {
    this.#steps = []
  }

  /** Takes another screen, if one is given, and forgets what the terminal shows: the next frame is painted whole. */
  resize(screen: Screen = this.#screen): void {
    this.#screen = screen
    this.#display = undefined
  }

  #add(figure: Figure): void {
    this.#steps.push((surface) => figure.drawOn(surface))
  }

  get #isTerminal(): boolean {
    return 'write' in Object(this.#screen)
  }

  #side(index: number, offset: number): number {
    const length = sizeOf(this.#screen ?? {})[index]
    // A terminal that does not know its size says 0.
    return whole(this.#isTerminal ? (length || USUAL_SIZE[index]) - offset : (length ?? USUAL_SIZE[index]))
  }
}
