import type { Canvas } from '../../shared/art/canvas.js'
import type { Pixel } from '../../shared/art/pixel.js'
import type { Size } from '../../shared/shapes.js'
import { clusterOf, glyphOf, isInCluster, TAIL } from './marks.js'

/** What one cell of text shows. */
export interface Letter {
  mark: number
  fg: Pixel
  bg: Pixel
}

/** The cells that lie over a canvas. */
export interface CellGrid {
  columns: number
  rows: number
  /** In the canvas's pixels, of which it need not have a whole number. */
  cell: Size
}

/**
 * The terminal's own letters over a canvas.
 * Text is drawn in turn with everything else, so what is painted on the canvas later lies over it. An opaque pixel
 * takes a letter away, and a see-through one tints it. Each output says which pixels do that to which cell.
 */
export abstract class TextLayer implements CellGrid {
  readonly columns: number
  readonly rows: number
  readonly cell: Size
  /** By cell. The others count only where there is a mark. */
  readonly marks: Int32Array
  readonly fg: Int32Array
  readonly bg: Int32Array
  /** 1 where the background was asked for, and does not merely stand in for the scene. */
  readonly isBoxed: Uint8Array
  protected readonly canvas: Canvas
  readonly #cover = (pixel: number, color: Pixel, share: number): void => this.cover(pixel, color, share)

  constructor(canvas: Canvas, { columns, rows, cell }: CellGrid) {
    this.columns = columns
    this.rows = rows
    this.cell = cell
    this.marks = new Int32Array(columns * rows)
    this.fg = this.marks.slice()
    this.bg = this.marks.slice()
    this.isBoxed = new Uint8Array(columns * rows)
    this.canvas = canvas
  }

  /** True until the frame's first letter is put. */
  get isUnused(): boolean {
    return !this.canvas.onPaint
  }

  put(at: number, mark: number, fg: Pixel, bg: Pixel, isBoxed: boolean): void {
    this.marks[at] = mark
    this.fg[at] = fg
    this.bg[at] = bg
    this.isBoxed[at] = Number(isBoxed)
    this.canvas.onPaint = this.#cover
  }

  /** The cell in which a line starts that has `before` cells to the left of the pixel `x`. */
  abstract columnAt(x: number, before: number): number
  abstract rowAt(y: number): number
  /** Gives a cell one colour, and no letter. */
  abstract blank(at: number, color: Pixel): void
  /** Takes any letter out of a cell. */
  abstract remove(at: number): void
  /** The one colour that stands for what a cell shows, behind new text. */
  abstract backdropOf(at: number): Pixel
  /** The colour with which a see-through letter of a sprite is mixed. */
  abstract bottomOf(at: number): Pixel
  /** A pixel of the canvas is about to be painted. */
  protected abstract cover(pixel: number, color: Pixel, share: number): void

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
    this.canvas.onPaint = undefined
  }
}
