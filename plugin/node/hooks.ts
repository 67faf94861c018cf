// The hooks for `module.register`, which Node runs on a thread of their own.
import type { LoadHook, ResolveHook } from 'node:module'
import { fileURLToPath } from 'node:url'
import { splitImport } from '../../src/compiler/options/query.js'
import { findFile } from '../core/find.js'
import { loadTypeScript, spelledOut } from '../dev/typescript.js'
import { compileModule } from './compiler.js'
import { asModule, isHelper, loadHelper, noteImport, requestFor, sourceOf, urlFor } from './modules.js'
import { pathOf } from './urls.js'

/** Gives a sprite's import its URL. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  if (isHelper(specifier)) return asModule({ url: specifier })
  const request = splitImport(specifier)
  if (!request) {
    const path = spelledOut(specifier, context.parentURL)
    noteImport(path, context.parentURL)
    return next(path, context)
  }
  let file: string
  try {
    file = fileURLToPath((await next(request.file, context)).url)
  } catch {
    file = pathOf(request.file) ?? findFile(request.file, pathOf(context.parentURL))
  }
  return asModule({ url: urlFor(file, request.query, specifier) })
}

/** Compiles the sprite at a URL. */
export const load: LoadHook = async (url, context, next) => {
  if (isHelper(url)) return asModule({ source: loadHelper(url) })
  const request = requestFor(url)
  if (request) return asModule({ source: sourceOf(url, await compileModule(request)) })
  noteImport(url, undefined)
  return loadTypeScript(url) ?? next(url, context)
}
