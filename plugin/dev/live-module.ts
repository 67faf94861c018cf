// Under `tsprite dev` a module's exports are variables, so that a save can give them new values.
import { literal, type ModuleExports } from '../../src/core.js'
import type { Compiled } from '../core/compiled.js'

const CLIENT = new URL('./client.js', import.meta.url).href
/** Ends the URL with which a module is imported again. The compiler passes over it, as it does Vite's. */
const VERSION = /&t=\d{13}$/

/** The URL of a module's first version. */
export const firstVersionOf = (url: string): string => url.replace(VERSION, '')

/** Declares the exports, and `live`, which reads and sets them all. */
export function liveText({ named, main }: ModuleExports): string {
  const lines = Object.entries(named).map(([name, value]) => `export let ${name} = ${value};\n`)
  const all = `{ ${[...Object.keys(named), 'main'].join(', ')} }`
  const live = `const live = { values: ${all}, set: (values) => (${all} = values) };\n`
  return `${lines.join('')}let main = ${main};\nexport { main as default };\n${live}`
}

/** The whole source for `url`. */
export function liveSource(url: string, { code, files, since, warnings, failure }: Compiled): string {
  const news = literal({ url: firstVersionOf(url), files, since, warnings, problem: failure?.message })
  return `import { loaded } from ${literal(CLIENT)};\n${code}loaded(${news}${failure ? '' : ', live'});\n`
}
