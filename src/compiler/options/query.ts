import { TspriteError } from '../errors.js'
import { findOption } from './resolve.js'
import { quoted } from './suggest.js'
import { rowOf } from './table.js'

/** Matches an import that carries the marker anywhere in its query. */
export const MARKER = /\?(?:.*&)?tsprite(?:=(?:true)?)?(?:&|$)/
/** Vite's own plugin would read our module for a .json map as JSON, but passes over any query with the word raw. */
export const NOT_JSON = '&raw-tsprite'
const MARKER_PAIR = /^(tsprite(=(true)?)?|url=?)$/
const ADDED_PAIR = /^raw-tsprite=?$/
/** What Vite and frameworks on top of it add to a query. */
const FOREIGN_PAIR = /^(import=?|used=?|t=\d{13}|v=[\da-f]{8}|lang\.\w+=?|)$/

/** The two halves of `./hero.png?tsprite&w=17`. */
export interface ImportRequest {
  file: string
  query: string
}

/** Splits at the first `?`. A URL parser would mangle paths with `#`, `%` or spaces. */
export function splitImport(id: string): ImportRequest | undefined {
  if (!MARKER.test(id)) return undefined
  const at = id.indexOf('?')
  return { file: id.slice(0, at), query: id.slice(at + 1) }
}

/** Vite has already decoded a query in the browser's dev mode but not elsewhere, so a lone `%` is text. */
function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes)
    } catch {
      return escapes
    }
  })
}

/** The pairs of a query, without those that we or a host have added. */
export const writtenPairs = (query: string): string[] =>
  query.split('&').filter((pair) => !ADDED_PAIR.test(pair) && !FOREIGN_PAIR.test(pair))

/** Whether a query has Vite's `url`. */
export const asksForUrl = (query: string): boolean => /(^|&)url=?(&|$)/.test(query)

/** The options of a query as text, not yet checked. */
export function parseQuery(query: string): { preset: string | undefined; options: Record<string, string> } {
  const options = new Map<string, string>()
  let preset: string | undefined
  for (const pair of writtenPairs(query)) {
    if (MARKER_PAIR.test(pair)) continue
    const at = pair.includes('=') ? pair.indexOf('=') : pair.length
    const key = decode(pair.slice(0, at))
    const raw = pair.slice(at + 1)
    const name = findOption(key)
    const kind = name && rowOf(name).value
    // It would build, and then fail in the dev server, where the browser drops all from the "#" on.
    if (raw.includes('#') && kind?.refusesHash) {
      throw new TspriteError(
        'OPTION',
        `${name} cannot be ${quoted(raw)}: a query is cut off at "#". Leave it out, or write %23.`,
      )
    }
    // Glob imports write a space as "+".
    const value = decode(kind?.keepsPlus ? raw : raw.replaceAll('+', ' '))
    if (key.trim().toLowerCase() === 'preset') preset = value
    else options.set(name ?? key, value)
  }
  return { preset, options: Object.fromEntries(options) }
}
