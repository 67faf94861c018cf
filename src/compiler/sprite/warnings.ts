import { type Cells, UNTOUCHED } from '../encode/grid.js'
import { grouped } from '../limits.js'
import type { Settings } from '../options/settings.js'
import { type Attempt, longest } from './fit.js'

const LARGEST_SCREEN_CELLS = 640 * 240

/** For a sixel picture whose colours had to be reduced. */
export const TOO_MANY_COLORS =
  'it has more than the 256 colours that sixel can show, so similar ones were merged. To choose them yourself, save it with a palette.'

/** For an image that is wholly transparent. */
export const NOTHING_TO_DRAW =
  'there is nothing to draw, as every pixel is transparent. Check the image, and key, alpha, crop and area.'

/** What converts, but is probably not what was meant. */
export function warningsFor(grids: Cells[], { mode, chars, pick, width, height }: Settings): string[] {
  const warnings: string[] = []
  const [size] = grids
  if (grids.every((cells) => cells.glyph.every((glyph) => glyph === UNTOUCHED))) {
    warnings.push(NOTHING_TO_DRAW)
  }
  if (chars && chars.length > 1 && pick === 'first') {
    warnings.push(
      `only the first of the ${chars.length} chars is used. Add pick=bright or pick=random to use them all.`,
    )
  }
  if (
    mode !== 'sixel' &&
    width === 'source' &&
    height === 'source' &&
    size.width * size.height > LARGEST_SCREEN_CELLS
  ) {
    warnings.push(
      `${size.width}x${size.height} cells is larger than any screen. Give a size with w and h, such as w=80&h=auto.`,
    )
  }
  return warnings
}

/** What a command or plugin logs about a drawing: its warnings, and what `maxChars` did. */
export function notesOn({
  warnings,
  threshold,
  frames,
  settings,
}: Attempt & { warnings: string[]; settings: Settings }): string[] {
  if (threshold === settings.threshold) return warnings
  const size = `${grouped(longest(frames))} characters`
  return [...warnings, `raised the threshold to ${threshold} to fit maxChars=${settings.maxChars} (${size}).`]
}
