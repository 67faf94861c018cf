// `folders` in a build. They are written straight into the output folder, not through the bundle, so that a
// watcher can update one asset without a rebuild, and no file of the user's is overwritten.
import { posix } from 'node:path'
import type { FolderBuilder } from '../../src/compiler/folder/builder.js'
import { type Folder, type PlacedFolder, placeFolder } from '../../src/compiler/folder/config.js'
import {
  combinedError,
  type Log,
  logReport,
  progressLogger,
  type Report,
} from '../../src/compiler/folder/report.js'
import type { FolderWatcher, Polling } from '../../src/compiler/folder/watch.js'
import type { Project } from './project.js'

/** The builders of one output folder, and their watchers once there are any. */
export class FolderSet {
  /** Empty until the first build. */
  builders: FolderBuilder[] = []
  readonly #folders: PlacedFolder[]
  readonly #project: Project
  #watchers: Promise<FolderWatcher[]> | undefined

  constructor(folders: Folder[], project: Project, outputFolder: string) {
    this.#project = project
    this.#folders = folders.map((folder) => placeFolder(folder, project.root, outputFolder))
  }

  async #loaded(): Promise<FolderBuilder[]> {
    if (this.#folders.length === 0) return []
    const { FolderBuilder } = await import('../../src/compiler/folder/builder.js')
    if (this.builders.length === 0)
      this.builders = this.#folders.map((folder) => new FolderBuilder(folder, this.#project.cacheFolder))
    return this.builders
  }

  /** Fails with every error, once all folders have had their turn. */
  async buildOnce(write: boolean): Promise<void> {
    const error = combinedError(await this.#build(write, { ...this.#project.log, error: () => undefined }))
    if (error) throw error
  }

  async #build(write: boolean, log: Log): Promise<Report[]> {
    const reports: Report[] = []
    for (const builder of await this.#loaded()) {
      const report = await builder.build({ write, onProgress: progressLogger(log) })
      logReport(report, log)
      reports.push(report)
    }
    return reports
  }

  /** Builds, and from then on rebuilds. A bad image is logged, since the next save may mend it. */
  async buildAndWatch(polling?: Polling): Promise<void> {
    const { log } = this.#project
    const watch = async (builder: FolderBuilder): Promise<FolderWatcher> => {
      const { watchFolder } = await import('../../src/compiler/folder/watch.js')
      return watchFolder(builder, { keepAlive: false, log, polling })
    }
    const watchers = await (this.#watchers ??= this.#loaded().then((builders) =>
      Promise.all(builders.map(watch)),
    ))
    for (const [i, report] of (await this.#build(true, log)).entries()) watchers[i].follow(report)
  }

  async close(): Promise<void> {
    await Promise.all(((await this.#watchers) ?? []).map((watcher) => watcher.close()))
  }
}

/** A plugin's `folders`, over all the output folders of its builds. */
export class BuildFolders {
  readonly #folders: Folder[]
  readonly #project: Project
  readonly #watched = new Map<string, FolderSet>()

  constructor(folders: Folder[], project: Project) {
    this.#folders = folders
    this.#project = project
  }

  /** For a build that is kept in memory: each file's path from the output folder, and its text. */
  async inMemory(): Promise<[string, string][]> {
    const set = new FolderSet(this.#folders, this.#project, '.')
    await set.buildOnce(false)
    return set.builders.flatMap(({ files }, i) => {
      const { to } = this.#folders[i]
      // A bundle has no place for what goes outside the output folder.
      if (posix.isAbsolute(to) || posix.normalize(to).startsWith('..')) return []
      return [...files].map(([path, { content }]): [string, string] => [
        posix.join(to, path),
        content.toString(),
      ])
    })
  }

  async write(outputFolder: string, isWatching: boolean): Promise<void> {
    const set = this.#watched.get(outputFolder) ?? new FolderSet(this.#folders, this.#project, outputFolder)
    if (!isWatching) return set.buildOnce(true)
    this.#watched.set(outputFolder, set)
    await set.buildAndWatch()
  }

  /** A watch build that fails may already have emptied the output folder. */
  async restore(): Promise<void> {
    for (const set of this.#watched.values()) await set.buildAndWatch()
  }

  async close(): Promise<void> {
    await Promise.all([...this.#watched.values()].map((set) => set.close()))
    this.#watched.clear()
  }
}
