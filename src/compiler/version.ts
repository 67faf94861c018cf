import { createRequire } from 'node:module'

/** The package's version. */
export const VERSION = (createRequire(import.meta.url)('tsprite/package.json') as { version: string }).version

/** Tells apart two builds of one version, as clones of two commits give. The build fills it in. */
export const BUILD: string = 'unstamped'
