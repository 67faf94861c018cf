// The whole way from an import, such as `./hero.png?tsprite&w=17`, to its module and its asset. Start at `loadImport`.
// What compiles is loaded on demand, since that takes longer than a whole build from the cache.
import { basename, isAbsolute, resolve } from 'node:path'
import type { Art } from '../shared/art/art.js'
import type { Level } from '../shared/art/level.js'
import { printable } from '../shared/messages.js'
import { TspriteError, withFileName } from './errors.js'
import { type Cache, conversionKey } from './files/cache.js'
import { inputPaths, InputReader, type Search, seriesSearch } from './files/inputs.js'
import { nextInSeries } from './files/numbered.js'
import { labelFor } from './files/paths.js'
import { whileSaving } from './files/retry.js'
import { type ImageSource, readSource } from './frames/source.js'
import { layersOf, type ProjectOptions } from './options/presets.js'
import { asksForUrl, type ImportRequest } from './options/query.js'
import type { Settings } from './options/settings.js'
import { isFormat } from './options/table.js'
import { checkLevelOptions } from './options/targets.js'
import { exportsOf, type ModuleExports, moduleText } from './output/module.js'
import { defaultName, resolveOptionsFor } from './output/naming.js'
import type { Asset, CompiledStrings } from './output/strings.js'
import type { Pace } from './sprite/compile.js'

/** A file that is saved without end must not hold the build up. */
const MOST_CATCH_UPS = 5

/** What a stage draws. */
export type CompiledForStage = ({ art: Art } | { level: Level }) & { warnings: string[] }

/** What an import compiles to, as it is cached. */
export type CompiledImport = CompiledForStage | CompiledStrings

/** What all the imports of a project share. */
export interface ImportContext extends ProjectOptions {
  root: string
  cache: Cache<CompiledImport>
}

/** Where a program will find an asset. */
export interface Delivery {
  /** An expression. */
  location: string
  meta?: Record<string, unknown>
}

/** What an import asks of the bundler, or of Node. */
export interface ImportHost {
  isWatching: boolean
  /** It is told of every file that went into the module, or was looked for in vain. */
  watch(file: string): void
  /** More files may join a series or a world. `next` is the likeliest, if there is one. */
  watchFolder(search: Search, next?: string): void
  /** Throws if a file that the query or another file names may not be read. */
  checkNamed?: (file: string) => void
  warn(message: string): void
  /** Whether it can give an asset's public URL to code that runs on a server. */
  hasUrls?: boolean
  /** Writes the module, if it is not to be plain constants. */
  moduleText?: (exports: ModuleExports) => string
  /** Gets a `.txt` or `.bat` to the program, and says where it will be. */
  deliver(asset: Asset): Delivery | Promise<Delivery>
}

/** Gives the text of an import's module, and hands its asset, if it has one, to the host. */
export async function loadImport(
  request: ImportRequest,
  context: ImportContext,
  host: ImportHost,
): Promise<{ code: string; delivery?: Delivery }> {
  const { file, query } = request
  const labelOf = (path: string): string => (isAbsolute(path) ? labelFor(context.root, resolve(path)) : path)
  let reader = new InputReader()
  try {
    const [defaults, preset, own] = layersOf(query, context)
    const settings = resolveOptionsFor(file, defaults, preset, own)
    if (asksForUrl(query)) checkUrl(settings, host)
    const paths = inputPaths(file, settings)
    if (settings.series) host.watchFolder(seriesSearch(file), nextInSeries(paths.images.at(-1) ?? file))

    const readAndCompile = async (): Promise<CompiledImport> => {
      reader = new InputReader(labelOf, host.checkNamed)
      const source = await readSource(paths, reader)
      if (isForLevel(source, settings)) checkLevelOptions(own)
      const pace = host.isWatching ? 'responsive' : 'shared'
      return compileCached(request, source, reader.digest(), settings, context.cache, pace)
    }
    let compiled = await (host.isWatching ? whileSaving(readAndCompile) : readAndCompile())
    // The host hears of a file only once it has been read, and so would miss a save in between.
    for (let tries = 0; host.isWatching && tries < MOST_CATCH_UPS && reader.isOutdated(); tries++)
      compiled = await whileSaving(readAndCompile)

    for (const warning of compiled.warnings) host.warn(printable(`${labelOf(file)}: ${warning}`))
    const delivery = 'asset' in compiled && compiled.asset ? await host.deliver(compiled.asset) : undefined
    const exports = exportsOf(compiled, delivery?.location)
    return { code: (host.moduleText ?? moduleText)(exports), delivery }
  } catch (error) {
    throw withFileName(labelOf(file), error)
  } finally {
    // Even after an error, since the next save may mend it.
    for (const search of reader.searches) host.watchFolder(search)
    for (const path of new Set([file, ...reader.paths])) host.watch(path)
  }
}

function checkUrl({ as }: Settings, { hasUrls }: ImportHost): void {
  if (!hasUrls) throw new TspriteError('OPTION', 'url works only in Vite. Drop it.')
  if (!isFormat(as))
    throw new TspriteError('OPTION', 'url says where a file is. Add as=txt or as=bat, or drop it.')
}

/** An imported map is a level, unless it is wanted as a picture in a `.txt` or `.bat`. */
const isForLevel = (source: ImageSource, { as }: Settings): boolean => 'map' in source && !isFormat(as)

/** `digest` stands for the content of every file in `source`. */
async function compileCached(
  { file, query }: ImportRequest,
  source: ImageSource,
  digest: string,
  settings: Settings,
  cache: ImportContext['cache'],
  pace: Pace,
): Promise<CompiledImport> {
  const slot = `${file}?${query}`
  const key = conversionKey(digest, settings)
  let compiled = cache.get(slot, key)
  if (compiled) return compiled

  if (settings.as === 'stage' || isForLevel(source, settings)) {
    compiled = await compileForStage(source, settings, file, pace)
  } else {
    const { compileStrings } = await import('./output/strings.js')
    compiled = await compileStrings(source, settings, settings.name ?? defaultName(file, settings), pace)
  }
  await cache.set(slot, key, compiled)
  return compiled
}

/** A map becomes a level, and anything else art. `convert` and `tsprite watch` come this way too. */
export async function compileForStage(
  source: ImageSource,
  settings: Settings,
  file: string | undefined,
  pace?: Pace,
): Promise<CompiledForStage> {
  if ('map' in source) {
    const { compileLevel } = await import('./maps/level.js')
    return compileLevel(source.map, settings)
  }
  const { compileArt } = await import('./sprite/to-art.js')
  return compileArt(source, settings, file && basename(file), pace)
}
