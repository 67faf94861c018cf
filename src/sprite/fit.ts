// `maxChars`: raising the threshold until every frame fits.
import { MAX_DISTANCE } from '../color/distance.js'
import type { Cells } from '../encode/grid.js'
import { TspriteError } from '../errors.js'

/** A sprite drawn at one threshold. */
export interface Attempt {
  threshold: number
  /** Each frame's colours, as they are drawn. */
  colors: Int32Array[]
  grids: Cells[]
  frames: string[]
}

/** The length of the longest string. */
export const longest = (frames: string[]): number =>
  frames.reduce((most, frame) => Math.max(most, frame.length), 0)

/** Finds a threshold that fits where the whole number below it does not: by doubling, then by halving. */
export async function fit<T extends Attempt>(
  first: T,
  maxChars: number,
  drawAt: (threshold: number) => Promise<T>,
  alsoFits?: (attempt: T) => Promise<boolean>,
): Promise<T> {
  const fits = async (each: T): Promise<boolean> =>
    longest(each.frames) <= maxChars && ((await alsoFits?.(each)) ?? true)
  let attempt = first
  let tooLow = first.threshold
  let least = longest(first.frames)
  for (let step = 1; !(await fits(attempt)); step *= 2) {
    if (attempt.threshold === MAX_DISTANCE) {
      const [cause, mend] =
        least > maxChars
          ? [`the least size reachable is ${least} characters`, 'Raise']
          : ['no threshold gets each string into one line of the .bat', 'Drop']
      throw new TspriteError(
        'OPTION',
        `maxChars=${maxChars} is out of reach: ${cause}. ${mend} maxChars, or make the sprite smaller with width and height.`,
      )
    }
    tooLow = Math.floor(attempt.threshold)
    attempt = await drawAt(Math.min(MAX_DISTANCE, tooLow + step))
    least = Math.min(least, longest(attempt.frames))
  }
  while (attempt.threshold - tooLow > 1) {
    const middle = await drawAt((tooLow + attempt.threshold) >> 1)
    if (await fits(middle)) attempt = middle
    else tooLow = middle.threshold
  }
  return attempt
}
