import { drawDeltas, drawEraser, type Drawn } from '../sprite/animate.js'
import type { Drawing } from '../sprite/compile.js'
import { keepRange, sameCell, UNTOUCHED } from '../encode/grid.js'
import type { Extra } from '../options/lists.js'
import { script, setLines } from './cmd.js'
import { neverEmpty, SAFE_LINE } from './txt.js'

/** Each part sets its colours anew, so the parts together are longer than the whole. */
const SPLIT_MARGIN = 1.1

/** The script that sets `variable` and its frames, and the most parts that any of them needed. */
export async function batFile(
  drawing: Drawing,
  variable: string,
): Promise<{ content: string; mostParts: number }> {
  const { frames, grids, delays, width, height, settings } = drawing
  const automatic: Extra[] = frames.length > 1 ? ['deltas', 'delays', 'erase'] : []
  const extras = settings.extras === 'auto' ? automatic : settings.extras

  const strings = new Map<string, Drawn>(
    frames.map((text, i) => [`${variable}[${i}]`, { text, cells: grids[i] }]),
  )
  if (extras.includes('deltas') || extras.includes('erase')) {
    const eraser = await drawEraser(drawing)
    const deltas = extras.includes('deltas') ? await drawDeltas(drawing, eraser) : []
    deltas.forEach((delta, i) => strings.set(`${variable}.delta[${i}]`, delta))
    if (extras.includes('erase')) strings.set(`${variable}.erase`, eraser)
  }

  const parts = await Promise.all([...strings].map(([name, drawn]) => split(drawing, name, drawn)))
  const lines = [
    ...partLines(variable, parts[0]),
    ...[...strings.keys()].flatMap((name, i) => partLines(name, parts[i])),
    ...(extras.includes('delays')
      ? delays.flatMap((delay, i) => setLines(`${variable}.delay[${i}]`, delay))
      : []),
    ...setLines(`${variable}.frames`, frames.length),
    ...setLines(`${variable}.w`, width),
    ...setLines(`${variable}.h`, height),
  ]
  return { content: script(lines), mostParts: Math.max(...parts.map((each) => each.length)) }
}

/** The first part is `name` itself and the others are `name.2` and so on, so a short frame needs no loop. */
function partLines(name: string, parts: string[]): string[] {
  const lines = parts.flatMap((part, i) => setLines(i === 0 ? name : `${name}.${i + 1}`, neverEmpty(part)))
  return [...lines, ...setLines(`${name}.parts`, parts.length)]
}

/** Cuts a string's cells, in reading order, into as many strings as it takes for each to fit a line. */
async function split(drawing: Drawing, name: string, { text, cells }: Drawn): Promise<string[]> {
  const load = (part: string): number =>
    Math.max(...setLines(`${name}.9999`, part).map((line) => Buffer.byteLength(`${line}\r\n`))) / SAFE_LINE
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
        to < cuts.length ? { end: 'origin' } : {},
      )
      parts.push(...(await divide(from, to, part)))
    }
    return parts
  }
  return divide(0, cuts.length, text)
}
