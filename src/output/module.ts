import type { Level } from '../art/level.js'
import type { Sprite } from '../sprite/sprite.js'

/** A sprite whose deltas and eraser may have been left out. */
export type ModuleSprite = Omit<Sprite, 'deltas' | 'erase'> & Partial<Sprite>

/** JSON that stays text inside a `<script>` too. */
export const literal = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[<\u2028\u2029]/g,
    (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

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

/** `main` is the expression for the default export. */
export function spriteExports(sprite: ModuleSprite, main = 'sequence'): ModuleExports {
  // Computed keys keep a tag called __proto__ a tag.
  const tags = Object.entries(sprite.tags).map(([name, tag]) => `[${literal(name)}]: ${literal(tag)}`)
  const named = {
    sequence: literal(sprite.sequence),
    frames: `[${['sequence', ...sprite.frames.slice(1).map(literal)].join(', ')}]`,
    delays: literal(sprite.delays),
    ...(sprite.deltas && { deltas: literal(sprite.deltas), erase: literal(sprite.erase) }),
    width: sprite.width,
    height: sprite.height,
    tags: `{ ${tags.join(', ')} }`,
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

/** The default export holds all the others. */
export function levelExports(level: Level): ModuleExports {
  // As JSON, a property called __proto__ stays a property.
  const expression = (value: unknown): string =>
    value === undefined ? 'undefined' : `/* @__PURE__ */ JSON.parse(${literal(JSON.stringify(value))})`
  const names = [
    'width',
    'height',
    'pixels',
    'tileSize',
    'layers',
    'properties',
    'background',
    'objects',
    'compiled',
  ] as const
  return {
    named: Object.fromEntries(names.map((name) => [name, expression(level[name])])),
    main: `{ ${names.join(', ')} }`,
  }
}
