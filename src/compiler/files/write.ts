import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileError, systemCode } from '../errors.js'

/** What `writeAtomic` calls a file until it is whole. */
export const TEMPORARY_NAME = /^\.[\da-f]{12}\.tsprite-tmp$/

/** On Windows a game that is reading the file, or a virus scanner, holds it for a moment. */
const PASSING_FAULTS = ['EBUSY', 'EPERM']
const BUSY_DELAYS_MS = [10, 20, 40, 80, 160, 320, 640]

async function patiently(action: () => void): Promise<void> {
  for (const delay of BUSY_DELAYS_MS) {
    try {
      return action()
    } catch (error) {
      if (!PASSING_FAULTS.includes(systemCode(error) ?? '')) throw error
      await sleep(delay)
    }
  }
  action()
}

/** Whoever reads `path` sees the old content or the new, never a part. Missing folders are made. */
export async function writeAtomic(path: string, content: string | Uint8Array, label = path): Promise<void> {
  const temporary = join(dirname(path), `.${randomBytes(6).toString('hex')}.tsprite-tmp`)
  try {
    fs.mkdirSync(dirname(path), { recursive: true })
    await patiently(() => fs.writeFileSync(temporary, content))
    await patiently(() => fs.renameSync(temporary, path))
  } catch (error) {
    await removeFile(temporary).catch(() => undefined)
    throw fileError('write', label, error)
  }
}

/** It is no error if the file has gone already. */
export async function removeFile(path: string, label = path): Promise<void> {
  try {
    await patiently(() => fs.unlinkSync(path))
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw fileError('remove', label, error)
  }
}
