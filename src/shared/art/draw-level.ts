// Draws part of a level. A stage does so for each frame, and the compiler for a map that is wanted as an image.
import { type Rect, remainderOf } from '../shapes.js'
import { type Canvas, overlapOf } from './canvas.js'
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

/** How a level is shown. */
interface Showing {
  /** The names of the layers. By default, all that are visible. */
  layers?: readonly string[]
  /** Milliseconds into the tiles' animations. */
  time: number
  /** Layers with parallax move by so many pixels at a time. By default 1. */
  step?: number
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
  let left = remainderOf(time, loop)
  return (steps.find(({ milliseconds }) => (left -= milliseconds) < 0) ?? steps[0]).picture
}

/** One direction of a canvas: its length, and the stretch of it that a room shows in. */
interface Span {
  length: number
  from: number
  to: number
}

/** The strips that show of a room that starts at `position`. A plane with parallax starts on a multiple of `step`. */
function stripsOf(axis: Axis, position: number, span: Span, step: number): Strip[] {
  const [start, size, count, repeats, drift, rest] = axis
  const exact = position + start + Math.round(drift * (span.length / 2 - position - rest))
  const first = drift === 0 ? exact : step * Math.ceil(exact / step)
  const strips: Strip[] = []
  for (let { from } = span; from < span.to;) {
    const index = Math.floor((from - first) / size)
    const corner = first + index * size
    const to = Math.min(span.to, corner + size)
    if (repeats || (index >= 0 && index < count))
      strips.push({ index: repeats ? 0 : index, corner, from, to })
    from = to
  }
  return strips
}

/** Draws one plane of a room that covers this rectangle of the canvas. */
function drawPlane(
  canvas: Canvas,
  compiled: CompiledLevel,
  plane: Plane,
  room: Rect,
  { time, step = 1 }: Showing,
): void {
  const animations: (Animation | undefined)[] =
    unpacked.get(compiled.looks) ?? Array<undefined>(compiled.looks.length).fill(undefined)
  unpacked.set(compiled.looks, animations)
  const clip = overlapOf(canvas.edges, {
    left: room.x,
    top: room.y,
    right: room.x + room.width,
    bottom: room.y + room.height,
  })
  const across = { length: canvas.width, from: clip.left, to: clip.right }
  const down = { length: canvas.height, from: clip.top, to: clip.bottom }
  const columns = stripsOf(plane.across, room.x, across, step)
  for (const row of stripsOf(plane.down, room.y, down, step)) {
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

/** Draws a level with its top left at whole `x` and `y`. */
export function drawLevel(canvas: Canvas, level: LevelCore, x: number, y: number, showing: Showing): void {
  const { layers } = showing
  const isChosen = ({ names, isVisible }: Plane): boolean =>
    layers?.some((name) => names.includes(name)) ?? isVisible
  for (const [left, top, width, height, firstPlane, endPlane] of regionsOf(level)) {
    const room = { x: x + left, y: y + top, width, height }
    if (room.x >= canvas.width || room.y >= canvas.height || room.x <= -room.width || room.y <= -room.height)
      continue
    for (const plane of level.compiled.planes.slice(firstPlane, endPlane).filter(isChosen))
      drawPlane(canvas, level.compiled, plane, room, showing)
  }
}
