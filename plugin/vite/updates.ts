// Changes that bear on a sprite, but that Vite's module graph knows nothing of.
import { basename, resolve } from 'node:path'
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions } from 'vite'
import type { Search } from '../../src/compiler/files/inputs.js'

/** The record of which sprites a changed, new or deleted file bears on. */
export class Updates {
  /** By import. A file that joins or leaves its series or its world is an update, and so is one that it lacked. */
  readonly #searches = new Map<string, Search[]>()

  /** By file. Vite itself does not follow the files of a module whose name ends in .json, or has a # in it. */
  readonly #readers = new Map<string, Set<string>>()

  /** The imports that are loading, or have failed to. */
  readonly #unloaded = new Set<string>()

  noteRead(id: string, file: string): void {
    this.#readers.set(resolve(file), (this.#readers.get(resolve(file)) ?? new Set<string>()).add(id))
  }

  /** Runs the `load` of an import, and notes the searches that it makes and whether it fails. */
  async follow<T>(id: string, load: (noteSearch: (search: Search) => void) => Promise<T>): Promise<T> {
    const searches: Search[] = []
    this.#searches.set(id, searches)
    this.#unloaded.add(id)
    const loaded = await load((search) => searches.push(search))
    this.#unloaded.delete(id)
    return loaded
  }

  /** `missing` are the files that an import has asked for in vain. */
  modulesFor(
    { moduleGraph, hot }: DevEnvironment,
    { type, file, modules }: HotUpdateOptions,
    missing: Set<string>,
  ): EnvironmentModuleNode[] | undefined {
    const finds = ({ folder, wanted }: Search): boolean =>
      resolve(folder) === resolve(file, '..') && wanted(basename(file))
    const joined = [...this.#searches].filter(([, searches]) => searches.some(finds)).map(([id]) => id)
    // What failed to load has no place in the graph, and nothing to hot-update.
    if (type === 'create' && (missing.has(resolve(file)) || joined.some((id) => this.#unloaded.has(id)))) {
      moduleGraph.invalidateAll()
      hot.send({ type: 'full-reload' })
      return []
    }
    const ids = [...joined, ...(this.#readers.get(resolve(file)) ?? [])]
    const more = ids.flatMap((id) => moduleGraph.getModuleById(id) ?? [])
    return more.length > 0 ? [...new Set([...modules, ...more])] : undefined
  }
}
