// Composes part of a level. A stage does so for each frame, and the compiler for a map that is wanted as an image.
import type { Size } from '../../shapes.js'
import { type Axis, type Level, type CompiledLevel, type Plane, type View } from '../level.js'
import { mix } from './colors.js'

/** Colours as `0xaarrggbb`. */
export interface Canvas extends Size {
  colors: Int32Array
}

/** A square's number along one direction, where it starts, and the stretch of it that shows. */
type Stretch = [index: number, start: number, from: number, to: number]

const decoded = new WeakMap<object, Int32Array>()

function decode([length, digits]: CompiledLevel['pixels']): Int32Array {
  const places = new Int32Array(digits.length / length)
  for (let i = 0; i < digits.length; i++) {
    const at = Math.floor(i / length)
    places[at] = 64 * places[at] + digits.charCodeAt(i) - 63
  }
  return places
}

/** The squares that show, when a level of this `length` starts at `position` in a view. */
function stretchesOf(axis: Axis, position: number, length: number, viewLength: number): Stretch[] {
  const [start, size, count, repeats, drift, rest] = axis
  const first = position + start + Math.round(drift * (viewLength / 2 - position - rest))
  const end = Math.min(viewLength, position + length)
  const stretches: Stretch[] = []
  for (let from = Math.max(0, position); from < end;) {
    const index = Math.floor((from - first) / size)
    const corner = first + index * size
    const to = Math.min(end, corner + size)
    if (repeats || (index >= 0 && index < count)) stretches.push([repeats ? 0 : index, corner, from, to])
    from = to
  }
  return stretches
}

/** Lays a colour over another. `alpha` runs from 0 to 255, and stands in for its own. */
function over(below: number, color: number, alpha: number): number {
  const total = alpha + (below >>> 24) * (1 - alpha / 255)
  return (Math.round(total) << 24) | mix(below & 0xffffff, color & 0xffffff, alpha / total)
}

function viewAt(views: View[], loop: number, time: number): number[] {
  let left = ((time % loop) + loop) % loop
  return views.find(([milliseconds]) => (left -= milliseconds) < 0) ?? views[0]
}

/** Draws some of a level's planes over a canvas, with its top left at `x` and `y`, which are whole numbers. */
export function composeLevel(
  canvas: Canvas,
  level: Level,
  planes: Plane[],
  x: number,
  y: number,
  time: number,
): void {
  const { pixels, palettes, looks } = level.compiled
  const places = decoded.get(pixels) ?? decode(pixels)
  decoded.set(pixels, places)
  const { colors } = canvas

  for (const plane of planes) {
    const columns = stretchesOf(plane.across, x, level.pixels.width, canvas.width)
    for (const [row, squareY, top, bottom] of stretchesOf(
      plane.down,
      y,
      level.pixels.height,
      canvas.height,
    )) {
      for (const [column, squareX, left, right] of columns) {
        const content = plane.contents[plane.squares[row * plane.across[2] + column]]
        for (let i = 1; i < content.length; i += 3) {
          const [tint, opacity, width, height, loop, views] = looks[content[i]]
          const palette = palettes[tint]
          const [, start, across, down] = viewAt(views, loop, time)
          const lookX = squareX + content[i + 1]
          const lookY = squareY + content[i + 2]
          const first = Math.max(left, lookX)
          const count = Math.min(right, lookX + width) - first
          for (let line = Math.max(top, lookY); line < Math.min(bottom, lookY + height); line++) {
            let from = (start + (line - lookY) * down + (first - lookX) * across) | 0
            let at = (line * canvas.width + first) | 0
            for (const end = at + count; at < end; at++, from += across) {
              const color = palette[places[from]]
              const alpha = (color >>> 24) * opacity
              if (alpha >= 0.5) colors[at] = alpha === 255 ? color : over(colors[at], color, alpha)
            }
          }
        }
      }
    }
  }
}
