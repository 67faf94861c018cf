import { WindowOutput } from '../../runtime/cells/window.js'
import { type Answers, hasSixel, isMultiplexer } from '../../runtime/input/answers.js'
import { moveTo, type Screen as Terminal } from '../../runtime/inputs.js'
import type { StageOptions } from '../../runtime/stage/options.js'
import type { DrawStep } from '../../runtime/stage/output.js'
import { LARGEST_SIDE } from '../../runtime/view/options.js'
import {
  type AnyViewOutput,
  ERASE_SCREEN,
  ViewOutput,
  type ViewSetting,
  wayFor,
} from '../../runtime/view/output.js'
import { type OutputName, synchronised } from '../../runtime/view/presenter.js'
import type { Point, Rect, Size } from '../../shared/shapes.js'
import { BAND } from '../../shared/sixel.js'
import { shrunkPart } from './camera.js'
import type { Line } from './lines.js'
import { shrunk } from './shrunk.js'

/** What the next frame holds. */
export interface Page {
  top: Line[]
  bottom: Line[]
  /** How many of the screen's pixels, or of its half blocks, each of the stage's takes. */
  zoom: number
  /** All that there is to see, in the stage's pixels. */
  extent?: Size
  /** The picture is drawn again only when this changes. */
  key: string
  /** Gives the text that fills the room, in place of the stage's picture. */
  paint?: (room: Rect) => string
}

const rowsOf = (lines: Line[]): number => lines.reduce((sum, { rows }) => sum + rows, 0)

/**
 * The window of `tsprite watch`: lines of text at the top and the bottom, and a picture between them. Its stage is as
 * large as the room allows at the page's zoom.
 */
export class WatchScreen implements AnyViewOutput {
  page: Page = { top: [], bottom: [], zoom: 1, key: '' }
  readonly #setting: ViewSetting
  #answers: Answers = {}
  /** What the terminal shows, and the layout that this is in. */
  #shown: { basis: string; view?: ViewOutput; key?: string; lines: string[] } = { basis: '', lines: [] }

  constructor(setting: ViewSetting) {
    this.#setting = setting
  }

  get name(): OutputName {
    const { name, cell } = wayFor(this.#answers, this.#setting)
    return cell ? name : 'cells'
  }

  get hasSixel(): boolean {
    return this.name === 'sixel' || (hasSixel(this.#answers) && !isMultiplexer(this.#answers))
  }

  get columns(): number {
    return this.#setting.window.columns
  }

  get rows(): number {
    return this.#setting.window.rows
  }

  get size(): Size {
    const { zoom, extent } = this.page
    return zoom < 1 && extent ? shrunkPart(extent, this.#viewSize, zoom) : this.#viewSize
  }

  /** The cells between the page's lines. */
  get room(): Rect {
    const { top, bottom } = this.page
    const height = Math.max(1, this.rows - rowsOf(top) - rowsOf(bottom))
    return { x: 0, y: rowsOf(top), width: this.columns, height }
  }

  get removal(): string {
    return this.#shown.view?.removal || ERASE_SCREEN
  }

  /** Whether the page's picture is on the screen already, so that it need not be drawn. */
  get isDrawn(): boolean {
    return this.#shown.basis === this.#basis && this.#shown.key === this.page.key
  }

  /** The screen's pixels, or half blocks, that some lines leave for a picture. */
  pixelsBeside(lines: Line[]): Size {
    const rows = Math.max(1, this.rows - rowsOf(lines))
    const { name, cell } = wayFor(this.#answers, this.#setting)
    if (!cell) return { width: this.columns, height: 2 * rows }
    const height =
      name === 'sixel' ? BAND * Math.floor(((rows - 1) * cell.height) / BAND) : rows * cell.height
    return { width: this.columns * cell.width, height }
  }

  learn(answers: Answers): void {
    this.#answers = answers
  }

  show(compose: DrawStep): string {
    const { top, bottom, key, paint, zoom } = this.page
    const { isDrawn, room } = this
    let text = ''
    if (this.#shown.basis !== this.#basis) {
      text = this.removal
      this.#shown = { basis: this.#basis, view: paint ? undefined : this.#newView(), lines: [] }
    }
    const shown = this.#shown
    if (!isDrawn)
      text += paint
        ? synchronised(paint(room))
        : shown.view?.show(zoom < 1 ? shrunk(compose, this.size, zoom) : compose)
    shown.key = key

    // A line that is written again would lose what the user has selected in it.
    const lines = [...placed(top, 0), ...placed(bottom, this.rows - rowsOf(bottom))]
    const changed = lines.filter((line, i) => line !== shown.lines[i])
    shown.lines = lines
    return text + changed.join('')
  }

  forget(screen?: Terminal): void {
    this.#setting.window.forget(screen)
    this.#shown.basis = ''
  }

  pixelAt(position: Point): Point {
    return this.#shown.view?.pixelAt(position) ?? position
  }

  /** The size of the picture that the terminal is sent, before any enlarging. */
  get #viewSize(): Size {
    const { width, height } = this.pixelsBeside([...this.page.top, ...this.page.bottom])
    const side = (length: number): number =>
      Math.max(1, Math.min(LARGEST_SIDE, Math.floor(length / Math.max(1, this.page.zoom))))
    return { width: side(width), height: side(height) }
  }

  get #basis(): string {
    const { room, page } = this
    return JSON.stringify([
      room,
      page.paint ? 'cells' : this.#viewSize,
      this.#setting.window.colors,
      this.#answers,
    ])
  }

  #newView(): ViewOutput {
    const { y, width, height } = this.room
    const colors = this.#setting.window.colors as StageOptions['colors']
    const window = new WindowOutput({ columns: width, rows: height }, { y, colors })
    const view = new ViewOutput(this.#viewSize, { ...this.#setting, window, showsHint: false })
    // It cannot work out the size of a cell from that of a window of which it has only a part.
    view.learn({ ...this.#answers, window: undefined, cell: wayFor(this.#answers, this.#setting).cell })
    return view
  }
}

/** The text that writes each line, from the row `y` down. The cursor and the pen stay as the picture has left them. */
function placed(lines: Line[], y: number): string[] {
  return lines.map(({ text }, i) => {
    const row = y + rowsOf(lines.slice(0, i))
    return row < 0 ? '' : `\x1b7${moveTo(0, row)}${text}\x1b[m\x1b8`
  })
}
