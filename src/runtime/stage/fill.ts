import type { Color } from '../../color/color.js'
import type { Rect } from '../../shapes.js'
import { mix } from './colors.js'
import type { Surface } from './surface.js'

/** Covers a rectangle of pixels. Where it is not opaque, a glyph stays, and its colours are mixed as pixels are. */
export function fill(surface: Surface, { x, y, width, height }: Rect, color: Color, opacity: number): void {
  const left = Math.max(0, Math.floor(x))
  const right = Math.min(surface.width, Math.floor(x + width))
  const bottom = Math.min(2 * surface.height, Math.floor(y + height))
  for (let row = Math.max(0, Math.floor(y)); row < bottom && left < right; row++) {
    const start = (row >> 1) * surface.width
    const plane = surface.planeOf(row)
    if (opacity < 1) {
      for (let at = start + left; at < start + right; at++) plane[at] = mix(plane[at], color, opacity)
    } else {
      for (let at = start + left; at < start + right && surface.hasMarks; at++) surface.dropGlyph(at)
      plane.fill(color, start + left, start + right)
    }
  }
}
