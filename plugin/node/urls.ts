// The URLs under which Node knows a sprite's module.
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { splitImport } from '../../src/core.js'

/** Where an image is that Node could not resolve: in a package that does not export it, or nowhere yet. */
export function guessFile(file: string, parentUrl: string | undefined): string {
  if (file.startsWith('file:')) return fileURLToPath(file)
  if (!parentUrl?.startsWith('file:')) return file
  if (file.startsWith('.')) return resolve(dirname(fileURLToPath(parentUrl)), file)
  try {
    return createRequire(parentUrl).resolve(file)
  } catch {
    return file
  }
}

/** A URL would drop the spaces at the end of a query, so they are escaped first. */
export const spriteUrl = (file: string, query: string): string =>
  new URL(`?${query.replace(/\s/g, encodeURIComponent)}`, pathToFileURL(file)).href

/** The path and query that a sprite's URL stands for; undefined for any other URL. */
export function idOfUrl(url: string): string | undefined {
  const request = url.startsWith('file:') ? splitImport(url) : undefined
  return request && `${fileURLToPath(request.file)}?${request.query}`
}
