// A glyph's outline as straight lines.
import { TspriteError } from '../../errors.js'
import type { Point } from '../../../shared/shapes.js'

/** One line of an outline. The way in which it runs tells the inside from the outside. */
export type Edge = [from: Point, to: Point]

/** As in an SVG path: `M`, `L`, `Q`, `C` or `Z`, and the x and y of each of its points. */
interface Command {
  type: string
  values: number[]
}

const MOST_STEPS = 32
/** The most ornate letters have a few thousand. */
const MOST_EDGES = 50_000

/** The point at `t` of a Bézier curve. */
function pointAt(points: Point[], t: number): Point {
  if (points.length === 1) return points[0]
  const between = ({ x, y }: Point, i: number): Point => ({
    x: points[i].x + t * (x - points[i].x),
    y: points[i].y + t * (y - points[i].y),
  })
  return pointAt(points.slice(1).map(between), t)
}

/** How many lines a curve needs. Some pixel fonts have curves that are straight, and those need one. */
function stepsFor(points: Point[], tolerance: number): number {
  const [start, end] = [points[0], points[points.length - 1]]
  const chord = Math.hypot(end.x - start.x, end.y - start.y)
  const distanceOf = ({ x, y }: Point): number =>
    chord === 0
      ? Math.hypot(x - start.x, y - start.y)
      : Math.abs((x - start.x) * (end.y - start.y) - (y - start.y) * (end.x - start.x)) / chord
  return Math.min(MOST_STEPS, Math.ceil(Math.sqrt(Math.max(...points.map(distanceOf)) / tolerance)) || 1)
}

/** A font's y goes up, and that of the edges goes down. */
export function edgesOf(commands: Command[], tolerance: number): Edge[] {
  const edges: Edge[] = []
  let start = { x: 0, y: 0 }
  let pen = start
  for (const { type, values } of commands) {
    const given = Array.from({ length: values.length / 2 }, (_, i) => ({
      x: values[2 * i],
      y: -values[2 * i + 1],
    }))
    if (type === 'M') {
      pen = start = given[0]
      continue
    }
    const points = [pen, ...(type === 'Z' ? [start] : given)]
    const steps = stepsFor(points, tolerance)
    for (let step = 1; step <= steps; step++) {
      const next = step === steps ? points[points.length - 1] : pointAt(points, step / steps)
      if (next.x !== pen.x || next.y !== pen.y) edges.push([pen, next])
      pen = next
    }
    if (edges.length > MOST_EDGES)
      throw new TspriteError(
        'MEMORY',
        'a glyph of the font is too intricate to draw. Leave it out with font=.',
      )
  }
  return edges
}

/** The least and the greatest position of some edges along one axis. */
export function spanOf(edges: Edge[], axis: keyof Point): [least: number, most: number] {
  const positions = edges.map(([from]) => from[axis])
  return positions.length === 0 ? [0, 0] : [Math.min(...positions), Math.max(...positions)]
}
