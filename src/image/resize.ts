// Resizing is done here and not in sharp, which premultiplies alpha and so changes translucent colours.
import { rgb } from '../color/color.js'
import type { Size } from '../shapes.js'
import { type Bitmap, setPixel } from './picture.js'
import { sample } from './sample.js'

/** Each pixel takes the colour under its centre. */
export function resizeNearest(source: Bitmap, size: Size): Bitmap {
  const centreOf = (at: number, from: number, to: number): number =>
    Math.floor(((2 * at + 1) * from) / (2 * to))
  return sample(
    source,
    size,
    (x) => centreOf(x, source.width, size.width),
    (y) => centreOf(y, source.height, size.height),
  )
}

/** The source pixels that make up one pixel of the result, along one axis. */
interface Contribution {
  first: number
  weights: number[]
}

/** Shrinking averages the area covered; enlarging blends the two nearest pixels. */
function contribution(at: number, from: number, to: number): Contribution {
  const step = from / to
  const half = Math.max(step, 1) / 2
  const start = Math.max(0, (at + 0.5) * step - half)
  const end = Math.min(from, (at + 0.5) * step + half)
  const first = Math.floor(start)
  const weights: number[] = []
  for (let i = first; i < end; i++) weights.push(Math.min(i + 1, end) - Math.max(i, start))
  return { first, weights }
}

/**
 * Transparent pixels lend no colour, and a pixel shows only if at least half of what it covers does.
 * Any alpha above 0 paints a whole cell, so a faint fringe would otherwise become a solid halo.
 */
export function resizeSmooth(source: Bitmap, { width, height }: Size): Bitmap {
  const data = new Uint8Array(4 * width * height)
  const columns = Array.from({ length: width }, (_, x) => contribution(x, source.width, width))
  for (let y = 0; y < height; y++) {
    const rows = contribution(y, source.height, height)
    for (let x = 0; x < width; x++) average(source, columns[x], rows, data, y * width + x)
  }
  return { width, height, data }
}

function average(
  { width, data }: Bitmap,
  columns: Contribution,
  rows: Contribution,
  target: Uint8Array,
  index: number,
): void {
  let [r, g, b, alpha, visible, total] = [0, 0, 0, 0, 0, 0]
  for (let j = 0; j < rows.weights.length; j++) {
    let at = 4 * ((rows.first + j) * width + columns.first)
    for (let i = 0; i < columns.weights.length; i++, at += 4) {
      const weight = rows.weights[j] * columns.weights[i]
      const share = weight * data[at + 3]
      total += weight
      if (share === 0) continue
      visible += weight
      alpha += share
      r += share * data[at]
      g += share * data[at + 1]
      b += share * data[at + 2]
    }
  }
  if (2 * visible < total) return
  const { round } = Math
  setPixel(target, index, round(r / alpha), round(g / alpha), round(b / alpha), round(alpha / visible))
}

/** Anything the size of a tile is art, however many colours it has. */
const TILE_PIXELS = 32 * 32
/** Larger pixel art fits a palette. */
const MOST_ART_COLORS = 256
/** So do grey and GIF photos, but they are larger than this, use more colours than this, and have few flat areas. */
const LARGEST_SMALL_ART = 64 * 64
const FEWEST_PHOTO_COLORS = 64

/** Judged frame by frame, as a long animation may go through many palettes. */
export function looksLikePhoto(frames: Bitmap[]): boolean {
  return 2 * frames.filter(isPhoto).length > frames.length
}

function isPhoto({ data }: Bitmap): boolean {
  if (data.length <= 4 * TILE_PIXELS) return false
  const colors = new Set<number>()
  let visible = 0
  let flat = 0
  let previous = -1
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] === 0) continue
    const color = rgb(data[at], data[at + 1], data[at + 2])
    visible++
    if (color === previous) flat++
    else if (colors.add(color).size > MOST_ART_COLORS) return true
    previous = color
  }
  return visible > LARGEST_SMALL_ART && colors.size > FEWEST_PHOTO_COLORS && 2 * flat < visible
}
