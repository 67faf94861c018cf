// A frame in a pose. It is stretched, mirrored, scaled and turned, in that order.
import { type Border, type Point, type Rect, remainderOf, type Size } from '../shapes.js'
import { type Canvas, type Edges, isEmpty, overlapOf } from './canvas.js'
import { draw, type Finish } from './draw.js'
import { mirrored, passingPicture, type Picture, pixelAt } from './picture.js'
import { Stretch } from './stretch.js'

/** One frame, with what it takes to pose it. */
export interface Still {
  picture: Picture
  /** The frame's own rectangle, within which it is mirrored and stretched. The picture may end before it does. */
  box: Rect
  pivot: Point | undefined
  border: Border | undefined
}

/** The part of a pose that moves pixels. */
export interface Transform {
  isAtPivot: boolean
  flipsX: boolean
  flipsY: boolean
  size: Size | undefined
  scale: number
  /** In degrees, clockwise. */
  angle: number
}

/** A picture, and where its top left stands. */
export interface Placed extends Point {
  picture: Picture
}

const NO_BORDER: Border = { left: 0, top: 0, right: 0, bottom: 0 }
const QUARTER_SINES = [0, 1, 0, -1]

/** Exact for quarter turns, which `Math.sin` is not. */
function sineOf(degrees: number): number {
  const turned = remainderOf(degrees, 360)
  return QUARTER_SINES[turned / 90] ?? Math.sin((turned * Math.PI) / 180)
}

/** The sides of what lies between these points, out to whole pixels. */
function edgesRound(points: Point[]): Edges {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)]
  return {
    left: Math.floor(Math.min(...xs)),
    top: Math.floor(Math.min(...ys)),
    right: Math.ceil(Math.max(...xs)),
    bottom: Math.ceil(Math.max(...ys)),
  }
}

/** A posed frame at a place. */
export interface Figure {
  /** It draws nothing outside them. They are empty where its position is no number. */
  edges: Edges
  /** A picture that draws it, at least as far as it lies in `clip`. */
  within(clip: Edges): Placed
}

/** The plain case, in which the stored pixels can be drawn as they are. */
function uprightFigure({ picture, box, pivot }: Still, transform: Transform, x: number, y: number): Figure {
  const anchor = transform.isAtPivot ? pivot : undefined
  const { width, height } = picture
  const left = x + (transform.flipsX ? (anchor?.x ?? 2 * box.x + box.width) - width : -(anchor?.x ?? 0))
  const top = y + (transform.flipsY ? (anchor?.y ?? 2 * box.y + box.height) - height : -(anchor?.y ?? 0))
  const placed = { picture: mirrored(picture, transform.flipsX, transform.flipsY), x: left, y: top }
  return { edges: { left, top, right: left + width, bottom: top + height }, within: () => placed }
}

function stretchesOf({ box, pivot, border = NO_BORDER }: Still, transform: Transform): [Stretch, Stretch] {
  const anchor = transform.isAtPivot ? pivot : undefined
  const { width, height } = transform.size ?? box
  const across = new Stretch({
    start: box.x,
    length: box.width,
    wanted: width,
    border: [border.left, border.right],
    pivot: anchor?.x,
    isFlipped: transform.flipsX,
  })
  const down = new Stretch({
    start: box.y,
    length: box.height,
    wanted: height,
    border: [border.top, border.bottom],
    pivot: anchor?.y,
    isFlipped: transform.flipsY,
  })
  return [across, down]
}

/** Each pixel takes the colour that lies under its middle. Only those that are asked for are worked out. */
function resampledFigure(still: Still, transform: Transform, x: number, y: number): Figure {
  const { picture } = still
  const { scale, angle } = transform
  const [across, down] = stretchesOf(still, transform)
  const sine = sineOf(angle)
  const cosine = sineOf((angle % 360) + 90)
  const corners = [across.from, across.to].flatMap((u) =>
    [down.from, down.to].map((v) => ({
      x: x + scale * (u * cosine - v * sine),
      y: y + scale * (u * sine + v * cosine),
    })),
  )
  const edges = edgesRound(corners)

  function within(clip: Edges): Placed {
    const { left, top, right, bottom } = overlapOf(edges, clip)
    const size = { width: right - left, height: bottom - top }
    const pixels = new Int32Array(size.width * size.height)
    for (let row = top, at = 0; row < bottom; row++) {
      const below = row - y + 0.5
      for (let column = left; column < right; column++, at++) {
        const beside = column - x + 0.5
        const u = Math.floor((beside * cosine + below * sine) / scale)
        const v = Math.floor((below * cosine - beside * sine) / scale)
        if (!(u >= across.from && u < across.to && v >= down.from && v < down.to)) continue
        const storedX = across.storedAt(u)
        const storedY = down.storedAt(v)
        if (storedX < picture.width && storedY < picture.height)
          pixels[at] = pixelAt(picture, storedX, storedY)
      }
    }
    return { picture: passingPicture(size, pixels), x: left, y: top }
  }
  return { edges, within }
}

/** Poses a frame with its anchor at `x` and `y`, which are whole numbers. */
export function figureOf(still: Still, transform: Transform, x: number, y: number): Figure {
  const isUpright = transform.scale === 1 && transform.angle % 360 === 0 && !transform.size
  return (isUpright ? uprightFigure : resampledFigure)(still, transform, x, y)
}

/** Draws the part of a figure that lies on a canvas. */
export function drawFigure(canvas: Canvas, figure: Figure, finish?: Finish): void {
  if (isEmpty(overlapOf(figure.edges, canvas.edges))) return
  const { picture, x, y } = figure.within(canvas.edges)
  draw(canvas, picture, x, y, finish)
}
