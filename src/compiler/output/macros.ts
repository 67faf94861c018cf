// `_macros.bat`: stores strings in the console (DECDMAC), so that a few characters draw each (DECINVM).
import { ESC } from '../encode/print/spelling.js'
import { digest } from '../files/cache.js'
import { isEsc, type NamedString } from './bat.js'
import { arithmeticName, bareScript, inOwnCodePage } from './cmd.js'
import { CONSOLE_VARIABLE } from './console-script.js'

/** What Conhost and Windows Terminal have room for. */
const SLOTS = 64
const MOST_CHARACTERS = 262_143
/** Of hex digits in a line. A definition may run on over any number of writes. */
const CHUNK = 4000

/** While the script runs, these hold the next slot and the characters that are left. */
const SLOT = 'tsprite.slot'
const ROOM = 'tsprite.room'

const invocation = (slot: number | string): string => `${ESC}[${slot}*z`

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

  const stored: string[] = []
  let room = MOST_CHARACTERS
  for (const text of storable) {
    if (stored.length === SLOTS || text.length > room) continue
    stored.push(text)
    room -= text.length
  }
  const shortenings = shorteningsOf(strings, stored)
  const lines = stored.flatMap((text) => [
    ...storing(text, names.get(text) ?? []),
    ...(shortenings.get(text) ?? []),
  ])
  const content = bareScript([
    `@if /i "%${CONSOLE_VARIABLE}%"=="plain" exit /b 0`,
    ...inOwnCodePage(sharingSlots(`tsprite.macros.${digest(lines.join()).slice(0, 8)}`, lines)),
    // SET /P with nothing to read counts as a failure.
    '@exit /b 0',
  ])
  return {
    content,
    stored: stored.length,
    withGlyphs: names.size - storable.length,
    withoutRoom: storable.length - stored.length,
  }
}

/** Lines that lower a sprite's `.maxChars`, by the string after which none of its frames is left as it was. */
function shorteningsOf(strings: NamedString[], stored: string[]): Map<string, string[]> {
  const longest = invocation(SLOTS).length
  const lastSlots = new Map<string, number>()
  for (const [text, holders] of strings) {
    const slot = stored.includes(text) || text.length <= longest ? stored.indexOf(text) : Infinity
    for (const holder of holders) {
      const sprite = /^([^.[]+)(\[.*\])?$/.exec(holder)?.[1]
      if (sprite !== undefined) lastSlots.set(sprite, Math.max(slot, lastSlots.get(sprite) ?? -1))
    }
  }
  const lines = new Map<string, string[]>()
  for (const [sprite, slot] of lastSlots) {
    if (!(slot in stored) || isEsc(sprite)) continue
    const second = arithmeticName(sprite)
    const own = [`@set "${sprite}.maxChars=${longest}"`]
    if (second) own.push(`@if defined ${second}.sameAs set "${second}.maxChars=${longest}"`)
    lines.set(stored[slot], [...(lines.get(stored[slot]) ?? []), ...own])
  }
  return lines
}

/** A definition has a ! in it. */
const printing = (lines: string[]): string[] => ['@setlocal DisableDelayedExpansion', ...lines, '@endlocal']

/** Lines that put a string into the next slot and point its variables there, unless another folder has left no room. */
function storing(text: string, names: string[]): string[] {
  const pieces =
    Buffer.from(text)
      .toString('hex')
      .match(new RegExp(`.{1,${CHUNK}}`, 'g')) ?? []
  const head = `${ESC}P%${SLOT}%;0;1!z`
  return [
    `@if %${SLOT}% geq ${SLOTS} goto :full`,
    `@if %${ROOM}% lss ${text.length} goto :full`,
    ...printing(
      pieces.map(
        (hex, i) =>
          `@<nul set /p "=${i === 0 ? head : ''}${hex}${i === pieces.length - 1 ? `${ESC}\\` : ''}"`,
      ),
    ),
    ...names.map((name) => `@set "${name}=${invocation(`%${SLOT}%`)}"`),
    `@set /a "${SLOT}+=1, ${ROOM}-=${text.length}" >nul`,
  ]
}

/**
 * Starts after the slots of the folders that were called before. `own` names the variables in which this folder keeps
 * where it started, so that it takes the same slots when it is called again.
 */
function sharingSlots(own: string, lines: string[]): string[] {
  const [taken, used] = ['tsprite.macros.taken', 'tsprite.macros.used']
  return [
    `@if defined ${own}.slot goto :store`,
    `@set /a "${own}.slot=${taken}, ${own}.room=${MOST_CHARACTERS}-${used}" >nul`,
    // What an earlier game has left in the free slots would still take up room.
    ...printing([
      `@for /l %%s in (%${own}.slot%,1,${SLOTS - 1}) do @set /p "=${ESC}P%%s;0;1!z${ESC}\\" <nul`,
    ]),
    ':store',
    `@set /a "${SLOT}=${own}.slot, ${ROOM}=${own}.room" >nul`,
    ...lines,
    ':full',
    `@if not defined ${taken} set "${taken}=0"`,
    `@if %${SLOT}% gtr %${taken}% set /a "${taken}=${SLOT}, ${used}=${MOST_CHARACTERS}-${ROOM}" >nul`,
    `@set "${SLOT}="`,
    `@set "${ROOM}="`,
  ]
}
