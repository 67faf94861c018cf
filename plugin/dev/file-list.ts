// The files whose saving restarts a game. Its module hooks note them in a file, which the command reads.
import { appendFileSync, closeSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs'
import { firstChanged, stampAt } from '../../src/compiler/files/stamps.js'

/** The environment variable that names the list. It is set only under `tsprite dev`. */
export const LIST_VARIABLE = 'TSPRITE_DEV'
/** The list's path, in a game. */
export const LIST = process.env[LIST_VARIABLE]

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

/** The command's view of the list for one run of a game. It reads each line once, since every save adds some. */
export class NotedFiles {
  readonly #list: string
  /** By path, the stamp that it was noted with. */
  readonly #stamps = { code: new Map<string, string>(), art: new Map<string, string>() }
  #bytesRead = 0

  /** It empties the list. */
  constructor(list: string) {
    this.#list = list
    writeFileSync(list, '')
  }

  /** The first file that is no longer as it was noted. A game that still runs takes in its art by itself. */
  changed(isRunning: boolean): string | undefined {
    const { code, art } = this.#stamps
    for (const [path, stamp, kind] of this.#newEntries())
      if (kind === 'art' || !code.has(path)) this.#stamps[kind].set(path, stamp)
    return firstChanged(isRunning ? code : [...code, ...art])
  }

  #newEntries(): Entry[] {
    const descriptor = openSync(this.#list, 'r')
    const bytes = Buffer.alloc(fstatSync(descriptor).size - this.#bytesRead)
    readSync(descriptor, bytes, { position: this.#bytesRead })
    closeSync(descriptor)
    // The last line may still be being written.
    const whole = bytes.subarray(0, bytes.lastIndexOf('\n') + 1)
    this.#bytesRead += whole.length
    const lines = whole.toString().split('\n').slice(0, -1)
    return lines.map((line) => JSON.parse(line) as Entry)
  }
}
