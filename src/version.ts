import { createRequire } from 'node:module'

export const VERSION = (createRequire(import.meta.url)('tsprite/package.json') as { version: string }).version
