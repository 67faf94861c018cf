import type { Drawing } from '../sprite/compile.js'
import { counted } from '../limits.js'
import { longest } from '../sprite/fit.js'
import { type Cells, UNTOUCHED } from '../encode/grid.js'

/** How many colours some frames paint with. */
export function colorsIn(grids: Cells[]): number {
  const colors = new Set<number>()
  for (const { glyph, fg, bg } of grids) {
    glyph.forEach((each, at) => {
      if (each !== UNTOUCHED) for (const color of [fg[at], bg[at]]) if (color >= 0) colors.add(color)
    })
  }
  return colors.size
}

/** What `--stats` prints. */
export function statsText({ width, height, frames, grids, threshold, settings }: Drawing): string {
  const painted = grids.reduce((sum, { glyph }) => sum + glyph.filter((each) => each !== UNTOUCHED).length, 0)
  const all = frames.join('')
  const rows = {
    cells: `${width}x${height}, ${painted}${settings.mode === 'sixel' ? ' pixels' : ''} painted`,
    ...(frames.length > 1 && { frames: frames.length }),
    colours: colorsIn(grids),
    characters: frames.length > 1 ? `${all.length}, at most ${longest(frames)} a frame` : all.length,
    bytes: Buffer.byteLength(all),
    threshold,
  }
  return Object.entries(rows)
    .map(([name, value]) => `${`${name}:`.padEnd(12)}${value}\n`)
    .join('')
}

/** The line under a sprite in `--preview`. */
export function previewText({ width, height, frames }: Drawing): string {
  const size = frames.length > 1 ? `${frames.length} frames of up to ` : ''
  return `${width}x${height} cells, ${size}${counted(longest(frames), 'character')}`
}
