// The terminal's own letters over a picture. Unlike half blocks, it may touch no cell but theirs.
import { OWN_BACKGROUND } from '../../shared/art/pixel.js'
import { type Abilities, SPACE } from '../../shared/dialects.js'
import { Writer } from '../cells/paint/writer.js'
import type { TextLayer } from '../text/layer.js'
import { clusterOf, glyphOf, styleOf, TAIL } from '../text/marks.js'
import type { ViewLayout } from './presenter.js'

/** The painter of the letters over a picture in real pixels. It keeps track of those that are on the screen. */
export class LetterPainter {
  readonly #writer: Writer
  readonly #columns: number
  readonly #marks: Int32Array
  readonly #fg: Int32Array
  readonly #bg: Int32Array

  constructor({ columns, rows, origin }: ViewLayout, can: Abilities) {
    this.#writer = new Writer(can, origin)
    this.#columns = columns
    this.#marks = new Int32Array(columns * rows)
    this.#fg = this.#marks.slice()
    this.#bg = this.#marks.slice()
  }

  /** The text that blanks the letters which have gone. `uncover` is told of each one's cell. */
  erase({ marks }: TextLayer, uncover?: (at: number) => void): string {
    for (let at = 0; at < marks.length; at++) {
      if (this.#marks[at] === 0 || marks[at] !== 0) continue
      this.#marks[at] = 0
      this.#print(at, SPACE, this.#writer.fg, OWN_BACKGROUND)
      uncover?.(at)
    }
    return this.#take()
  }

  /** The text that paints the letters which are new or have changed, and those in cells that are `wiped`. */
  paint(text: TextLayer, hasBackgrounds: boolean, isWiped: (column: number, row: number) => boolean): string {
    const { marks, fg, bg, columns, isUnused } = text
    for (let at = 0; at < marks.length && !isUnused; at++) {
      const mark = marks[at]
      if (mark === 0 || glyphOf(mark) === TAIL) continue
      const cells = clusterOf(mark)?.cells ?? 1
      const behind = hasBackgrounds ? bg[at] : OWN_BACKGROUND
      const [column, row] = [at % columns, Math.floor(at / columns)]
      const isSame = this.#marks[at] === mark && this.#fg[at] === fg[at] && this.#bg[at] === behind
      if (isSame && !isWiped(column, row) && !isWiped(column + cells - 1, row)) continue
      this.#marks.set(marks.subarray(at, at + cells), at)
      this.#fg[at] = fg[at]
      this.#bg[at] = behind
      this.#print(at, mark, fg[at], behind)
    }
    return this.#take()
  }

  #print(at: number, mark: number, fg: number, bg: number): void {
    const writer = this.#writer
    const [x, y] = [at % this.#columns, Math.floor(at / this.#columns)]
    const cluster = clusterOf(mark)
    writer.setPen(fg, bg, styleOf(mark))
    if (cluster) writer.printCluster(cluster, x, y)
    else {
      writer.moveTo(x, y)
      writer.print(glyphOf(mark), 1)
      writer.isLost = x + 1 === this.#columns
    }
  }

  #take(): string {
    const text = this.#writer.take()
    if (text !== '') this.#writer.reset()
    return text + this.#writer.take()
  }
}
