// A background, cut into screens that each paint every cell.
import { ANY, CLEAR, DEFAULT } from '../../shared/color/color.js'
import type { Point, Size } from '../../shared/shapes.js'
import { inPercent, MOST_COLORS } from '../../shared/sixel.js'
import { limitColors } from '../color/limit.js'
import { needsReducing, reduceColors } from '../color/reduce.js'
import { BLANK, type Cells, emptyCells, type Encoded, UNTOUCHED } from '../encode/grid.js'
import { TspriteError } from '../errors.js'
import type { Frames } from '../frames/load.js'
import type { ImageSource } from '../frames/source.js'
import { grouped, LIMITS } from '../limits.js'
import type { Settings } from '../options/settings.js'
import { runInWorker } from '../workers/pool.js'
import { cellSizeOf, encodingOf, toCells } from './cells.js'
import { colorsOf } from './colors.js'
import { type Drawing, loadInWorker } from './compile.js'
import { TOO_MANY_COLORS } from './warnings.js'

/** A background that has been read, and whose screens are drawn when they are asked for. */
export interface Background extends Pick<Drawing, 'draw'> {
  /** In cells, and in screens. */
  size: Size
  screens: Size
  /** Where the image's own top left has got to, and how much larger the image has become. */
  geometry: Pick<Frames, 'source' | 'factor'> & { origin: Point }
  /** It grows as screens are drawn. */
  warnings: Set<string>
  drawScreen(column: number, row: number): Promise<Encoded>
}

function blanked(cells: Cells): Cells {
  cells.glyph.forEach((glyph, at) => {
    if (glyph !== UNTOUCHED) return
    cells.glyph[at] = BLANK
    cells.fg[at] = ANY
    cells.bg[at] = DEFAULT
  })
  return cells
}

/** `window` is the size of a screen in cells. Of an animation, it takes the first frame. */
export async function readBackground(
  source: ImageSource,
  settings: Settings,
  window: Size,
): Promise<Background> {
  // The pivot follows the image's top left through cropping, flipping and scaling.
  const loaded = await loadInWorker(source, { ...settings, pivot: { x: 0, y: 0 }, isBackground: true })
  const { width, height, factor } = loaded
  const mapColor = 'map' in source && settings.matte === undefined ? source.map.background : undefined
  const [flat] = await colorsOf(
    { frames: loaded.frames.slice(0, 1), shrunk: loaded.shrunk?.slice(0, 1) },
    mapColor ? { ...settings, alpha: 0, matte: parseInt(mapColor.slice(1), 16) } : settings,
    runInWorker,
  )
  const [pixels] = needsReducing(settings, settings.threshold)
    ? reduceColors([flat], settings, settings.threshold)
    : [flat]

  const cell = cellSizeOf(settings)
  const size = { width: Math.ceil(width / cell.width), height: Math.ceil(height / cell.height) }
  const screens = {
    width: Math.ceil(size.width / window.width),
    height: Math.ceil(size.height / window.height),
  }
  if (screens.width * screens.height > LIMITS.frames)
    throw new TspriteError(
      'MEMORY',
      `it is over the limit of ${grouped(LIMITS.frames)} screens. Split it into several levels.`,
    )

  const encoding = { ...encodingOf(settings), end: 'any' } as const
  const draw: Drawing['draw'] = (cells, changes) => runInWorker('encode', cells, { ...encoding, ...changes })
  const warnings = new Set(loaded.warnings)
  const [across, down] = [window.width * cell.width, window.height * cell.height]

  async function drawScreen(column: number, row: number): Promise<Encoded> {
    const part = new Int32Array(across * down).fill(CLEAR)
    for (let y = 0; y < Math.min(down, height - row * down); y++) {
      const start = (row * down + y) * width + column * across
      part.set(pixels.subarray(start, start + Math.min(across, width - column * across)), y * across)
    }
    if (!encoding.isSixel) {
      const cells = blanked(toCells(part, across, settings))
      return { text: await draw(cells), cells }
    }
    const limited = limitColors([part], MOST_COLORS, inPercent)
    if (limited) warnings.add(TOO_MANY_COLORS)
    const cells = toCells(limited?.[0] ?? part, across, settings)
    const lead = await draw(blanked(emptyCells(window.width, window.height)), { isSixel: false })
    return { text: lead + (await draw(cells)), cells, lead }
  }
  return {
    size,
    screens,
    geometry: { origin: loaded.pivots[0], source: loaded.source, factor },
    warnings,
    draw,
    drawScreen,
  }
}
