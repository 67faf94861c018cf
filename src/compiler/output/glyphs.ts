// A font as a Batch asset. Each glyph ends where the next begins, so a script writes words by joining them.
import type { FontMetrics } from '../../shared/art/font.js'
import { csi } from '../../shared/dialects.js'
import { CELL } from '../../shared/sixel.js'
import type { Encoded } from '../encode/grid.js'
import type { Settings } from '../options/settings.js'
import type { Drawing } from '../sprite/compile.js'

/** The characters that may stand in a variable's name wherever a script writes it. */
const SAFE = /[\w .,+?-]/

/** What stands between the brackets of a glyph's variable. cmd.exe ignores letter case in names. */
function indexFor(character: string, { glyphs }: FontMetrics): string {
  if (!SAFE.test(character)) return `#${character.codePointAt(0)}`
  const capital = character.toUpperCase()
  return capital !== character && Object.hasOwn(glyphs, capital) ? `_${character}` : character
}

const pixelsACell = ({ mode }: Settings): number => (mode === 'sixel' ? CELL.width : 1)

/** The most cells by which a digit or a minus sign moves the cursor on. */
export function digitAdvance({ settings }: Drawing, { glyphs }: FontMetrics): number {
  const advances = [...'0123456789-'].map((character) => glyphs[character]?.[1] ?? 0)
  return Math.ceil(Math.max(0, ...advances) / pixelsACell(settings))
}

/** Each glyph's string, by what follows the font's name in its variable. */
export async function chainedGlyphs(
  { grids, draw, settings }: Drawing,
  metrics: FontMetrics,
): Promise<Map<string, Encoded>> {
  const chained = async (frame: number, advance: number): Promise<Encoded> => {
    const cells = grids[frame]
    const changes = { end: { x: Math.max(0, advance), y: 0 } }
    const text =
      (await draw(cells, changes)) ||
      (advance > 0 ? csi(Math.ceil(advance / pixelsACell(settings)), 'C') : '')
    return { text, cells, changes }
  }
  const entries = Object.entries(metrics.glyphs).sort(([, [a]], [, [b]]) => a - b)
  const drawn = await Promise.all(entries.map(([, glyph]) => chained(...glyph)))
  return new Map(entries.map(([character], i) => [`[${indexFor(character, metrics)}]`, drawn[i]]))
}
