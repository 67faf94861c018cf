// Finds the grid of pixel art that was exported larger than it was drawn.
import type { Size } from '../../shared/shapes.js'
import { type Bitmap, pixelIn } from './picture.js'

/** Fewer edges along an axis may lie on a grid by chance. */
const FEWEST_EDGES = 4
/** Where the factor is not whole, an edge may be a pixel off. So it takes a coarser grid, and more edges, to be sure. */
const UNEVEN = { leastFactor: 4, fewestEdges: 10 }

/** The columns and rows at which any pixel differs from the one before it, in order. */
interface Edges {
  columns: number[]
  rows: number[]
}

/** It gives up as soon as there are too many for a picture of size `most`, which for most pictures is at once. */
function edgesOf(frames: Bitmap[], most: Size): Edges | undefined {
  const [columns, rows] = [new Set<number>(), new Set<number>()]
  for (const { width, height, data } of frames) {
    const above = new Int32Array(width)
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at++) {
        const pixel = pixelIn(data, at)
        if (x > 0 && pixel !== above[x - 1]) columns.add(x)
        if (y > 0 && pixel !== above[x]) rows.add(y)
        above[x] = pixel
      }
      if (columns.size >= most.width || rows.size >= most.height) return undefined
    }
  }
  const inOrder = (edges: Set<number>): number[] => [...edges].sort((a, b) => a - b)
  return { columns: inOrder(columns), rows: inOrder(rows) }
}

/** Whether each edge has a line of its own, less than a pixel away, among those that cut `length` into `count`. */
function liesOnLines(edges: number[], length: number, count: number): boolean {
  let last = 0
  return edges.every((edge) => {
    const line = Math.round((edge * count) / length)
    const isOwn = line > last && line < count
    last = line
    return isOwn && Math.abs(edge * count - line * length) < count
  })
}

const liesOnGrid = ({ columns, rows }: Edges, source: Size, grid: Size): boolean =>
  liesOnLines(columns, source.width, grid.width) && liesOnLines(rows, source.height, grid.height)

/** Whether the frames are a picture of this size, with its pixels repeated. */
export function isEnlargedFrom(frames: Bitmap[], size: Size): boolean {
  const edges = edgesOf(frames, size)
  return edges !== undefined && liesOnGrid(edges, frames[0], size)
}

/** The size at which the frames were drawn, if they have surely been enlarged at least twice. */
export function ownSizeOf(frames: Bitmap[]): Size | undefined {
  const [source] = frames
  const edges = edgesOf(frames, { width: source.width / 2, height: source.height / 2 })
  const fewest = edges ? Math.min(edges.columns.length, edges.rows.length) : 0
  if (!edges || fewest < FEWEST_EDGES) return undefined
  for (let width = edges.columns.length + 1; 2 * width <= source.width; width++) {
    const factor = source.width / width
    const size = { width, height: Math.round(source.height / factor) }
    const isWhole = Number.isInteger(factor) && size.height * factor === source.height
    const isSure =
      factor >= UNEVEN.leastFactor && fewest >= UNEVEN.fewestEdges && 2 * edges.columns.length >= width
    if ((isWhole || isSure) && liesOnGrid(edges, source, size)) return size
  }
  return undefined
}
