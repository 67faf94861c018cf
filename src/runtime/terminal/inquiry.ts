import type { Point, Size } from '../../shared/shapes.js'
import {
  type Answers,
  ASK_KITTY_GRAPHICS,
  ASK_NAME,
  ASK_PIXEL_MOUSE,
  ASK_SIXEL_LIMITS,
  ASK_SIZES,
  cellOf,
  hasSixel,
  isIterm,
  isModern,
  isMultiplexer,
} from '../input/answers.js'
import { askByProbes, cellByProbes } from '../input/cell-probe.js'
import { type Screen, sizeOf } from '../inputs.js'
import { REPORT_MOUSE_PIXELS } from './modes.js'

/** What a game needs to know, and how to find out. */
export interface InquirySetting {
  screen: Screen
  hasView: boolean
  wantsPixelMouse: boolean
  /** Sends questions, and calls `answered` once the terminal has got past them. */
  ask: (questions: string, answered: () => void) => void
  /** The last round has been answered. */
  learn: (answers: Answers) => void
}

/** The questions that a game puts to its terminal, in rounds. Each round depends on the answers to the last. */
export class Inquiry {
  answers: Answers = {}
  /** Whether the mouse's reports count the screen's pixels by now. */
  mouseCountsPixels = false
  /** True until the last round has been answered. */
  isOpen = false
  readonly #setting: InquirySetting
  #cursors: Point[] = []
  /** The terminal does not tell the size of its cells, so that is found by probes. */
  #needsProbes = false
  #isOutdated = false

  constructor(setting: InquirySetting) {
    this.#setting = setting
  }

  /** In the screen's pixels. */
  get cell(): Size | undefined {
    const { width, height } = this.#window
    return cellOf(this.answers, width, height)
  }

  note({ cursor, ...told }: Answers): void {
    this.answers = { ...this.answers, ...told }
    if (cursor && this.isOpen) this.#cursors = [...this.#cursors.slice(-20), cursor]
  }

  /** Asks all there is to ask, after `modes`. */
  start(modes: string): void {
    this.isOpen = true
    this.mouseCountsPixels = false
    this.#isOutdated = false
    this.#setting.ask(modes + ASK_NAME + ASK_SIZES, () => this.#askIfModern())
  }

  /** Asks for the sizes again, since the window or its font has changed. */
  measureAgain(): void {
    const { hasView, ask } = this.#setting
    const { answers } = this
    if (!this.#wantsSizes) return
    // A window that is being dragged changes many times, and only its last size matters.
    this.#isOutdated = this.isOpen
    if (this.isOpen) return
    this.isOpen = true
    ask(ASK_SIZES + (hasView && hasSixel(answers) ? ASK_SIXEL_LIMITS : ''), () => this.#probe())
  }

  get #wantsSizes(): boolean {
    return (
      (this.#setting.hasView || this.mouseCountsPixels) && (this.cell !== undefined || hasSixel(this.answers))
    )
  }

  get #window(): Size {
    const [width = 0, height = 0] = sizeOf(this.#setting.screen)
    return { width, height }
  }

  /** Some questions are safe to ask only of a terminal that has shown itself to be new enough. */
  #askIfModern(): void {
    const { hasView, wantsPixelMouse, ask } = this.#setting
    const { answers } = this
    // tmux would take kitty's question for its pane's title.
    const mayHavePixels = isModern(answers) && !isMultiplexer(answers) && (this.cell || hasSixel(answers))
    this.#needsProbes ||= hasView && !this.cell && Boolean(answers.name?.startsWith('XTerm'))
    const graphics = hasSixel(answers) ? ASK_SIXEL_LIMITS : ASK_KITTY_GRAPHICS
    // In iTerm2 the mouse's pixels may not be those of a cell's size.
    const mouse = wantsPixelMouse && !isIterm(answers) ? ASK_PIXEL_MOUSE : ''
    const questions = (hasView ? graphics : '') + mouse
    if (mayHavePixels && questions !== '') ask(questions, () => this.#probe())
    else this.#finish()
  }

  #probe(): void {
    const { largestSixel } = this.answers
    if (!this.#needsProbes || !largestSixel) return this.#finish()
    this.#setting.ask(askByProbes(largestSixel), () => {
      this.note({ cell: cellByProbes(largestSixel, this.#cursors.splice(0), this.#window) })
      this.#finish()
    })
  }

  #finish(): void {
    this.isOpen = false
    if (this.#isOutdated && this.#wantsSizes) return this.measureAgain()
    this.#setting.learn(this.answers)
    if (this.mouseCountsPixels || !this.answers.hasPixelMouse || !this.cell) return
    // Reports look the same in both units. Those that come before the answer still count cells.
    this.#setting.ask(REPORT_MOUSE_PIXELS, () => (this.mouseCountsPixels = true))
  }
}
