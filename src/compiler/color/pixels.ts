// The options `alpha`, `matte` and `filter`.
import { blue, CLEAR, type Color, green, red, rgb, type Rgba } from '../../shared/color/color.js'
import { applyFilter, type Filter } from './filters.js'

interface Flattening {
  alpha: number
  matte: Color | undefined
  filter: readonly Filter[]
}

/** Pixel number `index` of RGBA bytes, over its `matte` and through each `filter`. */
export function adjustedPixel(data: Uint8Array, index: number, { matte, filter }: Flattening): Rgba {
  const a = data[4 * index + 3]
  let color = { r: data[4 * index], g: data[4 * index + 1], b: data[4 * index + 2], a }
  if (matte !== undefined) {
    const blend = (over: number, under: number): number => Math.round((over * a + under * (255 - a)) / 255)
    color = {
      r: blend(color.r, red(matte)),
      g: blend(color.g, green(matte)),
      b: blend(color.b, blue(matte)),
      a: 255,
    }
  }
  for (const each of filter) color = applyFilter(each, color)
  return color
}

/** Turns RGBA bytes into one colour a pixel, or `CLEAR`. */
export function flatten(data: Uint8Array, flattening: Flattening): Int32Array {
  const pixels = new Int32Array(data.length / 4).fill(CLEAR)
  for (let i = 0; i < pixels.length; i++) {
    const ownAlpha = data[4 * i + 3]
    if (ownAlpha < flattening.alpha) continue
    const { r, g, b, a } = adjustedPixel(data, i, flattening)
    if (a > 0 || ownAlpha === 0) pixels[i] = rgb(r, g, b)
  }
  return pixels
}
