import { join, resolve } from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import { asksForUrl, MARKER, splitImport } from '../src/compiler/options/query.js'
import { outputFolderOf } from './bundle/context.js'
import { writeDroppedAssets } from './bundle/emit.js'
import { Bundling } from './bundle/hooks.js'
import { type Config, type PluginOptions, readConfig } from './core/config.js'
import type { Project } from './core/project.js'
import { leaveSpritesOut, RUNTIME, runtimeToBundle, spritePackages } from './vite/dependencies.js'
import { DevAssets } from './vite/dev-assets.js'
import { fileGuard, hasPlugin, refusePublic, runsClientInNode } from './vite/guards.js'
import { isStandIn, realIdOf, standInFor } from './vite/stand-in-id.js'
import { Updates } from './vite/updates.js'

export type { FolderOptions } from '../src/compiler/folder/config.js'
export type { PluginOptions }

/** Imports such as `./hero.png?tsprite&w=17&h=24`, and asset folders, for Vite. */
export default function tsprite(options: PluginOptions = {}): Plugin {
  return createPlugin(readConfig(options))
}

/** What `require()` gives. */
const required = Object.assign(tsprite, { default: tsprite })
export { required as 'module.exports' }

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
  const updates = new Updates()
  const devAssets = new DevAssets()

  return {
    ...bundling.hooks,
    // Otherwise Vite's own asset plugin answers with the image's URL.
    enforce: 'pre',
    config: ({ root = '.' }) => ({
      // A worker is bundled apart, without the page's plugins.
      worker: { plugins: () => [createPlugin({ ...config, folders: [] })] },
      ssr: { noExternal: spritePackages(root) },
    }),
    configEnvironment() {
      // Vite 6 gives this hook no context.
      const context = this as { meta?: { rolldownVersion?: string } } | undefined
      return { optimizeDeps: leaveSpritesOut(context?.meta?.rolldownVersion !== undefined) }
    },
    configResolved(resolved) {
      vite = resolved
      Object.assign(project, projectOf(resolved))
    },
    configureServer(server) {
      // vitest runs a dev server too, but with a made-up output folder that nobody wants filled.
      return devAssets.attach(
        server,
        hasPlugin(server.config, 'vitest') ? [] : config.folders,
        projectOf(server.config),
      )
    },
    buildStart: { ...bundling.hooks.buildStart, handler: () => bundling.hooks.buildStart.handler(vite) },
    resolveId: {
      ...bundling.hooks.resolveId,
      filter: { id: [MARKER, RUNTIME] },
      async handler(source, importer) {
        if (RUNTIME.test(source)) return runtimeToBundle(this.environment, source, importer)
        if (isStandIn(source)) return source
        const id = await bundling.hooks.resolveId.handler.call(this, source, importer)
        const { mode, config: environment } = this.environment
        return id && mode === 'dev' && environment.consumer === 'client' ? standInFor(id) : id
      },
    },
    load: {
      ...bundling.hooks.load,
      async handler(asked) {
        const id = realIdOf(asked)
        const { file, query = '' } = splitImport(id) ?? {}
        if (file === undefined) return null
        const { mode, config: environment } = this.environment
        const isBrowser = environment.consumer === 'client' && (mode !== 'dev' || !runsClientInNode(vite))
        refusePublic(vite, file)
        const checkNamed = mode === 'dev' && isBrowser ? await fileGuard(environment) : undefined
        checkNamed?.(file)
        const isUrl = asksForUrl(query)
        if (mode !== 'dev')
          return bundling.load(this, id, {
            hasUrls: true,
            deliver: (asset) =>
              bundling.emitter.emit(this, id, asset, isUrl || (isBrowser && !environment.build.lib)),
          })
        return updates.follow(asked, (watchFolder) =>
          bundling.load(this, id, {
            hasUrls: true,
            deliver: (asset) => devAssets.deliver(vite, id, asset, isUrl || isBrowser),
            watch: (each) => {
              if (!isStandIn(asked)) this.addWatchFile(each)
              if (isStandIn(asked) || /\.json$/i.test(file)) updates.noteRead(asked, each)
            },
            watchFolder,
            checkNamed,
          }),
        )
      },
    },
    watchChange: (file) => bundling.imports.declarations.noteChange(file),
    hotUpdate(update) {
      return updates.modulesFor(this.environment, update, bundling.imports.missing)
    },
    async buildEnd(error) {
      if (error) await bundling.folders.restore()
    },
    writeBundle: {
      ...bundling.hooks.writeBundle,
      async handler(output, bundle) {
        if (!this.environment.config.build.emitAssets)
          await writeDroppedAssets(this, resolve(vite.root, outputFolderOf(output)), bundle)
        await bundling.finish(this, output)
      },
    },
  }
}
