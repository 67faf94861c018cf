// Resizing is done here and not in sharp, which premultiplies alpha and so changes translucent colours.
import { rgb } from '../../shared/color/color.js'
import type { Size } from '../../shared/shapes.js'
import { coverByAlpha, haloOf } from './cover.js'
import { meanOf, spansOf } from './means.js'
import { type Bitmap, setColor } from './picture.js'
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

/**
 * Shrinking averages the area covered, and enlarging blends the two nearest pixels. A pixel shows only if at least half
 * of what it covers does. Where any alpha will be drawn solid, `dropsHalo` leaves out the faint pixels round the picture.
 */
export function resizeSmooth(frames: Bitmap[], size: Size, dropsHalo: boolean): Bitmap[] {
  const columns = spansOf(frames[0].width, size.width, 1)
  const rows = spansOf(frames[0].height, size.height, 1)
  const coverOf = coverByAlpha(frames)
  return frames.map((source) => {
    const data = new Uint8Array(4 * size.width * size.height)
    const covers = new Float32Array(size.width * size.height)
    for (let at = 0; at < covers.length; at++) {
      const mean = meanOf(source, columns[at % size.width], rows[Math.floor(at / size.width)], coverOf)
      if (mean.visible >= 0.5) setColor(data, at, mean.color, mean.alpha)
      covers[at] = mean.cover
    }
    if (dropsHalo) {
      const halo = haloOf(size, covers, (at) => data[4 * at + 3] === 0)
      for (let at = 0; at < halo.length; at++) if (halo[at]) setColor(data, at, 0, 0)
    }
    return { ...size, data }
  })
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
