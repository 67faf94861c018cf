// Finds the tsprite imports in a project's sources, without parsing them.
import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, resolve, sep } from 'node:path'
import { fileError } from '../errors.js'
import { MARKER } from '../options/query.js'
import { hasTspriteAsPeer, packageFolder } from './packages.js'
import { isInside } from './paths.js'
import { walk } from './walk.js'

const SOURCE_NAME = /(?<!\.d)\.([cm]?[jt]sx?|vue|svelte|astro)$/
const PASSED_OVER = /^(\.|node_modules$|dist$|coverage$)/
/** What is installed has only its built code. */
const PASSED_OVER_IF_INSTALLED = /^(\.|node_modules$)/
const PACKAGE_NAME = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/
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

/** All that a file imports. One that cannot be read imports nothing. */
function specifiersIn(file: string): string[] {
  try {
    const found = [...readFileSync(file, 'utf8').matchAll(SPECIFIER)]
    return found.map(([, single, double, template]) => unescaped(single ?? double ?? template))
  } catch {
    return []
  }
}

/** The tsprite imports of one file. */
export const importsIn = (importer: string): FoundImport[] =>
  specifiersIn(importer)
    .filter((specifier) => MARKER.test(specifier))
    .map((specifier) => ({ specifier, importer }))

/** A source in which some imports have other specifiers. The new ones must need no escapes. */
export const withSpecifiers = (source: string, replacements: Map<string, string>): string =>
  source.replace(SPECIFIER, (statement, single?: string, double?: string) => {
    const written = single ?? double ?? ''
    const replacement = replacements.get(unescaped(written))
    return replacement
      ? statement.slice(0, -written.length - 1) + replacement + statement.slice(-1)
      : statement
  })

/** The source that a relative import names, as TypeScript would find it. */
function sourceAt(path: string): string | undefined {
  const stems = [path.replace(/\.[cm]?jsx?$/, ''), join(path, 'index')]
  const endings = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx']
  const guesses = [path, ...stems.flatMap((stem) => endings.map((ending) => `${stem}.${ending}`))]
  return guesses.find((each) => SOURCE_NAME.test(each) && existsSync(each) && statSync(each).isFile())
}

/** A search for imports. It follows them out of its folder, as TypeScript does: to files, and to packages of art. */
class Scan {
  readonly found: FoundImport[] = []
  readonly #top: string
  /** Files, folders, and a package's name after the folder that asked for it. */
  readonly #seen = new Set<string>()

  constructor(top: string) {
    this.#top = top
    this.#folder(top, PASSED_OVER)
  }

  #isNew(key: string): boolean {
    return !this.#seen.has(key) && Boolean(this.#seen.add(key))
  }

  #folder(folder: string, passedOver: RegExp): void {
    if (!this.#isNew(folder)) return
    walk(folder, {
      isWanted: (entry) =>
        !passedOver.test(entry.name) &&
        (entry.isDirectory() || (entry.isFile() && SOURCE_NAME.test(entry.name))),
      onFile: (file) => this.#file(file),
      onError: (file, error) => {
        if (file === this.#top) throw fileError('read', file, error)
      },
    })
  }

  #file(importer: string): void {
    if (!this.#isNew(importer)) return
    for (const specifier of specifiersIn(importer)) {
      if (MARKER.test(specifier)) this.found.push({ specifier, importer })
      else if (specifier.startsWith('.')) this.#relative(resolve(dirname(importer), specifier))
      else this.#package(PACKAGE_NAME.exec(specifier)?.[0], importer)
    }
  }

  #relative(path: string): void {
    const file = isInside(this.#top, path) ? undefined : sourceAt(path)
    if (file) this.#file(file)
  }

  #package(name: string | undefined, importer: string): void {
    if (name === undefined || name === 'tsprite' || !this.#isNew(`${dirname(importer)}\0${name}`)) return
    const folder = packageFolder(name, importer)
    if (folder === undefined) return
    const isLinked = !folder.split(sep).includes('node_modules')
    if (isLinked) this.#folder(folder, PASSED_OVER)
    else if (hasTspriteAsPeer(folder)) this.#folder(folder, PASSED_OVER_IF_INSTALLED)
  }
}

/** The tsprite imports in the sources under `folder`, and in those that they import from a workspace. */
export function scanImports(folder: string): FoundImport[] {
  return new Scan(folder).found
}
