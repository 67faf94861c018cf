import type { Canvas } from '../../shared/art/canvas.js'
import type { TextLayer } from '../text/layer.js'

/** One thing that a game has drawn. It is carried out only when the frame is flushed. */
export type DrawStep = (canvas: Canvas, text: TextLayer) => void
