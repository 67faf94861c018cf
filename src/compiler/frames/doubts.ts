// What is read rightly, but would look like a misreading.
import { drawsFaintSolid, FAINT } from '../image/cover.js'
import { type Reshaped, sizeText } from '../image/geometry.js'
import type { Bitmap } from '../image/picture.js'
import type { Settings } from '../options/settings.js'

/** A sprite with over this share of faint pixels looks wrong. */
const FAINT_SHARE = 0.2
/** Twice as wide is a common way to get square pixels. */
const WORST_STRETCH = 3

const isSolid = ({ data }: Bitmap): boolean => data.every((value, at) => at % 4 < 3 || value > 0)

/** The share of the drawn pixels that are faint. */
function faintShareOf(frames: Uint8Array[]): number {
  let drawn = 0
  let faint = 0
  for (const data of frames) {
    for (let at = 3; at < data.length; at += 4) {
      if (data[at] > 0) drawn++
      if (data[at] > 0 && data[at] < FAINT) faint++
    }
  }
  return faint / drawn
}

/** `shaped` was made from the `frames`, and `hasRows` says that those were cut from several. */
export function doubtsAbout(
  frames: Bitmap[],
  shaped: Reshaped,
  hasRows: boolean,
  settings: Settings,
): string[] {
  const { alpha, width, height } = settings
  const { source } = shaped
  const doubts: string[] = []
  const faintShare = drawsFaintSolid(settings) ? faintShareOf(shaped.frames) : 0
  if (faintShare > FAINT_SHARE)
    doubts.push(
      `${Math.round(100 * faintShare)}% of its pixels are nearly invisible, but are drawn solid. Add alpha=128 to leave them out, or a matte to blend them.`,
    )
  const lastDrawn = frames.findLastIndex(({ data }) =>
    data.some((value, at) => at % 4 === 3 && value >= alpha),
  )
  const empty = frames.length - 1 - lastDrawn
  // Nothing plays a tileset. It has rows, and unlike a figure's frames, some of its tiles are solid.
  const isTileset = (): boolean => hasRows && frames.some(isSolid)
  if (settings.frame && !settings.frames && !settings.tags && lastDrawn >= 0 && empty > 0 && !isTileset())
    doubts.push(
      `the sheet ends in ${empty === 1 ? 'an empty frame' : `${empty} empty frames`}, so the sprite blinks out. Add frames=0-${lastDrawn}.`,
    )
  for (const [given, other, side, name] of [
    [width, height, 'width', 'h'],
    [height, width, 'height', 'w'],
  ] as const) {
    if (
      typeof given !== 'number' ||
      other !== 'source' ||
      Math.max(given / source[side], source[side] / given) < WORST_STRETCH
    )
      continue
    const result = sizeText({ ...source, [side]: given })
    doubts.push(
      `${side}=${given} alone turns ${sizeText(source)} into ${result}. Add ${name}=auto to keep its shape.`,
    )
  }
  return doubts
}
