// The hooks that Rollup, Rolldown and Vite all take.
import { resolve } from 'node:path'
import { isInside } from '../../src/compiler/files/paths.js'
import type { ImportHost } from '../../src/compiler/import.js'
import { MARKER } from '../../src/compiler/options/query.js'
import type { Config } from '../core/config.js'
import { BuildFolders } from '../core/folders.js'
import { Imports, leftExternal, type LoadedModule } from '../core/imports.js'
import type { Project } from '../core/project.js'
import { type Context, outputFolderOf, type OutputOptions } from './context.js'
import { Emitter, fillInLocations } from './emit.js'

/** One plugin's state, and the hooks that use it. */
export class Bundling {
  readonly imports: Imports
  readonly emitter = new Emitter()
  readonly folders: BuildFolders
  readonly #project: Project

  constructor(config: Config, project: Project) {
    this.#project = project
    this.imports = new Imports(config, project)
    this.folders = new BuildFolders(config.folders, project)
  }

  /** `otherwise` holds what the adapter's host does differently. */
  load(context: Context, id: string, otherwise: Partial<ImportHost> = {}): Promise<LoadedModule | null> {
    return this.imports.load(id, {
      isWatching: context.meta.watchMode,
      watch: (file) => context.addWatchFile(file),
      // A folder that holds the project has the build's own output in it, so there only the next name is watched.
      watchFolder: ({ folder }, next) => {
        const watched = isInside(resolve(folder), this.#project.root) ? next : folder
        if (watched !== undefined) context.addWatchFile(watched)
      },
      warn: (message) => context.warn(message),
      deliver: (asset) => this.emitter.emit(context, id, asset, false),
      ...otherwise,
    })
  }

  writeFolders(context: Context, output: OutputOptions): Promise<void> {
    return this.folders.write(resolve(this.#project.root, outputFolderOf(output)), context.meta.watchMode)
  }

  /** An adapter spreads these, and replaces the ones that its host needs otherwise. */
  readonly hooks = hooksOf(this)
}

function hooksOf(bundling: Bundling) {
  return {
    name: 'tsprite',
    buildStart(): Promise<void> {
      bundling.emitter.startBuild()
      bundling.imports.usage.forget()
      return bundling.imports.declarations.refresh()
    },
    resolveId: {
      // Before a plugin that would take an alias for its own, or leave a dependency's image external.
      order: 'pre' as const,
      filter: { id: MARKER },
      handler(this: Context, source: string, importer: string | undefined): Promise<string | null> {
        return bundling.imports.resolve(
          source,
          importer,
          async (file) => {
            const resolved = await this.resolve(file, importer, { skipSelf: true })
            return resolved?.external ? undefined : resolved?.id
          },
          !this.meta.watchMode,
        )
      },
    },
    load: {
      // Before @rollup/plugin-image and vite-imagetools, wherever they stand in the list.
      order: 'pre' as const,
      filter: { id: MARKER },
      handler(this: Context, id: string): Promise<LoadedModule | null> {
        return bundling.load(this, id)
      },
    },
    renderChunk(this: Context, code: string, chunk: { fileName: string }, { format }: { format: string }) {
      return fillInLocations(this, code, chunk.fileName, format)
    },
    generateBundle: {
      // After Vite has dropped an SSR build's assets.
      order: 'post' as const,
      async handler(
        this: Context,
        _output: unknown,
        bundle: Record<string, object>,
        isWrite: boolean,
      ): Promise<void> {
        const chunks: { imports?: string[]; dynamicImports?: string[] }[] = Object.values(bundle)
        const error = leftExternal(
          chunks.flatMap(({ imports = [], dynamicImports = [] }) => [...imports, ...dynamicImports]),
        )
        if (error) throw error
        if (isWrite) return
        for (const [fileName, source] of await bundling.folders.inMemory())
          this.emitFile({ type: 'asset', fileName, source })
      },
    },
    writeBundle(this: Context, output: OutputOptions): Promise<void> {
      return bundling.writeFolders(this, output)
    },
    closeWatcher: (): Promise<void> => bundling.folders.close(),
  }
}
