// Finds the file that another one names. The name was written on the artist's machine, and need not fit this one.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { withSlashes } from './paths.js'

/** A whole path is tried from the naming file's folder, and from this many above it. */
const FOLDERS_UP = 2

/** Windows and macOS ignore letter case, and macOS may store an accent apart from its letter. */
export const folded = (name: string): string => name.normalize().toLowerCase()

/** The names in a folder, in order. One that cannot be read has none. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort()
  } catch {
    return []
  }
}

/** The paths that lead from a folder by these steps, however each step is spelled. */
function spellingsOf(folder: string, steps: string[]): string[] {
  const stepFrom = (path: string, step: string): string[] =>
    step === '..'
      ? [dirname(path)]
      : namesIn(path).flatMap((name) => (folded(name) === folded(step) ? join(path, name) : []))
  return steps.reduce((paths, step) => [...new Set(paths.flatMap((path) => stepFrom(path, step)))], [folder])
}

/** What a name may mean. */
export interface Lookup {
  /** Where it leads as it stands. */
  path: string
  /** The files that it may mean. If there is only one, it is meant. */
  candidates: string[]
  /** Files of the same name in the naming file's own folder, which are only worth a mention. */
  namesakes: string[]
}

/** `from` is the path of the file that has the name in it. */
export function lookUp(name: string, from: string): Lookup {
  const [folder, given] = [dirname(resolve(from)), withSlashes(name)]
  const path = resolve(folder, given)
  if (existsSync(path)) return { path, candidates: [path], namesakes: [] }

  const steps = given.split('/').filter((step) => step !== '' && step !== '.')
  const namesakes = spellingsOf(folder, steps.slice(-1))
  if (!/^([a-z]:)?\//i.test(given)) return { path, candidates: spellingsOf(folder, steps), namesakes }

  // The project has moved, so only the end of the path can still be right.
  const candidates = [...namesakes]
  for (let up = 0; up <= FOLDERS_UP; up++) {
    const start = resolve(folder, '../'.repeat(up))
    for (let count = 2; count <= Math.min(steps.length, 8); count++)
      candidates.push(...spellingsOf(start, steps.slice(-count)))
  }
  return { path, candidates: [...new Set(candidates)], namesakes }
}
