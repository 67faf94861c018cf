import { existsSync } from 'node:fs'
import { setImmediate as letOthersRun } from 'node:timers/promises'
import type { Drawing } from '../sprite/compile.js'
import { withFileName, TspriteError } from '../errors.js'
import { Cache } from '../files/cache.js'
import { InputReader } from '../files/inputs.js'
import { printable } from '../../shared/messages.js'
import { labelFor } from '../files/paths.js'
import { whileSaving } from '../files/retry.js'
import { isFormat } from '../options/table.js'
import { workerCount } from '../workers/pool.js'
import { type AssetCache, convertAssets, type CurrentAssets, recipeOf, reuseAssets } from './assets.js'
import { formatsOf, hasMacros, type PlacedFolder, windowOf } from './config.js'
import { recordKeys, spriteContents, usersFile } from './contents.js'
import type { Job } from './jobs.js'
import type { FolderRecord } from './record.js'
import { FileLists } from './file-lists.js'
import { lostEchoes } from './lost-echoes.js'
import type { Report } from './report.js'
import { sharedFiles } from './shared-files.js'
import { type Contents, Store } from './store.js'
import { Surveyor } from './survey.js'

/** A build of fewer sprites than this is soon over, or is a watcher's, and keeps this thread free instead. */
const MANY_SPRITES = 200
/** Enough to keep every worker fed, and few enough that decoded images do not pile up. */
const JOBS_PER_WORKER = 16

/** How one build of a folder goes. */
export interface BuildOptions {
  /** Files that a watcher saw change. They are read whatever their timestamps say, and given time to finish. */
  touched?: ReadonlySet<string>
  /** If only known images were touched, take all other files to be as they last were. A full build should follow. */
  checksOnlyTouched?: boolean
  /** False leaves the disk alone; the result is in `files` either way. */
  write?: boolean
  onProgress?: (done: number, total: number) => void
  onConverted?: (file: string, drawing: Drawing) => void
}

/** The builder of one asset folder, which keeps it in step with one folder of images. */
export class FolderBuilder {
  readonly folder: PlacedFolder
  /** What the last build made, by path from the output folder. */
  files: Contents['files'] = new Map()
  readonly #surveyor: Surveyor
  readonly #store: Store
  readonly #cache: AssetCache
  /** The last good assets of each job, by its `id`. */
  readonly #current = new Map<string, CurrentAssets>()
  readonly #fileLists = new FileLists()
  #queue: Promise<unknown> = Promise.resolve()

  constructor(folder: PlacedFolder, cacheFolder?: string) {
    this.folder = folder
    this.#surveyor = new Surveyor(folder)
    this.#store = new Store(folder.to, folder.root)
    this.#cache = new Cache(cacheFolder)
  }

  /** The files that the last build read besides its images, such as atlases. They may lie outside the folder. */
  get linkedFiles(): Set<string> {
    return this.#fileLists.linkedFiles()
  }

  /** Builds run one at a time. Bad input never rejects: it is in the report. */
  build(options: BuildOptions = {}): Promise<Report> {
    const report = this.#queue.then(() => this.#run(options))
    this.#queue = report.catch(() => undefined)
    return report
  }

