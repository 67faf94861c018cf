// Where the plain mean is not the colour that an artist would give a pixel.
import { mix, pixelOf, trueColorOf } from '../../../shared/art/pixel.js'
import { type Color, green } from '../../../shared/color/color.js'
import { distance } from '../../../shared/color/distance.js'
import { errorBetween, oklabOf } from '../../../shared/color/oklab.js'
import { ALIKE, groundOf } from '../ground.js'
import type { SourceSpan } from '../means.js'
import { type Bitmap, colorAt, setColor } from '../picture.js'
import type { Size } from '../../../shared/shapes.js'
import { average, type Averaged, type Sampling } from './average.js'
import { usualCover } from './outline.js'

/** Pixel art has no more colours than this. */
export const MOST_ART_COLORS = 64
/** Where more of its pixels than this become one, no single one of them can stand for the rest. */
const MOST_PIXELS_JOINED = 9
/** Among its colours that are about this near to the mean, the one that has most pixels wins. */
const TIE_ERROR = 100
/** Lines cover less than this of the pixels that they pass through. */
const LINE_COVER = 0.55
/** On light paper, lines are darkened until they look as if they covered this much. */
const LEAST_INK = 0.35
const LIGHT = 160

function isPixelArt(frames: Bitmap[], size: Size): boolean {
  if (frames[0].width * frames[0].height > MOST_PIXELS_JOINED * size.width * size.height) return false
  const colors = new Set<Color>()
  for (const { data } of frames) {
    for (let at = 0; 4 * at < data.length; at++)
      if (data[4 * at + 3] > 0 && colors.add(colorAt(data, at)).size > MOST_ART_COLORS) return false
  }
  return true
}

/** Of the colours that the source has under one pixel, the one that is nearest to their mean and has most of it. */
function ownColor({ width, data }: Bitmap, column: SourceSpan, row: SourceSpan, mean: Color): Color {
  const shares = new Map<Color, number>()
  row.weights.forEach((down, y) =>
    column.weights.forEach((across, x) => {
      const at = (row.first + y) * width + column.first + x
      shares.set(colorAt(data, at), (shares.get(colorAt(data, at)) ?? 0) + across * down * data[4 * at + 3])
    }),
  )
  const wanted = oklabOf(mean)
  let [best, least] = [mean, Infinity]
  for (const [color, share] of shares) {
    const cost = (errorBetween(wanted, oklabOf(color)) + TIE_ERROR) / (share * share)
    if (cost < least) [best, least] = [color, cost]
  }
  return best
}

function takeOwnColors(source: Bitmap, { width, data }: Bitmap, { columns, rows }: Sampling): void {
  for (let at = 0; 4 * at < data.length; at++) {
    const color = ownColor(source, columns[at % width], rows[Math.floor(at / width)], colorAt(data, at))
    setColor(data, at, color, data[4 * at + 3])
  }
}

function withoutPaper({ width, height, data }: Bitmap, paper: Color): Bitmap {
  const ink = data.slice()
  for (let at = 0; at < width * height; at++)
    if (distance(colorAt(data, at), paper) <= ALIKE) ink[4 * at + 3] = 0
  return { width, height, data: ink }
}

function darken(result: Averaged, ink: Averaged, paper: Color, gain: number): void {
  ink.covers.forEach((cover, at) => {
    if (cover === 0) return
    const [from, to] = [pixelOf(paper), pixelOf(colorAt(ink.data, at))]
    setColor(
      result.data,
      at,
      trueColorOf(mix(from, to, Math.min(1, (gain * cover) / result.covers[at]))),
      result.data[4 * at + 3],
    )
  })
}

/** Keeps pixel art sharp, and the thin lines of a drawing on paper from fading. It changes the `results` in place. */
export function retouch(frames: Bitmap[], results: Averaged[], grid: Sampling): void {
  const paper = groundOf(frames)?.color
  const inks = paper === undefined ? [] : frames.map((frame) => average(withoutPaper(frame, paper), grid))
  const cover = usualCover(inks.map(({ covers }) => covers))
  if (paper !== undefined && cover < LEAST_INK && green(paper) > LIGHT)
    results.forEach((result, i) => darken(result, inks[i], paper, LEAST_INK / cover))
  else if (cover >= LINE_COVER && isPixelArt(frames, results[0]))
    results.forEach((result, i) => takeOwnColors(frames[i], result, grid))
}
