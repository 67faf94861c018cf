// The files whose saving restarts a game. Its module hooks note them in a file, which the command reads.
import { appendFileSync, readFileSync } from 'node:fs'
import { stampAt } from '../../src/core.js'

/** The environment variable that names the list. It is set only under `tsprite dev`. */
export const LIST_VARIABLE = 'TSPRITE_DEV'
const LIST = process.env[LIST_VARIABLE]

/** Whether this process is a game that `tsprite dev` runs. */
export const IS_DEV = LIST !== undefined

/** Call it before the file is read, so that no save falls between the two. */
export function noteFile(path: string, list = LIST): void {
  // Installed packages do not change, and there may be thousands of their files.
  if (list === undefined || /[/\\]node_modules[/\\]/.test(path)) return
  try {
    appendFileSync(list, `${JSON.stringify([path, stampAt(path)])}\n`)
  } catch {
    // The command has ended, and this is a program that its game started.
  }
}

/** The first file in the list that is no longer as it was noted. */
export function changedFile(list: string): string | undefined {
  // The last line is empty, or is still being written.
  const lines = readFileSync(list, 'utf8').split('\n').slice(0, -1)
  const files = lines.map((line) => JSON.parse(line) as [string, string])
  return files.find(([path, stamp]) => stampAt(path) !== stamp)?.[0]
}
