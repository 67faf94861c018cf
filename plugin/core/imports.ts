// What all hosts do with an import: they resolve it, declare its types, and hand it to the compiler's `loadImport`.
import { existsSync } from 'node:fs'
import { isAbsolute, join, resolve } from 'node:path'
import { messageOf, TspriteError } from '../../src/compiler/errors.js'
import { Cache } from '../../src/compiler/files/cache.js'
import { scanImports } from '../../src/compiler/files/imports.js'
import { type CompiledImport, type ImportHost, loadImport } from '../../src/compiler/import.js'
import { layersOf } from '../../src/compiler/options/presets.js'
import { FRAMES_ONLY, MARKER, NOT_JSON, splitImport } from '../../src/compiler/options/query.js'
import { resolveOptions } from '../../src/compiler/options/resolve.js'
import { needsDeclaring, type Typed } from '../../src/compiler/output/declarations.js'
import { withConfigFile } from './config-file.js'
import type { Config } from './config.js'
import { Declarations } from './declarations.js'
import { findFile, type Project } from './project.js'
import { Usage } from './usage.js'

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
  readonly usage = new Usage()
  #cache: Cache<CompiledImport> | undefined
  #config: Config
  #configured: Promise<unknown> | undefined
  readonly #project: Project
  readonly #declarations: Declarations

  constructor(config: Config, project: Project) {
    this.#config = config
    this.#project = project
    this.#declarations = new Declarations(project, config.dts)
  }

  /** Resolves the path alone and puts the query back. Rollup knows no queries, and Vite would rewrite parts of ours. */
  async resolve(
    source: string,
    importer: string | undefined,
    find: (file: string) => Promise<string | undefined>,
    /** False where a module is kept while its importers change. */
    isResolvedForEachBuild: boolean,
  ): Promise<string | null> {
    const request = splitImport(source)
    if (!request) return null
    const { file, query } = request
    // The dev server resolves each browser request as if index.html had imported it.
    if (importer && !importer.endsWith('index.html')) await this.declare(source)

    const resolved = (await find(file))?.split('?')[0]
    // Vite would take a query that ends like a file's name for that kind of file.
    const guard = /\.\w+$/.test(query) ? '&tsprite' : ''
    const notJson = /\.json$/i.test(file) && !query.includes(NOT_JSON) ? NOT_JSON : ''
    const isFramesOnly = isResolvedForEachBuild && importer && this.usage.takesFramesOnly(source, importer)
    const ending = notJson + (isFramesOnly ? FRAMES_ONLY : guard)
    // A missing image goes on to `load`, which names it and watches for it to appear.
    const path = resolved ?? findFile(file, importer)
    if (resolved === undefined && !existsSync(path)) this.missing.add(path)
    return `${path}?${query}${ending}`
  }

  async load(id: string, host: ImportHost): Promise<LoadedModule | null> {
    const request = splitImport(id)
    if (!request) return null
    await this.#configure()
    const { root, cacheFolder } = this.#project
    const context = { ...this.#config, root, cache: (this.#cache ??= new Cache(cacheFolder)) }
    const watch = (path: string): void => {
      if (isAbsolute(path)) host.watch(path)
      if (existsSync(path)) this.missing.delete(resolve(path))
      else this.missing.add(resolve(path))
    }
    const { code, delivery } = await loadImport(request, context, { ...host, watch })
    return {
      code,
      map: { mappings: '' },
      meta: delivery?.meta ?? {},
      moduleSideEffects: false,
      moduleType: 'js',
    }
  }

  /** For a build in which TypeScript checks the sources before any import is resolved. */
  async declareAll(): Promise<void> {
    const { root } = this.#project
    if (this.#config.dts === false || !existsSync(join(root, 'tsconfig.json'))) return
    try {
      await this.declare(...scanImports(root).map(({ specifier }) => specifier))
    } catch (error) {
      this.#project.log.warn(messageOf(error))
    }
  }

  /** Resolves once an import with each of `specifiers` type-checks. */
  async declare(...specifiers: string[]): Promise<void> {
    await this.#configure()
    await this.#declarations.add(
      ...specifiers.flatMap((each) => this.#typed(each) ?? []).filter(needsDeclaring),
    )
  }

  /** Not in the constructor, since Vite knows the project's root only later. */
  #configure(): Promise<unknown> {
    return (this.#configured ??= withConfigFile(this.#config, this.#project).then(
      (config) => (this.#config = config),
    ))
  }

  /** A mistyped query is reported by `load`, and should leave no types behind. */
  #typed(specifier: string): Typed | undefined {
    try {
      const { as } = resolveOptions(...layersOf(splitImport(specifier)?.query ?? '', this.#config))
      return { specifier, isForStage: as === 'stage' }
    } catch {
      return undefined
    }
  }
}
