// How GIF and APNG build each frame on the last.
import type { Rect, Size } from '../../../shared/shapes.js'
import { checkPassed } from '../image.js'
import { copyPixel } from '../picture.js'
import { cut, paste } from '../sample.js'

/** One frame of an animation that builds on the frame before. */
export interface Patch extends Rect {
  /** What becomes of its area before the next is drawn. */
  disposal: 'keep' | 'clear' | 'restore'
  isBlended: boolean
  pixels(): Uint8Array
}

/** The canvas after each patch. It starts transparent, as in a browser. */
export function* applyPatches({ width, height }: Size, patches: Patch[]): Generator<Uint8Array, void> {
  const canvas = { width, height, data: new Uint8Array(4 * width * height) }
  let passed = 0
  for (const patch of patches) {
    checkPassed((passed += patch.width * patch.height))
    const pixels = patch.pixels()
    const { x, y } = patch
    const area = {
      x,
      y,
      width: Math.max(0, Math.min(patch.width, width - x)),
      height: Math.max(0, Math.min(patch.height, height - y)),
    }
    const after =
      patch.disposal === 'restore'
        ? cut(canvas, area)
        : patch.disposal === 'clear' && { ...area, data: new Uint8Array(4 * area.width * area.height) }
    const put = patch.isBlended ? blendOver : copyPixel
    for (let row = 0; row < area.height; row++)
      for (let column = 0; column < area.width; column++)
        put(pixels, row * patch.width + column, canvas.data, (y + row) * width + x + column)
    yield canvas.data
    if (after) paste(after, canvas, area)
  }
}

function blendOver(from: Uint8Array, fromIndex: number, to: Uint8Array, toIndex: number): void {
  const over = from[4 * fromIndex + 3]
  if (over === 0) return
  if (over === 255) return copyPixel(from, fromIndex, to, toIndex)
  const under = (to[4 * toIndex + 3] * (255 - over)) / 255
  for (let channel = 0; channel < 3; channel++) {
    const at = 4 * toIndex + channel
    to[at] = Math.round((from[4 * fromIndex + channel] * over + to[at] * under) / (over + under))
  }
  to[4 * toIndex + 3] = Math.round(over + under)
}
