import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Log } from '../../src/compiler/folder/report.js'
import { printable } from '../../src/shared/printable.js'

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
