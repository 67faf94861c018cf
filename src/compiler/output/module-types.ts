// The types of one module, as TypeScript's text.
import { readFileSync } from 'node:fs'
import { shippedUrl } from '../package.js'
import { literal } from './module.js'

/** What a module exports. A font is a sprite with metrics. */
export interface ModuleType {
  kind: 'sprite' | 'font' | 'art' | 'level'
  /** Of its tags or, for a level, its layers. Without them, any name compiles. */
  names?: string[]
}

/** A module's default export, and its other exports in groups that each fit a line. */
interface Exports {
  main: [name: string, type: string]
  groups: string[][]
}

const TAG = `{ from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }`

const unionOf = (names: string[] = []): string => names.map(literal).join(' | ') || 'string'

const spriteExports = (names: string[] | undefined, ...more: string[][]): Exports => ({
  main: ['sprite', 'string'],
  groups: [
    ['sequence: string', 'erase: string', 'frames: string[]', 'deltas: string[]', 'delays: number[]'],
    ['width: number', 'height: number', 'threshold: number', 'pixels: { width: number; height: number }'],
    [
      'pivot: { x: number; y: number }',
      'pivots: (typeof pivot)[]',
      'boxes: (typeof pivot & typeof pixels)[]',
    ],
    [`tags: Record<${unionOf(names)}, ${TAG}>`],
    ...more,
  ],
})

/** Art and levels export each field of their default export. */
const dataExports = (name: string, type: string, fields: string[][]): Exports => ({
  main: [name, type],
  groups: fields.map((group) => group.map((field) => `${field}: typeof ${name}.${field}`)),
})

const ART_FIELDS = [
  ['name', 'width', 'height', 'delays', 'tags', 'packed'],
  ['pivot', 'pivots', 'boxes', 'border', 'metrics'],
]
const LEVEL_FIELDS = [
  ['width', 'height', 'pixels', 'tileSize', 'layers', 'objects'],
  ['properties', 'background', 'compiled', 'rooms', 'layerProperties'],
]

/** `from` stands before the name of each of the runtime's types. */
function typedExports({ kind, names }: ModuleType, from: string): Exports {
  if (kind === 'sprite') return spriteExports(names)
  if (kind === 'font') return spriteExports(names, [`metrics: ${from}FontMetrics`])
  if (kind === 'art') return dataExports('art', `${from}Art<${unionOf(names)}>`, ART_FIELDS)
  // With any other string beside its names, one level can still stand for another.
  const named = `Omit<${from}Level, 'layers'> & { layers: (${unionOf(names)} | (string & {}))[] }`
  return dataExports('level', names?.length ? named : `${from}Level`, LEVEL_FIELDS)
}

/** What stands between the braces of `declare module`. */
export function declaredTypes(type: ModuleType): string {
  const { main, groups } = typedExports(type, "import('tsprite/runtime').")
  const lines = groups.map((group) => `  export const ${group.join(', ')}\n`)
  return `\n  const ${main.join(': ')}\n  export default ${main[0]}\n${lines.join('')}`
}

/** A whole `.d.ts` that imports nothing. build/standalone.js copies out the runtime's types for it. */
export function standaloneTypes(type: ModuleType): string {
  const copied = type.kind === 'sprite' ? '' : readFileSync(shippedUrl(`standalone/${type.kind}.txt`), 'utf8')
  const { main, groups } = typedExports(type, '')
  // One to a line, since tsdown loses some of those that share a statement.
  const lines = groups.flat().map((each) => `export declare const ${each}\n`)
  return `${copied}declare const ${main.join(': ')}\nexport default ${main[0]}\n${lines.join('')}`
}
