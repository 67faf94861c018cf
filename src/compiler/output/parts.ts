// A string that is too long for one line of a script, in parts.
import { type Encoded, keepRange, sameCell, UNTOUCHED } from '../encode/grid.js'
import type { Drawing } from '../sprite/compile.js'
import { setLines } from './cmd.js'
import { SAFE_LINE } from './txt.js'

/** Each part sets its colours anew, so the parts together are longer than the whole. */
const SPLIT_MARGIN = 1.1

/** How many times over `text` fills a line of the script. */
export const loadOf = (name: string, text: string): number =>
  Math.max(...setLines(`${name}.9999`, text).map((line) => Buffer.byteLength(`${line}\r\n`))) / SAFE_LINE

/** Cuts a string's cells, in reading order, into as many strings as it takes for each to fit a line. */
export async function split(
  drawing: Pick<Drawing, 'draw'>,
  name: string,
  { text, cells, changes, lead }: Encoded,
): Promise<string[]> {
  const load = (part: string): number => loadOf(name, part)
  if (load(text) <= 1) return [text]

  const total = cells.glyph.length
  // Length goes by runs, not cells. Row starts are cuts too, and so is every so often inside a long run.
  const cuts: number[] = []
  for (let at = 0; at < total; at++) {
    const startsRun = at % cells.width === 0 || at % 256 === 0 || !sameCell(cells, at, cells, at - 1)
    if (startsRun && cells.glyph[at] !== UNTOUCHED) cuts.push(at)
  }

  const divide = async (first: number, end: number, whole: string): Promise<string[]> => {
    if (load(whole) <= 1 || end - first < 2) return [whole]
    const count = Math.min(end - first, Math.ceil(load(whole) * SPLIT_MARGIN))
    const parts: string[] = []
    for (let i = 0; i < count; i++) {
      const [from, to] = [i, i + 1].map((step) => first + Math.floor(((end - first) * step) / count))
      // All but the last part go back to the origin, so they can also be printed one after another.
      const part = await drawing.draw(
        keepRange(cells, cuts[from], cuts[to] ?? total),
        to < cuts.length ? { ...changes, end: 'origin' } : changes,
      )
      parts.push(...(await divide(from, to, part)))
    }
    return parts
  }
  return lead
    ? [lead, ...(await divide(0, cuts.length, text.slice(lead.length)))]
    : divide(0, cuts.length, text)
}
