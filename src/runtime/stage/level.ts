// A level on a stage.
import { drawLevel } from '../../shared/art/draw-level.js'
import { checkLayerName, type LevelCore } from '../../shared/art/level.js'
import type { DrawStep } from './output.js'
import { checkFields } from './warnings.js'

/** How a level is drawn. */
export interface LevelPose<LayerName extends string = string> {
  /** Milliseconds into the tiles' animations. By default 0. */
  time?: number
  /** Only these layers or groups, hidden ones too. By default, all that are visible. */
  layers?: LayerName | readonly LayerName[]
}

const FIELDS = new Set<keyof LevelPose>(['time', 'layers'])

/** What draws a level. `x` and `y` are whole pixels, and layers with parallax move `step` pixels at a time. */
export function levelStep(level: LevelCore, x: number, y: number, pose: LevelPose, step = 1): DrawStep {
  checkFields('a level', pose, FIELDS)
  const { time = 0, layers } = pose
  const names = typeof layers === 'string' ? [layers] : layers
  for (const name of names ?? []) checkLayerName(level, name)
  return (canvas) => {
    drawLevel(canvas, level, x, y, { layers: names, time, step })
    // Nobody knows the terminal's own colour, so what is still see-through over that shows as solid.
    canvas.solidify()
  }
}
