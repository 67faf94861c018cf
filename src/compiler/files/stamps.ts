// Telling that a file has changed without reading it.
import { type Stats, statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'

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

/** The first file that no longer has the stamp that it is listed with. */
export function firstChanged(stamps: Iterable<[path: string, stamp: string]>): string | undefined {
  for (const [path, stamp] of stamps) if (stampAt(path) !== stamp) return path
  return undefined
}

/**
 * Calls `look` again and again, but keeps no process alive. Asking for stamps takes microseconds a file, and unlike
 * events it works on any drive and for any way of saving.
 */
export async function poll(look: () => unknown, pause: number, signal?: AbortSignal): Promise<void> {
  while (!signal?.aborted) {
    await look()
    await sleep(pause, undefined, { ref: false })
  }
}
