// The interface behind which the three ways to show a view stand.
import type { Canvas } from '../../shared/art/canvas.js'
import type { Point, Size } from '../../shared/shapes.js'
import type { Shrinking } from '../stage/output.js'
import type { CellGrid, TextLayer } from '../text/layer.js'

/** How a game's view is shown: by kitty's graphics protocol, as sixel, or in half blocks. */
export type OutputName = 'kitty' | 'sixel' | 'cells'

/** Where a view lies on the terminal. Its grid is the cells that it covers wholly. */
export interface ViewLayout extends CellGrid {
  /** The terminal's cell at its top left. */
  origin: Point
}

/** A view in the screen's own pixels. */
export interface PixelLayout extends ViewLayout {
  view: Size
  /** How many of the screen's pixels each of the view's takes, across and down. */
  scale: number
  /** In the screen's pixels. */
  screenCell: Size
  /** The terminal's rows from the view's first on. */
  rowsBelow: number
}

/** It serves one layout, and starts from an empty screen. */
export interface Presenter {
  readonly name: OutputName
  readonly layout: ViewLayout
  readonly shrinking?: Shrinking
  /** The text that turns the last frame into this one. It may draw on the canvas. */
  present(canvas: Canvas, text: TextLayer): string
  /** The text that takes away what erasing the screen would not. */
  readonly removal: string
}

/** Marks a frame's start and end, so that a terminal that knows the mode never shows half of it. */
export const synchronised = (text: string): string => text && `\x1b[?2026h${text}\x1b[?2026l`
