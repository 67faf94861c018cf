// A file's escape strings on the screen, as a game would write them.
import { messageOf } from '../../compiler/errors.js'
import { moveTo } from '../../runtime/inputs.js'
import { place } from '../../runtime/place.js'
import { measure, setWords } from '../../shared/art/font.js'
import type { Point, Rect, Size } from '../../shared/shapes.js'
import type { ShownString, Strings } from './files/strings.js'
import type { Subject } from './files/subject.js'
import { BACKDROPS, specimenOf, type Viewpoint } from './picture.js'

/** A string, and its top left in cells. */
type Placed = Point & { text: string }

/**
 * The view of a file's escape strings. It has them made when they are first asked for, and calls `onChange` as they
 * come.
 */
export class StringView {
  strings: Strings | undefined
  problem: string | undefined
  /** It goes up whenever there is more to show. */
  version = 0
  readonly #subject: Subject
  readonly #onChange: () => void
  #isAsked = false
  /** Those of a level, by column and row. One that is still being made is undefined. */
  readonly #screens = new Map<string, ShownString | undefined>()

  constructor(subject: Subject, onChange: () => void) {
    this.#subject = subject
    this.#onChange = onChange
  }

  get isAsked(): boolean {
    return this.#isAsked
  }

  /** Of the longest frame, or of the longest screen that has been seen. */
  get characters(): number | undefined {
    if (this.strings && 'characters' in this.strings) return this.strings.characters
    const lengths = [...this.#screens.values()].flatMap((piece) => piece?.characters ?? [])
    return lengths.length > 0 ? Math.max(...lengths) : undefined
  }

  /** All that there is to see, in cells. */
  get extent(): Size {
    const { strings } = this
    if (!strings) return { width: 1, height: 1 }
    if (!('frames' in strings) || !strings.metrics || strings.isSixel) return strings
    const { width, height } = measure(strings, specimenOf(strings.metrics))
    return { width, height: Math.ceil(height / 2) }
  }

  ask(): void {
    if (!this.#isAsked) this.#take(this.#subject.strings(), (strings) => (this.strings = strings))
    this.#isAsked = true
  }

  /** The text that fills `room` with the cells that are looked at, or else with only the backdrop. */
  paint(room: Rect, { view, frame, backdrop }: Viewpoint, canDraw: boolean): string {
    const rows = Array.from({ length: room.height }, (_, row) => `${moveTo(0, room.y + row)}\x1b[2K`)
    const pieces = (canDraw ? this.#piecesIn(view, frame) : []).map(({ text, x, y }) => {
      const [left, top] = [x - view.x, y - view.y]
      if (this.strings?.isSixel) return moveTo(left, room.y + top) + text
      // `place` cuts off at the screen's first row, so what it gives is moved down into the room afterwards.
      const whole = place(text, left, top, { columns: room.width, rows: room.height })
      return whole.replace(
        /\x1b\[(\d+)(;\d+H)/g,
        (_, row: string, rest: string) => `\x1b[${Number(row) + room.y}${rest}`,
      )
    })
    return `\x1b[0;${BACKDROPS[backdrop].sgr}m${rows.join('')}\x1b[m${pieces.join('\x1b[m')}`
  }

  #piecesIn(view: Rect, frame: number): Placed[] {
    const { strings } = this
    if (!strings) return []
    if ('window' in strings) return this.#screensIn(view, strings)
    const { frames, pivots, metrics } = strings
    if (!metrics || strings.isSixel) return [{ text: frames[frame] ?? frames[0], x: 0, y: 0 }]
    return setWords(strings, specimenOf(metrics)).flatMap((line, row) =>
      line.flatMap(([x, glyph]) =>
        glyph === undefined
          ? []
          : {
              text: frames[glyph],
              x: x - pivots[glyph].x,
              y: Math.floor((row * metrics.lineHeight) / 2 - pivots[glyph].y),
            },
      ),
    )
  }

  #screensIn(view: Rect, strings: Extract<Strings, { window: Size }>): Placed[] {
    const { width, height } = strings.window
    const pieces: Placed[] = []
    const first = (start: number, step: number): number => Math.floor(Math.max(0, start) / step)
    const right = Math.min(strings.width, view.x + view.width)
    const bottom = Math.min(strings.height, view.y + view.height)
    for (let row = first(view.y, height); row * height < bottom; row++) {
      for (let column = first(view.x, width); column * width < right; column++) {
        const key = `${column} ${row}`
        if (!this.#screens.has(key)) {
          this.#screens.set(key, undefined)
          this.#take(strings.screenAt(column, row), (piece) => this.#screens.set(key, piece))
        }
        const piece = this.#screens.get(key)
        if (piece) pieces.push({ text: piece.text, x: column * width, y: row * height })
      }
    }
    return pieces
  }

  #take<T>(coming: Promise<T>, keep: (value: T) => unknown): void {
    void coming
      .then(keep, (error) => (this.problem = messageOf(error)))
      .then(() => {
        this.version++
        this.#onChange()
      })
  }
}
