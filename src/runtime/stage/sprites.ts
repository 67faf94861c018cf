// Art and sprites on a stage.
import { type Art, isArt, stillOf } from '../../shared/art/art.js'
import { drawFigure, type Figure, figureOf } from '../../shared/art/figure.js'
import type { Placeable } from '../inputs.js'
import type { DrawStep } from './output.js'
import { finishOf, frameOf, type Pose, transformOf } from './pose.js'
import { drawLetters, rowStartOf, stillOfSprite, type StringStill } from './strings.js'

/** What a stage can draw in a pose: art, or a sprite or one of its strings. */
export type Drawable = Art | Placeable

/** The frame that a pose shows. */
export const stillFor = (sprite: Drawable, pose: Pose): StringStill =>
  isArt(sprite) ? stillOf(sprite, frameOf(sprite, sprite.delays.length, pose)) : stillOfSprite(sprite, pose)

function figureAt(still: StringStill, x: number, y: number, pose: Pose, unit: number): Figure {
  const transform = transformOf(pose, still.pivot !== undefined, unit)
  return figureOf(still, transform, Math.floor(x), still.lettering ? rowStartOf(y) : Math.floor(y))
}

/** `x` and `y` count pixels, and the pose's heights count `unit` pixels. */
export const posed = (sprite: Drawable, x: number, y: number, pose: Pose, unit: number): Figure =>
  figureAt(stillFor(sprite, pose), x, y, pose, unit)

/** What draws it, likewise. */
export function spriteStep(sprite: Drawable, x: number, y: number, pose: Pose, unit: number): DrawStep {
  const still = stillFor(sprite, pose)
  const { lettering } = still
  const figure = figureAt(lettering ? { ...still, picture: lettering.rest } : still, x, y, pose, unit)
  const finish = finishOf(pose)
  if (!lettering) return (canvas) => drawFigure(canvas, figure, finish)

  const numbers = figureAt({ ...still, picture: lettering.numbers }, x, y, pose, unit)
  return (canvas, text) => {
    drawFigure(canvas, figure, finish)
    drawLetters(canvas, text, numbers, lettering.letters, finish)
  }
}
