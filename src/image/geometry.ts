// `crop`, `key`, `recolor`, `width`, `height`, `area`, `scale` and `flip`, in that order.
import { blue, type Color, green, red, rgb } from '../color/color.js'
import { TspriteError } from '../errors.js'
import { grouped, LIMITS } from '../limits.js'
import type { Settings } from '../options/table.js'
import type { Rect, Size } from '../options/values.js'
import type { Bitmap, Picture } from './picture.js'
import { looksLikePhoto, resizeNearest, resizeSmooth } from './resize.js'
import { cut, sample } from './sample.js'

interface Layout {
  crop: Rect
  resized: Size
  area: Rect
  result: Size
}

const spelled = ({ width, height }: Size): string => `${width}x${height}`

/** Works out every size on the way from a frame to the sprite, and refuses what is out of bounds or too large. */
export function layOut(frame: Size, frameCount: number, settings: Settings): Layout {
  const crop = inside('crop', settings.crop, frame, settings.frame ? 'frame' : 'image')
  const resized = targetSize(crop, settings)
  const area = inside(
    'area',
    settings.area,
    resized,
    spelled(resized) === spelled(crop) ? 'image' : 'resized image',
  )
  const result = { width: area.width * settings.scale.width, height: area.height * settings.scale.height }

  checkCells(
    { ...result, height: Math.ceil(result.height / (settings.mode === 'half' ? 2 : 1)) },
    frameCount,
    settings,
  )
  if (resized.width * resized.height * frameCount > LIMITS.sourcePixels) {
    const limit = `the limit of ${grouped(LIMITS.sourcePixels)} pixels`
    throw new TspriteError(
      'RESIZE',
      `resizing to ${spelled(resized)} would pass ${limit}. Use crop before the resize, not area after it.`,
    )
  }
  return { crop, resized, area, result }
}

function inside(option: string, rect: Rect | undefined, bounds: Size, what: string): Rect {
  if (!rect) return { x: 0, y: 0, width: bounds.width, height: bounds.height }
  const { x, y, width, height } = rect
  if (x + width <= bounds.width && y + height <= bounds.height) return rect
  const problem = `${option}=${x},${y},${width},${height} reaches outside the ${spelled(bounds)} ${what}`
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
  throw new TspriteError(
    'MEMORY',
    `${spelled(size)} cells is over the limit of ${limit}. ${mend}, such as w=80&h=auto (--width 80 --height auto).`,
  )
}

export function reshape(picture: Picture, settings: Settings): Pick<Picture, 'width' | 'height' | 'frames'> {
  const { width, height } = picture
  const { key, kernel, scale, flip } = settings
  const { crop, resized, area, result } = layOut(picture, picture.frames.length, settings)

  let images = picture.frames.map((data) => cut({ width, height, data }, crop))
  // A frame that is chosen twice must not be swapped twice.
  if (settings.recolor) images = images.map((image) => ({ ...image, data: new Uint8Array(image.data) }))
  if (key !== undefined) for (const image of images) hideKey(image, key)
  if (settings.recolor) for (const image of images) recolor(image, new Map(settings.recolor))
  if (spelled(resized) !== spelled(crop)) {
    const isSmooth = kernel === 'smooth' || (kernel === 'auto' && looksLikePhoto(images))
    images = images.map((image) => (isSmooth ? resizeSmooth : resizeNearest)(image, resized))
  }
  images = images.map((image) => cut(image, area))
  if (flip !== 'none' || spelled(result) !== spelled(area)) {
    const columnOf = (x: number): number =>
      Math.floor((flip.includes('x') ? result.width - 1 - x : x) / scale.width)
    const rowOf = (y: number): number =>
      Math.floor((flip.includes('y') ? result.height - 1 - y : y) / scale.height)
    images = images.map((image) => sample(image, result, columnOf, rowOf))
  }
  return { ...result, frames: images.map((image) => image.data) }
}

function hideKey({ data }: Bitmap, key: Color): void {
  for (let at = 0; at < data.length; at += 4)
    if (rgb(data[at], data[at + 1], data[at + 2]) === key) data[at + 3] = 0
}

function recolor({ data }: Bitmap, swaps: Map<Color, Color>): void {
  for (let at = 0; at < data.length; at += 4) {
    const color = swaps.get(rgb(data[at], data[at + 1], data[at + 2]))
    if (color !== undefined) data.set([red(color), green(color), blue(color)], at)
  }
}
