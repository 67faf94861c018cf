import { DEFAULT } from '../../color/color.js'
import { type Dialect, DIALECTS } from '../../encode/dialects.js'
import { type Placeable, type Screen, sizeOf } from '../inputs.js'
import { Depth } from './depth.js'
import { Figure, type Pose } from './figure.js'
import { findMotion } from './motion.js'
import { repaint } from './repaint.js'
import { Surface, UNKNOWN } from './surface.js'
import { shift } from './shift.js'
import { dropBrokenGlyphs, lettering, type TextOptions } from './text.js'

/** Where a stage stands, and what its terminal can show. */
export interface StageOptions {
  /** The terminal's column and row, counted from 0, of the stage's top left cell. */
  x?: number
  /** The terminal's row of the stage's top left cell. By default 0. */
  y?: number
  /** Reduces the colours as it draws. */
  colors?: 'truecolor' | 256 | 16 | '256' | '16'
  /** The sequences that it may use. By default `portable`. */
  dialect?: 'auto' | 'portable' | 'conhost' | 'basic'
  /**
   * Nothing lies beside the stage, so it may scroll whole rows. It knows that by itself when it is given a terminal,
   * but not when it is given only a size.
   */
  fullWidth?: boolean
}

/** For a stream that is not a terminal. */
const USUAL_SIZE = [80, 24]
/** Far beyond any screen. */
const LARGEST_SIDE = 2048

function choose<T extends string>(name: string, given: string | number, allowed: readonly T[]): T {
  const found = allowed.find((each) => each === String(given))
  if (found) return found
  throw new TypeError(`tsprite: a stage's ${name} cannot be "${given}": expected ${allowed.join(', ')}.`)
}

const whole = (value: number): number => Math.min(LARGEST_SIDE, Math.max(0, Math.floor(value) || 0))

/** Composes a game's frames, and gives the text that turns each into the next. */
export class Stage {
  #screen: Screen
  readonly #x: number
  readonly #y: number
  readonly #isFullWidth: boolean
  readonly #depth: Depth
  readonly #dialect: Dialect
  /** The frame so far. It is composed only by `flush`, at the size that the screen has by then. */
  #steps: ((surface: Surface) => void)[] = []
  #onScreen = new Surface(0, 0, UNKNOWN)
  #spare = this.#onScreen

  /** A terminal gives the stage all of its screen from `x` and `y` on. A plain size is the stage's own. */
  constructor(
    screen: Screen,
    { x = 0, y = 0, colors = 'truecolor', dialect = 'auto', fullWidth }: StageOptions = {},
  ) {
    const named = choose('dialect', dialect, ['auto', 'portable', 'conhost', 'basic'])
    this.#screen = screen
    this.#x = whole(x)
    this.#y = whole(y)
    this.#isFullWidth = fullWidth === true
    this.#depth = new Depth(Number(choose('colors', colors, ['truecolor', '256', '16'])) || 0)
    this.#dialect = named === 'auto' ? 'portable' : named
  }

  /** In cells. They follow a terminal's size. */
  get columns(): number {
    return this.#side(0, this.#x)
  }

  /** Its height in cells. */
  get rows(): number {
    return this.#side(1, this.#y)
  }

  /** Draws over what the frame has so far. `y` may end in .5, and what falls outside the stage is cut off. */
  draw(sprite: Placeable, x: number, y: number, pose?: Pose): void {
    const figure = new Figure(sprite, x, y, pose)
    this.#steps.push((surface) => figure.drawOn(surface, this.#depth.surface(figure.surface)))
  }

  /** Writes text over what the frame has so far. */
  text(text: string | number, x: number, y: number, options: TextOptions = {}): void {
    this.#steps.push(lettering(String(text), x, y, options, (color) => this.#depth.color(color)))
  }

  /** The text that turns the last frame into this one; empty if they are alike. The next frame starts empty. */
  flush(): string {
    const { columns, rows } = this
    if (this.#onScreen.width !== columns || this.#onScreen.height !== rows) {
      this.#onScreen = new Surface(columns, rows, UNKNOWN)
      this.#spare = new Surface(columns, rows, DEFAULT)
    }
    const [onScreen, frame] = [this.#onScreen, this.#spare]
    frame.clear()
    for (const step of this.#steps.splice(0)) step(frame)
    dropBrokenGlyphs(frame)

    const endsRows = this.#isFullWidth || (this.#isTerminal && Boolean(sizeOf(this.#screen)[0]))
    const placement = { x: this.#x, y: this.#y, endsRows }
    const { shifts } = DIALECTS[this.#dialect]
    const motion = shifts && findMotion(onScreen, frame, endsRows && this.#x === 0)
    const text =
      (motion ? shift(onScreen, motion, placement) : '') + repaint(onScreen, frame, this.#dialect, placement)
    this.#onScreen = frame
    this.#spare = onScreen
    // Synchronised output. A terminal that does not know the mode passes over it.
    return text && shifts ? `\x1b[?2026h${text}\x1b[?2026l` : text
  }

  /** Takes another screen, if one is given, and forgets what the terminal shows: the next frame is painted whole. */
  resize(screen: Screen = this.#screen): void {
    this.#screen = screen
    this.#onScreen.upper.fill(UNKNOWN)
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
