// The one routine that puts pixels on a canvas: those of sprites, glyphs, tiles and fills.
import type { Canvas, Edges } from './canvas.js'
import { passingPicture, type Picture } from './picture.js'
import { alphaOf, isOpaque, mix, NOTHING, over, type Pixel, solid } from './pixel.js'

/** What is done to a picture's colours as they are drawn. */
export interface Finish {
  /** Its colours go `amount` of the way to this one. */
  tint: Pixel
  amount: number
  opacity: number
  /** Where nothing lies below, a pixel stays see-through, as in a map's editor. Otherwise it is mixed with black. */
  keepsAlpha: boolean
}

/** Leaves the colours as they are. */
export const NO_FINISH: Finish = { tint: NOTHING, amount: 0, opacity: 1, keepsAlpha: false }

/** A shorter row is copied sooner pixel by pixel. */
const LEAST_COPIED_WHOLE = 32

/** Draws a picture with its top left at `x` and `y`, which are whole numbers. `clip` must lie within the canvas. */
export function draw(
  canvas: Canvas,
  picture: Picture,
  x: number,
  y: number,
  finish = NO_FINISH,
  clip: Edges = canvas.edges,
): void {
  const left = Math.max(clip.left, x)
  const count = Math.min(clip.right, x + picture.width) - left
  const bottom = Math.min(clip.bottom, y + picture.height)
  if (!(count > 0) || finish.opacity === 0) return
  const { pixels, start, across, down, solidRows } = picture
  const isPlain = finish.amount === 0 && finish.opacity === 1 && !canvas.onPaint

  for (let row = Math.max(clip.top, y); row < bottom; row++) {
    // As small integers, which index an array more quickly than other numbers do.
    const from = (start + (row - y) * down + (left - x) * across) | 0
    const to = (row * canvas.width + left) | 0
    if (isPlain && count >= LEAST_COPIED_WHOLE && solidRows[row - y])
      canvas.pixels.set(pixels.subarray(from, from + count), to)
    else drawRow(picture, from, canvas, to, count | 0, finish, isPlain)
  }
}

function drawRow(
  { pixels, across }: Picture,
  from: number,
  canvas: Canvas,
  to: number,
  count: number,
  finish: Finish,
  isPlain: boolean,
): void {
  const target = canvas.pixels
  // Neighbours are often alike, above all under a fade, and mixing is slow. So the last mixture is kept.
  let lastPixel = NOTHING
  let lastBelow = NOTHING
  let mixture = NOTHING
  for (let at = to; at < to + count; at++, from += across) {
    const pixel = pixels[from]
    if (isPlain && isOpaque(pixel)) target[at] = pixel
    else if (pixel === NOTHING) continue
    else if (pixel === lastPixel && target[at] === lastBelow && !canvas.onPaint) target[at] = mixture
    else {
      lastPixel = pixel
      lastBelow = target[at]
      blend(canvas, at, pixel, finish)
      mixture = target[at]
    }
  }
}

function blend(
  canvas: Canvas,
  at: number,
  pixel: Pixel,
  { tint, amount, opacity, keepsAlpha }: Finish,
): void {
  const { pixels } = canvas
  const alpha = alphaOf(pixel) * opacity
  if (alpha < 0.5) return
  const share = (alphaOf(pixel) / 255) * opacity
  const color = mix(solid(pixel), tint, amount)
  canvas.onPaint?.(at, color, share)
  pixels[at] = keepsAlpha ? over(pixels[at], color, alpha) : mix(pixels[at], color, share)
  if (keepsAlpha && !isOpaque(pixels[at])) canvas.hasSeeThrough = true
}

/** Covers a rectangle, which must lie within the canvas, with one colour. */
export function fill(canvas: Canvas, edges: Edges, color: Pixel, opacity: number): void {
  const onePixelAllOver = { ...passingPicture(canvas, Int32Array.of(color)), across: 0, down: 0 }
  draw(canvas, onePixelAllOver, 0, 0, { ...NO_FINISH, opacity }, edges)
}
