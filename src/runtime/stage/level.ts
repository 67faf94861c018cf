// A level on a stage.
import { DEFAULT } from '../../color/color.js'
import { type Level, planesNamed } from '../level.js'
import { composeLevel } from './compose-level.js'
import { mix } from './colors.js'
import type { Surface } from './surface.js'

/** How a level is drawn. */
export interface LevelPose {
  /** Milliseconds into the tiles' animations. By default 0. */
  time?: number
  /** Only these layers or groups, hidden ones too. By default, all that are visible. */
  layers?: string | readonly string[]
}

/** Kept from frame to frame, since a new one each time would keep the garbage collector busy. */
let colors = new Int32Array()

/** What draws a level on a surface. `y` counts pixels. */
export function levelDrawing(
  level: Level,
  x: number,
  y: number,
  { time = 0, layers }: LevelPose = {},
): (surface: Surface) => void {
  const names = typeof layers === 'string' ? [layers] : layers
  const chosen = names?.flatMap((name) => planesNamed(level, name))
  const planes = level.compiled.planes.filter((plane) => chosen?.includes(plane) ?? plane.isVisible)
  return (surface) => {
    const { width } = surface
    const height = 2 * surface.height
    colors = colors.length < width * height ? new Int32Array(width * height) : colors.fill(0)
    composeLevel({ width, height, colors }, level, planes, Math.floor(x), Math.floor(y), time)
    layColorsOn(surface)
  }
}

function layColorsOn(surface: Surface): void {
  const { width, height } = surface
  for (let row = 0, from = 0; row < 2 * height; row++) {
    const plane = surface.planeOf(row)
    for (let at = (row >> 1) * width, end = at + width; at < end; at++) {
      const color = colors[from++]
      const alpha = color >>> 24
      if (alpha === 255) {
        surface.dropGlyph(at)
        plane[at] = color & 0xffffff
      } else if (alpha > 0) {
        // Nobody knows the terminal's own colour, so over that it is solid, as a sprite's pixel is.
        plane[at] = mix(plane[at], color & 0xffffff, plane[at] === DEFAULT ? 1 : alpha / 255)
      }
    }
  }
}
