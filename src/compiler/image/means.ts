// What a source has within each pixel of a picture of another size.
import { type Color, rgb } from '../../shared/color/color.js'
import type { Bitmap } from './picture.js'

/** The source pixels that make up one pixel of the result, along one axis. */
export interface SourceSpan {
  first: number
  weights: number[]
}

/** The mean of the source pixels that make up one pixel of the result. */
export interface Mean {
  /** Each lends its colour by its alpha. */
  color: Color
  /** Of those that are not wholly transparent. */
  alpha: number
  /** The shares that are not wholly transparent, that count as covered, and that are opaque. */
  visible: number
  cover: number
  opaque: number
}

/** The spans of `to` pixels over `from`. None is narrower than `narrowest` source pixels. */
export function spansOf(from: number, to: number, narrowest = 0): SourceSpan[] {
  const step = from / to
  const half = Math.max(step, narrowest) / 2
  return Array.from({ length: to }, (_, at) => {
    const start = Math.max(0, (at + 0.5) * step - half)
    const end = Math.min(from, (at + 0.5) * step + half)
    const first = Math.floor(start)
    const weights: number[] = []
    for (let i = first; i < end; i++) weights.push(Math.min(i + 1, end) - Math.max(i, start))
    return { first, weights }
  })
}

/** `coverOf` says how much a pixel of each alpha counts as covered. */
export function meanOf(
  { width, data }: Bitmap,
  columns: SourceSpan,
  rows: SourceSpan,
  coverOf: Float64Array,
): Mean {
  // Each stands alone, since V8 is slower in this loop with variables that were set from an array.
  let r = 0
  let g = 0
  let b = 0
  let alpha = 0
  let visible = 0
  let cover = 0
  let opaque = 0
  let total = 0
  for (let j = 0; j < rows.weights.length; j++) {
    let at = 4 * ((rows.first + j) * width + columns.first)
    for (let i = 0; i < columns.weights.length; i++, at += 4) {
      const weight = rows.weights[j] * columns.weights[i]
      const own = data[at + 3]
      total += weight
      if (own === 0) continue
      const share = weight * own
      visible += weight
      cover += weight * coverOf[own]
      if (own === 255) opaque += weight
      alpha += share
      r += share * data[at]
      g += share * data[at + 1]
      b += share * data[at + 2]
    }
  }
  const { round } = Math
  return {
    color: rgb(round(r / alpha), round(g / alpha), round(b / alpha)),
    alpha: round(alpha / visible) || 0,
    visible: visible / total,
    cover: cover / total,
    opaque: opaque / total,
  }
}
