// What Node's two kinds of module hook share: the source that each of our URLs loads as.
import { existsSync, writeSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { TspriteError } from '../../src/compiler/errors.js'
import { shippedUrl } from '../../src/compiler/files/shipped.js'
import { literal } from '../../src/compiler/output/module.js'
import type { Compiled, ModuleRequest } from '../core/compiled.js'
import { IS_DEV, noteFile } from '../dev/file-list.js'
import { liveSource } from '../dev/live-module.js'
import { idOfUrl, spriteUrl } from './urls.js'
import { IS_WATCHING } from './watch-mode.js'

/** `node --watch` follows what is imported, so a sprite's files are imported with this ending, as empty modules. */
const WATCHED = '?watched-for-sprite'
/** A sprite that failed imports its files all the same, and then a module with this ending, which throws. */
const FAILED = '?failed-as-sprite'
const OWN_CODE = shippedUrl('').href

/** What a hook returns for a URL or a source of ours. */
export const asModule = <T>(fields: T): T & { format: 'module'; shortCircuit: true } => ({
  ...fields,
  format: 'module',
  shortCircuit: true,
})

const specifiers = new Map<string, string>()
const failures = new Map<string, TspriteError>()

/** Whether a specifier is one of the helper modules above, which needs no resolving. */
export const isHelper = (url: string): boolean => url.endsWith(WATCHED) || url.endsWith(FAILED)

/** A helper module is empty, or throws its sprite's error. */
export function loadHelper(url: string): string {
  const failure = failures.get(url)
  if (failure) throw failure
  return ''
}

/** The URL for a resolved import. */
export function urlFor(file: string, query: string, specifier: string): string {
  const url = spriteUrl(file, query)
  specifiers.set(url, specifier)
  return url
}

/** Tells `tsprite dev` of the file that any other import names, even if there is none there yet. */
export function noteImport(specifier: string, parentUrl: string | undefined): void {
  const isPath =
    specifier.startsWith('file:') || (specifier.startsWith('.') && parentUrl?.startsWith('file:'))
  if (!IS_DEV || !isPath) return
  const { href } = new URL(specifier, parentUrl)
  if (!href.startsWith(OWN_CODE)) noteFile(fileURLToPath(href))
}

/** What to compile for a URL, if it is a sprite's. */
export function requestFor(url: string): ModuleRequest | undefined {
  const id = idOfUrl(url)
  return id === undefined ? undefined : { id, specifier: specifiers.get(url) }
}

/** The module's source. */
export function sourceOf(url: string, compiled: Compiled): string {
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
