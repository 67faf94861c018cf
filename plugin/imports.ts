// Turns `./hero.png?tsprite&…` into a module, for any of the bundlers.
import { dirname, isAbsolute, resolve } from 'node:path'
import { toSprite } from '../src/sprite/animate.js'
import { compile } from '../src/sprite/compile.js'
import { notesOn } from '../src/sprite/warnings.js'
import { about, TspriteError } from '../src/errors.js'
import { Cache, conversionKey, digest } from '../src/files/cache.js'
import { shownPath } from '../src/files/paths.js'
import { readImageFile } from '../src/files/read.js'
import { whileSaving } from '../src/files/retry.js'
import { parseQuery, splitImport } from '../src/options/query.js'
import { readOptions, settle } from '../src/options/resolve.js'
import { unknownName } from '../src/options/suggest.js'
import type { Settings } from '../src/options/table.js'
import { makeAsset, parseFileName } from '../src/output/asset.js'
import { spriteModule } from '../src/output/module.js'
import type { Sprite } from '../src/sprite/sprite.js'
import type { Config } from './config.js'
import { Declarations } from './declarations.js'
import type { Asset, Delivery } from './emit.js'
import type { Context, Project } from './host.js'

interface Converted {
  sprite: Sprite
  asset?: Asset
  warnings: string[]
}

export interface LoadedModule {
  code: string
  map: { mappings: '' }
  meta: Record<string, unknown>
  moduleSideEffects: false
  /** Rolldown would otherwise go by the image's extension. */
  moduleType: 'js'
}

export class Imports {
  private readonly config: Config
  private readonly project: Project
  private readonly declarations: Declarations

  constructor(config: Config, project: Project) {
    this.config = config
    this.project = project
    this.declarations = new Declarations(project, config.dts)
  }

  /** Resolves the path alone and puts the query back. Rollup knows no queries, and Vite would rewrite parts of ours. */
  async resolve(context: Context, source: string, importer: string | undefined): Promise<string | null> {
    const request = splitImport(source)
    if (!request) return null
    const { file, query } = request
    // The dev server resolves each browser request as if index.html had imported it.
    if (importer && !importer.endsWith('index.html') && this.isValid(query))
      await this.declarations.add(query)

    const resolved = await context.resolve(file, importer, { skipSelf: true })
    // A missing image goes on to `load`, which names it and watches for it to appear.
    const missing = importer && file.startsWith('.') ? resolve(dirname(importer), file) : file
    return `${resolved?.id.split('?')[0] ?? missing}?${query}`
  }

  /** `deliver` gets a `.txt` or `.bat` to the program, and says where it will be. */
  async load(
    context: Context,
    id: string,
    deliver: (asset: Asset) => Delivery | Promise<Delivery>,
  ): Promise<LoadedModule | null> {
    const request = splitImport(id)
    if (!request) return null
    const { file, query } = request
    const shown = isAbsolute(file) ? shownPath(this.project.root, resolve(file)) : file
    if (isAbsolute(file)) context.addWatchFile(file)
    try {
      const settings = this.settingsFor(query)
      const convert = (): Promise<Converted> =>
        this.convert(id, readImageFile(file, shown), parseFileName(file).name, settings)
      const { sprite, asset, warnings } = await (context.meta.watchMode ? whileSaving(convert) : convert())
      for (const warning of warnings) context.warn(`${shown}: ${warning}`)
      const delivery = asset && (await deliver(asset))
      return {
        code: spriteModule(sprite, delivery?.location),
        map: { mappings: '' },
        meta: delivery?.meta ?? {},
        moduleSideEffects: false,
        moduleType: 'js',
      }
    } catch (error) {
      throw about(shown, error)
    }
  }

  /** A mistyped query is reported by `load`, and should leave no types behind. */
  private isValid(query: string): boolean {
    try {
      this.settingsFor(query)
      return true
    } catch {
      return false
    }
  }

  private settingsFor(query: string): Settings {
    const { defaults, presets } = this.config
    const { preset, options } = parseQuery(query)
    const layer = preset === undefined ? {} : presets.get(preset)
    if (!layer) throw new TspriteError('OPTION', unknownName('preset', preset ?? '', [...presets.keys()]))
    return settle(defaults, layer, readOptions(options))
  }

  private async convert(id: string, bytes: Buffer, fileName: string, settings: Settings): Promise<Converted> {
    // Other conversions take about as long as a cache would.
    const isSlow = settings.effort === 'max' || settings.maxChars !== undefined
    const cache = new Cache<Converted>(isSlow ? this.project.cacheFolder : undefined)
    const key = isSlow ? conversionKey(digest(bytes), settings) : undefined
    const cached = cache.get(id, key)
    if (cached) return cached

    const drawing = await compile(bytes, settings, 'responsive')
    const converted: Converted = {
      sprite: await toSprite(drawing),
      warnings: [...notesOn(drawing)],
    }
    const { as, name = fileName } = settings
    if (as !== 'string') {
      const { content, warnings } = await makeAsset(drawing, as, name)
      converted.asset = { name: `${name}.${as}`, isNamed: settings.name !== undefined, content }
      converted.warnings.push(...warnings)
    }
    await cache.set(id, key, converted)
    return converted
  }
}
