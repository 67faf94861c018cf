// Lays a view out, and picks a presenter for it, which serves until the window or the font changes.
import { Canvas } from '../../shared/art/canvas.js'
import { pixelOf } from '../../shared/art/pixel.js'
import type { Point, Size } from '../../shared/shapes.js'
import { BAND, CELL } from '../../shared/sixel.js'
import type { WindowOutput } from '../cells/window.js'
import { type Answers, cellOf, hasSixel, isMultiplexer } from '../input/answers.js'
import type { Screen } from '../inputs.js'
import type { DrawStep, Output, Shrinking } from '../stage/output.js'
import { lettersStep, readStyle } from '../stage/text.js'
import { CellsPresenter } from './cells/presenter.js'
import type { NodeTools } from './kitty/png.js'
import { KittyPresenter } from './kitty/presenter.js'
import { pixelLayoutOf } from './layout.js'
import type { OutputName, Presenter } from './presenter.js'
import { SixelPresenter } from './sixel/presenter.js'
import { ViewText } from './text.js'

/** Leaves the whole window in the terminal's own background. */
export const ERASE_SCREEN = '\x1b[m\x1b[2J'

const BLACK = pixelOf(0)
const HINT = ' A smaller font gives a sharper picture '
const HINT_STYLE = readStyle({ fg: 'ccc', bg: '222', align: 'center' })
const HINT_MILLISECONDS = 4000

/** What a view's output needs besides its terminal's answers. */
export interface ViewSetting {
  /** The room that it has, and the colours and dialect of its cells. */
  window: WindowOutput
  /** What the player has chosen, if anything. */
  wanted: OutputName | undefined
  node: NodeTools | undefined
  now: () => number
  /** Whether a picture that is averaged down says at first that a smaller font would help. */
  showsHint: boolean
}

/** The best way that a terminal has. Where it has both, sixel sends less, and Konsole never frees a PNG's memory. */
function bestFor(answers: Answers): OutputName {
  if (isMultiplexer(answers)) return 'cells'
  if (hasSixel(answers)) return 'sixel'
  return answers.hasKittyGraphics ? 'kitty' : 'cells'
}

/** How a view is to be shown in a window, and the size of a cell if that is in the screen's pixels. */
export function wayFor(answers: Answers, { window, wanted }: ViewSetting): { name: OutputName; cell?: Size } {
  const name = wanted ?? bestFor(answers)
  // A player who has chosen pixels gets them even from a terminal that does not tell the size of its cells.
  const cell =
    name === 'cells' ? undefined : (cellOf(answers, window.columns, window.rows) ?? (wanted && CELL))
  return { name, cell }
}

/** What `play` needs of a view's output. */
export type AnyViewOutput = Output & Pick<ViewOutput, 'name' | 'removal' | 'learn'>

/**
 * The output of a stage that has a view: one size in every window, shown as well as the terminal can. It lays the
 * view out again whenever the window or the terminal's answers have changed.
 */
export class ViewOutput implements Output {
  readonly size: Size
  readonly #setting: ViewSetting
  readonly #canvas: Canvas
  #answers: Answers = {}
  #current: { presenter: Presenter; text: ViewText; basis: string } | undefined
  /** The presenter whose picture is on the screen. */
  #onScreen: Presenter | undefined
  #hintUntil: number | undefined

  constructor(view: Size, setting: ViewSetting) {
    this.size = { width: view.width, height: view.height }
    this.#setting = setting
    this.#canvas = new Canvas(view.width, view.height, BLACK)
  }

  /** The way in which the next frame is shown. */
  get name(): OutputName {
    return this.#laidOut().presenter.name
  }

  get columns(): number {
    return this.#laidOut().text.columns
  }

  get rows(): number {
    return this.#laidOut().text.rows
  }

  get shrinking(): Shrinking | undefined {
    return this.#laidOut().presenter.shrinking
  }

  /** The text that takes the picture off the screen, and out of the terminal's memory. */
  get removal(): string {
    return this.#onScreen ? this.#onScreen.removal + ERASE_SCREEN : ''
  }

  learn(answers: Answers): void {
    this.#answers = answers
  }

  show(compose: DrawStep): string {
    const { presenter, text } = this.#laidOut()
    const canvas = this.#canvas
    const removal = presenter === this.#onScreen ? '' : this.removal
    this.#onScreen = presenter
    compose(canvas, text)
    if (this.#setting.showsHint && presenter.shrinking) this.#hint(text)
    text.dropBrokenClusters()
    const shown = presenter.present(canvas, text)
    canvas.pixels.fill(BLACK)
    text.clear()
    return removal + shown
  }

  forget(screen?: Screen): void {
    this.#setting.window.forget(screen)
    this.#current = undefined
  }

  pixelAt({ x, y }: Point): Point {
    const { origin, cell } = this.#laidOut().presenter.layout
    return { x: Math.floor((x - origin.x) * cell.width), y: Math.floor((y - origin.y) * cell.height) }
  }

  #hint(text: ViewText): void {
    const now = this.#setting.now()
    this.#hintUntil ??= now + HINT_MILLISECONDS
    if (now >= this.#hintUntil) return
    const { columns, cell, marks } = text
    const hasWords = (row: number): boolean =>
      marks.subarray(row * columns, (row + 1) * columns).some(Boolean)
    let row = text.rows - 1
    while (row >= 0 && hasWords(row)) row--
    lettersStep(HINT, { x: this.size.width / 2, y: row * cell.height }, HINT_STYLE)(this.#canvas, text)
  }

  #laidOut(): { presenter: Presenter; text: ViewText } {
    const { window } = this.#setting
    const answers = this.#answers
    const { columns, rows, colors } = window
    const { name, cell } = wayFor(answers, this.#setting)
    const basis = JSON.stringify([
      name,
      columns,
      rows,
      cell,
      colors,
      answers.largestSixel,
      answers.sixelColors,
    ])
    if (this.#current?.basis !== basis) {
      const presenter = (cell && this.#inPixels(name, cell)) ?? new CellsPresenter(this.size, window)
      this.#current = { presenter, text: new ViewText(this.#canvas, presenter.layout), basis }
    }
    return this.#current
  }

  /** There is none if the window has fewer pixels than the view. */
  #inPixels(name: OutputName, cell: Size): Presenter | undefined {
    const { window, node } = this.#setting
    const room = { ...window.origin, width: window.columns, height: window.rows }
    if (name === 'kitty') {
      const layout = pixelLayoutOf(this.size, room, cell)
      return layout && node && new KittyPresenter(layout, window.can, node)
    }
    // An image that reaches the last row scrolls the screen.
    const layout = pixelLayoutOf(this.size, room, cell, 1, BAND)
    return layout && new SixelPresenter(layout, window.can, this.#answers)
  }
}
