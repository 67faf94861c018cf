// Lets Node run a game's TypeScript under `tsprite dev`. Node's own support is missing before 22.6, and takes no enums.
import { readFileSync, statSync } from 'node:fs'
import { createRequire, type LoadFnOutput } from 'node:module'
import { fileURLToPath } from 'node:url'
import type * as Swc from '@swc/wasm-typescript'
import { IS_DEV, noteFile } from './file-list.js'

/** A loader that the user has chosen, such as tsx, keeps the job. */
const IS_OURS = IS_DEV && !/(import|loader)[= ]/.test(process.env.NODE_OPTIONS ?? '')
const TYPESCRIPT = /^file:[^?#]*\.[cm]?ts([?#]|$)/

/** What the transformer throws. */
interface SwcError {
  message: string
  snippet?: string
  startLine?: number
}

/** TypeScript imports JSON with no `with { type: 'json' }`, which Node would ask for. */
const jsonUrls = new Set<string>()

const isFile = (url: URL): boolean => statSync(url, { throwIfNoEntry: false })?.isFile() === true

/** The files that TypeScript takes a path to mean, the likeliest first. */
function meaningsOf(path: string): string[] {
  if (/\.[cm]?js$/.test(path)) return [path, path.replace(/js$/, 'ts')]
  return [path, `${path}.ts`, `${path}.js`, `${path}/index.ts`, `${path}/index.js`]
}

/** The specifier under which Node finds what a TypeScript file imports as `./util` or `./util.js`. */
export function spelledOut(specifier: string, parentUrl: string | undefined): string {
  if (!IS_OURS || !TYPESCRIPT.test(parentUrl ?? '') || !/^\.\.?(\/|$)/.test(specifier)) return specifier
  const meanings = meaningsOf(specifier.replace(/\/$/, ''))
  const found = meanings.find((each) => isFile(new URL(each, parentUrl)))
  // Writing any of them mends the game.
  if (!found) for (const each of meanings) noteFile(fileURLToPath(new URL(each, parentUrl)))
  if (found?.endsWith('.json')) jsonUrls.add(new URL(found, parentUrl).href)
  return found ?? specifier
}

function transform(file: string): Swc.TransformOutput {
  // It takes a tenth of a second to load, which a game in JavaScript is spared.
  const swc = createRequire(import.meta.url)('@swc/wasm-typescript') as typeof Swc
  const source = readFileSync(file, 'utf8')
  try {
    return swc.transformSync(source, {
      mode: 'transform',
      filename: file,
      sourceMap: true,
      transform: { verbatimModuleSyntax: false, nativeClassProperties: true, noEmptyExport: true },
    })
  } catch (error) {
    const { message, snippet = '', startLine = 1 } = error as SwcError
    const failure = new SyntaxError(message)
    failure.stack = `SyntaxError: ${message}\n\n${snippet}\n    at ${file}:${startLine}`
    throw failure
  }
}

/** Games are written with `import` whatever their package.json says, so a .ts file goes by what is in it. */
function formatOf(file: string, code: string): 'module' | 'commonjs' {
  if (!file.endsWith('.ts')) return file.endsWith('.cts') ? 'commonjs' : 'module'
  const hasImports = /^(import[\s{*"']|export\b)/m.test(code)
  const hasRequires = /\b(require\(|module\.exports|exports\.|__dirname|__filename)/.test(code)
  return hasRequires && !hasImports ? 'commonjs' : 'module'
}

/** What a URL loads as, if it is that of a game's TypeScript, or the JSON that it imports. */
export function loadTypeScript(url: string): LoadFnOutput | undefined {
  if (jsonUrls.has(url)) return { format: 'json', source: readFileSync(new URL(url)), shortCircuit: true }
  if (!IS_OURS || !TYPESCRIPT.test(url)) return undefined
  const file = fileURLToPath(url)
  const { code, map = '{}' } = transform(file)
  // As a URL, so that a name with # or % in it is found again.
  const located = JSON.stringify({ ...(JSON.parse(map) as object), sources: [url] })
  const source = `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(located).toString('base64')}`
  return { format: formatOf(file, code), source, shortCircuit: true }
}
