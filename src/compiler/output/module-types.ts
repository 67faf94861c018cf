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

const unionOf = (names: string[] = []): string => names.map(literal).join(' | ') || 'string'

const spriteLines = (names?: string[]): string[] => [
  'const sprite: string',
  'export default sprite',
  'export const sequence: string, erase: string, frames: string[], deltas: string[]',
  'export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }',
  'export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]',
  `export const tags: Record<${unionOf(names)}, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>`,
]

const artLines = (type: string): string[] => [
  `const art: ${type}`,
  'export default art',
  'export const name: typeof art.name, width: number, height: number, delays: number[], tags: typeof art.tags, packed: string',
  'export const pivot: typeof art.pivot, pivots: typeof art.pivots, boxes: typeof art.boxes, border: typeof art.border, metrics: typeof art.metrics',
]

const levelLines = (type: string): string[] => [
  `const level: ${type}`,
  'export default level',
  'export const width: number, height: number',
  'export const pixels: typeof level.pixels, tileSize: typeof level.tileSize, layers: typeof level.layers, objects: typeof level.objects',
  'export const properties: typeof level.properties, background: typeof level.background, compiled: typeof level.compiled',
  'export const rooms: typeof level.rooms, layerProperties: typeof level.layerProperties',
]

/** `from` stands before the name of each of the runtime's types. */
function linesOf({ kind, names }: ModuleType, from: string): string[] {
  if (kind === 'sprite') return spriteLines(names)
  if (kind === 'font') return [...spriteLines(names), `export const metrics: ${from}FontMetrics`]
  if (kind === 'art') return artLines(`${from}Art<${unionOf(names)}>`)
  if (!names?.length) return levelLines(`${from}Level`)
  // With any other string beside its names, one level can still stand for another.
  return levelLines(`Omit<${from}Level, 'layers'> & { layers: (${unionOf(names)} | (string & {}))[] }`)
}

/** What stands between the braces of `declare module`. */
export const declaredTypes = (type: ModuleType): string =>
  `\n${linesOf(type, "import('tsprite/runtime').")
    .map((line) => `  ${line}\n`)
    .join('')}`

/** A whole `.d.ts` that imports nothing. build/standalone.js copies out the runtime's types for it. */
export function standaloneTypes(type: ModuleType): string {
  const copied = type.kind === 'sprite' ? '' : readFileSync(shippedUrl(`standalone/${type.kind}.txt`), 'utf8')
  return `${copied}declare ${linesOf(type, '').join('\n')}\n`
}
