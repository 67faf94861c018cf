import { blue, CLEAR, type Color, green, red, rgb } from './color.js'
import { applyFilter, type Filter } from './filters.js'

interface Flattening {
  alpha: number
  matte: Color | undefined
  filter: readonly Filter[]
}

/** Turns RGBA bytes into one colour a pixel, or `CLEAR`, by `alpha`, `matte` and `filter`. */
export function flatten(data: Uint8Array, { alpha, matte, filter }: Flattening): Int32Array {
  const pixels = new Int32Array(data.length / 4).fill(CLEAR)
  for (let i = 0; i < pixels.length; i++) {
    const a = data[4 * i + 3]
    if (a < alpha) continue
    if (matte === undefined && filter.length === 0) {
      pixels[i] = rgb(data[4 * i], data[4 * i + 1], data[4 * i + 2])
      continue
    }
    let color = { r: data[4 * i], g: data[4 * i + 1], b: data[4 * i + 2], a }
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
    if (color.a > 0 || a === 0) pixels[i] = rgb(color.r, color.g, color.b)
  }
  return pixels
}
