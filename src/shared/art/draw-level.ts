// Draws part of a level. A stage does so for each frame, and the compiler for a map that is wanted as an image.
import type { Rect } from '../shapes.js'
import type { Canvas } from './canvas.js'
import { draw, type Finish, NO_FINISH } from './draw.js'
import { type Axis, type CompiledLevel, contentAt, type LevelCore, type Plane, regionsOf } from './level.js'
import { unpackView } from './level-pixels.js'
import type { Picture } from './picture.js'

/** A look as it is drawn. */
export interface Animation {
  finish: Finish
  loopMilliseconds: number
  steps: { milliseconds: number; picture: Picture }[]
}

/** One row or column of a plane's squares: where it starts on the canvas, and the stretch of it that shows. */
interface Strip {
  index: number
  corner: number
  from: number
  to: number
}

/** The looks that have been drawn. They go by a level's list, since a save under `tsprite dev` gives it a new one. */
const unpacked = new WeakMap<CompiledLevel['looks'], (Animation | undefined)[]>()

/** A look's pictures. */
export function unpackLook({ pixels, palettes, looks }: CompiledLevel, look: number): Animation {
  const [tint, opacity, width, height, loopMilliseconds, views] = looks[look]
  // An animation may show one picture many times.
  const pictures = new Map<string, Picture>()
  const steps = views.map((view) => {
    const [milliseconds, ...place] = view
    const picture = pictures.get(place.join()) ?? unpackView(pixels, palettes[tint], { width, height }, view)
    pictures.set(place.join(), picture)
    return { milliseconds, picture }
  })
  return { finish: { ...NO_FINISH, opacity, keepsAlpha: true }, loopMilliseconds, steps }
}

function pictureAt({ steps, loopMilliseconds: loop }: Animation, time: number): Picture {
  if (steps.length === 1) return steps[0].picture
  let left = ((time % loop) + loop) % loop
  return (steps.find(({ milliseconds }) => (left -= milliseconds) < 0) ?? steps[0]).picture
}

/** The strips that show, when a level of this `length` starts at `position` on a canvas. */
function stripsOf(axis: Axis, position: number, length: number, canvasLength: number): Strip[] {
  const [start, size, count, repeats, drift, rest] = axis
  const first = position + start + Math.round(drift * (canvasLength / 2 - position - rest))
  const end = Math.min(canvasLength, position + length)
  const strips: Strip[] = []
  for (let from = Math.max(0, position); from < end;) {
    const index = Math.floor((from - first) / size)
    const corner = first + index * size
    const to = Math.min(end, corner + size)
    if (repeats || (index >= 0 && index < count))
      strips.push({ index: repeats ? 0 : index, corner, from, to })
    from = to
  }
  return strips
}

/** Draws one plane of a room that covers this rectangle of the canvas. */
function drawPlane(canvas: Canvas, compiled: CompiledLevel, plane: Plane, room: Rect, time: number): void {
  const animations: (Animation | undefined)[] =
    unpacked.get(compiled.looks) ?? Array<undefined>(compiled.looks.length).fill(undefined)
  unpacked.set(compiled.looks, animations)
  const clip = { ...canvas.edges }
  const columns = stripsOf(plane.across, room.x, room.width, canvas.width)
  for (const row of stripsOf(plane.down, room.y, room.height, canvas.height)) {
    clip.top = row.from
    clip.bottom = row.to
    for (const column of columns) {
      clip.left = column.from
      clip.right = column.to
      const content = contentAt(plane, column.index, row.index)
      for (let i = 1; i < content.length; i += 3) {
        const animation = (animations[content[i]] ??= unpackLook(compiled, content[i]))
        const left = column.corner + content[i + 1]
        const top = row.corner + content[i + 2]
        draw(canvas, pictureAt(animation, time), left, top, animation.finish, clip)
      }
    }
  }
}

/** Draws the layers of these names, or else all that are visible, with the level's top left at whole `x` and `y`. */
export function drawLevel(
  canvas: Canvas,
  level: LevelCore,
  layers: readonly string[] | undefined,
  x: number,
  y: number,
  time: number,
): void {
  const isChosen = ({ names, isVisible }: Plane): boolean =>
    layers?.some((name) => names.includes(name)) ?? isVisible
  for (const [left, top, width, height, firstPlane, endPlane] of regionsOf(level)) {
    const room = { x: x + left, y: y + top, width, height }
    if (room.x >= canvas.width || room.y >= canvas.height || room.x <= -room.width || room.y <= -room.height)
      continue
    for (const plane of level.compiled.planes.slice(firstPlane, endPlane).filter(isChosen))
      drawPlane(canvas, level.compiled, plane, room, time)
  }
}
