// The first half of `kernel=sprite`: what each pixel of the smaller picture should look like. The second half, in
// `simplify.ts`, chooses the few colours that the pixels get.
import { coverByAlpha } from '../cover.js'
import { isEnlargedFrom, ownSizeOf } from '../enlarged.js'
import { spansOf } from '../means.js'
import type { Bitmap } from '../picture.js'
import { resizeNearest } from '../resize.js'
import type { Size } from '../../../shared/shapes.js'
import { average, type Averaged } from './average.js'
import { cutOutlines } from './outline.js'
import { retouch } from './tones.js'

/** A frame that has been shrunk, and is yet to be simplified. */
export type Shrunk = Pick<Averaged, 'width' | 'height' | 'data' | 'flats'>

/** It is undefined if there is nothing to shrink, since all that the frames show has room in `size`. */
export function shrink(given: Bitmap[], size: Size, dropsHalo: boolean): Shrunk[] | undefined {
  const fits = ({ width, height }: Size): boolean => width <= size.width && height <= size.height
  if (fits(given[0]) || isEnlargedFrom(given, size)) return undefined
  const ownSize = ownSizeOf(given)
  if (ownSize && fits(ownSize)) return undefined

  const frames = ownSize ? given.map((frame) => resizeNearest(frame, ownSize)) : given
  const grid = {
    columns: spansOf(frames[0].width, size.width),
    rows: spansOf(frames[0].height, size.height),
    coverOf: coverByAlpha(frames),
  }
  const results = frames.map((frame) => average(frame, grid))
  retouch(frames, results, grid)
  cutOutlines(results, dropsHalo)
  return results.map(({ data, flats }) => ({ ...size, data, flats }))
}
