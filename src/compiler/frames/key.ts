// `key`: hides a picture's background, and says where another value would do that better.
import { type Color, hexOf } from '../../shared/color/color.js'
import { distance } from '../../shared/color/distance.js'
import { applyKey } from '../image/colors.js'
import { hasSoftEdge, hideGround, outsideOf } from '../image/edge.js'
import { ALIKE, groundOf } from '../image/ground.js'
import { type Bitmap, colorAt } from '../image/picture.js'
import type { Settings } from '../options/settings.js'

const MAGENTA = 0xff00ff
/** Artists fill a background with one of these because the figure has none of it, so a hole of that colour is meant. */
const KEY_COLORS = [MAGENTA, 0x00ff00, 0x00ffff]

/** What is to be said of `key`. */
export interface Keyed {
  warnings: string[]
  /** Names a better value. */
  advice?: string
}

/** Hides the pixels that `key` asks for. `readCorner` gives the RGBA of the pixel that `key=corner` means. */
export async function hideKey(
  frames: Bitmap[],
  settings: Settings,
  isJpeg: boolean,
  readCorner: () => Promise<Uint8Array>,
): Promise<Keyed> {
  const { key, keyRange, stated } = settings
  const hasRange = stated.includes('keyRange')
  if (key === undefined)
    return { warnings: [], advice: stated.includes('key') ? undefined : adviceOnMagenta(frames, isJpeg) }
  if (key === 'edge') return { warnings: hideGround(frames, hasRange ? keyRange : undefined, isJpeg) }
  if (key !== 'corner') return { warnings: applyKey(frames, key, keyRange) }

  const corner = await readCorner()
  if (corner[3] === 0) {
    const problem = 'key=corner hides nothing, as the top left pixel is transparent already'
    return { warnings: [`${problem}. Drop key, or give it a colour.`] }
  }
  const color = colorAt(corner, 0)
  const advice = hasRange ? undefined : adviceOnCorner(frames, color, isJpeg)
  const warnings = applyKey(frames, color, keyRange)
  return warnings.length > 0 ? { warnings } : { warnings, advice }
}

function adviceOnMagenta(frames: Bitmap[], isJpeg: boolean): string | undefined {
  const isOpaque = ({ data }: Bitmap): boolean => {
    for (let at = 3; at < data.length; at += 4) if (data[at] < 255) return false
    return true
  }
  const ground = frames.every(isOpaque) ? groundOf(frames) : undefined
  if (!ground || distance(ground.color, MAGENTA) > ALIKE) return undefined
  const key = leavesRing(frames, ground.color, isJpeg) ? 'edge' : hexOf(ground.color)
  return `it stands on magenta, which is drawn as a box round it. Add key=${key} to hide that, or key=none to keep it.`
}

function adviceOnCorner(frames: Bitmap[], color: Color, isJpeg: boolean): string | undefined {
  const ground = groundOf(frames)
  if (!ground || distance(ground.color, color) > ALIKE) return undefined
  if (leavesRing(frames, color, isJpeg))
    return 'key=corner leaves a ring of background, since the picture has a soft edge. Use key=edge, or add a keyRange.'
  if (KEY_COLORS.includes(color) || !frames.some((frame) => encloses(frame, color))) return undefined
  return `key=corner also makes holes where the picture itself has that colour. Use key=edge to keep them filled, or key=${hexOf(color)} if they are meant.`
}

const leavesRing = (frames: Bitmap[], ground: Color, isJpeg: boolean): boolean =>
  isJpeg || hasSoftEdge(frames, ground)

function encloses(frame: Bitmap, color: Color): boolean {
  const { data } = frame
  const outside = outsideOf(frame, color, 0)
  return outside.some((isOutside, at) => !isOutside && data[4 * at + 3] > 0 && colorAt(data, at) === color)
}
