// `trim`, `width`, `height`, `area`, `scale` and `flip`, in that order.
import { type Border, type Point, type Rect, type Size, withoutNegativeZero } from '../../shared/shapes.js'
import { TooLarge, TspriteError } from '../errors.js'
import { counted, grouped, LIMITS } from '../limits.js'
import type { Settings } from '../options/settings.js'
import { drawsFaintSolid } from './cover.js'
import { admit } from './image.js'
import type { Bitmap } from './picture.js'
import { looksLikePhoto, resizeNearest, resizeSmooth } from './resize.js'
import { cut, sample } from './sample.js'
import { shrink, type Shrunk } from './shrink/shrink.js'

interface Sizes {
  resized: Size
  area: Rect
  result: Size
}

/** A size as `16x22`. */
export const sizeText = ({ width, height }: Size): string => `${width}x${height}`

/** Works out every size on the way from a frame to the sprite, and refuses what is out of bounds or too large. */
export function planSizes(crop: Size, frameCount: number, settings: Settings): Sizes {
  const resized = targetSize(crop, settings)
  const area = inside(
    'area',
    settings.area,
    resized,
    sizeText(resized) === sizeText(crop) ? 'image' : 'resized image',
  )
  const result = { width: area.width * settings.scale.width, height: area.height * settings.scale.height }

  if (settings.isBackground) admit(result.width, result.height, frameCount)
  else if (settings.as === 'stage') checkArtPixels(result, frameCount)
  else if (settings.mode === 'sixel') checkSixelPixels(result, frameCount)
  else
    checkCells(
      { ...result, height: Math.ceil(result.height / (settings.mode === 'half' ? 2 : 1)) },
      frameCount,
      settings,
    )
  if (resized.width * resized.height * frameCount > LIMITS.sourcePixels) {
    const limit = `the limit of ${grouped(LIMITS.sourcePixels)} pixels`
    throw new TspriteError(
      'RESIZE',
      `resizing to ${sizeText(resized)} would pass ${limit}. Use crop before the resize, not area after it.`,
    )
  }
  return { resized, area, result }
}

/** `rect`, or all of `bounds` if there is none. Throws if it reaches outside; `option` and `what` are for that error. */
export function inside(option: string, rect: Rect | undefined, bounds: Size, what: string): Rect {
  if (!rect) return { x: 0, y: 0, width: bounds.width, height: bounds.height }
  const { x, y, width, height } = rect
  if (x + width <= bounds.width && y + height <= bounds.height) return rect
  const problem = `${option}=${x},${y},${width},${height} reaches outside the ${sizeText(bounds)} ${what}`
  throw new TspriteError(
    'COORD',
    `${problem}. Keep x+w within ${bounds.width} and y+h within ${bounds.height}.`,
  )
}

function targetSize(source: Size, settings: Settings): Size {
  const width = typeof settings.width === 'number' ? settings.width : source.width
  const height = typeof settings.height === 'number' ? settings.height : source.height
  const inProportion = (length: number): number => Math.max(1, Math.round(length))
  return {
    width: settings.width === 'auto' ? inProportion((source.width * height) / source.height) : width,
    height: settings.height === 'auto' ? inProportion((source.height * width) / source.width) : height,
  }
}

function checkArtPixels(size: Size, frameCount: number): void {
  if (size.width * size.height * frameCount <= LIMITS.artPixels) return
  const limit = `the limit for art of ${grouped(LIMITS.artPixels)} pixels in all`
  throw new TooLarge(
    `${sizeText(size)} in ${counted(frameCount, 'frame')} is over ${limit}`,
    'Make it smaller with w and h, or take a part with crop or frames.',
  )
}

function checkSixelPixels(size: Size, frameCount: number): void {
  if (
    size.width * size.height * frameCount <= LIMITS.sixelPixels &&
    Math.max(size.width, size.height) <= LIMITS.side
  )
    return
  const limit = `the limit for sixel of ${grouped(LIMITS.sixelPixels)} pixels in all, or ${grouped(LIMITS.side)} a side`
  throw new TooLarge(
    `${sizeText(size)} in ${counted(frameCount, 'frame')} is over ${limit}`,
    'Make it smaller with w, h or scale.',
  )
}

function checkCells(size: Size, frameCount: number, settings: Settings): void {
  const cells = size.width * size.height
  let limit: string
  if (cells > LIMITS.frameCells) limit = `${grouped(LIMITS.frameCells)} cells a frame`
  else if (Math.max(size.width, size.height) > LIMITS.side) limit = `${grouped(LIMITS.side)} cells a side`
  else if (cells * frameCount > LIMITS.totalCells)
    limit = `${grouped(LIMITS.totalCells)} cells over all ${frameCount} frames`
  else return
  const isSized = typeof settings.width === 'number' || typeof settings.height === 'number'
  const mend = isSized ? 'Make w and h smaller' : 'Each pixel becomes a cell, so give a size with w and h'
  throw new TooLarge(
    `${sizeText(size)} cells is over the limit of ${limit}`,
    `${mend}, such as w=80&h=auto (--width 80 --height auto).`,
  )
}

/** The smallest rectangle outside which no frame draws. */
function drawnBounds(images: Bitmap[], leastAlpha: number): Rect | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0]
  for (const { width, data } of images) {
    for (let at = 0; 4 * at < data.length; at++) {
      if (data[4 * at + 3] < leastAlpha) continue
      const [x, y] = [at % width, Math.floor(at / width)]
      left = Math.min(left, x)
      top = Math.min(top, y)
      right = Math.max(right, x + 1)
      bottom = Math.max(bottom, y + 1)
    }
  }
  return right > 0 ? { x: left, y: top, width: right - left, height: bottom - top } : undefined
}

