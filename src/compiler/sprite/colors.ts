// From the frames that were loaded to one colour for each pixel. For `kernel=sprite`, that is where they are chosen.
import { flatten } from '../color/pixels.js'
import { terminalColorsOf } from '../color/reduce.js'
import type { Frames } from '../frames/load.js'
import { arrange } from '../image/geometry.js'
import { USUAL_PRICE } from '../image/shrink/simplify.js'
import type { Settings } from '../options/settings.js'
import type { Runner } from '../workers/steps.js'

/**
 * Each frame's colours, or `CLEAR`, after `alpha`, `matte` and `filter`. A shrunk picture is simplified before `area`,
 * `scale` and `flip`, so that those give parts and copies of one and the same picture.
 */
export async function colorsOf(
  { frames, shrunk }: Pick<Frames, 'frames' | 'shrunk'>,
  settings: Settings,
  run: Runner,
  price = USUAL_PRICE,
): Promise<Int32Array[]> {
  if (!shrunk) return frames.map((data) => flatten(data, settings))
  const { width, height } = shrunk[0]
  const size = width * height
  const pixels = new Int32Array(shrunk.length * size)
  const flats = new Uint8Array(shrunk.length * size)
  shrunk.forEach((frame, i) => {
    pixels.set(flatten(frame.data, settings), i * size)
    flats.set(frame.flats, i * size)
  })
  const cellHeight = settings.mode === 'half' && settings.scale.height === 1 ? 2 : 1
  const rough = { width, height, pixels, flats, cellHeight, entries: terminalColorsOf(settings) }
  // Without colours, the shades only pick characters.
  const colors = settings.colors === 'none' ? pixels : await run('simplify', rough, price)
  return shrunk.map((_, i) => {
    // A colour takes four bytes, and so can be moved as a pixel.
    const data = new Uint8Array(colors.slice(i * size, (i + 1) * size).buffer)
    return new Int32Array(arrange({ width, height, data }, settings).data.buffer)
  })
}
