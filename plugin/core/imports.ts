// What all hosts do with an import: they resolve it, declare its types, and hand it to the compiler's `loadImport`.
import { existsSync } from 'node:fs'
import { isAbsolute, resolve } from 'node:path'
import { TspriteError } from '../../src/compiler/errors.js'
import { Cache } from '../../src/compiler/files/cache.js'
import type { FoundImport } from '../../src/compiler/files/imports.js'
import { labelFor } from '../../src/compiler/files/paths.js'
import { type CompiledImport, type ImportHost, loadImport } from '../../src/compiler/import.js'
import { MARKER, NOT_JSON, splitImport } from '../../src/compiler/options/query.js'
import type { ModuleType } from '../../src/compiler/output/module-types.js'
import { printable } from '../../src/shared/messages.js'
import { withConfigFile } from './config-file.js'
import type { Config } from './config.js'
import { Declarations } from './declarations.js'
import { passedOver } from './passed-over.js'
import { findFile, type Project } from './project.js'
import { inheritedAs, moduleKindOf, parseImport } from './typing.js'

/** What a bundler's `load` hook returns. */
export interface LoadedModule {
  code: string
  map: { mappings: '' }
  meta: Record<string, unknown>
  moduleSideEffects: false
  /** Rolldown would otherwise go by the image's extension. */
  moduleType: 'js'
}

/** The error for a bundle whose `imports` from outside have a sprite among them, which no runtime could load. */
export function leftExternal(imports: string[]): TspriteError | undefined {
  const file = imports.find((each) => MARKER.test(each))
  const problem =
    'it was left external, and so was not compiled. Have it bundled: take it out of "external", or add it to "noExternal".'
  return file === undefined ? undefined : new TspriteError('FILE', problem, { file })
}

/** One project's imports, to be resolved and loaded. */
export class Imports {
  /** The files that an import has asked for in vain. */
  readonly missing = new Set<string>()
  readonly declarations: Declarations
  #cache: Cache<CompiledImport> | undefined
  #config: Config
  #configured: Promise<unknown> | undefined
  readonly #project: Project

  constructor(config: Config, project: Project) {
    this.#config = config
    this.#project = project
    this.declarations = new Declarations(config, project)
  }

  /** Resolves the path alone and puts the query back. Rollup knows no queries, and Vite would rewrite parts of ours. */
  async resolve(
    source: string,
    importer: string | undefined,
    find: (file: string) => Promise<string | undefined>,
  ): Promise<string | null> {
    const request = splitImport(source)
    if (!request) return null
    const { file, query } = request
    if (importer) await this.declarations.meet(source, importer)

    const resolved = (await find(file))?.split('?')[0]
    // Vite would take a query that ends like a file's name for that kind of file.
    const guard = /\.\w+$/.test(query) ? '&tsprite' : ''
    const notJson = /\.json$/i.test(file) && !query.includes(NOT_JSON) ? NOT_JSON : ''
    // A missing image goes on to `load`, which names it and watches for it to appear.
    const path = resolved ?? findFile(file, importer)
    if (resolved === undefined && !existsSync(path)) this.missing.add(path)
    return `${path}?${query}${notJson}${guard}`
  }

  async load(id: string, host: ImportHost): Promise<LoadedModule | null> {
    const request = splitImport(id)
    if (!request) return null
    await this.#configure()
    const { root, cacheFolder } = this.#project
    const cache = (this.#cache ??= new Cache(cacheFolder))
    const context = { ...this.#config, root, cache }
    const watch = (path: string): void => {
      if (isAbsolute(path)) host.watch(path)
      if (existsSync(path)) this.missing.delete(resolve(path))
      else this.missing.add(resolve(path))
    }
    const { code, delivery } = await loadImport(request, context, { ...host, watch })
    const warning = await passedOver(request, context)
    if (warning) host.warn(printable(`${labelFor(root, request.file)}: ${warning}`))
    return {
      code,
      map: { mappings: '' },
      meta: delivery?.meta ?? {},
      moduleSideEffects: false,
      moduleType: 'js',
    }
  }

  /** What kind of module an import is, with no need to compile it. */
  async kindOf(found: FoundImport): Promise<ModuleType['kind']> {
    await this.#configure()
    const parsed = parseImport(found)
    return moduleKindOf(parsed, parsed.as ?? inheritedAs(parsed.preset, this.#config))
  }

  /** Not in the constructor, since Vite knows the project's root only later. */
  #configure(): Promise<unknown> {
    return (this.#configured ??= withConfigFile(this.#config, this.#project).then(
      (config) => (this.#config = config),
    ))
  }
}
