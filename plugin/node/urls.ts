// The URLs under which Node knows a sprite's module.
import { fileURLToPath, pathToFileURL } from 'node:url'
import { splitImport } from '../../src/compiler/options/query.js'

/** The path of a `file:` URL. Any other has none. */
export const pathOf = (url: string | undefined): string | undefined =>
  url?.startsWith('file:') ? fileURLToPath(url) : undefined

/** A URL would drop the spaces at the end of a query, so they are escaped first. */
export const spriteUrl = (file: string, query: string): string =>
  new URL(`?${query.replace(/\s/g, encodeURIComponent)}`, pathToFileURL(file)).href

/** The path and query that a sprite's URL stands for; undefined for any other URL. */
export function idOfUrl(url: string): string | undefined {
  const request = url.startsWith('file:') ? splitImport(url) : undefined
  return request && `${fileURLToPath(request.file)}?${request.query}`
}