/** What has to move along with each frame's pixels. */
export interface Landmarks {
  pivots: (Point | undefined)[]
  /** Less than the size of them all, where frames differ in size. */
  ownSizes: Size[]
  /** The part of the first frame that stretches, if its file says. */
  centre?: Rect
}

/** Frames after `reshape`, with what has moved along with their pixels. */
export interface Reshaped extends Size {
  frames: Uint8Array[]
  /** If `kernel=sprite` has shrunk them, the frames before `area`, `scale` and `flip`. Their colours are yet to be chosen. */
  shrunk: Shrunk[] | undefined
  /** For each frame. One that had none has the corner that it had untrimmed. */
  pivots: Point[]
  /** Where each frame's own rectangle lies. It is empty if all frames have one size. */
  boxes: Rect[]
  /** From the option `border`, or else from that centre. */
  border: Border | undefined
  /** The part that was resized, and how many times larger `width`, `height` and `scale` have made it. */
  source: Rect
  factor: Point
}

/** Applies this file's options. */
export function reshape(
  frames: Bitmap[],
  { pivots, ownSizes, centre }: Landmarks,
  settings: Settings,
): Reshaped {
  const { kernel, scale, flip } = settings
  const [whole] = frames
  const trimmed = settings.trim ? drawnBounds(frames, Math.max(1, settings.alpha)) : undefined
  const crop = trimmed ?? { x: 0, y: 0, width: whole.width, height: whole.height }
  const { resized, area, result } = planSizes(crop, frames.length, settings)

  const along = (start: number, axis: keyof Point, side: keyof Size): number => {
    const moved = (((start - crop[axis]) * resized[side]) / crop[side] - area[axis]) * scale[side]
    return withoutNegativeZero(Math.round(flip.includes(axis) ? result[side] - moved : moved))
  }
  const follow = ({ x, y }: Point): Point => ({ x: along(x, 'x', 'width'), y: along(y, 'y', 'height') })
  const corner = trimmed
    ? follow({ x: flip.includes('x') ? whole.width : 0, y: flip.includes('y') ? whole.height : 0 })
    : { x: 0, y: 0 }
  const boxOf = ({ width, height }: Size): Rect =>
    spanWithin(result, follow({ x: 0, y: 0 }), follow({ x: width, y: height }))
  const areAlike = ownSizes.every((size) => sizeText(size) === sizeText(whole))

  const box = boxOf(ownSizes[0])
  const stretched = settings.border
    ? inset(spanWithin(ownSizes[0], crop, endOf(crop)), settings.border)
    : centre

  const cropped = trimmed ? frames.map((image) => cut(image, crop)) : frames
  const shrunk = kernel === 'sprite' ? shrink(cropped, resized, drawsFaintSolid(settings)) : undefined
  const images = shrunk ?? resize(cropped, resized, settings)
  return {
    ...result,
    frames: images.map((image) => arrange(image, settings).data),
    shrunk,
    pivots: pivots.map((pivot) => (pivot ? follow(pivot) : { ...corner })),
    boxes: areAlike ? [] : ownSizes.map(boxOf),
    border: stretched && borderRound(spanWithin(result, follow(stretched), follow(endOf(stretched))), box),
    source: crop,
    factor: {
      x: (resized.width / crop.width) * scale.width,
      y: (resized.height / crop.height) * scale.height,
    },
  }
}

function resize(frames: Bitmap[], size: Size, settings: Settings): Bitmap[] {
  if (sizeText(size) === sizeText(frames[0])) return frames
  const isSmooth = settings.kernel === 'smooth' || (settings.kernel === 'auto' && looksLikePhoto(frames))
  if (isSmooth) return resizeSmooth(frames, size, drawsFaintSolid(settings))
  return frames.map((image) => resizeNearest(image, size))
}

/** Applies `area`, `scale` and `flip` to a frame that has been resized. */
export function arrange(resized: Bitmap, { area, scale, flip }: Settings): Bitmap {
  const image = area ? cut(resized, area) : resized
  const result = { width: image.width * scale.width, height: image.height * scale.height }
  if (flip === 'none' && sizeText(result) === sizeText(image)) return image
  const columnOf = (x: number): number =>
    Math.floor((flip.includes('x') ? result.width - 1 - x : x) / scale.width)
  const rowOf = (y: number): number =>
    Math.floor((flip.includes('y') ? result.height - 1 - y : y) / scale.height)
  return sample(image, result, columnOf, rowOf)
}

const endOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width, y: y + height })

/** What a border leaves of a frame. Throws if that is nothing. */
function inset(frame: Rect, { left, top, right, bottom }: Border): Rect {
  const [width, height] = [frame.width - left - right, frame.height - top - bottom]
  if (width > 0 && height > 0) return { x: frame.x + left, y: frame.y + top, width, height }
  throw new TspriteError(
    'COORD',
    `border=${left},${top},${right},${bottom} leaves no middle to stretch in the ${sizeText(frame)} frame. Make it narrower.`,
  )
}

const borderRound = (centre: Rect, frame: Rect): Border => ({
  left: Math.max(0, centre.x - frame.x),
  top: Math.max(0, centre.y - frame.y),
  right: Math.max(0, endOf(frame).x - endOf(centre).x),
  bottom: Math.max(0, endOf(frame).y - endOf(centre).y),
})

/** The part of `bounds` that lies between two opposite corners. */
function spanWithin(bounds: Size, a: Point, b: Point): Rect {
  const [x, y] = [Math.max(0, Math.min(a.x, b.x)), Math.max(0, Math.min(a.y, b.y))]
  const right = Math.min(bounds.width, Math.max(a.x, b.x))
  const bottom = Math.min(bounds.height, Math.max(a.y, b.y))
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) }
}
