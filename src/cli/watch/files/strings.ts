// The escape strings that a game gets of a file, ready to be shown.
import type { Encoding } from '../../../compiler/encode/grid.js'
import type { ImageSource } from '../../../compiler/frames/source.js'
import { USUAL_WINDOW } from '../../../compiler/limits.js'
import type { Settings } from '../../../compiler/options/settings.js'
import { compileFor } from '../../../compiler/output/asset.js'
import type { Naming } from '../../../compiler/output/naming.js'
import { colorsIn } from '../../../compiler/output/stats.js'
import { longest } from '../../../compiler/sprite/fit.js'
import { notesOn } from '../../../compiler/sprite/warnings.js'
import type { FontMetrics } from '../../../shared/art/font.js'
import type { Point, Size } from '../../../shared/shapes.js'

/** One string, and its length as the game gets it. */
export interface ShownString {
  text: string
  characters: number
}

/** Sizes count cells. */
export type Strings = Size & { isSixel: boolean; warnings: string[] } & (
    | { frames: string[]; pivots: Point[]; metrics?: FontMetrics; characters: number; colors: number }
    | { window: Size; screenAt(column: number, row: number): Promise<ShownString> }
  )

/** Other terminals lack some of Conhost's sequences, so there the same cells are drawn with the portable ones. */
const changesFor = ({ dialect }: Settings): Partial<Encoding> | undefined =>
  dialect === 'conhost' && process.platform !== 'win32' ? { dialect: 'portable' } : undefined

/** Those of a sprite or a font. */
export async function spriteStrings(
  source: ImageSource,
  settings: Settings,
  naming: Naming,
): Promise<Strings> {
  const drawing = await compileFor(source, settings, naming, 'responsive')
  const { width, height, grids, pivots, metrics } = drawing
  // The newlines with which a block makes room would scroll the screen.
  const changes = settings.block ? { ...changesFor(settings), block: false } : changesFor(settings)
  return {
    width,
    height,
    isSixel: settings.mode === 'sixel',
    warnings: notesOn(drawing),
    frames: changes ? await Promise.all(grids.map((cells) => drawing.draw(cells, changes))) : drawing.frames,
    pivots,
    metrics,
    characters: longest(drawing.frames),
    colors: colorsIn(grids),
  }
}

/** Those of a level, which a Batch scene gets screen by screen. */
export async function screenStrings(
  source: ImageSource,
  settings: Settings,
  window = USUAL_WINDOW,
): Promise<Strings> {
  const { readBackground } = await import('../../../compiler/sprite/screens.js')
  const background = await readBackground(source, settings, window)
  const changes = changesFor(settings)
  return {
    ...background.size,
    isSixel: settings.mode === 'sixel',
    warnings: [...background.warnings],
    window,
    async screenAt(column, row) {
      const { text, cells } = await background.drawScreen(column, row)
      return { text: changes ? await background.draw(cells, changes) : text, characters: text.length }
    },
  }
}
