import { NOTHING, type Pixel, solid } from './pixel.js'

/** A rectangle of whole pixels by its sides. `right` and `bottom` lie just outside it. */
export interface Edges {
  left: number
  top: number
  right: number
  bottom: number
}

/** What two rectangles share. */
export const overlapOf = (a: Edges, b: Edges): Edges => ({
  left: Math.max(a.left, b.left),
  top: Math.max(a.top, b.top),
  right: Math.min(a.right, b.right),
  bottom: Math.min(a.bottom, b.bottom),
})

/** True too if a side is no number. */
export const isEmpty = ({ left, top, right, bottom }: Edges): boolean => !(left < right && top < bottom)

/** Pixels to draw on, row by row. */
export class Canvas {
  readonly width: number
  readonly height: number
  /** Nothing is drawn outside them. */
  edges: Edges
  readonly pixels: Int32Array
  /** If it is set, it is told of each pixel before that is painted, and how far the colour will cover it, up to 1. */
  onPaint: ((at: number, color: Pixel, share: number) => void) | undefined = undefined
  /** Set when a pixel is left see-through, as a tile's is over nothing. */
  hasSeeThrough = false

  constructor(width: number, height: number, background = NOTHING) {
    this.width = width
    this.height = height
    this.edges = { left: 0, top: 0, right: width, bottom: height }
    this.pixels = new Int32Array(width * height).fill(background)
  }

  /** Runs `draw` with the canvas's edges moved in to these sides. */
  clipped(sides: Partial<Edges>, draw: () => void): void {
    const { edges } = this
    this.edges = overlapOf(edges, { ...edges, ...sides })
    try {
      draw()
    } finally {
      this.edges = edges
    }
  }

  /** Makes each see-through pixel opaque. */
  solidify(): void {
    const { pixels } = this
    for (let at = 0; at < pixels.length && this.hasSeeThrough; at++) pixels[at] = solid(pixels[at])
    this.hasSeeThrough = false
  }
}
