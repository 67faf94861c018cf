import type { Art } from '../../shared/art/art.js'
import type { Level } from '../../shared/art/level.js'
import type { Sprite } from '../sprite/sprite.js'

/** A sprite whose deltas and eraser may have been left out. */
export type ModuleSprite = Omit<Sprite, 'deltas' | 'erase'> & Partial<Sprite>

/** What a module is made from. */
export type Importable = { sprite: ModuleSprite } | { art: Art } | { level: Level }

/** JSON that stays text inside a `<script>` too. */
export const literal = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[<\u2028\u2029]/g,
    (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

/** The first line of a module that is written to a file. */
export const GENERATED = '// Made by tsprite. To change it, change its image and build again.\n'

/** What a module exports, as expressions. One may use those before it. */
export interface ModuleExports {
  named: Record<string, string | number>
  main: string
}

/** An ES module of plain constants, so that a bundler drops the ones that are not imported. */
export function moduleText({ named, main }: ModuleExports): string {
  const lines = Object.entries(named).map(([name, value]) => `export const ${name} = ${value};\n`)
  return `${lines.join('')}export default ${main};\n`
}

/** Computed keys keep a tag called __proto__ a tag. */
function tagsLiteral(tags: Art['tags']): string {
  const entries = Object.entries(tags).map(([name, tag]) => `[${literal(name)}]: ${literal(tag)}`)
  return `{ ${entries.join(', ')} }`
}

function spriteExports(sprite: ModuleSprite, main = 'sequence'): ModuleExports {
  const named = {
    sequence: literal(sprite.sequence),
    frames: `[${['sequence', ...sprite.frames.slice(1).map(literal)].join(', ')}]`,
    delays: literal(sprite.delays),
    ...(sprite.deltas && { deltas: literal(sprite.deltas), erase: literal(sprite.erase) }),
    width: sprite.width,
    height: sprite.height,
    tags: tagsLiteral(sprite.tags),
    pivot: literal(sprite.pivot),
    pivots: literal(sprite.pivots),
    pixels: literal(sprite.pixels),
    boxes: literal(sprite.boxes),
    ...(sprite.border && { border: literal(sprite.border) }),
    ...(sprite.metrics && { metrics: literal(sprite.metrics) }),
    threshold: sprite.threshold,
  }
  return { named, main }
}

/** The default export holds all the others. A field that is not set is there too, since a save may set it. */
function dataExports<T>(
  data: T,
  names: (keyof T & string)[],
  expressionOf: (value: unknown, name: string) => string,
): ModuleExports {
  const entries = names.map((name): [string, string] => [
    name,
    data[name] === undefined ? 'undefined' : expressionOf(data[name], name),
  ])
  return { named: Object.fromEntries(entries), main: `{ ${names.join(', ')} }` }
}

const artExports = (art: Art): ModuleExports =>
  dataExports(
    art,
    ['name', 'width', 'height', 'delays', 'tags', 'pivot', 'pivots', 'boxes', 'border', 'metrics', 'packed'],
    (value, name) => (name === 'tags' ? tagsLiteral(art.tags) : literal(value)),
  )

/** As JSON, a property called __proto__ stays a property. */
const levelExports = (level: Level): ModuleExports =>
  dataExports(
    level,
    [
      'width',
      'height',
      'pixels',
      'tileSize',
      'layers',
      'properties',
      'background',
      'objects',
      'rooms',
      'layerProperties',
      'compiled',
    ],
    (value) =>
      typeof value === 'number'
        ? literal(value)
        : `/* @__PURE__ */ JSON.parse(${literal(JSON.stringify(value))})`,
  )

/** `location` is the expression that says where a sprite's asset is, if it has one. */
export function exportsOf(compiled: Importable, location?: string): ModuleExports {
  if ('art' in compiled) return artExports(compiled.art)
  return 'level' in compiled ? levelExports(compiled.level) : spriteExports(compiled.sprite, location)
}
