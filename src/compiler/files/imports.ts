// Finds the tsprite imports in a project's sources, without parsing them.
import { readFileSync } from 'node:fs'
import { fileError } from '../errors.js'
import { MARKER } from '../options/query.js'
import { walk } from './walk.js'

const SOURCE_NAME = /(?<!\.d)\.([cm]?[jt]sx?|vue|svelte|astro)$/
const PASSED_OVER = /^(\.|node_modules$|dist$|coverage$)/
const SPECIFIER =
  /\b(?:from|import|require)\s*\(?\s*(?:'((?:[^'\\\n]|\\.)*)'|"((?:[^"\\\n]|\\.)*)"|`([^`$\n]*)`)/g

const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }

/** The value of a string literal, from what stands between its quotes. */
export const unescaped = (source: string): string =>
  source.replace(
    /\\(?:u\{(10[\da-f]{4}|[\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|(.))/gi,
    (_, ...parts: (string | undefined)[]) => {
      const [braced, four, two, character = ''] = parts
      const hex = braced ?? four ?? two
      return hex ? String.fromCodePoint(parseInt(hex, 16)) : (CONTROLS[character] ?? character)
    },
  )

/** An import, and the source file that has it. */
export interface FoundImport {
  specifier: string
  importer: string
}

/** The tsprite imports in the sources under `folder`. */
export function scanImports(folder: string): FoundImport[] {
  const found: FoundImport[] = []
  walk(folder, {
    isWanted: (entry) =>
      !PASSED_OVER.test(entry.name) &&
      (entry.isDirectory() || (entry.isFile() && SOURCE_NAME.test(entry.name))),
    onFile(importer) {
      const text = readFileSync(importer, 'utf8')
      for (const [, single, double, template] of text.includes('tsprite') ? text.matchAll(SPECIFIER) : []) {
        const specifier = unescaped(single ?? double ?? template)
        if (MARKER.test(specifier)) found.push({ specifier, importer })
      }
    },
    onError(file, error) {
      throw fileError('read', file, error)
    },
  })
  return found
}
