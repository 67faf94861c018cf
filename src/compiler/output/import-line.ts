// The import statement that gives a file with some options, for a user to copy. A page may use it too.
import { literal } from './module.js'

// prettier-ignore
const RESERVED = new Set([
  'arguments', 'await', 'break', 'case', 'catch', 'class', 'const', 'continue', 'debugger', 'default', 'delete', 'do',
  'else', 'enum', 'eval', 'export', 'extends', 'false', 'finally', 'for', 'function', 'if', 'implements', 'import', 'in',
  'instanceof', 'interface', 'let', 'new', 'null', 'package', 'private', 'protected', 'public', 'return', 'static',
  'super', 'switch', 'this', 'throw', 'true', 'try', 'typeof', 'var', 'void', 'while', 'with', 'yield', '__proto__',
])

/** `wizard's hat` as `wizardsHat`. */
export function identifierFrom(text: string): string {
  // Most new letters of Unicode lie above U+FFFF, and a bundler may not know them yet.
  const words = text.replace(/['’\u{10000}-\u{10ffff}]/gu, '').match(/\p{ID_Continue}+/gu) ?? []
  const name = words
    .map((word, i) => (i > 0 ? word.replace(/^[a-z]/, (first) => first.toUpperCase()) : word))
    .join('')
  return /^[\p{ID_Start}_]/u.test(name) && !RESERVED.has(name)
    ? name
    : `art${name.replace(/^[a-z]/, (first) => first.toUpperCase())}`
}

/** `path` has forward slashes, and `pairs` are those of the query. A `namespace` import has every frame of a sprite. */
export function importLine(path: string, pairs: string[], kind: 'default' | 'namespace'): string {
  const specifier = `${/^(\.\.?\/|\/|\w:)/.test(path) ? '' : './'}${path}?${[...pairs, 'tsprite'].join('&')}`
  const quoted = /['\\\p{C}]/u.test(specifier) ? literal(specifier) : `'${specifier}'`
  const [stem] = path.slice(path.lastIndexOf('/') + 1).split('.')
  return `import ${kind === 'namespace' ? '* as ' : ''}${identifierFrom(stem)} from ${quoted}`
}

/** The pairs that a warning advises for a picture's size, kernel or key. Such a warning says "Add" or "Use" before them. */
export function pairsAdvisedIn(warning: string): string[] {
  const query = /\. (?:Add|Use) (w=\d+&h=\d+|(?:kernel|key)=\w+)/.exec(warning)?.[1]
  return query?.split('&') ?? []
}

/** The pairs of a query, with `added` in the place of any that have the same names. */
export function withPairs(pairs: string[], added: string[]): string[] {
  const nameOf = (pair: string): string => pair.split('=')[0]
  const names = added.map(nameOf)
  return [...pairs.filter((pair) => !names.includes(nameOf(pair))), ...added]
}
