// Finds the file that another one names. The name was written on the artist's machine, and need not fit this one.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { withSlashes } from './paths.js'

/** A whole path is tried from the naming file's folder, and from this many above it. */
const FOLDERS_UP = 2
/** And only this many of its last steps are. */
const MOST_STEPS = 8

/** Windows, cmd.exe and macOS ignore letter case, and macOS may store an accent apart from its letter. */
export const folded = (name: string): string => name.normalize().toLowerCase()

/** The names in a folder, in order. One that cannot be read has none. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort()
  } catch {
    return []
  }
}

/** A name that was looked for in a folder, in any spelling. */
interface Miss {
  folder: string
  name: string
}

/** What a name may mean. */
export interface Lookup {
  /** Where it leads as it stands. */
  path: string
  /** The files that it may mean. If there is only one, it is meant. */
  candidates: string[]
  /** Files of the same name in the naming file's own folder, which are only worth a mention. */
  namesakes: string[]
  /** Where a new file or folder could make a candidate. */
  misses: Miss[]
}

/** The lookups of one conversion. It lists each folder once, since a tileset may name thousands of images. */
export class FileFinder {
  /** By folder, and then by a folded name, the paths that spell it. */
  readonly #listings = new Map<string, Map<string, string[]>>()

  /** `from` is the path of the file that has the name in it. */
  lookUp(name: string, from: string): Lookup {
    const [folder, given] = [dirname(resolve(from)), withSlashes(name)]
    const path = resolve(folder, given)
    const misses: Miss[] = []
    if (existsSync(path)) return { path, candidates: [path], namesakes: [], misses }

    const steps = given.split('/').filter((step) => step !== '' && step !== '.')
    const namesakes = this.#spellingsOf(folder, steps.slice(-1), misses)
    if (!/^([a-z]:)?\//i.test(given))
      return { path, candidates: this.#spellingsOf(folder, steps, misses), namesakes, misses }

    // The project has moved, so only the end of the path can still be right.
    const candidates = [...namesakes]
    for (let up = 0, start = folder; up <= FOLDERS_UP; up++, start = dirname(start))
      for (let count = 2; count <= Math.min(steps.length, MOST_STEPS); count++)
        candidates.push(...this.#spellingsOf(start, steps.slice(-count), misses))
    // A folder above the project may be too large to watch.
    const ofTheFile = misses.filter((miss) => miss.name === steps.at(-1))
    return { path, candidates: [...new Set(candidates)], namesakes, misses: ofTheFile }
  }

  /** The paths that lead from a folder by these steps, however each step is spelled. It adds to `misses`. */
  #spellingsOf(start: string, steps: string[], misses: Miss[]): string[] {
    const stepFrom = (folder: string, name: string): string[] => {
      const paths = name === '..' ? [dirname(folder)] : this.#listingOf(folder).get(folded(name))
      if (!paths) misses.push({ folder, name })
      return paths ?? []
    }
    let paths = [start]
    for (const step of steps) paths = [...new Set(paths.flatMap((path) => stepFrom(path, step)))]
    return paths
  }

  #listingOf(folder: string): Map<string, string[]> {
    const known = this.#listings.get(folder)
    if (known) return known
    const listing = new Map<string, string[]>()
    for (const name of namesIn(folder))
      listing.set(folded(name), [...(listing.get(folded(name)) ?? []), join(folder, name)])
    this.#listings.set(folder, listing)
    return listing
  }
}
