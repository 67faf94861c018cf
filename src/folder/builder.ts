import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { setImmediate as breathe } from 'node:timers/promises'
import type { Drawing } from '../sprite/compile.js'
import { about, TspriteError } from '../errors.js'
import { Cache } from '../files/cache.js'
import { isInside, relativePath, shownPath } from '../files/paths.js'
import { whileSaving } from '../files/retry.js'
import { joinScripts } from '../output/cmd.js'
import { LOADER, VIEWER, viewerScript } from '../output/folder-scripts.js'
import { workerCount } from '../workers/pool.js'
import {
  type AssetCache,
  type Assets,
  assetsOnDisk,
  convertAssets,
  type Made,
  reuseAssets,
} from './assets.js'
import type { PlacedFolder } from './config.js'
import { type Job, planJobs } from './jobs.js'
import { outputOf } from './output.js'
import type { FolderRecord } from './record.js'
import type { Report } from './report.js'
import { scanImages } from './scan.js'
import { type Contents, Store } from './store.js'

/** Workers start cold. Below this many sprites, that costs more than the other cores win. */
const MANY_SPRITES = 200
/** Enough to keep every worker fed, and few enough that decoded images do not pile up. */
const JOBS_PER_WORKER = 4

export interface BuildOptions {
  /** Files that a watcher saw change. They are read whatever their timestamps say, and given time to finish. */
  touched?: ReadonlySet<string>
  /** False leaves the disk alone; the result is in `files` either way. */
  write?: boolean
  onProgress?: (done: number, total: number) => void
  onConverted?: (file: string, drawing: Drawing) => void
}

/** Keeps one asset folder in step with one folder of images. */
export class FolderBuilder {
  readonly folder: PlacedFolder
  /** What the last build made, by path from the output folder. */
  files: Contents['files'] = new Map()
  private readonly store: Store
  private readonly cache: AssetCache
  /** The last good assets of each image, by its path in the folder. */
  private made = new Map<string, Made>()
  private queue: Promise<unknown> = Promise.resolve()

  constructor(folder: PlacedFolder, cacheFolder?: string) {
    this.folder = folder
    this.store = new Store(folder.to, folder.root)
    this.cache = new Cache(cacheFolder)
  }

  /** Builds run one at a time. Bad input never rejects: it is in the report. */
  build(options: BuildOptions = {}): Promise<Report> {
    const report = this.queue.then(() => this.run(options))
    this.queue = report.catch(() => undefined)
    return report
  }

  private async run(options: BuildOptions): Promise<Report> {
    const { root, from, to } = this.folder
    const report: Report = {
      from: shownPath(root, from),
      to: shownPath(root, to),
      sprites: 0,
      converted: 0,
      written: [],
      removed: [],
      warnings: [],
      errors: [],
    }
    try {
      // To a watcher, a folder that has gone is one whose images were all deleted.
      const images = options.touched && !existsSync(from) ? [] : scanImages(this.folder)
      const { jobs, failures } = planJobs(this.folder, images)
      const paths = new Set(images.map((image) => image.path))
      this.made = new Map([...this.made].filter(([path]) => paths.has(path)))
      const record = this.store.look()
      report.converted = await this.refresh(jobs, failures, record, options)
      report.sprites = images.length
      report.errors = [...paths].flatMap((path) => failures.get(path) ?? [])
      report.warnings = jobs.flatMap(
        (job) => this.made.get(job.path)?.record.warnings.map((text) => `${job.shown}: ${text}`) ?? [],
      )
      if (images.length === 0) report.warnings.push(`${report.from}: there is no image in this folder.`)

      const wanted = (latest: FolderRecord): Contents => this.contents([...paths], failures, latest)
      if (options.write === false) {
        this.files = wanted({ files: new Map(), sprites: new Map() }).files
      } else {
        const { contents, written, removed, errors } = await this.store.commit(
          wanted,
          report.converted === 0 ? record : undefined,
        )
        this.files = contents.files
        Object.assign(report, { written, removed, errors: [...report.errors, ...errors] })
      }
    } catch (error) {
      if (!(error instanceof TspriteError)) throw error
      report.errors.push(error)
    }
    return report
  }

  /** Brings `made` up to date, notes what fails, and returns how many images had to be converted. */
  private async refresh(
    jobs: Job[],
    failures: Map<string, TspriteError>,
    { sprites }: FolderRecord,
    options: BuildOptions,
  ): Promise<number> {
    const { touched, onProgress, onConverted } = options
    const { store, cache } = this
    const fail = (job: Job, error: unknown): void => {
      if (!(error instanceof TspriteError)) throw error
      // An image that was deleted under a watcher is no fault, and its event is on the way.
      if (!touched || existsSync(job.file)) failures.set(job.path, about(job.shown, error) as TspriteError)
    }

    const stale = jobs.filter((job) => {
      const made = this.made.get(job.path)
      if (made?.stamp === job.stamp && !touched?.has(job.file)) return false
      try {
        const reused = reuseAssets(job, {
          made,
          record: sprites.get(this.recordedAs(job.path)),
          store,
          cache,
        })
        if (reused) this.made.set(job.path, reused)
        return !reused
      } catch (error) {
        fail(job, error)
        return false
      }
    })

    const pace = stale.length >= MANY_SPRITES && workerCount() > 1 ? 'parallel' : 'responsive'
    const waiting = stale.values()
    let done = 0
    let converted = 0
    const work = async (): Promise<void> => {
      for (const job of waiting) {
        try {
          const convert = () => convertAssets(job, cache, pace)
          const { made, drawing } = await (touched?.has(job.file) ? whileSaving(convert) : convert())
          this.made.set(job.path, made)
          converted++
          onConverted?.(job.shown, drawing)
        } catch (error) {
          fail(job, error)
        }
        onProgress?.(++done, stale.length)
        await breathe()
      }
    }
    await Promise.all(Array.from({ length: JOBS_PER_WORKER * workerCount() }, work))
    return converted
  }

  private recordedAs(path: string): string {
    return relativePath(this.folder.to, join(this.folder.from, path))
  }

  private contents(paths: string[], failures: Map<string, TspriteError>, record: FolderRecord): Contents {
    const { from, to } = this.folder
    const contents: Contents = { files: new Map(), sprites: new Map() }
    const scripts = new Map<string, Buffer>()
    const add = (source: string, assets: Assets | undefined): void => {
      if (!assets || [...assets.files.keys()].some((path) => contents.files.has(path))) return
      contents.sprites.set(source, assets.record)
      for (const [path, output] of assets.files) {
        contents.files.set(path, output)
        if (path.endsWith('.bat') && assets.record.variable)
          scripts.set(assets.record.variable, output.content)
      }
    }

    for (const path of paths) if (!failures.has(path)) add(this.recordedAs(path), this.made.get(path))
    // A broken image keeps its last good assets.
    for (const path of failures.keys()) {
      const source = this.recordedAs(path)
      add(source, this.made.get(path) ?? assetsOnDisk(this.store, record.sprites.get(source)))
    }
    // So does an image of another folder that builds into the same place.
    for (const [source, sprite] of record.sprites) {
      if (contents.sprites.has(source)) continue
      const file = resolve(to, source)
      if (!isInside(from, file) && existsSync(file)) add(source, assetsOnDisk(this.store, sprite))
    }

    if (scripts.size > 0) {
      const variables = [...scripts.keys()].sort()
      contents.files.set(
        LOADER,
        outputOf(joinScripts(variables.flatMap((variable) => scripts.get(variable) ?? []))),
      )
      contents.files.set(VIEWER, outputOf(viewerScript(variables)))
    }
    return contents
  }
}
