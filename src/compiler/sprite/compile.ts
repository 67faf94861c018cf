// The pipeline: bytes → frames → cells → strings.
import { DIALECTS } from '../../shared/dialects.js'
import { inPercent, MOST_COLORS } from '../../shared/sixel.js'
import { limitColors } from '../color/limit.js'
import { needsReducing } from '../color/reduce.js'
import type { Cells, Encoding } from '../encode/grid.js'
import { sizeInCells } from '../encode/sixel/sixel.js'
import { scaledMetrics } from '../fonts/metrics.js'
import { type Frames, loadFrames } from '../frames/load.js'
import type { ImageSource } from '../frames/source.js'
import { priceAt } from '../image/shrink/simplify.js'
import type { Settings } from '../options/settings.js'
import { runAnywhere, runInWorker } from '../workers/pool.js'
import { runHere } from '../workers/steps.js'
import { cellSizeOf, encodingOf, toCells } from './cells.js'
import { colorsOf } from './colors.js'
import { type Attempt, fit } from './fit.js'
import type { Sprite } from './sprite.js'
import { TOO_MANY_COLORS, warningsFor } from './warnings.js'

/** How many cells are planned on the calling thread before a worker takes over, by what the caller needs. */
const MOST_CELLS_INLINE = {
  /** A worker takes about as long to start as this many take to plan. */
  soonest: 20_000,
  /** A dev server must keep answering. */
  responsive: 2500,
  /** One of many in a build. Below this, whichever thread is free takes it. */
  shared: 20_000,
}
/** What the caller needs of the thread that it calls on. */
export type Pace = keyof typeof MOST_CELLS_INLINE

/** About how many times `maxChars` has to draw a sprite. */
const FITTING_TRIES = 8

/** A sprite's frames, with what it takes to draw other strings from them. */
export interface Drawing extends Attempt, Omit<Sprite, 'sequence' | 'deltas' | 'erase'> {
  settings: Settings
  draw: (cells: Cells, changes?: Partial<Encoding>) => Promise<string>
}

/** A sprite's pivots in cells, and its sizes as a stage counts them. */
function measuresOf(
  loaded: Frames,
  settings: Settings,
): Pick<Sprite, 'pivot' | 'pivots' | 'pixels' | 'boxes' | 'border' | 'metrics'> {
  const cell = cellSizeOf(settings)
  // A pixel that fills a cell is two pixels high on a stage.
  const stretch = cell.height === 1 ? 2 : 1
  const pivots = loaded.pivots.map(({ x, y }) => ({ x: x / cell.width, y: y / cell.height }))
  const border = settings.border && loaded.border
  return {
    pivot: pivots[0],
    pivots,
    pixels: { width: loaded.width, height: loaded.height * stretch },
    boxes: loaded.boxes.map((box) => ({ ...box, y: box.y * stretch, height: box.height * stretch })),
    ...(border && { border: { ...border, top: border.top * stretch, bottom: border.bottom * stretch } }),
    ...(loaded.metrics && { metrics: scaledMetrics(loaded.metrics, { x: 1, y: stretch }) }),
  }
}

/** Reads an image's frames on another thread. A function cannot go there, and loading calls none. */
export const loadInWorker = (source: ImageSource, settings: Settings): Promise<Frames> =>
  runInWorker('loadFrames', source, { ...settings, filter: [], pick: 'first' })

/** Reads an image's frames, on another thread if it is large and this one has more to do. */
export const loadAtPace = (source: ImageSource, settings: Settings, pace: Pace): Promise<Frames> =>
  loadFrames(source, settings, pace === 'soonest' ? undefined : () => loadInWorker(source, settings))

/** `alsoFits` is a further condition for `maxChars`. */
export async function compile(
  source: ImageSource,
  settings: Settings,
  pace: Pace = 'soonest',
  alsoFits?: (drawing: Drawing) => Promise<boolean>,
): Promise<Drawing> {
  const loaded = await loadAtPace(source, settings, pace)
  const { width, delays, tags, warnings } = loaded

  const { dialect, effort, colors, snap, palette, maxChars } = settings
  const encoding = encodingOf(settings)
  const work = loaded.frames.length * width * loaded.height * (maxChars ? FITTING_TRIES : 1)
  const run =
    effort === 'max' || work > MOST_CELLS_INLINE[pace]
      ? runInWorker
      : pace === 'shared'
        ? runAnywhere
        : runHere
  const draw: Drawing['draw'] = (cells, changes) => run('encode', cells, { ...encoding, ...changes })

  const drawPixels = async (pixels: Int32Array[], threshold: number): Promise<Drawing> => {
    const merged = needsReducing(settings, threshold)
      ? await run(
          'reduceColors',
          pixels,
          { colors, snap, palette },
          threshold,
          DIALECTS[dialect].exactIndices && !encoding.isSixel,
        )
      : pixels
    const limited = encoding.isSixel ? limitColors(merged, MOST_COLORS, inPercent) : undefined
    const reduced = limited ?? merged
    const grids = reduced.map((frame) => toCells(frame, width, settings))
    const frames = await Promise.all(grids.map((cells) => draw(cells)))
    return {
      threshold,
      colors: reduced,
      grids,
      frames,
      ...(encoding.isSixel ? sizeInCells(grids[0]) : { width, height: grids[0].height }),
      delays,
      tags,
      ...measuresOf(loaded, settings),
      warnings: limited ? [...warnings, TOO_MANY_COLORS] : warnings,
      settings,
      draw,
    }
  }
  let drawing: Drawing
  if (maxChars && loaded.shrunk) {
    const drawAt = async (loss: number): Promise<Drawing> =>
      drawPixels(await colorsOf(loaded, settings, run, priceAt(loss)), settings.threshold)
    drawing = await fit(0, maxChars, drawAt, alsoFits)
  } else {
    const pixels = await colorsOf(loaded, settings, run)
    const drawAt = (threshold: number): Promise<Drawing> => drawPixels(pixels, threshold)
    drawing = await (maxChars
      ? fit(settings.threshold, maxChars, drawAt, alsoFits)
      : drawAt(settings.threshold))
  }
  return { ...drawing, warnings: [...drawing.warnings, ...warningsFor(drawing.grids, settings)] }
}
