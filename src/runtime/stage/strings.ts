// The adapter through which compiled strings, and sprites made of them, come onto a stage.
import { type Canvas, isEmpty, overlapOf } from '../../art/canvas.js'
import { draw, type Finish } from '../../art/draw.js'
import type { Figure, Still } from '../../art/figure.js'
import { placeAt } from '../../art/picture.js'
import { mix, OWN_BACKGROUND, type Pixel } from '../../art/pixel.js'
import type { Border, Point, Rect, Size } from '../../shapes.js'
import { type DecodedString, decodeString } from '../cells/decode.js'
import { HALF_BLOCK_CELL } from '../cells/surface.js'
import { type Placeable, textOf } from '../inputs.js'
import type { TextLayer } from '../text/layer.js'
import { frameOf, type Pose } from './pose.js'

/** What a sprite may have. `height` and pivots count cells. One from an early release lacks the last four. */
interface SpriteFields extends Partial<Size> {
  frames?: string[]
  pivot?: Point
  pivots?: Point[]
  pixels?: Size
  boxes?: Rect[]
  border?: Border
}

/** A frame that may have the terminal's own letters among its pixels, as `chars` and `style` make them. */
export interface StringStill extends Still {
  lettered?: DecodedString
}

/** The frame that a pose shows. */
export function stillOfSprite(sprite: Placeable, pose: Pose): StringStill {
  const { frames, pivot, pivots, pixels, boxes, border, width, height } = Object(sprite) as SpriteFields
  const frame = frameOf(sprite, frames?.length, pose)
  const decoded = decodeString(frames?.[frame] ?? textOf(sprite))
  const { picture, evenSize, letters } = decoded
  const size = pixels ?? {
    width: width ?? evenSize.width,
    height: height ? HALF_BLOCK_CELL.height * height : evenSize.height,
  }
  const inCells = pivots?.[frame] ?? pivot
  return {
    picture,
    box: boxes?.[frame] ?? { x: 0, y: 0, ...size },
    pivot: inCells && { x: Math.floor(inCells.x), y: Math.floor(HALF_BLOCK_CELL.height * inCells.y) },
    border,
    lettered: letters.size > 0 ? decoded : undefined,
  }
}

/** A letter cannot stand between two rows, so a frame that has any goes up to the start of one. */
export const rowStartOf = (y: number): number =>
  HALF_BLOCK_CELL.height * Math.floor(y / HALF_BLOCK_CELL.height)

/** Draws a figure's pixels on the canvas, and puts each letter into the cell whose first pixel it covers. */
export function drawLettered(
  canvas: Canvas,
  text: TextLayer,
  figure: Figure,
  { letters, withoutLetters }: DecodedString,
  finish: Finish,
): void {
  const shown = overlapOf(figure.edges, canvas.edges)
  if (isEmpty(shown) || finish.opacity === 0) return
  const { picture, x, y } = figure.within(shown)
  draw(canvas, { ...picture, palette: withoutLetters }, x, y, finish)

  const { cell, columns } = text
  const finished = (below: Pixel, own: Pixel): Pixel =>
    mix(below, mix(own, finish.tint, finish.amount), finish.opacity)
  for (let row = Math.ceil(shown.top / cell.height); row * cell.height < shown.bottom; row++) {
    for (let column = Math.ceil(shown.left / cell.width); column * cell.width < shown.right; column++) {
      const letter = letters.get(placeAt(picture, column * cell.width - x, row * cell.height - y))
      if (!letter) continue
      const at = row * columns + column
      const below = text.bottomOf(at)
      const bg = letter.bg === OWN_BACKGROUND ? letter.bg : finished(below, letter.bg)
      text.put(at, letter.mark, finished(below, letter.fg), bg)
    }
  }
}
