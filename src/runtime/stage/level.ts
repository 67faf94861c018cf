// A level on a stage.
import { drawLevel } from '../../art/draw-level.js'
import { type Level, planesNamed } from '../../art/level.js'
import type { DrawStep } from './step.js'
import { checkFields } from './warnings.js'

/** How a level is drawn. */
export interface LevelPose {
  /** Milliseconds into the tiles' animations. By default 0. */
  time?: number
  /** Only these layers or groups, hidden ones too. By default, all that are visible. */
  layers?: string | readonly string[]
}

const FIELDS = new Set<keyof LevelPose>(['time', 'layers'])

/** What draws a level. `x` and `y` are whole pixels. */
export function levelStep(level: Level, x: number, y: number, pose: LevelPose): DrawStep {
  checkFields('a level', pose, FIELDS)
  const { time = 0, layers } = pose
  const names = typeof layers === 'string' ? [layers] : layers
  const chosen = names?.flatMap((name) => planesNamed(level, name))
  const planes = level.compiled.planes.filter((plane) => chosen?.includes(plane) ?? plane.isVisible)
  return (canvas) => {
    drawLevel(canvas, level, planes, x, y, time)
    // Nobody knows the terminal's own colour, so what is still see-through over that shows as solid.
    canvas.solidify()
  }
}
