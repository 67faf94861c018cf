// Under `tsprite dev` a module's exports are variables, so that a save can give them new values.
import { basename } from 'node:path'
import { literal, type ModuleExports } from '../../src/compiler/output/module.js'
import { shippedUrl } from '../../src/compiler/package.js'
import type { Compiled } from '../node/compiled.js'

const CLIENT = shippedUrl('plugin/dev/client.js').href

/** A sprite's module has no name in a build, but one here lets a game's error say which art is meant. */
export function withName({ named, main }: ModuleExports, id: string): ModuleExports {
  return { named: { name: literal(basename(id.split('?')[0])), ...named }, main }
}

/** Declares the exports, and `live`, which reads and sets them all. */
export function liveText({ named, main }: ModuleExports): string {
  const lines = Object.entries(named).map(([name, value]) => `export let ${name} = ${value};\n`)
  const all = `{ ${[...Object.keys(named), 'main'].join(', ')} }`
  const live = `const live = { values: ${all}, set: (values) => (${all} = values) };\n`
  return `${lines.join('')}let main = ${main};\nexport { main as default };\n${live}`
}

/** The whole source of a module that has compiled. */
export function liveSource(id: string, { code, files, since, warnings }: Compiled): string {
  const news = literal({ files, since, warnings })
  return `import { loaded } from ${literal(CLIENT)};\n${code}loaded(${literal(id)}, ${news}, live);\n`
}
