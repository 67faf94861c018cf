// Telling that a file has changed without reading it.
import { type Stats, statSync } from 'node:fs'

/** Changes whenever the file does, short of two writes within one tick of the clock. */
export const stampOf = (stats: Stats): string =>
  `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`

/** The same by a path, at which there may be nothing. A file that has changed `since` then gets a stamp that cannot last. */
export function stampAt(path: string, since = Infinity): string {
  try {
    const stats = statSync(path)
    return stats.ctimeMs >= since && stats.ctimeMs <= Date.now() + 1 ? 'changing' : stampOf(stats)
  } catch {
    return 'missing'
  }
}
