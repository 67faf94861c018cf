// TypeScript allows one `*` in a module pattern, so `tsprite/client` can type only the imports that end with
// the marker. Every other query gets a pattern of its own in a generated file.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileError, TspriteError } from '../errors.js'
import { labelFor } from '../files/paths.js'
import { writeAtomic } from '../files/write.js'
import { splitImport } from '../options/query.js'
import { literal } from './module.js'

const FILE_NAME = 'tsprite-env.d.ts'
const HEADING =
  '// Made by tsprite: the types of its imports. Commit it. `tsprite types` drops the queries no longer used.\n'

const declaration = (pattern: string): string => `
declare module ${pattern} {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pivot: { x: number; y: number }
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number }>
}
`

/** False for the queries that `tsprite/client` types. */
export const needsDeclaring = (query: string): boolean => !/(^|&)tsprite$/.test(query)

const patternOf = (query: string): string =>
  literal(query.includes('*') ? query.slice(query.lastIndexOf('*')) : `*?${query}`)

/** Writes the types of `queries` to `target` or the usual place, beside or instead of those there. Gives that file's name. */
export async function declare(
  root: string,
  target: string | undefined,
  queries: Iterable<string>,
  way: 'add' | 'replace',
): Promise<string> {
  const inRoot = join(root, FILE_NAME)
  const usual = existsSync(inRoot) || !existsSync(join(root, 'src')) ? inRoot : join(root, 'src', FILE_NAME)
  const path = target === undefined ? usual : resolve(root, target)
  const file = labelFor(root, path)
  const old = existsSync(path) ? readFileSync(path, 'utf8') : undefined
  if (old !== undefined && !old.startsWith('// Made by tsprite'))
    throw new TspriteError(
      'FILE',
      'tsprite did not write it, so it is left alone. Choose another path for the types.',
      { file },
    )

  // A formatter may have changed the quotes.
  const known = [...(old ?? '').matchAll(/^declare module (?:(".*")|'(.*)') \{/gm)].map(
    ([, double, single]) => double ?? `"${single}"`,
  )
  const patterns = [
    ...new Set([...(way === 'add' ? known : []), ...[...queries].filter(needsDeclaring).map(patternOf)]),
  ].sort()
  // One from an earlier version lacks an export.
  const isCurrent = old === undefined ? way === 'add' : known.length === 0 || old.includes('pivot')
  if (!isCurrent || patterns.join() !== known.sort().join())
    await writeAtomic(path, HEADING + patterns.map(declaration).join(''), file)
  return file
}

const SOURCE_NAME = /(?<!\.d)\.([cm]?[jt]sx?|vue|svelte|astro)$/
const PASSED_OVER = /^(\.|node_modules$|dist$|coverage$)/
const SPECIFIER =
  /\b(?:from|import|require)\s*\(?\s*(?:'((?:[^'\\\n]|\\.)*)'|"((?:[^"\\\n]|\\.)*)"|`([^`$\n]*)`)/g

const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }

/** The value of a string literal, from what stands between its quotes. */
const unescaped = (source: string): string =>
  source.replace(
    /\\(?:u\{(10[\da-f]{4}|[\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|(.))/gi,
    (_, ...parts: (string | undefined)[]) => {
      const [braced, four, two, character = ''] = parts
      const hex = braced ?? four ?? two
      return hex ? String.fromCodePoint(parseInt(hex, 16)) : (CONTROLS[character] ?? character)
    },
  )

/** The queries of the tsprite imports in the sources under `folder`, each with a file that has it. */
export function scanQueries(folder: string, found = new Map<string, string>()): Map<string, string> {
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name)
      if (PASSED_OVER.test(entry.name)) continue
      if (entry.isDirectory()) scanQueries(path, found)
      if (!entry.isFile() || !SOURCE_NAME.test(entry.name)) continue
      const text = readFileSync(path, 'utf8')
      for (const [, single, double, template] of text.includes('tsprite') ? text.matchAll(SPECIFIER) : []) {
        const query = splitImport(unescaped(single ?? double ?? template))?.query
        if (query !== undefined) found.set(query, path)
      }
    }
    return found
  } catch (error) {
    throw fileError('read', folder, error)
  }
}
