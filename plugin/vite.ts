import { join, resolve } from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import { MARKER, splitImport } from '../src/options/query.js'
import { type Config, type PluginOptions, readConfig } from './config.js'
import { DevAssets, refuseForbidden, refusePublic } from './dev-server.js'
import { Emitter, fillInLocations, writeDroppedAssets } from './emit.js'
import { BuildFolders } from './folders.js'
import { outputFolderOf, type Project } from './host.js'
import { Imports } from './imports.js'

export type { FolderOptions } from '../src/folder/config.js'
export type { PluginOptions }

/** Imports such as `./hero.png?tsprite&w=17&h=24`, and asset folders, for Vite. */
export default function tsprite(options: PluginOptions = {}): Plugin {
  return createPlugin(readConfig(options))
}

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
  const imports = new Imports(config, project)
  const emitter = new Emitter()
  const devAssets = new DevAssets()
  const folders = new BuildFolders(config.folders, project)

  return {
    name: 'tsprite',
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
    buildStart: () => emitter.startBuild(),
    resolveId: {
      filter: { id: MARKER },
      handler(source, importer) {
        return imports.resolve(this, source, importer)
      },
    },
    load: {
      // Before vite-imagetools, which claims w and h too, wherever it stands in the list.
      order: 'pre',
      filter: { id: MARKER },
      async handler(id) {
        const file = splitImport(id)?.file
        if (file === undefined) return null
        const { mode, config: environment } = this.environment
        const isBrowser = environment.consumer === 'client'
        refusePublic(vite, file)
        if (mode === 'dev' && isBrowser) await refuseForbidden(environment, file)
        return imports.load(this, id, (asset) =>
          mode === 'dev'
            ? devAssets.deliver(vite, id, asset, isBrowser)
            : emitter.emit(this, id, asset, isBrowser && !environment.build.lib),
        )
      },
    },
    async buildEnd(error) {
      if (error) await folders.restore()
    },
    renderChunk(code, chunk, { format }) {
      return fillInLocations(this, code, chunk.fileName, format)
    },
    generateBundle: {
      // After Vite has dropped an SSR build's assets.
      order: 'post',
      async handler(_output, _bundle, isWrite) {
        if (!isWrite && !vite.isWorker) await folders.addToBundle(this)
      },
    },
    async writeBundle(output, bundle) {
      const outputFolder = resolve(vite.root, outputFolderOf(output))
      if (!this.environment.config.build.emitAssets) await writeDroppedAssets(this, outputFolder, bundle)
      await folders.write(this, outputFolder)
    },
    closeWatcher: () => folders.close(),
  }
}
