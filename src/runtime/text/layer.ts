// The terminal's own letters, which lie over a canvas in cells.
import type { Canvas } from '../../art/canvas.js'
import { mix, OWN_BACKGROUND, OWN_FOREGROUND, type Pixel } from '../../art/pixel.js'
import type { Size } from '../../shapes.js'
import { clusterOf, glyphOf, isInCluster, TAIL } from './marks.js'

/** What one cell of text shows. */
export interface Letter {
  mark: number
  fg: Pixel
  bg: Pixel
}

/**
 * Text is drawn in turn with everything else, so what is painted on the canvas later lies over it. An opaque pixel
 * takes a letter away. A see-through one tints it: its foreground goes by the cell's first pixel, and its background by
 * the last.
 */
export class TextLayer {
  readonly columns: number
  readonly rows: number
  /** The canvas's pixels that one cell lies over. */
  readonly cell: Size
  /** By cell. The colours count only where there is a mark. */
  readonly marks: Int32Array
  readonly fg: Int32Array
  readonly bg: Int32Array
  readonly #canvas: Canvas

  constructor(canvas: Canvas, cell: Size) {
    this.columns = canvas.width / cell.width
    this.rows = canvas.height / cell.height
    this.cell = cell
    this.marks = new Int32Array(this.columns * this.rows)
    this.fg = this.marks.slice()
    this.bg = this.marks.slice()
    this.#canvas = canvas
  }

  /** True until the frame's first letter is put. */
  get isUnused(): boolean {
    return !this.#canvas.onPaint
  }

  put(at: number, mark: number, fg: Pixel, bg: Pixel): void {
    this.marks[at] = mark
    this.fg[at] = fg
    this.bg[at] = bg
    this.#canvas.onPaint = this.#cover
  }

  /** Takes any letter out of a cell, and gives all its pixels one colour. */
  blank(at: number, color: Pixel): void {
    const { pixels, width } = this.#canvas
    this.marks[at] = 0
    for (let row = 0, start = this.#firstPixel(at); row < this.cell.height; row++, start += width)
      pixels.fill(color, start, start + this.cell.width)
  }

  /** Takes any letter out of a cell, which leaves its background. */
  remove(at: number): void {
    if (this.marks[at] !== 0) this.blank(at, this.bg[at])
  }

  /** The colour that shows at the bottom of a cell. */
  bottomOf(at: number): Pixel {
    return this.marks[at] !== 0 ? this.bg[at] : this.#canvas.pixels[this.#lastPixel(at)]
  }

  /** The one colour that stands for a cell behind a new letter. The text colour cannot be had as a background. */
  backdropOf(at: number): Pixel {
    const bottom = this.bottomOf(at)
    const top = this.marks[at] !== 0 ? bottom : this.#canvas.pixels[this.#firstPixel(at)]
    if (top !== OWN_BACKGROUND && top !== OWN_FOREGROUND) return top
    return bottom === OWN_FOREGROUND ? OWN_BACKGROUND : bottom
  }

  /** A cluster that has lost a cell, to an edge or to what was drawn over it, cannot be shown. */
  dropBrokenClusters(): void {
    const { marks, fg, bg, columns } = this
    for (let at = 0; at < marks.length && !this.isUnused; at++) {
      if (!isInCluster(marks[at])) continue
      const cells = clusterOf(marks[at])?.cells ?? Infinity
      const hasRoom = (at % columns) + cells <= columns
      if (hasRoom && marks.subarray(at + 1, at + cells).every((each) => glyphOf(each) === TAIL)) {
        // All its cells show the colours of the first.
        fg.fill(fg[at], at, at + cells)
        bg.fill(bg[at], at, at + cells)
        at += cells - 1
      } else {
        this.remove(at)
      }
    }
  }

  clear(): void {
    if (!this.isUnused) this.marks.fill(0)
    this.#canvas.onPaint = undefined
  }

  #firstPixel(at: number): number {
    const row = Math.floor(at / this.columns)
    return row * this.cell.height * this.#canvas.width + (at - row * this.columns) * this.cell.width
  }

  #lastPixel(at: number): number {
    return this.#firstPixel(at) + (this.cell.height - 1) * this.#canvas.width + this.cell.width - 1
  }

  readonly #cover = (pixel: number, color: Pixel, share: number): void => {
    const { width } = this.#canvas
    const y = Math.floor(pixel / width)
    const at =
      Math.floor(y / this.cell.height) * this.columns + Math.floor((pixel - y * width) / this.cell.width)
    if (this.marks[at] === 0) return
    if (share === 1) return this.remove(at)
    if (pixel === this.#firstPixel(at)) this.fg[at] = mix(this.fg[at], color, share)
    if (pixel === this.#lastPixel(at)) this.bg[at] = mix(this.bg[at], color, share)
  }
}
