// An opened image file. Its pixels are read only where they are asked for, so the limits count what is selected.
import { TooLarge, TspriteError } from '../errors.js'
import { grouped, LIMITS } from '../limits.js'
import type { Point, Rect, Size } from '../../shared/shapes.js'
import type { Tag } from '../../shared/art/tag.js'
import type { Decoded } from './picture.js'
import { cut } from './sample.js'

/** A rectangle of one frame. */
export interface Cut extends Rect {
  frame: number
}

/** A named rectangle. Each key holds from its frame on, and its pivot and centre count from its own corner. */
export interface Slice {
  name: string
  keys: (Cut & { pivot?: Point; centre?: Rect })[]
}

/** A file whose size and frames are known. */
export interface Image extends Size {
  count: number
  delays?: number[]
  tags?: Record<string, Tag>
  slices?: Slice[]
  warnings?: string[]
  /** It has layers, and has kept to those asked for. */
  hasLayers?: boolean
  /** So its flat colours have noise. */
  isJpeg?: boolean
  /** RGBA for each cut, in an array of its own. */
  read(cuts: Cut[]): Uint8Array[] | Promise<Uint8Array[]>
}

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) > 0

/** Throws unless all three are whole numbers above 0. */
export function checkHeader(width: number, height: number, count: number): void {
  if ([width, height, count].every(isCount)) return
  throw new TspriteError(
    'IMAGE',
    `the file is damaged: it says it has ${count} frames of ${width}x${height}. Save it again.`,
  )
}

/** For what has to be in memory at once. */
export function admit(width: number, height: number, count: number, mend = 'Save a smaller copy.'): void {
  checkHeader(width, height, count)
  if (width * height * count <= LIMITS.sourcePixels) return
  const size = `${width}x${height}${count > 1 ? ` in ${count} frames` : ''}`
  throw new TooLarge(`${size} is over the limit of ${grouped(LIMITS.sourcePixels)} source pixels`, mend)
}

/** For what only has to be passed on the way to the selected pixels. */
export function checkPassed(pixels: number): void {
  if (pixels <= LIMITS.passedPixels) return
  const limit = `the limit of ${grouped(LIMITS.passedPixels)} pixels read`
  throw new TspriteError(
    'MEMORY',
    `reaching what is selected is over ${limit}. Save that part as a file of its own.`,
  )
}

/** An image that has been decoded whole. */
export const opened = ({ width, height, frames }: Decoded): Image => ({
  width,
  height,
  count: frames.length,
  read: (cuts) => cuts.map((each) => cut({ width, height, data: frames[each.frame] }, each).data),
})

/** Reads cuts from frames that each build on the one before. `canvases` yields each in turn, and may reuse its array. */
export function cutInTurn(
  { width, height }: Size,
  cuts: Cut[],
  canvases: Iterator<Uint8Array, void>,
): Uint8Array[] {
  const results: Uint8Array[] = []
  let [frame, data]: [number, Uint8Array] = [-1, new Uint8Array()]
  for (const [index, each] of [...cuts.entries()].sort(([, a], [, b]) => a.frame - b.frame)) {
    for (; frame < each.frame; frame++) data = canvases.next().value as Uint8Array
    results[index] = cut({ width, height, data }, each).data
  }
  return results
}

/** Browsers play a frame of up to 10 ms as one of 100, and files are made for that. */
export const playedDelay = (ms: number): number => (ms <= 10 ? 100 : ms)
