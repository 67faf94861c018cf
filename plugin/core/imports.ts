// Turns `./hero.png?tsprite&…` into a module, for any host.
import { existsSync } from 'node:fs'
import { basename, isAbsolute, join, resolve } from 'node:path'
import { withFileName, messageOf, TspriteError } from '../../src/compiler/errors.js'
import { Cache } from '../../src/compiler/files/cache.js'
import { scanImports } from '../../src/compiler/files/imports.js'
import { inputPaths, InputReader, type Search, seriesSearch } from '../../src/compiler/files/inputs.js'
import { nextInSeries } from '../../src/compiler/files/numbered.js'
import { labelFor } from '../../src/compiler/files/paths.js'
import { whileSaving } from '../../src/compiler/files/retry.js'
import { readSource } from '../../src/compiler/frames/source.js'
import { checkLevelOptions } from '../../src/compiler/options/levels.js'
import { MARKER, parseQuery, splitImport } from '../../src/compiler/options/query.js'
import { readOptions } from '../../src/compiler/options/resolve.js'
import { isFormat } from '../../src/compiler/options/table.js'
import { cachedImport } from '../../src/compiler/output/cached-import.js'
import { needsDeclaring, type Typed } from '../../src/compiler/output/declarations.js'
import type { Asset, Converted } from '../../src/compiler/output/import.js'
import { exportsOf, type ModuleExports, moduleText } from '../../src/compiler/output/module.js'
import { defaultName } from '../../src/compiler/output/naming.js'
import { printable } from '../../src/shared/printable.js'
import { withConfigFile } from './config-file.js'
import type { Config } from './config.js'
import { Declarations } from './declarations.js'
import { findFile } from './find.js'
import type { Project } from './project.js'
import { settingsFor } from './settings.js'
import { Usage } from './usage.js'

/** Ends the id of an import that has no use for deltas or an eraser. */
const FRAMES_ONLY = '&tsprite-frames'
/** Vite's own plugin would read our module for a .json map as JSON, but passes over any query with the word raw. */
const NOT_JSON = '&raw-tsprite'
/** A file that is saved without end must not hold the build up. */
const MOST_CATCH_UPS = 5

/** Where a program will find an asset. */
export interface Delivery {
  /** An expression. */
  location: string
  meta?: Record<string, unknown>
}

/** What loading an import asks of its host. */
export interface ImportHost {
  isWatching: boolean
  watch(file: string): void
  /** More files may join a series or a world. `next` is the likeliest, if there is one. */
  watchFolder(search: Search, next?: string): void
  /** Throws if a file that the query or another file names may not be read. */
  checkNamed?: (file: string) => void
  warn(message: string): void
  /** Writes the module, if it is not to be plain constants. */
  moduleText?: (exports: ModuleExports) => string
  /** Gets a `.txt` or `.bat` to the program, and says where it will be. */
  deliver(asset: Asset): Delivery | Promise<Delivery>
}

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

/** Resolves and loads one project's imports. */
export class Imports {
  /** The files that an import has asked for in vain. */
  readonly missing = new Set<string>()
  readonly usage = new Usage()
  private cache: Cache<Converted> | undefined
  private config: Config
  private configured: Promise<unknown> | undefined
  private readonly project: Project
  private readonly declarations: Declarations

  constructor(config: Config, project: Project) {
    this.config = config
    this.project = project
    this.declarations = new Declarations(project, config.dts)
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
    const { file, query } = request
    const labelOf = (path: string): string =>
      isAbsolute(path) ? labelFor(this.project.root, resolve(path)) : path
    const label = labelOf(file)
    await this.configure()
    let reader = new InputReader()
    try {
      const settings = settingsFor(this.config, query, file)
      const paths = inputPaths(file, settings)
      if (settings.series)
        host.watchFolder(seriesSearch(file), nextInSeries(paths.images[paths.images.length - 1]))
      const name = settings.name ?? defaultName(file, settings)
      const wanted = {
        settings,
        name,
        fileName: basename(file),
        needsAll: !id.endsWith(FRAMES_ONLY) && !settings.isFramesOnly,
        pace: host.isWatching ? 'responsive' : 'shared',
      } as const
      const cache = (this.cache ??= new Cache(this.project.cacheFolder))
      const convert = async (): Promise<Converted> => {
        reader = new InputReader(labelOf, host.checkNamed)
        const source = await readSource(paths, reader)
        if ('map' in source && !isFormat(settings.as))
          checkLevelOptions(readOptions(parseQuery(query).options))
        return cachedImport(id, { ...wanted, source, digest: reader.digest() }, cache)
      }
      let converted = await (host.isWatching ? whileSaving(convert) : convert())
      // The host hears of a file only once it has been read, and so would miss a save in between.
      for (let tries = 0; host.isWatching && tries < MOST_CATCH_UPS && reader.isOutdated(); tries++)
        converted = await whileSaving(convert)
      const { asset, warnings } = converted
      for (const warning of warnings) host.warn(printable(`${label}: ${warning}`))
      const delivery = asset && (await host.deliver(asset))
      return {
        code: (host.moduleText ?? moduleText)(exportsOf(converted, delivery?.location)),
        map: { mappings: '' },
        meta: delivery?.meta ?? {},
        moduleSideEffects: false,
        moduleType: 'js',
      }
    } catch (error) {
      throw withFileName(label, error)
    } finally {
      // Even after an error, since the next save may mend it.
      for (const search of reader.searches) host.watchFolder(search)
      for (const path of new Set([file, ...reader.paths])) {
        if (isAbsolute(path)) host.watch(path)
        if (existsSync(path)) this.missing.delete(resolve(path))
        else this.missing.add(resolve(path))
      }
    }
  }

  /** For a build in which TypeScript checks the sources before any import is resolved. */
  async declareAll(): Promise<void> {
    const { root } = this.project
    if (this.config.dts === false || !existsSync(join(root, 'tsconfig.json'))) return
    try {
      await this.declare(...scanImports(root).map(({ specifier }) => specifier))
    } catch (error) {
      this.project.log.warn(messageOf(error))
    }
  }

  /** Resolves once an import with each of `specifiers` type-checks. */
  async declare(...specifiers: string[]): Promise<void> {
    await this.configure()
    await this.declarations.add(
      ...specifiers.flatMap((each) => this.typed(each) ?? []).filter(needsDeclaring),
    )
  }

  /** Not in the constructor, since Vite knows the project's root only later. */
  private configure(): Promise<unknown> {
    return (this.configured ??= withConfigFile(this.config, this.project).then(
      (config) => (this.config = config),
    ))
  }

  /** A mistyped query is reported by `load`, and should leave no types behind. */
  private typed(specifier: string): Typed | undefined {
    try {
      const { as } = settingsFor(this.config, splitImport(specifier)?.query ?? '')
      return { specifier, isForStage: as === 'stage' }
    } catch {
      return undefined
    }
  }
}
