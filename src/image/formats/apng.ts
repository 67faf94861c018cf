import type { Rect } from '../../options/values.js'
import { copyPixel, type Picture } from '../picture.js'
import { damaged, type Reader } from '../reader.js'
import { type PngLayout, unpackPixels } from './png-pixels.js'

export interface AnimationFrame extends Rect {
  delay: number
  /** What becomes of the frame's area before the next is drawn. */
  disposal: 'keep' | 'clear' | 'restore'
  isBlended: boolean
  data: Buffer[]
}

const DISPOSALS = ['keep', 'clear', 'restore'] as const

export function readFrameControl(chunk: Reader, canvasWidth: number, canvasHeight: number): AnimationFrame {
  chunk.skip(4)
  const [width, height, x, y] = [chunk.u32(), chunk.u32(), chunk.u32(), chunk.u32()]
  if (width === 0 || height === 0 || x + width > canvasWidth || y + height > canvasHeight) {
    throw damaged('PNG', 'a frame lies outside the image')
  }
  const delay = Math.round((1000 * chunk.u16()) / (chunk.u16() || 100))
  return {
    x,
    y,
    width,
    height,
    delay,
    disposal: DISPOSALS[chunk.u8()] ?? 'keep',
    isBlended: chunk.u8() === 1,
    data: [],
  }
}

export function playAnimation(
  width: number,
  height: number,
  layout: PngLayout,
  steps: AnimationFrame[],
): Picture {
  let canvas = new Uint8Array(4 * width * height)
  const frames = steps.map((step) => {
    const pixels = unpackPixels(step.data, step.width, step.height, layout)
    const frame = canvas.slice()
    const rowStarts = Array.from({ length: step.height }, (_, row) => (step.y + row) * width + step.x)
    const put = step.isBlended ? blendOver : copyPixel
    rowStarts.forEach((start, row) => {
      for (let x = 0; x < step.width; x++) put(pixels, row * step.width + x, frame, start + x)
    })
    if (step.disposal !== 'restore') canvas = frame.slice()
    if (step.disposal === 'clear')
      for (const start of rowStarts) canvas.fill(0, 4 * start, 4 * (start + step.width))
    return frame
  })
  return { width, height, frames, delays: steps.map((step) => step.delay) }
}

function blendOver(from: Uint8Array, fromIndex: number, to: Uint8Array, toIndex: number): void {
  const over = from[4 * fromIndex + 3]
  if (over === 0) return
  const under = (to[4 * toIndex + 3] * (255 - over)) / 255
  for (let channel = 0; channel < 3; channel++) {
    const at = 4 * toIndex + channel
    to[at] = Math.round((from[4 * fromIndex + channel] * over + to[at] * under) / (over + under))
  }
  to[4 * toIndex + 3] = Math.round(over + under)
}
