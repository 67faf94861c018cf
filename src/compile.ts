// The pipeline: bytes → frames → cells → strings.
import { toCells } from './cells.js'
import { MAX_DISTANCE } from './color/distance.js'
import { flatten } from './color/pixels.js'
import { reduceColors } from './color/reduce.js'
import type { Cells, Encoding } from './encode/cells.js'
import { encode } from './encode/encode.js'
import { TspriteError } from './errors.js'
import { loadFrames } from './image/load.js'
import type { RawImage } from './image/picture.js'
import { grouped } from './limits.js'
import type { Settings } from './options/table.js'
import type { Sprite } from './sprite.js'
import { encodeInWorker } from './workers/pool.js'

/** More cells than this would hold up the event loop for long enough to notice. */
const MOST_CELLS_INLINE = 20_000
/** About how many times `maxChars` has to draw a sprite. */
const FITTING_TRIES = 8

/** A sprite's frames, with what it takes to draw other strings from them. */
export interface Drawing extends Omit<Sprite, 'sequence' | 'deltas' | 'erase'> {
  settings: Settings
  grids: Cells[]
  draw: (cells: Cells, changes?: Partial<Encoding>) => Promise<string>
}

/** `isOneOfMany` sends even a small sprite to a worker, so that a large folder uses every core. */
export async function compile(
  source: Uint8Array | RawImage,
  settings: Settings,
  isOneOfMany = false,
): Promise<Drawing> {
  const { width, frames: images, delays, tags } = await loadFrames(source, settings)
  const pixels = images.map((image) => flatten(image, settings))

  const { dialect, cursor, end, reset, block, effort, style, mode, colors, maxChars } = settings
  const encoding = {
    dialect,
    cursor,
    end,
    reset,
    block,
    effort,
    style,
    halves: mode === 'half' && colors !== 'none',
  }
  const work = pixels.length * pixels[0].length * (maxChars ? FITTING_TRIES : 1)
  const plan = isOneOfMany || effort === 'max' || work > MOST_CELLS_INLINE ? encodeInWorker : encode
  const draw: Drawing['draw'] = async (cells, changes) => plan(cells, { ...encoding, ...changes })

  const drawAt = async (threshold: number): Promise<Attempt> => {
    const grids = reduceColors(pixels, settings, threshold).map((frame) => toCells(frame, width, settings))
    return { threshold, grids, frames: await Promise.all(grids.map((cells) => draw(cells))) }
  }
  const first = await drawAt(settings.threshold)
  const { threshold, grids, frames } = maxChars ? await fit(first, maxChars, drawAt) : first
  const warnings = warningsFor(frames, settings)
  return { width, height: grids[0].height, frames, delays, tags, threshold, warnings, settings, grids, draw }
}

type Attempt = Pick<Drawing, 'threshold' | 'grids' | 'frames'>

export const longest = (frames: string[]): number =>
  frames.reduce((most, frame) => Math.max(most, frame.length), 0)

/** Finds a threshold that fits where the whole number below it does not: by doubling, then by halving. */
async function fit(
  first: Attempt,
  maxChars: number,
  drawAt: (threshold: number) => Promise<Attempt>,
): Promise<Attempt> {
  let attempt = first
  let tooLow = first.threshold
  let least = longest(first.frames)
  for (let step = 1; longest(attempt.frames) > maxChars; step *= 2) {
    if (attempt.threshold === MAX_DISTANCE) {
      throw new TspriteError(
        'OPTION',
        `maxChars=${maxChars} is out of reach: the least size reachable is ${least} characters. ` +
          'Raise maxChars, or make the sprite smaller with width and height.',
      )
    }
    tooLow = Math.floor(attempt.threshold)
    attempt = await drawAt(Math.min(MAX_DISTANCE, tooLow + step))
    least = Math.min(least, longest(attempt.frames))
  }
  while (attempt.threshold - tooLow > 1) {
    const middle = await drawAt((tooLow + attempt.threshold) >> 1)
    if (longest(middle.frames) <= maxChars) attempt = middle
    else tooLow = middle.threshold
  }
  return attempt
}

function warningsFor(frames: string[], { chars, pick }: Settings): string[] {
  const warnings: string[] = []
  if (frames.every((frame) => frame === '')) {
    warnings.push(
      'there is nothing to draw, as every pixel is transparent. Check the image, and key, alpha, crop and area.',
    )
  }
  if (chars && chars.length > 1 && pick === 'first') {
    warnings.push(
      `only the first of the ${chars.length} chars is used. Add pick=bright or pick=random to use them all.`,
    )
  }
  return warnings
}

/** What `maxChars` did, for whoever reports it. */
export function fittingNote({ threshold, frames, settings }: Drawing): string[] {
  if (threshold === settings.threshold) return []
  return [
    `raised the threshold to ${threshold} to fit maxChars=${settings.maxChars} (${grouped(longest(frames))} characters).`,
  ]
}
