// Changes that bear on a sprite, but that Vite's module graph knows nothing of.
import { basename, resolve } from 'node:path'
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions } from 'vite'
import type { Search } from '../../src/core.js'

/** Tells Vite which sprites a changed, new or deleted file bears on. */
export class Updates {
  /** By import. A file that joins or leaves its series or its world is an update, and so is one that it lacked. */
  private readonly searches = new Map<string, Search[]>()

  /** By file. Vite forgets the files that a module has asked it to watch, if that module's name ends in .json. */
  private readonly readers = new Map<string, Set<string>>()

  /** The imports whose last load failed. */
  readonly failed = new Set<string>()

  noteRead(id: string, file: string): void {
    this.readers.set(resolve(file), (this.readers.get(resolve(file)) ?? new Set<string>()).add(id))
  }

  /** Gives the list for the searches that loading an import now makes. */
  startSearches(id: string): Search[] {
    const searches: Search[] = []
    this.searches.set(id, searches)
    return searches
  }

  /** `missing` are the files that an import has asked for in vain. */
  modulesFor(
    { moduleGraph, hot }: DevEnvironment,
    { type, file, modules }: HotUpdateOptions,
    missing: Set<string>,
  ): EnvironmentModuleNode[] | undefined {
    const finds = ({ folder, wanted }: Search): boolean =>
      resolve(folder) === resolve(file, '..') && wanted(basename(file))
    const joined = [...this.searches].filter(([, searches]) => searches.some(finds)).map(([id]) => id)
    // What failed to load has no place in the graph, and nothing to hot-update.
    if (type === 'create' && (missing.has(resolve(file)) || joined.some((id) => this.failed.has(id)))) {
      moduleGraph.invalidateAll()
      hot.send({ type: 'full-reload' })
      return []
    }
    const ids = [...joined, ...(this.readers.get(resolve(file)) ?? [])]
    const more = ids.flatMap((id) => moduleGraph.getModuleById(id) ?? [])
    return more.length > 0 ? [...new Set([...modules, ...more])] : undefined
  }
}
