import type { Encoded } from '../encode/grid.js'
import type { Extra } from '../options/lists.js'
import { drawDeltas, drawEraser, drawShape } from '../sprite/animate.js'
import type { Drawing } from '../sprite/compile.js'
import { fieldName, script, setLines } from './cmd.js'
import { chainedGlyphs, digitAdvance } from './glyphs.js'
import { loadOf, split } from './parts.js'
import { LONGEST_FORMULA, tagFormula } from './tag-formulas.js'
import { neverEmpty, SAFE_LINE } from './txt.js'

/** The names under which a .bat sets a sprite. */
export interface Variables {
  variable: string
  /** A second name for its numbers, which SET /A can read. */
  numbers: string | undefined
}

/** Games keep the escape character in a variable of this name. */
export const isEsc = (name: string): boolean => name.toLowerCase() === 'esc'

function extrasOf({ frames, settings, metrics }: Drawing): readonly Extra[] {
  if (metrics) return []
  if (settings.extras !== 'auto') return settings.extras
  return frames.length > 1 ? ['deltas', 'delays', 'erase'] : []
}

/** Each string, by what follows the sprite's name in its variable. */
async function stringsOf(drawing: Drawing): Promise<Map<string, Encoded>> {
  const { frames, grids, metrics } = drawing
  if (metrics) return chainedGlyphs(drawing, metrics)
  const extras = extrasOf(drawing)
  const strings = new Map<string, Encoded>(frames.map((text, i) => [`[${i}]`, { text, cells: grids[i] }]))
  if (extras.includes('deltas') || extras.includes('erase')) {
    const eraser = await drawEraser(drawing)
    const deltas = extras.includes('deltas') ? await drawDeltas(drawing, eraser) : []
    deltas.forEach((delta, i) => strings.set(`.delta[${i}]`, delta))
    if (extras.includes('erase')) strings.set('.erase', eraser)
  }
  if (extras.includes('shape')) {
    strings.set('.shape', await drawShape(drawing, grids))
    for (const [i, cells] of grids.length > 1 ? grids.entries() : [])
      strings.set(`.shape[${i}]`, await drawShape(drawing, [cells]))
  }
  return strings
}

/** Each number or word, likewise. */
function factsOf(drawing: Drawing): [string, number | string][] {
  const { frames, delays, tags, pivot, width, height } = drawing
  if (drawing.metrics)
    return Object.entries({ '.w': width, '.h': height, '.advance': digitAdvance(drawing, drawing.metrics) })
  const facts = new Map<string, number | string>()
  if (extrasOf(drawing).includes('delays')) delays.forEach((delay, i) => facts.set(`.delay[${i}]`, delay))
  const tagNames: string[] = []
  for (const [name, tag] of Object.entries(tags)) {
    const plain = fieldName(name) || '_'
    let safe = plain
    for (let count = 2; tagNames.some((each) => each.toLowerCase() === safe.toLowerCase()); count++)
      safe = `${plain}_${count}`
    tagNames.push(safe)
    for (const [field, value] of Object.entries(tag) as [string, number | string | number[]][])
      facts.set(`.tag.${safe}.${field}`, Array.isArray(value) ? value.join(' ') : value)
    const formulas = {
      atTime: tagFormula(tag, delays),
      atTick: tagFormula(
        tag,
        delays.map(() => 1),
      ),
    }
    for (const [field, formula] of Object.entries(formulas))
      if (formula.length <= LONGEST_FORMULA) facts.set(`.tag.${safe}.${field}`, formula)
  }
  if (pivot.x !== 0 || pivot.y !== 0 || drawing.settings.trim)
    facts.set('.pivot.x', Math.floor(pivot.x)).set('.pivot.y', Math.floor(pivot.y))
  const list = tagNames.join(' ')
  if (list !== '' && Buffer.byteLength(list) < SAFE_LINE / 2) facts.set('.tags', list)
  return [...facts.set('.frames', frames.length).set('.w', width).set('.h', height)]
}

/** A string that draws something, and the variables that hold it. */
export type NamedString = [text: string, names: string[]]

/** The script that sets a sprite's variables, its strings, and the most parts that any of them needed. */
export async function batFile(
  drawing: Drawing,
  { variable, numbers }: Variables,
): Promise<{ content: string; strings: NamedString[]; mostParts: number }> {
  const strings = await stringsOf(drawing)
  const parts = await Promise.all(
    [...strings].map(([suffix, drawn]) => split(drawing, variable + suffix, drawn)),
  )
  // A font has many small strings, and no first one that could stand for it.
  const isLean = drawing.settings.variables === 'lean' || drawing.metrics !== undefined
  const named = [...strings.keys()].map((suffix, i): [string, string[]] => [suffix, parts[i]])
  if (!isLean) named.unshift(['', parts[0]])
  else if (drawing.frames.length === 1 && !drawing.metrics) named[0][0] = ''

  const lines: string[] = []
  const namesByText = new Map<string, string[]>()
  const setFact = (suffix: string, value: number | string): void => {
    lines.push(...setLines(variable + suffix, value))
    if (numbers !== undefined && typeof value === 'number') lines.push(...setLines(numbers + suffix, value))
  }
  for (const [suffix, texts] of named) {
    // The first part has the plain name and the others .2 and so on, so a short frame needs no loop.
    texts.forEach((text, i) => {
      const name = variable + suffix + (i === 0 ? '' : `.${i + 1}`)
      namesByText.set(text, [...(namesByText.get(text) ?? []), name])
      const sets = setLines(name, neverEmpty(text))
      lines.push(...(isEsc(name) ? sets.map((line) => `@if not defined ${name} ${line.slice(1)}`) : sets))
    })
    if (!isLean || texts.length > 1) setFact(`${suffix}.parts`, texts.length)
  }
  for (const fact of factsOf(drawing)) setFact(...fact)
  // In bytes, since that is what cmd.exe would count under another code page.
  const firstParts = named.flatMap(([suffix, [text]]) => (suffix.startsWith('.') ? [] : [neverEmpty(text)]))
  setFact(
    '.maxChars',
    firstParts.reduce((most, text) => Math.max(most, Buffer.byteLength(text)), 0),
  )
  if (numbers !== undefined && !drawing.metrics) lines.push(...setLines(`${numbers}.sameAs`, variable))
  return {
    content: script(lines),
    strings: [...namesByText],
    mostParts: Math.max(...parts.map((each) => each.length)),
  }
}

/** Whether no string of the script would have to be split. */
export async function fitsLines(drawing: Drawing, variable: string): Promise<boolean> {
  // The frames are drawn already, and mostly settle it.
  if (drawing.frames.some((text) => loadOf(variable, text) > 1)) return false
  return [...(await stringsOf(drawing))].every(([suffix, { text }]) => loadOf(variable + suffix, text) <= 1)
}
