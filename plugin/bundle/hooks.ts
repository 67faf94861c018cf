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
import { LibraryTypes } from './library-types.js'

/** One plugin's state, and the hooks that use it. */
export class Bundling {
  readonly imports: Imports
  readonly emitter = new Emitter()
  readonly libraryTypes: LibraryTypes
  readonly folders: BuildFolders
  readonly #project: Project

  constructor(config: Config, project: Project) {
    this.#project = project
    this.imports = new Imports(config, project)
    this.libraryTypes = new LibraryTypes(project, (found) => this.imports.kindOf(found))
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

  /** Once the bundle is on the disk. */
  async finish(context: Context, output: OutputOptions): Promise<void> {
    const folder = resolve(this.#project.root, outputFolderOf(output))
    await this.libraryTypes.mendWritten(folder)
    await this.folders.write(folder, context.meta.watchMode)
  }

  /** An adapter spreads these, and replaces the ones that its host needs otherwise. */
  readonly hooks = hooksOf(this)
}

function hooksOf(bundling: Bundling) {
  return {
    name: 'tsprite',
    buildStart: {
      // The types must be there before a TypeScript plugin looks for them.
      order: 'pre' as const,
      sequential: true,
      handler({ plugins }: { plugins: readonly { name: string }[] }): Promise<void> {
        bundling.libraryTypes.startBuild(plugins)
        bundling.emitter.startBuild()
        return bundling.imports.declarations.refresh()
      },
    },
    resolveId: {
      // Before a plugin that would take an alias for its own, or leave a dependency's image external.
      order: 'pre' as const,
      filter: { id: MARKER },
      async handler(this: Context, source: string, importer: string | undefined): Promise<string | null> {
        const types = importer && (await bundling.libraryTypes.resolve(source, importer))
        if (types) return types
        return bundling.imports.resolve(source, importer, async (file) => {
          const resolved = await this.resolve(file, importer, { skipSelf: true })
          return resolved?.external ? undefined : resolved?.id
        })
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
        if (isWrite) return bundling.libraryTypes.expectWritten()
        for (const [fileName, source] of await bundling.folders.inMemory())
          this.emitFile({ type: 'asset', fileName, source })
      },
    },
    writeBundle: {
      // After a plugin that writes declarations.
      order: 'post' as const,
      sequential: true,
      handler(this: Context, output: OutputOptions): Promise<void> {
        return bundling.finish(this, output)
      },
    },
    closeBundle: (): void => bundling.libraryTypes.explainFailure(),
    closeWatcher: (): Promise<void> => bundling.folders.close(),
  }
}
