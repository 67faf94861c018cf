// TypeScript allows one `*` in a module pattern, so `tsprite/client` can type only the imports that end with
// the marker. Every other query gets a pattern of its own in a generated file, and so does a file with tags.
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { TspriteError } from '../errors.js'
import { unescaped } from '../files/imports.js'
import { labelFor } from '../files/paths.js'
import { writeAtomic } from '../files/write.js'
import { kindOf } from '../kinds.js'
import { literal } from './module.js'

const FILE_NAME = 'tsprite-env.d.ts'
const HEADING =
  '// Made by tsprite: the types of its imports. Commit it. `tsprite types` drops the queries no longer used.\n'

/** An import to be typed. */
export interface Typed {
  specifier: string
  /** Its query, its preset or the defaults say `as=stage`. */
  isForStage?: boolean
  /** What its file holds, if that has been read. */
  holds?: 'image' | 'font' | 'map'
  /** The names of its tags, if they have been read. */
  tags?: string[]
}

const spriteBody = (tags?: string[]): string => `
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<${tags?.map(literal).join(' | ') ?? 'string'}, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
`

const METRICS = `  export const metrics: import('tsprite/runtime').FontMetrics\n`

const artBody = (tags?: string[]): string => `
  const art: import('tsprite/runtime').Art<${tags?.map(literal).join(' | ') ?? 'string'}>
  export default art
  export const name: typeof art.name, width: number, height: number, delays: number[], tags: typeof art.tags, packed: string
  export const pivot: typeof art.pivot, pivots: typeof art.pivots, boxes: typeof art.boxes, border: typeof art.border, metrics: typeof art.metrics
`

const LEVEL_BODY = `
  const level: import('tsprite/runtime').Level
  export default level
  export const width: number, height: number
  export const pixels: typeof level.pixels, tileSize: typeof level.tileSize, layers: typeof level.layers, objects: typeof level.objects
  export const properties: typeof level.properties, background: typeof level.background, compiled: typeof level.compiled
  export const rooms: typeof level.rooms, layerProperties: typeof level.layerProperties
`

const queryOf = (specifier: string): string => specifier.slice(specifier.indexOf('?') + 1)

/** Until its content is known, a `.json` is taken for a map, here and in `tsprite/client`. */
function hasMapName(specifier: string): boolean {
  const [file] = specifier.split('?')
  return kindOf(file)?.holds === 'map' || /\.json$/i.test(file)
}

function isLevel({ specifier, holds }: Typed): boolean {
  const isMap = holds ? holds === 'map' : hasMapName(specifier)
  return isMap && !/(^|&)as=(txt|bat)(&|$)/i.test(queryOf(specifier))
}

/** False for the imports that `tsprite/client` types rightly. */
export function needsDeclaring(typed: Typed): boolean {
  const query = queryOf(typed.specifier)
  if (/(^|&)as=stage&tsprite$/.test(query)) return false
  const isLevelThere = query === 'tsprite' && hasMapName(typed.specifier)
  if (isLevel(typed)) return !isLevelThere
  return isLevelThere || typed.isForStage === true || !/(^|&)tsprite$/.test(query)
}

function bodyOf(typed: Typed, tags?: string[]): string {
  if (isLevel(typed)) return LEVEL_BODY
  if (typed.isForStage) return artBody(tags)
  return spriteBody(tags) + (typed.holds === 'font' ? METRICS : '')
}

/** A body that an earlier version wrote may lack an export. */
function upToDate(body: string): string {
  if (body.includes('const level')) return LEVEL_BODY
  return body.includes('pixels') || body.includes('const art') ? body : spriteBody()
}

/** What stands after the last `*`, which is all that a pattern can hold. */
const afterStars = (text: string): string => text.slice(text.lastIndexOf('*') + 1)

/**
 * The pattern for one file's import. Of the patterns that match, TypeScript takes the one with most before its `*`,
 * and then the first. So this one starts with a character, and a longer one is written before a shorter.
 */
const ownPattern = (specifier: string): string => `${specifier[0]}*${afterStars(specifier.slice(1))}`
const sharedPattern = (specifier: string): string => `*${afterStars(`?${queryOf(specifier)}`)}`
const isShared = (pattern: string): boolean => pattern.startsWith('*')

function inOrder(a: string, b: string): number {
  const rank = (pattern: string): number => (isShared(pattern) ? 0 : pattern.length)
  return rank(b) - rank(a) || (a < b ? -1 : 1)
}

/** The body of each module that a file of ours declares, by its pattern. A formatter may have changed the quotes. */
function declaredIn(text: string): Map<string, string> {
  const blocks = [...text.matchAll(/^declare module (?:"(.*)"|'(.*)') \{([^]*?)^\}/gm)]
  return new Map(blocks.map(([, double, single, body]) => [unescaped(double ?? single), body]))
}

function bodiesFor(imports: Typed[]): Map<string, string> {
  const bodies = new Map<string, string>()
  const tagsByPattern = new Map<string, string[]>()
  for (const typed of imports) {
    const { specifier, tags, isForStage, holds } = typed
    // A shared pattern might lose to one of `tsprite/client`'s, which has a sprite's types.
    const isOwn = isLevel(typed) || isForStage || holds === 'font'
    if (needsDeclaring(typed))
      bodies.set(isOwn ? ownPattern(specifier) : sharedPattern(specifier), bodyOf(typed))
    if (!tags?.length) continue
    // One specifier may mean two files, from importers in two folders.
    const pattern = ownPattern(specifier)
    const all = [...new Set([...(tagsByPattern.get(pattern) ?? []), ...tags])]
    tagsByPattern.set(pattern, all)
    bodies.set(pattern, bodyOf(typed, all))
  }
  // A file with no tags must not take those of another whose path ends as its own does.
  for (const typed of imports) {
    const pattern = ownPattern(typed.specifier)
    const isCovered = [...tagsByPattern.keys()].some((other) => pattern.endsWith(afterStars(other)))
    if (isCovered && !bodies.has(pattern)) bodies.set(pattern, bodyOf(typed))
  }
  return bodies
}

/** Writes the types of `imports` to `target` or the usual place, beside or instead of those there. Gives that file's name. */
export async function declare(
  root: string,
  target: string | undefined,
  imports: Typed[],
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

  const known = declaredIn(old ?? '')
  const kept = [...known].map(([pattern, body]): [string, string] => [pattern, upToDate(body)])
  const bodies = new Map([...bodiesFor(imports), ...(way === 'add' ? kept : [])])
  // A file that has only been formatted is left as it is.
  const gist = (body = ''): string => body.replace(/[\s;,'"|]/g, '')
  const isSame =
    bodies.size === known.size &&
    [...bodies].every(([pattern, body]) => gist(known.get(pattern)) === gist(body))
  if (isSame && (old !== undefined || way === 'add')) return file
  const blocks = [...bodies.keys()]
    .sort(inOrder)
    .map((pattern) => `\ndeclare module ${literal(pattern)} {${bodies.get(pattern)}}\n`)
  await writeAtomic(path, HEADING + blocks.join(''), file)
  return file
}
