// From an outline to pixels, with no hinting.
import type { Point } from '../../../shared/shapes.js'
import type { DrawnGlyph } from '../drawn.js'
import { type Edge, spanOf } from './edges.js'

/** A smooth glyph is measured along this many lines in each row. */
const LINES_A_ROW = 16
/** In pixels. It is more than any error of rounding. */
const HAIR = 1e-6

/** Where a line crosses an edge, and which way that edge runs. */
type Crossing = [x: number, way: number]

/** The stretches that lie inside, on each of `count` level lines. The first is at y = 0.5, and the others follow at steps of 1. */
function insidesOf(edges: Edge[], count: number): [from: number, to: number][][] {
  const lines = Array.from({ length: count }, (): Crossing[] => [])
  for (const [from, to] of edges) {
    const [first, end] = [Math.min(from.y, to.y), Math.max(from.y, to.y)].map((y) => Math.ceil(y - 0.5))
    for (let line = Math.max(0, first); line < Math.min(count, end); line++)
      lines[line].push([
        from.x + ((line + 0.5 - from.y) * (to.x - from.x)) / (to.y - from.y),
        Math.sign(to.y - from.y),
      ])
  }
  // Outlines may overlap, so all is inside that they wind round at all.
  return lines.map((crossings) => {
    let winding = 0
    return crossings
      .sort(([a], [b]) => a - b)
      .flatMap(([x, way], i): [number, number][] =>
        (winding += way) !== 0 && crossings[i + 1] ? [[x, crossings[i + 1][0]]] : [],
      )
  })
}

const mapped = (edges: Edge[], move: (point: Point) => Point): Edge[] =>
  edges.map(([from, to]) => [move(from), move(to)])

/** A glyph's rectangle, counted from its origin on the baseline, and its pixels. */
type Raster = Omit<DrawnGlyph, 'advance'>

/** A pixel font's glyph, whose pixels have this many `units`. Each is on or off by its middle. */
export function sharpRaster(edges: Edge[], units: number): Raster {
  const [[left, right], [top, bottom]] = [spanOf(edges, 'x'), spanOf(edges, 'y')]
  const [width, height] = [right - left, bottom - top].map((length) => Math.round(length / units))
  const draw = (): Uint8Array => {
    const covers = new Uint8Array(width * height)
    const inPixels = mapped(edges, ({ x, y }) => ({ x: (x - left) / units, y: (y - top) / units }))
    insidesOf(inPixels, height).forEach((insides, row) => {
      for (const [from, to] of insides) {
        // A cut corner runs through a pixel's middle, and must count alike on the left and on the right.
        const [first, end] = [Math.round(from - HAIR), Math.min(width, Math.round(to + HAIR))]
        covers.fill(255, row * width + first, row * width + end)
      }
    })
    return covers
  }
  return { x: Math.round(left / units), y: Math.round(top / units), width, height, draw }
}

/** Any glyph, with this many `units` to a pixel. Each is as opaque as it is covered. */
export function smoothRaster(edges: Edge[], units: number): Raster {
  const [[left, right], [top, bottom]] = [spanOf(edges, 'x'), spanOf(edges, 'y')]
  const [x, y] = [Math.floor(left / units), Math.floor(top / units)]
  const [width, height] = [Math.ceil(right / units) - x, Math.ceil(bottom / units) - y]
  const draw = (): Uint8Array => {
    const shares = new Float64Array(width * height)
    const inLines = mapped(edges, (point) => ({
      x: point.x / units - x,
      y: (point.y / units - y) * LINES_A_ROW,
    }))
    insidesOf(inLines, height * LINES_A_ROW).forEach((insides, line) => {
      const rowStart = Math.floor(line / LINES_A_ROW) * width
      for (const [from, to] of insides)
        for (let column = Math.max(0, Math.floor(from)); column < Math.min(width, to); column++)
          shares[rowStart + column] += Math.min(to, column + 1) - Math.max(from, column)
    })
    return Uint8Array.from(shares, (share) => Math.round((255 * share) / LINES_A_ROW))
  }
  return { x, y, width, height, draw }
}
