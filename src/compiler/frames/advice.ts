// Notices where another size or kernel would do much better. It keeps quiet once the user has made that choice.
import { distance } from '../../shared/color/distance.js'
import { drawsFaintSolid } from '../image/cover.js'
import { ownSizeOf } from '../image/enlarged.js'
import { arrange, planSizes, type Reshaped, sizeText } from '../image/geometry.js'
import { ALIKE } from '../image/ground.js'
import { type Bitmap, colorAt } from '../image/picture.js'
import { cut } from '../image/sample.js'
import { shrink } from '../image/shrink/shrink.js'
import type { Settings } from '../options/settings.js'
import type { OptionName } from '../options/table.js'

const SIZE_CHOICES: OptionName[] = ['width', 'height', 'area']
/** Each of these is a way to get a shorter string. */
const LENGTH_CHOICES: OptionName[] = ['threshold', 'maxChars', 'colors', 'snap']

/** A string is long for nothing if it has this many colours, and under this share of them can be told apart. */
const MANY_COLORS = 20
const DISTINCT_SHARE = 0.4
/** To skip fewer pixels than this leaves a trace of most lines. */
const LEAST_SKIPPED = 3
/** Lines are lost if this many of their pixels are, and over this share. */
const FEWEST_LOST = 10
const MOST_LOST_SHARE = 0.2

/** `frames` are those that `shaped` was made from. */
export function adviceOnSize(frames: Bitmap[], shaped: Reshaped, settings: Settings): string | undefined {
  const { source } = shaped
  const isStated = (name: OptionName): boolean => settings.stated.includes(name)
  const trimmed = (frame: Bitmap): Bitmap => (settings.trim ? cut(frame, source) : frame)
  if (!SIZE_CHOICES.some(isStated)) return adviceOnEnlarged(frames.map(trimmed), settings)

  const { resized } = planSizes(source, frames.length, settings)
  const factor = Math.max(source.width / resized.width, source.height / resized.height)
  if (isStated('kernel') || factor <= 1) return undefined
  const shown = { width: shaped.width, height: shaped.height, data: shaped.frames[0] }
  const mend = (gain: string): string => `Add kernel=sprite ${gain}, or kernel=auto to leave it so.`
  if (settings.as !== 'stage' && !LENGTH_CHOICES.some(isStated) && hasNeedlessColors(shown))
    return `shrinking gives it many colours that look alike. ${mend('for a much shorter string')}`
  if (factor < LEAST_SKIPPED) return undefined
  const [better] = shrink([trimmed(frames[0])], resized, drawsFaintSolid(settings)) ?? []
  if (better && losesLines(shown, arrange(better, settings)))
    return `shrinking loses some of its lines. ${mend('to keep them')}`
  return undefined
}

function adviceOnEnlarged(frames: Bitmap[], { mode, scale, stated }: Settings): string | undefined {
  // Art is enlarged on purpose for sixel's small pixels. An uneven scale is only there to make pixels square.
  if (mode === 'sixel' || (stated.includes('scale') && scale.width === scale.height)) return undefined
  const own = ownSizeOf(frames)
  if (!own) return undefined
  const problem = `it is pixel art of ${sizeText(own)} that was enlarged to ${sizeText(frames[0])}`
  return `${problem}. Add w=${own.width}&h=${own.height} for its own size, or scale=1 to keep it large.`
}

function hasNeedlessColors({ data }: Bitmap): boolean {
  const colors = new Set<number>()
  for (let at = 0; 4 * at < data.length; at++) if (data[4 * at + 3] > 0) colors.add(colorAt(data, at))
  // With three bits a channel, most colours that look alike become one.
  const distinct = new Set([...colors].map((color) => color & 0xe0e0e0))
  return colors.size >= MANY_COLORS && distinct.size < DISTINCT_SHARE * colors.size
}

/** Whether two pixels of a picture are far apart, or only one of them shows. */
function contrast({ data }: Bitmap, a: number, b: number): boolean {
  const [showsA, showsB] = [data[4 * a + 3] > 0, data[4 * b + 3] > 0]
  return showsA && showsB ? distance(colorAt(data, a), colorAt(data, b)) > 2 * ALIKE : showsA !== showsB
}

/** A pixel is on a line if it stands out from both its neighbours. It is lost where `shown` has those three alike. */
function losesLines(shown: Bitmap, better: Bitmap): boolean {
  const { width, height } = better
  let [onLines, lost] = [0, 0]
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++) {
      const across = [1, width].find(
        (step) => contrast(better, at, at - step) && contrast(better, at, at + step),
      )
      if (across === undefined) continue
      onLines++
      if (!contrast(shown, at, at - across) && !contrast(shown, at, at + across)) lost++
    }
  }
  return lost >= FEWEST_LOST && lost > MOST_LOST_SHARE * onLines
}
