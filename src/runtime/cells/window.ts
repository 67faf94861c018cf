import { type Abilities, DIALECTS } from '../../shared/dialects.js'
import type { Point, Size } from '../../shared/shapes.js'
import { type Screen, sizeOf } from '../inputs.js'
import { allowedValue, type StageOptions } from '../stage/options.js'
import type { DrawStep, Output } from '../stage/output.js'
import { HalfBlocks } from './half-blocks.js'
import { Reducer } from './reducer.js'
import type { Surroundings } from './shift.js'
import { HALF_BLOCK_CELL } from './surface.js'

/** For a stream that is not a terminal. */
const USUAL_SIZE = [80, 24]
/** Far beyond any screen. */
const LARGEST_SIDE = 2048

const whole = (value = 0): number => Math.min(LARGEST_SIDE, Math.max(0, Math.floor(value) || 0))

/**
 * The output of a stage that has no view: half blocks, as many as there is room for. A terminal gives it all of its
 * screen from `x` and `y` on. A plain size is its own.
 */
export class WindowOutput implements Output {
  /** The terminal's cell at its top left. */
  readonly origin: Point
  readonly can: Abilities
  #screen: Screen
  readonly #isFullWidth: boolean
  colors = 'truecolor'
  /** Set where the terminal has few colours. */
  reducer: Reducer | undefined
  #blocks: HalfBlocks | undefined

  constructor(screen: Screen, options: StageOptions) {
    const dialect = allowedValue('dialect', options.dialect, ['auto', 'portable', 'conhost', 'basic'])
    this.origin = { x: whole(options.x), y: whole(options.y) }
    this.can = DIALECTS[dialect === 'auto' ? 'portable' : dialect]
    this.#screen = screen
    this.#isFullWidth = options.fullWidth === true
    this.setColors(options.colors)
  }

  get columns(): number {
    return this.#side(0, this.origin.x)
  }

  get rows(): number {
    return this.#side(1, this.origin.y)
  }

  get size(): Size {
    return { width: HALF_BLOCK_CELL.width * this.columns, height: HALF_BLOCK_CELL.height * this.rows }
  }

  /** From the next frame on, it keeps to so many colours. */
  setColors(given: StageOptions['colors']): void {
    const colors = allowedValue('colors', given, ['truecolor', '256', '16'])
    if (colors === this.colors) return
    this.colors = colors
    this.reducer = colors === 'truecolor' ? undefined : new Reducer(Number(colors))
    this.forget()
  }

  show(compose: DrawStep): string {
    const { columns, rows } = this
    if (this.#blocks?.text.columns !== columns || this.#blocks.text.rows !== rows)
      this.#blocks = new HalfBlocks(columns, rows, this.origin, this.can, this.reducer)
    compose(this.#blocks.canvas, this.#blocks.text)
    return this.#blocks.show(this.#beside)
  }

  forget(screen = this.#screen): void {
    this.#screen = screen
    this.#blocks = undefined
  }

  pixelAt({ x, y }: Point): Point {
    return {
      x: Math.floor((x - this.origin.x) * HALF_BLOCK_CELL.width),
      y: Math.floor((y - this.origin.y) * HALF_BLOCK_CELL.height),
    }
  }

  get #beside(): Surroundings['beside'] {
    if (this.#isTerminal && sizeOf(this.#screen)[0]) return 'edge'
    return this.#isFullWidth ? 'blanks' : 'anything'
  }

  get #isTerminal(): boolean {
    return (this.#screen as { write?: unknown } | undefined)?.write !== undefined
  }

  #side(index: number, offset: number): number {
    const length = sizeOf(this.#screen ?? {})[index]
    // A terminal that does not know its size says 0.
    return whole(this.#isTerminal ? (length || USUAL_SIZE[index]) - offset : (length ?? USUAL_SIZE[index]))
  }
}
