// Finds the size of a pixel font's pixels. Its file does not say, and its edges are often a little off their grid.
import { type Edge, spanOf } from './edges.js'

/** A font's own size lies between these, in pixels to the em. */
const [SMALLEST, LARGEST] = [3, 64]
/** Each size that is tried is this much larger than the last. */
const GROWTH = 1.003
/** An edge is on the grid if it is within this share of a pixel. Some fonts let their pixels overlap, to leave no seam. */
const SLACK = 0.22
/** The share of all outlines, by length, that must be. */
const LEAST_ON_GRID = 0.99
/** The share of them that may be cut corners, which do not count towards that. */
const MOST_CUT = 0.35

/** An upright or level edge: how far it lies from its glyph's first, and how long it is. */
interface Line {
  distance: number
  length: number
}

/** Some fonts stand half a pixel off their origin, so each glyph counts from its own corner. */
function linesOf(edges: Edge[]): Line[] {
  const [[left], [top]] = [spanOf(edges, 'x'), spanOf(edges, 'y')]
  return edges.flatMap(([from, to]) => {
    const [across, down] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)]
    if (across <= down / 20) return { distance: from.x - left, length: down }
    return down <= across / 20 ? { distance: from.y - top, length: across } : []
  })
}

const lengthOf = (edges: Edge[]): number =>
  edges.reduce((sum, [from, to]) => sum + Math.hypot(to.x - from.x, to.y - from.y), 0)

/** The edges that cut a corner off: each slants by half a right angle, or stands alone between two that do not slant. */
function cutsAmong(edges: Edge[]): Edge[] {
  const slants = (edge: Edge | undefined): boolean => edge !== undefined && linesOf([edge]).length === 0
  return edges.filter((edge, i) => {
    const [from, to] = edge
    const steepness = Math.abs((to.y - from.y) / (to.x - from.x))
    return Math.abs(steepness - 1) < 0.02 || (slants(edge) && !slants(edges[i - 1]) && !slants(edges[i + 1]))
  })
}

/** The font's units in one of its pixels, or undefined if these glyphs are not made of pixels. */
export function pixelSizeOf(glyphs: Edge[][], unitsPerEm: number, allowsCuts: boolean): number | undefined {
  const lines = glyphs.flatMap(linesOf)
  const whole = lengthOf(glyphs.flat())
  const cuts = allowsCuts ? lengthOf(glyphs.flatMap(cutsAmong)) : 0
  const total = whole - Math.min(cuts, MOST_CUT * whole)
  const lengths = new Map<number, number>()
  for (const { distance, length } of lines) lengths.set(distance, (lengths.get(distance) ?? 0) + length)
  const distinct = [...lengths]

  for (let size = SMALLEST; size <= LARGEST * GROWTH && total > 0; size *= GROWTH) {
    const unit = unitsPerEm / size
    const onGrid = distinct.filter(
      ([distance]) => Math.abs(distance / unit - Math.round(distance / unit)) <= SLACK,
    )
    if (onGrid.reduce((sum, [, length]) => sum + length, 0) < LEAST_ON_GRID * total) continue
    // The first size that fits is at the edge of those that do, so the best is found by least squares.
    let [products, squares] = [0, 0]
    for (const [distance, length] of onGrid) {
      const pixels = Math.round(distance / unit)
      products += length * distance * pixels
      squares += length * pixels * pixels
    }
    if (squares === 0) continue
    const found = (unitsPerEm * squares) / products
    return unitsPerEm / (Math.abs(found - Math.round(found)) < 0.1 ? Math.round(found) : found)
  }
  return undefined
}
