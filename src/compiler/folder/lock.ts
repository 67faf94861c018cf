import fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileError, systemCode } from '../errors.js'
import { removeFile } from '../files/write.js'

/** Stands in an output folder while a build writes to it. */
export const LOCK_NAME = '.tsprite.lock'
const LOCK_POLL_MS = 20
/** The lock is held only while writing. After this long its process number must have gone to another program. */
const STALE_MS = 20_000
/** A lock with no process number was cut off between being made and being written. */
const UNWRITTEN_MS = 500

/** Runs `work` while no other build writes to `folder`. It is told if the last build there was killed. */
export async function withLock<T>(
  folder: string,
  label: string,
  work: (afterKill: boolean) => Promise<T>,
): Promise<T> {
  const path = join(folder, LOCK_NAME)
  let afterKill = false
  try {
    fs.mkdirSync(folder, { recursive: true })
    while (!take(path)) {
      if (isStale(path)) {
        afterKill = true
        await removeFile(path)
      } else {
        await sleep(LOCK_POLL_MS)
      }
    }
  } catch (error) {
    throw fileError('write', label, error)
  }
  try {
    return await work(afterKill)
  } finally {
    await removeFile(path)
  }
}

function take(path: string): boolean {
  try {
    fs.writeFileSync(path, String(process.pid), { flag: 'wx' })
    return true
  } catch (error) {
    if (systemCode(error) === 'EEXIST') return false
    // A full disk lets the file be made but not written.
    if (systemCode(error) === 'ENOSPC') fs.rmSync(path, { force: true })
    throw error
  }
}

function isStale(path: string): boolean {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false })
  if (!stats) return false
  const age = Math.abs(Date.now() - stats.mtimeMs)
  try {
    const pid = Number(fs.readFileSync(path, 'utf8'))
    if (!Number.isInteger(pid) || pid < 1) return age > UNWRITTEN_MS
    // Signal 0 only asks whether the process is there.
    process.kill(pid, 0)
  } catch (error) {
    if (systemCode(error) === 'ESRCH') return true
  }
  return age > STALE_MS
}
