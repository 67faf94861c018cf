import type { Color } from '../../../shared/color/color.js'
import { meanOf, type SourceSpan } from '../means.js'
import { type Bitmap, colorAt, setColor } from '../picture.js'

/** How a source is cut into the pixels of a smaller picture, and how much each of its alphas counts as cover. */
export interface Sampling {
  columns: SourceSpan[]
  rows: SourceSpan[]
  coverOf: Float64Array
}

/** A picture of mean colours, in which even the least trace of the source has its alpha. */
export interface Averaged extends Bitmap {
  /** For each pixel, the shares that are not wholly transparent, and that count as covered. */
  visibles: Float32Array
  covers: Float32Array
  /** 1 for each pixel under which the source has only one colour. */
  flats: Uint8Array
}

function hasOnly(color: Color, { width, data }: Bitmap, column: SourceSpan, row: SourceSpan): boolean {
  for (let y = row.first; y < row.first + row.weights.length; y++) {
    const start = y * width + column.first
    for (let at = start; at < start + column.weights.length; at++)
      if (data[4 * at + 3] > 0 && colorAt(data, at) !== color) return false
  }
  return true
}

/** The soft edge of an opaque shape becomes opaque. */
export function average(source: Bitmap, { columns, rows, coverOf }: Sampling): Averaged {
  const [width, height] = [columns.length, rows.length]
  const data = new Uint8Array(4 * width * height)
  const visibles = new Float32Array(width * height)
  const covers = new Float32Array(width * height)
  const flats = new Uint8Array(width * height)
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const { color, alpha, visible, cover, opaque } = meanOf(source, columns[x], rows[y], coverOf)
      if (visible === 0) continue
      setColor(data, at, color, 2 * opaque >= visible ? 255 : alpha)
      visibles[at] = visible
      covers[at] = cover
      flats[at] = Number(hasOnly(color, source, columns[x], rows[y]))
    }
  }
  return { width, height, data, visibles, covers, flats }
}
