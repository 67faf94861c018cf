// Compiles saved art again for client.ts. Node never frees a module, so what it sends back is plain values.
import { parentPort } from 'node:worker_threads'
import type { ModuleExports } from '../../src/compiler/output/module.js'
import type { Compiled } from '../node/compiled.js'
import { compileModule } from '../node/compiler.js'

/** A module's exports by name, the default one as `main`. */
export type Values = Record<string, unknown>

/** The answer for one id. One that failed has no values. */
export type Reloaded = Omit<Compiled, 'code'> & { values?: Values }

/** The body of a function that returns what the module would export. */
function valuesText({ named, main }: ModuleExports): string {
  const lines = Object.entries(named).map(([name, value]) => `const ${name} = ${value};\n`)
  return `${lines.join('')}return { ${Object.keys(named).join(', ')}, main: ${main} };`
}

async function reload(id: string): Promise<Reloaded> {
  const { code, ...rest } = await compileModule(id, valuesText)
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- it is the module that Node would have run.
  const evaluate = new Function(code) as () => Values
  return rest.failure ? rest : { ...rest, values: evaluate() }
}

parentPort?.on('message', (id: string) => void reload(id).then((answer) => parentPort?.postMessage(answer)))
