import { basename, join, resolve } from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import { seriesKey, splitImport } from '../src/core.js'
import { outputFolderOf } from './bundle/context.js'
import { writeDroppedAssets } from './bundle/emit.js'
import { Bundling } from './bundle/hooks.js'
import { type Config, type PluginOptions, readConfig } from './core/config.js'
import type { Project } from './core/project.js'
import { DevAssets, refuseForbidden, refusePublic } from './vite/dev-server.js'

export type { FolderOptions } from '../src/core.js'
export type { PluginOptions }

/** Imports such as `./hero.png?tsprite&w=17&h=24`, and asset folders, for Vite. */
export default function tsprite(options: PluginOptions = {}): Plugin {
  return createPlugin(readConfig(options))
}

const seriesOf = (file: string): string => `${resolve(file, '..')}/${seriesKey(basename(file))}`

function projectOf({ root, cacheDir, logger }: ResolvedConfig): Project {
  const tagged = (level: 'info' | 'warn' | 'error') => (message: string) =>
    logger[level](`tsprite: ${message}`)
  return {
    root,
    cacheFolder: join(cacheDir, 'tsprite'),
    log: { info: tagged('info'), warn: tagged('warn'), error: tagged('error') },
  }
}

function createPlugin(config: Config): Plugin {
  // Filled in by configResolved, before any other hook that uses them.
  const project = {} as Project
  let vite: ResolvedConfig
  const bundling = new Bundling(config, project)
  /** The series that each import takes, so that a file which joins or leaves it is an update. */
  const series = new Map<string, string>()
  const devAssets = new DevAssets()

  return {
    ...bundling.hooks,
    // Otherwise Vite's own asset plugin answers with the image's URL.
    enforce: 'pre',
    // A worker is bundled apart, without the page's plugins.
    config: () => ({ worker: { plugins: () => [createPlugin({ ...config, folders: [] })] } }),
    configResolved(resolved) {
      vite = resolved
      Object.assign(project, projectOf(resolved))
    },
    configureServer(server) {
      // vitest runs a dev server too, but with a made-up output folder that nobody wants filled.
      const isVitest = server.config.plugins.some((plugin) => plugin.name.startsWith('vitest'))
      return devAssets.attach(server, isVitest ? [] : config.folders, projectOf(server.config))
    },
    load: {
      ...bundling.hooks.load,
      async handler(id) {
        const file = splitImport(id)?.file
        if (file === undefined) return null
        const { mode, config: environment } = this.environment
        const isBrowser = environment.consumer === 'client'
        refusePublic(vite, file)
        if (mode === 'dev' && isBrowser) await refuseForbidden(environment, file)
        if (mode !== 'dev')
          return bundling.load(this, id, {
            deliver: (asset) => bundling.emitter.emit(this, id, asset, isBrowser && !environment.build.lib),
          })
        return bundling.load(this, id, {
          deliver: (asset) => devAssets.deliver(vite, id, asset, isBrowser),
          watchSeries: (last) => series.set(id, seriesOf(last)),
          checkNamed: isBrowser ? (named) => refuseForbidden(environment, named) : undefined,
        })
      },
    },
    hotUpdate({ file, modules }) {
      const { moduleGraph } = this.environment
      const joined = [...series]
        .filter(([, key]) => key === seriesOf(file))
        .flatMap(([id]) => moduleGraph.getModuleById(id) ?? [])
      return joined.length > 0 ? [...new Set([...modules, ...joined])] : undefined
    },
    async buildEnd(error) {
      if (error) await bundling.folders.restore()
    },
    async writeBundle(output, bundle) {
      if (!this.environment.config.build.emitAssets)
        await writeDroppedAssets(this, resolve(vite.root, outputFolderOf(output)), bundle)
      await bundling.writeFolders(this, output)
    },
  }
}
