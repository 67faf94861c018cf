import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'

/**
 * Where a file of dist/ is, such as a worker's script. A module cannot go by its own URL, since the build moves it
 * into a chunk. build/bundle.js must list the file among its entries.
 */
export function shippedUrl(path: string): URL {
  const manifest = createRequire(import.meta.url).resolve('tsprite/package.json')
  return new URL(`dist/${path}`, pathToFileURL(manifest))
}
