import { setTimeout as sleep } from 'node:timers/promises'
import { TspriteError } from '../errors.js'

const RETRY_DELAYS_MS = [30, 70, 200]

/**
 * Runs `read` again for a moment while the image is broken. An editor writes in several steps, and a
 * watcher may report only the first.
 */
export async function whileSaving<T>(read: () => Promise<T>): Promise<T> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return await read()
    } catch (error) {
      if (!(error instanceof TspriteError) || error.code !== 'IMAGE') throw error
      await sleep(delay)
    }
  }
  return read()
}