  async #run(options: BuildOptions): Promise<Report> {
    const { root, from, to } = this.folder
    const report: Report = {
      from: labelFor(root, from),
      to: labelFor(root, to),
      sprites: 0,
      converted: 0,
      written: [],
      removed: [],
      warnings: [],
      notes: [],
      errors: [],
    }
    try {
      const { touched, checksOnlyTouched } = options
      const restamped = checksOnlyTouched && touched ? this.#surveyor.restamp(touched) : undefined
      const { survey, stamps } = restamped ?? this.#surveyor.surveyAll(touched !== undefined)
      this.#store.skipsDiskCheck = restamped !== undefined
      const { own, jobs, ids, notes } = survey
      const failures = new Map(survey.failures)
      for (const id of this.#current.keys()) if (!ids.has(id)) this.#current.delete(id)
      this.#fileLists.start(ids, stamps)
      const record = this.#store.readRecord()
      report.converted = await this.#refresh(jobs, failures, record, options)
      report.sprites = ids.size
      report.errors = [...ids].flatMap((id) => failures.get(id) ?? [])
      const warnings = jobs.flatMap((job) =>
        [...job.warnings, ...(this.#current.get(job.id)?.record.warnings ?? [])].map(
          (text) => `${job.label}: ${text}`,
        ),
      )
      warnings.push(...survey.doubts.map((text) => `${report.from}: ${text}`))
      const isForBatch = formatsOf(this.folder, own).some(isFormat) || jobs.some((job) => job.window)
      const hasLevels = isForBatch && own.levels.length + this.folder.levels.length > 0
      if (hasLevels) warnings.push(...lostEchoes(this.folder))

      const wanted = (latest: FolderRecord): Contents => {
        const { contents, scripts } = spriteContents(this.folder, this.#store, latest, {
          ids: [...ids],
          current: this.#current,
          failures,
        })
        const taken = new Map([...contents.files].map(([path, { content }]) => [path.toLowerCase(), content]))
        const shared = sharedFiles(scripts, {
          hasMacros: hasMacros(this.folder, own),
          modules: [...contents.files.keys()].filter((path) => path.endsWith('.js')),
          window: hasLevels ? windowOf(this.folder, own) : undefined,
          otherFileAt: (path, output) =>
            taken.get(path.toLowerCase()) ??
            (options.write === false ? undefined : usersFile(this.#store, latest, path, output)),
        })
        report.warnings = [...warnings, ...shared.warnings.map((text) => `${report.to}/${text}`)]
        report.notes = [...notes, ...shared.notes.map((text) => `${report.to}/${text}`)]
        for (const [path, output] of shared.files) contents.files.set(path, output)
        return contents
      }
      if (options.write === false) {
        this.files = wanted({ files: new Map(), sprites: new Map() }).files
      } else {
        const { contents, written, removed, errors } = await this.#store.commit(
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
    report.warnings = report.warnings.map(printable)
    report.notes = report.notes.map(printable)
    return report
  }

  /** Brings `current` up to date, notes what fails, and returns how many images had to be converted. */
  async #refresh(
    jobs: Job[],
    failures: Map<string, TspriteError>,
    { sprites }: FolderRecord,
    options: BuildOptions,
  ): Promise<number> {
    const { touched, onProgress, onConverted } = options
    const store = this.#store
    const cache = this.#cache
    const { root } = this.folder
    const isTouched = (job: Job): boolean => this.#fileLists.filesOf(job).some((file) => touched?.has(file))
    /** Runs `work` with a fresh reader, and notes what that was asked for. */
    const withReader = async <T>(job: Job, work: (reader: InputReader) => Promise<T>): Promise<T> => {
      const reader = new InputReader((path) => labelFor(root, path))
      try {
        return await work(reader)
      } finally {
        this.#fileLists.note(job, reader.stamps)
      }
    }
    const fail = (job: Job, error: unknown): void => {
      if (!(error instanceof TspriteError)) throw error
      this.#fileLists.distrust(job)
      // An image that was deleted under a watcher is no fault, and its event is on the way.
      if (!touched || existsSync(job.file))
        failures.set(job.id, withFileName(job.label, error) as TspriteError)
    }

    const recordedAs = recordKeys(this.folder)
    const stale: Job[] = []
    for (const job of jobs) {
      const current = this.#current.get(job.id)
      if (current?.recipe === recipeOf(job) && this.#fileLists.isUnchanged(job) && !isTouched(job)) continue
      const known = { current, record: sprites.get(recordedAs(job.id)), store, cache }
      try {
        const reused = await withReader(job, (reader) => reuseAssets(job, reader, known))
        if (reused) this.#current.set(job.id, reused)
        else stale.push(job)
      } catch (error) {
        // A file that is being saved gets its time below.
        if (isTouched(job)) stale.push(job)
        else fail(job, error)
      }
    }

    const pace = stale.length >= MANY_SPRITES ? 'shared' : 'responsive'
    const waiting = stale.values()
    let done = 0
    let converted = 0
    const work = async (): Promise<void> => {
      for (const job of waiting) {
        try {
          const convert = () => withReader(job, (reader) => convertAssets(job, reader, cache, pace))
          const { current, drawing } = await (isTouched(job) ? whileSaving(convert) : convert())
          this.#current.set(job.id, current)
          converted++
          if (drawing) onConverted?.(job.label, drawing)
        } catch (error) {
          fail(job, error)
        }
        onProgress?.(++done, stale.length)
        await letOthersRun()
      }
    }
    await Promise.all(
      Array.from({ length: pace === 'shared' ? JOBS_PER_WORKER * workerCount() : 2 * workerCount() }, work),
    )
    return converted
  }
}
