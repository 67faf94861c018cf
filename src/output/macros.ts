// `_macros.bat`: stores strings in the console (DECDMAC), so that a few characters draw each (DECINVM).
import { ESC } from '../encode/print/spelling.js'
import { isEsc, type NamedString } from './bat.js'
import { script, setLines } from './cmd.js'

/** What Conhost and Windows Terminal have room for. */
const SLOTS = 64
const MOST_CHARACTERS = 262_143
/** Of hex digits in a line. A definition may run on over any number of writes. */
const CHUNK = 4000

const invocation = (slot: number): string => `${ESC}[${slot}*z`

/** The script, and what it could and could not store. */
export interface Macros {
  content: string
  /** Counts of distinct strings. */
  stored: number
  withGlyphs: number
  withoutRoom: number
}

/** The script that stores the longest of a folder's strings. */
export function macroScript(strings: NamedString[]): Macros {
  const names = new Map<string, string[]>()
  for (const [text, holders] of strings) {
    // ESC may be the game's own.
    const ours = holders.filter((name) => !isEsc(name))
    if (text.length > invocation(SLOTS).length && ours.length > 0)
      names.set(text, [...(names.get(text) ?? []), ...ours])
  }
  // A pair of hex digits is one character, so only ASCII comes back as it went in.
  const storable = [...names.keys()]
    .filter((text) => /^[\0-\x7f]*$/.test(text))
    .sort((a, b) => b.length - a.length)

  const prints: string[] = []
  const lines: string[] = []
  let [slot, room] = [0, MOST_CHARACTERS]
  for (const text of storable) {
    if (slot === SLOTS || text.length > room) continue
    // The first definition also deletes whatever an earlier game left.
    const pieces =
      Buffer.from(text)
        .toString('hex')
        .match(new RegExp(`.{1,${CHUNK}}`, 'g')) ?? []
    const last = pieces.length - 1
    const head = `${ESC}P${slot};${Number(slot === 0)};1!z`
    pieces.forEach((hex, i) =>
      prints.push(`@<nul set /p "=${i === 0 ? head : ''}${hex}${i === last ? `${ESC}\\` : ''}"`),
    )
    for (const name of names.get(text) ?? []) lines.push(...setLines(name, invocation(slot)))
    slot++
    room -= text.length
  }
  // A definition has a ! in it. And SET /P with nothing to read counts as a failure.
  const content = script([
    '@setlocal DisableDelayedExpansion',
    ...prints,
    '@endlocal',
    ...lines,
    '@exit /b 0',
  ])
  return {
    content,
    stored: slot,
    withGlyphs: names.size - storable.length,
    withoutRoom: storable.length - slot,
  }
}
