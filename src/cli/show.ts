// Drawing a sprite at a prompt.
import type { Drawing } from '../compile.js'
import { type Cells, cutRows } from '../encode/cells.js'
import { usesSavedCursor } from '../encode/stroke.js'

export interface Screen {
  columns: number
  rows: number
}

/** A terminal that does not know its size says 0. */
export const screenOf = ({ columns, rows }: Partial<Screen>): Screen => ({
  columns: columns || 80,
  rows: rows || 24,
})

/** The columns that a sprite may take up. */
export function usableColumns({ settings }: Drawing, { columns }: Screen): number {
  return Math.max(1, usesSavedCursor(settings) ? columns : columns - 1)
}

/** The cursor cannot go above the screen, so a tall sprite is drawn in blocks that each fit. */
export async function asBlocks(drawing: Drawing, cells: Cells, screen: Screen): Promise<string> {
  const step = Math.max(1, screen.rows - 1)
  // Size does not matter at a prompt, which may be any terminal's, so this takes the plainest string that fits.
  // And whatever `reset` says, the prompt must not come back in the sprite's colours.
  const dialect = cells.width < screen.columns ? 'basic' : drawing.settings.dialect
  const plain = { dialect, repeatsAnyGlyph: false, block: true, reset: true, effort: 'fast' } as const
  let text = ''
  for (let top = 0; top < cells.height; top += step) {
    const band = cutRows(cells, top, top + step, usableColumns(drawing, screen))
    text += (await drawing.draw(band, plain)) || '\n'.repeat(band.height)
  }
  return text
}
