import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import type { Log } from '../../src/compiler/folder/report.js'
import { printable } from '../../src/shared/messages.js'

/** What a host knows about the project. Vite fills it in once its config is resolved. */
export interface Project {
  root: string
  cacheFolder: string | undefined
  log: Log
}

/** For a host that has no cache folder or logger of its own. */
export function plainProject(
  root = process.cwd(),
  print: (line: string) => unknown = console.error,
): Project {
  const say = (message: string): void => void print(`tsprite: ${printable(message)}`)
  return {
    root,
    cacheFolder: existsSync(join(root, 'node_modules'))
      ? join(root, 'node_modules/.cache/tsprite')
      : undefined,
    log: { info: say, warn: say, error: say },
  }
}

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
