// The files whose saving restarts a game. Its module hooks note them in a file, which the command reads.
import { appendFileSync, readFileSync } from 'node:fs'
import { stampAt } from '../../src/core.js'

/** The environment variable that names the list. It is set only under `tsprite dev`. */
export const LIST_VARIABLE = 'TSPRITE_DEV'
const LIST = process.env[LIST_VARIABLE]

/** Whether this process is a game that `tsprite dev` runs. */
export const IS_DEV = LIST !== undefined

/** A line of the list. */
type Entry = [path: string, stamp: string, kind: 'code' | 'art']

function append(entry: Entry, list: string | undefined): void {
  // Installed packages do not change, and there may be thousands of their files.
  if (list === undefined || /[/\\]node_modules[/\\]/.test(entry[0])) return
  try {
    appendFileSync(list, `${JSON.stringify(entry)}\n`)
  } catch {
    // The command has ended, and this is a program that its game started.
  }
}

/** Call it before the file is read, so that no save falls between the two. */
export function noteFile(path: string, list = LIST): void {
  if (list !== undefined) append([path, stampAt(path), 'code'], list)
}

/** Notes which version of a file the game's art was last made from. */
export const noteArt = (path: string, stamp: string): void => append([path, stamp, 'art'], LIST)

/** The first file in the list that is no longer as it was noted. A game that still runs takes in its art by itself. */
export function changedFile(list: string, isRunning: boolean): string | undefined {
  // The last line is empty, or is still being written.
  const lines = readFileSync(list, 'utf8').split('\n').slice(0, -1)
  const entries = lines.map((line) => JSON.parse(line) as Entry)
  const code = entries.filter(([, , kind]) => kind === 'code')
  const art = entries.filter(([, , kind]) => kind === 'art' && !isRunning)
  const latestArt = new Map(art.map(([path, stamp]) => [path, stamp]))
  return [...code, ...latestArt].find(([path, stamp]) => stampAt(path) !== stamp)?.[0]
}
