import { playedDelay } from '../image.js'
import { damaged, type Reader } from '../reader.js'
import type { Patch } from './canvas.js'

/** One frame of an APNG. */
export interface AnimationFrame extends Omit<Patch, 'pixels'> {
  delay: number
  data: Buffer[]
}

const DISPOSALS = ['keep', 'clear', 'restore'] as const

/** Reads an fcTL chunk. */
export function readFrameControl(chunk: Reader, canvasWidth: number, canvasHeight: number): AnimationFrame {
  chunk.skip(4)
  const [width, height, x, y] = [chunk.u32(), chunk.u32(), chunk.u32(), chunk.u32()]
  if (width === 0 || height === 0 || x + width > canvasWidth || y + height > canvasHeight) {
    throw damaged('PNG', 'a frame lies outside the image')
  }
  const delay = playedDelay(Math.round((1000 * chunk.u16()) / (chunk.u16() || 100)))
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
