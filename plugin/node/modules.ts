// Node's module hooks. They answer at once or by a promise, as the steps that they are given do.
import { existsSync, writeSync } from 'node:fs'
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { TspriteError } from '../../src/compiler/errors.js'
import { splitImport } from '../../src/compiler/options/query.js'
import { literal } from '../../src/compiler/output/module.js'
import { shippedUrl } from '../../src/compiler/package.js'
import { type Compiled, IS_WATCHING } from './compiled.js'
import { findFile } from '../core/project.js'
import { IS_DEV, noteFile } from '../dev/file-list.js'
import { liveSource } from '../dev/live-module.js'
import { loadTypeScript, spelledOut } from '../dev/typescript.js'

/** `node --watch` follows what is imported, so a sprite's files are imported with this ending, as empty modules. */
const WATCHED = '?watched-for-sprite'
/** A sprite that failed imports its files all the same, and then a module with this ending, which throws. */
const FAILED = '?failed-as-sprite'
const OWN_CODE = shippedUrl('').href

/** What a hook returns for a URL or a source of ours. */
const asModule = <T>(fields: T): T & { format: 'module'; shortCircuit: true } => ({
  ...fields,
  format: 'module',
  shortCircuit: true,
})

const failures = new Map<string, TspriteError>()

/** Whether a specifier is one of the helper modules above, which needs no resolving. */
const isHelper = (url: string): boolean => url.endsWith(WATCHED) || url.endsWith(FAILED)

type Answer<T> = T | Promise<T>
type Next<Context, Output> = (specifier: string, context: Context) => Answer<Output>

/** Gives a sprite's import its URL. */
export function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, ResolveFnOutput>,
): Answer<ResolveFnOutput> {
  if (isHelper(specifier)) return asModule({ url: specifier })
  const request = splitImport(specifier)
  if (!request) {
    const path = spelledOut(specifier, context.parentURL)
    noteImport(path, context.parentURL)
    return next(path, context)
  }
  const spriteAt = (found?: ResolveFnOutput): ResolveFnOutput => {
    const file =
      pathOf(found?.url) ?? pathOf(request.file) ?? findFile(request.file, pathOf(context.parentURL))
    return asModule({ url: urlFor(file, request.query) })
  }
  try {
    const found = next(request.file, context)
    return found instanceof Promise ? found.then(spriteAt, () => spriteAt()) : spriteAt(found)
  } catch {
    return spriteAt()
  }
}

/** Makes the hook that has `compile` compile the sprite at a URL. */
export const loadBy = (compile: (id: string) => Answer<Compiled>) =>
  function load(
    url: string,
    context: LoadHookContext,
    next: Next<LoadHookContext, LoadFnOutput>,
  ): Answer<LoadFnOutput> {
    const failure = failures.get(url)
    if (failure) throw failure
    if (isHelper(url)) return asModule({ source: '' })
    const id = idOfUrl(url)
    if (id === undefined) {
      noteImport(url, undefined)
      return loadTypeScript(url) ?? next(url, context)
    }
    const compiled = compile(id)
    const moduleOf = (result: Compiled): LoadFnOutput => asModule({ source: sourceOf(url, result) })
    return compiled instanceof Promise ? compiled.then(moduleOf) : moduleOf(compiled)
  }

/** The URL for a resolved import. A URL would drop the spaces at the end of a query, so they are escaped first. */
const urlFor = (file: string, query: string): string =>
  new URL(`?${query.replace(/\s/g, encodeURIComponent)}`, pathToFileURL(file)).href

/** Tells `tsprite dev` of the file that any other import names, even if there is none there yet. */
function noteImport(specifier: string, parentUrl: string | undefined): void {
  const isPath =
    specifier.startsWith('file:') || (specifier.startsWith('.') && parentUrl?.startsWith('file:'))
  if (!IS_DEV || !isPath) return
  const { href } = new URL(specifier, parentUrl)
  if (!href.startsWith(OWN_CODE)) noteFile(fileURLToPath(href))
}

/** The module's source. */
function sourceOf(url: string, compiled: Compiled): string {
  const { code, files, warnings, failure } = compiled
  if (IS_DEV && !failure) return liveSource(idOfUrl(url) ?? url, compiled)
  for (const file of files) noteFile(file)
  for (const warning of warnings) writeSync(2, `tsprite: ${warning}\n`)
  const helpers = IS_WATCHING
    ? files.filter(existsSync).map((file) => pathToFileURL(file).href + WATCHED)
    : []
  if (failure) {
    const error = new TspriteError(failure.code, failure.message)
    if (!IS_WATCHING) throw error
    const failed = url.split('?')[0] + FAILED
    failures.set(failed, error)
    helpers.push(failed)
  }
  return helpers.map((helper) => `import ${literal(helper)};\n`).join('') + code
}

/** The path of a `file:` URL. Any other has none. */
const pathOf = (url: string | undefined): string | undefined =>
  url?.startsWith('file:') ? fileURLToPath(url) : undefined

/** The path and query that a sprite's URL stands for; undefined for any other URL. */
function idOfUrl(url: string): string | undefined {
  const request = url.startsWith('file:') ? splitImport(url) : undefined
  return request && `${fileURLToPath(request.file)}?${request.query}`
}
