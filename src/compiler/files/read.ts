import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { fileError, TspriteError } from '../errors.js'
import { LIMITS } from '../limits.js'

const CHUNK_BYTES = 64 * 1024

/** Throws if a file of this many bytes is over the limit. */
export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return
  throw new TspriteError(
    'MEMORY',
    `the file is over the limit of ${LIMITS.fileBytes / 2 ** 20} MiB. Save a smaller copy.`,
  )
}

/** The same bytes, not a copy. Those that come from a worker or a user may be any kind of view. */
export const asBuffer = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength)

/** Reads a whole file, unless it is over the limit. `label` is its name in errors. */
export function readImageFile(path: string, label = path): Buffer {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const { size } = fstatSync(descriptor)
    // Pipes and devices have no size, so the limit is checked while reading as well.
    const chunks: Buffer[] = []
    for (let total = 0; ;) {
      checkFileSize(Math.max(size, total))
      const chunk = Buffer.allocUnsafe(size === 0 ? CHUNK_BYTES : size - total)
      const count = readSync(descriptor, chunk)
      if (count === 0) return Buffer.concat(chunks)
      chunks.push(chunk.subarray(0, count))
      total += count
      if (total === size) return chunks.length === 1 ? chunk : Buffer.concat(chunks)
    }
  } catch (error) {
    throw fileError('read', label, error)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
