// What the package knows of itself.
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'

/** The package's version. */
export const VERSION = (createRequire(import.meta.url)('tsprite/package.json') as { version: string }).version

/** Tells apart two builds of one version, as clones of two commits give. The build fills it in. */
export const BUILD: string = 'unstamped'

/**
 * Where a file of dist/ is, such as a worker's script. A module cannot go by its own URL, since the build moves it
 * into a chunk. build/bundle.js must list the file among its entries.
 */
export function shippedUrl(path: string): URL {
  const manifest = createRequire(import.meta.url).resolve('tsprite/package.json')
  return new URL(`dist/${path}`, pathToFileURL(manifest))
}
