// What turns a stage's frames into text.
import type { Canvas } from '../../shared/art/canvas.js'
import type { Point, Size } from '../../shared/shapes.js'
import type { Screen } from '../inputs.js'
import type { TextLayer } from '../text/layer.js'

/** How half blocks show a view that has more pixels than they do. */
export interface Shrinking {
  /** How many of the view's pixels one half block covers, across or down. */
  factor: number
  /** The shortest move, in the view's pixels, that shifts the picture by whole half blocks. */
  step: number
}

/** It decides how large the stage is, and knows what the terminal shows. */
export interface Output {
  /** The stage's size in pixels, and in the terminal's cells. */
  readonly size: Size
  readonly columns: number
  readonly rows: number
  /** Set while the picture is shown smaller than it is. */
  readonly shrinking?: Shrinking
  /** Has `compose` draw a frame, and gives the text that turns the last one into it. */
  show(compose: DrawStep): string
  /** Forgets what the terminal shows, so that the next frame is painted whole. It may be given another screen. */
  forget(screen?: Screen): void
  /** The stage's pixel at a position on the terminal, which counts cells from 0 and has fractions. */
  pixelAt(position: Point): Point
}

/** The option by which `play` gives a stage its output. It is not for games. */
export const OUTPUT = Symbol('output')

/** One thing that a game has drawn. It is carried out only when the frame is flushed. */
export type DrawStep = (canvas: Canvas, text: TextLayer) => void
