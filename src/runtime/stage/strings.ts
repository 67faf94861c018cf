// The adapter through which compiled strings, and sprites made of them, come onto a stage.
import { type Canvas, isEmpty, overlapOf } from '../../shared/art/canvas.js'
import type { Finish } from '../../shared/art/draw.js'
import type { Figure, Still } from '../../shared/art/figure.js'
import { pixelAt } from '../../shared/art/picture.js'
import { mix, OWN_BACKGROUND, type Pixel } from '../../shared/art/pixel.js'
import type { Border, Point, Rect, Size } from '../../shared/shapes.js'
import { decodeString, type Lettering } from '../cells/decode.js'
import { HALF_BLOCK_CELL } from '../cells/surface.js'
import { type Placeable, textOf } from '../inputs.js'
import type { Letter, TextLayer } from '../text/layer.js'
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
  lettering?: Lettering
}

/** The frame that a pose shows. */
export function stillOfSprite(sprite: Placeable, pose: Pose): StringStill {
  const { frames, pivot, pivots, pixels, boxes, border, width, height } = Object(sprite) as SpriteFields
  const frame = frameOf(sprite, frames?.length, pose)
  const { picture, evenSize, lettering } = decodeString(frames?.[frame] ?? textOf(sprite))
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
    lettering,
  }
}

/** A letter cannot stand between two rows, so a frame that has any goes up to the start of one. */
export const rowStartOf = (y: number): number =>
  HALF_BLOCK_CELL.height * Math.floor(y / HALF_BLOCK_CELL.height)

/** Puts each letter into the cell whose first pixel it covers. `numbers` is the posed picture of that name. */
export function drawLetters(
  canvas: Canvas,
  text: TextLayer,
  numbers: Figure,
  letters: Letter[],
  finish: Finish,
): void {
  const shown = overlapOf(numbers.edges, canvas.edges)
  if (isEmpty(shown) || finish.opacity === 0) return
  const { picture, x, y } = numbers.within(shown)
  const { cell, columns, rows } = text
  const finished = (below: Pixel, own: Pixel): Pixel =>
    mix(below, mix(own, finish.tint, finish.amount), finish.opacity)
  for (let row = Math.ceil(shown.top / cell.height); row * cell.height < shown.bottom; row++) {
    for (let column = Math.ceil(shown.left / cell.width); column * cell.width < shown.right; column++) {
      const letter =
        letters[pixelAt(picture, Math.floor(column * cell.width) - x, Math.floor(row * cell.height) - y) - 1]
      if (!letter || column >= columns || row >= rows) continue
      const at = row * columns + column
      const below = text.bottomOf(at)
      const bg = letter.bg === OWN_BACKGROUND ? letter.bg : finished(below, letter.bg)
      text.put(at, letter.mark, finished(below, letter.fg), bg, bg !== OWN_BACKGROUND)
    }
  }
}
