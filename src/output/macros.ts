// `_macros.bat`: stores strings in the console (DECDMAC), so that a few characters draw each (DECINVM).
import { isEsc } from './bat.js'
import { assignmentsIn, script, setLines } from './cmd.js'

const ESC = '\x1b'
/** What Conhost and Windows Terminal have room for. */
const SLOTS = 64
const MOST_CHARACTERS = 262_143
/** Of hex digits in a line. A definition may run on over any number of writes. */
const CHUNK = 4000

const invocation = (slot: number): string => `${ESC}[${slot}*z`

export interface Macros {
  content: string
  /** Counts of distinct strings. */
  stored: number
  withGlyphs: number
  withoutRoom: number
}

/** `loader` is the script that sets all of a folder's variables. */
export function macroScript(loader: string): Macros {
  const names = new Map<string, string[]>()
  for (const [name, value] of assignmentsIn(loader)) {
    // ESC may be the game's own.
    const isString = value.startsWith(ESC) && value.length > invocation(SLOTS).length && !isEsc(name)
    if (isString) names.set(value, [...(names.get(value) ?? []), name])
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
