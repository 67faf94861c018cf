// `folders` in a build. They are written straight into the output folder, not through the bundle, so that a
// watcher can update one asset without a rebuild, and no file of the user's is overwritten.
import { posix } from 'node:path'
import { TspriteError } from '../src/errors.js'
import { FolderBuilder } from '../src/folder/builder.js'
import { type Folder, placeFolder } from '../src/folder/config.js'
import { counted, type Log, logReport, progressLogger, type Report } from '../src/folder/report.js'
import { type FolderWatcher, watchFolder } from '../src/folder/watch.js'
import type { Context, Project } from './host.js'

function throwErrors(reports: Report[]): void {
  const errors = reports.flatMap((report) => report.errors)
  if (errors.length === 1) throw errors[0]
  if (errors.length === 0) return
  const list = errors.map((error) => `\n  ${error.message}`).join('')
  throw new TspriteError(errors[0].code, `${counted(errors.length, 'error')} in sprite folders:${list}`)
}

/** The builders of one output folder, and their watchers once there are any. */
export class FolderSet {
  readonly builders: FolderBuilder[]
  private readonly project: Project
  private watchers: Promise<FolderWatcher[]> | undefined

  constructor(folders: Folder[], project: Project, outputFolder: string) {
    this.project = project
    this.builders = folders.map(
      (folder) => new FolderBuilder(placeFolder(folder, project.root, outputFolder), project.cacheFolder),
    )
  }

  /** Fails with every error, once all folders have had their turn. */
  async buildOnce(write: boolean): Promise<void> {
    throwErrors(await this.build(write, { ...this.project.log, error: () => undefined }))
  }

  private async build(write: boolean, log: Log): Promise<Report[]> {
    const reports: Report[] = []
    for (const builder of this.builders) {
      const report = await builder.build({ write, onProgress: progressLogger(log) })
      logReport(report, log)
      reports.push(report)
    }
    return reports
  }

  /** Builds, and from then on rebuilds. A bad image is logged, since the next save may mend it. */
  async buildAndWatch(): Promise<void> {
    const { log } = this.project
    await (this.watchers ??= Promise.all(
      this.builders.map((builder) => watchFolder(builder, { keepAlive: false, log })),
    ))
    await this.build(true, log)
  }

  async close(): Promise<void> {
    await Promise.all(((await this.watchers) ?? []).map((watcher) => watcher.close()))
  }
}

export class BuildFolders {
  private readonly folders: Folder[]
  private readonly project: Project
  private readonly watched = new Map<string, FolderSet>()

  constructor(folders: Folder[], project: Project) {
    this.folders = folders
    this.project = project
  }

  /** For a build that is kept in memory. */
  async addToBundle(context: Context): Promise<void> {
    const set = new FolderSet(this.folders, this.project, '.')
    await set.buildOnce(false)
    set.builders.forEach(({ files }, i) => {
      const { to } = this.folders[i]
      // A bundle has no place for what goes outside the output folder.
      if (posix.isAbsolute(to) || posix.normalize(to).startsWith('..')) return
      for (const [path, { content }] of files)
        context.emitFile({ type: 'asset', fileName: posix.join(to, path), source: content.toString() })
    })
  }

  async write(context: Context, outputFolder: string): Promise<void> {
    const set = this.watched.get(outputFolder) ?? new FolderSet(this.folders, this.project, outputFolder)
    if (!context.meta.watchMode) return set.buildOnce(true)
    this.watched.set(outputFolder, set)
    await set.buildAndWatch()
  }

  /** A watch build that fails may already have emptied the output folder. */
  async restore(): Promise<void> {
    for (const set of this.watched.values()) await set.buildAndWatch()
  }

  async close(): Promise<void> {
    await Promise.all([...this.watched.values()].map((set) => set.close()))
    this.watched.clear()
  }
}
