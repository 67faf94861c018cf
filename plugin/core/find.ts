import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'

/**
 * The path that an import means where no host has resolved it: beside its importer, whether it exists or not, or in a
 * package. Failing that it is the name as it was written, for the error to give.
 */
export function findFile(file: string, importer: string | undefined): string {
  if (!importer) return file
  if (file.startsWith('.')) return resolve(dirname(importer), file)
  try {
    return createRequire(importer).resolve(file)
  } catch {
    return file
  }
}
