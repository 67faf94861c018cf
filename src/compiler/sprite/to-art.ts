// The short pipeline: bytes → frames → art.
import type { Art } from '../../shared/art/art.js'
import { alphaOf, NOTHING, pixelOf } from '../../shared/art/pixel.js'
import { CLEAR, rgb } from '../../shared/color/color.js'
import { adjustedPixel } from '../color/pixels.js'
import type { Frames } from '../frames/load.js'
import type { ImageSource } from '../frames/source.js'
import type { Settings } from '../options/settings.js'
import { runInWorker } from '../workers/pool.js'
import { runHere } from '../workers/steps.js'
import { colorsOf } from './colors.js'
import { loadAtPace, type Pace } from './compile.js'
import { NOTHING_TO_DRAW } from './warnings.js'

/** About 20 ms of packing. */
const MOST_PIXELS_INLINE = 250_000

/** The pixels of all frames, one after the other. */
function pixelsOf({ frames, width, height }: Frames, settings: Settings): Int32Array {
  const count = width * height
  const pixels = new Int32Array(frames.length * count)
  frames.forEach((data, frame) => {
    for (let i = 0; i < count; i++) {
      if (data[4 * i + 3] < settings.alpha) continue
      const { r, g, b, a } = adjustedPixel(data, i, settings)
      pixels[frame * count + i] = pixelOf(rgb(r, g, b), a)
    }
  })
  return pixels
}

/** Gives the pixels the colours of `frames`, and keeps their alpha. */
function recolor(pixels: Int32Array, frames: Int32Array[]): void {
  let at = 0
  for (const colors of frames) {
    for (const color of colors) {
      pixels[at] = color === CLEAR ? NOTHING : pixelOf(color, alphaOf(pixels[at]))
      at++
    }
  }
}

/** `fileName` is what the art is called, unless the option `name` says. */
export async function compileArt(
  source: ImageSource,
  settings: Settings,
  fileName: string | undefined,
  pace: Pace = 'soonest',
): Promise<{ art: Art; warnings: string[] }> {
  const loaded = await loadAtPace(source, settings, pace)
  const { width, height, delays, tags, pivots, boxes, border, metrics, warnings } = loaded
  const pixels = pixelsOf(loaded, settings)
  const run = pace !== 'soonest' && pixels.length > MOST_PIXELS_INLINE ? runInWorker : runHere
  if (loaded.shrunk) recolor(pixels, await colorsOf(loaded, settings, run))
  const name = settings.name ?? fileName
  const art = {
    ...(name !== undefined && { name }),
    width,
    height,
    delays,
    tags,
    pivot: pivots[0],
    pivots,
    boxes,
    ...(border && { border }),
    ...(metrics && { metrics }),
    packed: await run('pack', pixels, width),
  }
  return {
    art,
    warnings: pixels.some((pixel) => pixel !== NOTHING) ? warnings : [...warnings, NOTHING_TO_DRAW],
  }
}
