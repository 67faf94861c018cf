// Changes that bear on a sprite, but that Vite's module graph knows nothing of.
import { basename, resolve } from 'node:path'
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions } from 'vite'
import { seriesKey } from '../../src/core.js'

const seriesIdOf = (file: string): string => `${resolve(file, '..')}/${seriesKey(basename(file))}`

/** Tells Vite which sprites a changed, new or deleted file bears on. */
export class Updates {
  /** By import. A file that joins or leaves its series is an update. */
  private readonly series = new Map<string, string>()

  /** By file. Vite forgets the files that a module has asked it to watch, if that module's name ends in .json. */
  private readonly readers = new Map<string, Set<string>>()

  noteRead(id: string, file: string): void {
    this.readers.set(resolve(file), (this.readers.get(resolve(file)) ?? new Set<string>()).add(id))
  }

  follow(id: string, member: string): void {
    this.series.set(id, seriesIdOf(member))
  }

  /** `missing` are the files that an import has asked for in vain. */
  modulesFor(
    { moduleGraph, hot }: DevEnvironment,
    { type, file, modules }: HotUpdateOptions,
    missing: Set<string>,
  ): EnvironmentModuleNode[] | undefined {
    // What failed to load has no place in the graph, and nothing to hot-update.
    if (type === 'create' && missing.has(resolve(file))) {
      moduleGraph.invalidateAll()
      hot.send({ type: 'full-reload' })
      return []
    }
    const joined = [...this.series].filter(([, key]) => key === seriesIdOf(file)).map(([id]) => id)
    const ids = [...joined, ...(this.readers.get(resolve(file)) ?? [])]
    const more = ids.flatMap((id) => moduleGraph.getModuleById(id) ?? [])
    return more.length > 0 ? [...new Set([...modules, ...more])] : undefined
  }
}
