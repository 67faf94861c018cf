import { createRequire } from 'node:module'

/** The package's version. */
export const VERSION = (createRequire(import.meta.url)('tsprite/package.json') as { version: string }).version
