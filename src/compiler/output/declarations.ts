// The text of `tsprite-env.d.ts`. TypeScript allows one `*` in a module pattern, so `tsprite/client` can type only the
// imports that end with the marker. Every other query gets a pattern of its own here, and so does a file with names.
import { unescaped } from '../files/imports.js'
import { kindOf } from '../kinds.js'
import { declaredTypes, type ModuleType } from './module-types.js'
import { literal } from './module.js'

/** How a file that we may rewrite starts. */
export const OUR_MARK = '// Made by tsprite'
const HEADING = `${OUR_MARK}: the types of its imports. Builds and \`tsprite types\` keep it up to date.\n`
const NOTES_START = '// From the bundler: '
const REFERENCE = '/// <reference types="tsprite/client" />\n'
const STRING = String.raw`(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')`

/** An import to be typed. */
export interface Typed extends ModuleType {
  specifier: string
}

/** What only a build can find out. The file keeps it, so that `tsprite types` comes to the same result. */
export interface BuildNotes {
  /** Sources that no search finds, such as those behind an alias, as paths from the project's root. */
  importers: string[]
  /** The option `as` that the plugin's settings give, by preset. The defaults have the empty name. */
  as: [preset: string, as: string][]
}

const queryOf = (specifier: string): string => specifier.slice(specifier.indexOf('?') + 1)

/** False for the imports that `tsprite/client` types rightly. */
export function needsDeclaring({ specifier, kind }: Typed): boolean {
  if (/[?&]as=stage&tsprite$/.test(specifier)) return false
  const [file] = specifier.split('?')
  const hasMapEnding = /\.[a-z]+$/.test(file) && (kindOf(file)?.holds === 'map' || file.endsWith('.json'))
  if (hasMapEnding && queryOf(specifier) === 'tsprite') return kind !== 'level'
  return kind === 'level' || kind === 'art' || !/[?&]tsprite$/.test(specifier)
}

/** What stands after the last `*`, which is all that a pattern can hold. */
const afterStars = (text: string): string => text.slice(text.lastIndexOf('*') + 1)

/**
 * The pattern for one file's import. Of the patterns that match, TypeScript takes the one with most before its `*`,
 * and then the first. So this one starts with a character, and a longer one is written before a shorter.
 */
const ownPattern = (specifier: string): string => `${specifier[0]}*${afterStars(specifier.slice(1))}`
const sharedPattern = (specifier: string): string => `*${afterStars(`?${queryOf(specifier)}`)}`

function inOrder(a: string, b: string): number {
  const rank = (pattern: string): number => (pattern.startsWith('*') ? 0 : pattern.length)
  return rank(b) - rank(a) || (a < b ? -1 : 1)
}

function typesByPattern(imports: Typed[]): Map<string, ModuleType> {
  const types = new Map<string, ModuleType>()
  for (const { specifier, kind, names = [] } of imports) {
    const own = ownPattern(specifier)
    // One specifier may mean two files, from importers in two folders.
    const all = [...new Set([...(types.get(own)?.names ?? []), ...names])]
    if (all.length > 0) types.set(own, { kind, names: all })
    // A shared pattern might lose to one of `tsprite/client`'s, which has a sprite's types.
    if (!needsDeclaring({ specifier, kind })) continue
    if (kind === 'sprite') types.set(sharedPattern(specifier), { kind })
    else if (all.length === 0) types.set(own, { kind })
  }
  // A file must not take the types of another whose path ends as its own does.
  const endings = [...types.keys()].filter((pattern) => !pattern.startsWith('*')).map(afterStars)
  for (const { specifier, kind } of imports) {
    const own = ownPattern(specifier)
    if (!types.has(own) && endings.some((ending) => own.endsWith(ending))) types.set(own, { kind })
  }
  return types
}

/** The whole file. */
export function declarationsText(imports: Typed[], notes: BuildNotes): string {
  const hasNotes = notes.importers.length + notes.as.length > 0
  const blocks = [...typesByPattern(imports)]
    .sort(([a], [b]) => inOrder(a, b))
    .map(([pattern, type]) => `\ndeclare module ${literal(pattern)} {${declaredTypes(type)}}\n`)
  return HEADING + (hasNotes ? `${NOTES_START}${literal(notes)}\n` : '') + REFERENCE + blocks.join('')
}

/** A formatter may change the quotes, spaces and separators, but not what a string says. */
function gistOf(text: string): string {
  const parts = new RegExp(String.raw`//.*|(${STRING})|[\s;,|]`, 'g')
  return text.replace(parts, (part, string?: string) => {
    if (string) return literal(unescaped(string.slice(1, -1)))
    return part.startsWith('//') ? part : ''
  })
}

/** Whether two texts differ by no more than a formatter changes. */
export const isSameDeclarations = (a: string, b: string): boolean => gistOf(a) === gistOf(b)

/** The notes that a file has. A merge may have damaged them, and the next build then writes them again. */
export function notesIn(text: string): BuildNotes {
  try {
    const line = text.split('\n').find((each) => each.startsWith(NOTES_START)) ?? ''
    const { importers, as } = JSON.parse(line.slice(NOTES_START.length)) as BuildNotes
    return { importers: importers.map(String), as: [...new Map(as)] }
  } catch {
    return { importers: [], as: [] }
  }
}

/** Gives for a specifier the tags or layers that a file has written down, if it has any. */
export function typedNamesIn(text: string): (specifier: string) => string[] | undefined {
  const stringsIn = (code: string): string[] =>
    [...code.matchAll(new RegExp(STRING, 'g'))].map(([each]) => unescaped(each.slice(1, -1)))
  const union = new RegExp(String.raw`(?:Record<|Art<|layers: \()(?:[\s|]*${STRING})+`)
  const byPattern = new Map<string, string[]>()
  for (const [, pattern, body] of text.matchAll(/^declare module (.*) \{([^]*?)^\}/gm)) {
    const names = union.exec(body)?.[0]
    if (names) byPattern.set(stringsIn(pattern)[0], stringsIn(names))
  }
  return (specifier) => byPattern.get(ownPattern(specifier))
}
