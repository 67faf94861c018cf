// `maxChars`: giving up more of the picture until every frame fits.
import { MAX_DISTANCE } from '../../shared/color/distance.js'
import type { Cells } from '../encode/grid.js'
import { TspriteError } from '../errors.js'

/** A sprite drawn with one loss. */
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

/**
 * Finds a loss from `leastLoss` up that fits where the whole number below it does not: by doubling, then by halving.
 * A loss is a threshold, or stands for a price of `kernel=sprite`.
 */
export async function fit<T extends Attempt>(
  leastLoss: number,
  maxChars: number,
  drawAt: (loss: number) => Promise<T>,
  alsoFits?: (attempt: T) => Promise<boolean>,
): Promise<T> {
  const fits = async (each: T): Promise<boolean> =>
    longest(each.frames) <= maxChars && ((await alsoFits?.(each)) ?? true)
  let [tooLow, loss] = [leastLoss, leastLoss]
  let attempt = await drawAt(loss)
  let least = longest(attempt.frames)
  for (let step = 1; !(await fits(attempt)); step *= 2) {
    if (loss === MAX_DISTANCE) {
      const [cause, mend] =
        least > maxChars
          ? [`the least size reachable is ${least} characters`, 'Raise']
          : ['no threshold gets each string into one line of the .bat', 'Drop']
      throw new TspriteError(
        'OPTION',
        `maxChars=${maxChars} is out of reach: ${cause}. ${mend} maxChars, or make the sprite smaller with width and height.`,
      )
    }
    tooLow = Math.floor(loss)
    loss = Math.min(MAX_DISTANCE, tooLow + step)
    attempt = await drawAt(loss)
    least = Math.min(least, longest(attempt.frames))
  }
  while (loss - tooLow > 1) {
    const middle = (tooLow + loss) >> 1
    const finer = await drawAt(middle)
    if (await fits(finer)) [attempt, loss] = [finer, middle]
    else tooLow = middle
  }
  return attempt
}
