// What a folder of images holds, and what is to be made of it.
import { existsSync } from 'node:fs'
import type { TspriteError } from '../errors.js'
import { stampAt } from '../files/stamps.js'
import { settleClashes } from './clashes.js'
import { misnamedConfigs, readConfigText, rulesIn } from './config-file.js'
import { optionGlobs, type PlacedFolder, type Rules } from './config.js'
import { unmatchedWarnings } from './globs.js'
import { type Job, planJobs } from './jobs.js'
import { type Scan, scanImages } from './scan.js'

/** All that follows from a folder's rules and the names of its files. Saving an image changes none of it. */
export interface Survey {
  /** The rules of the folder's `tsprite.json`. */
  own: Rules
  jobs: Job[]
  /** By a job's `id`. */
  failures: ReadonlyMap<string, TspriteError>
  /** Of the jobs and the failures, sorted. */
  ids: ReadonlySet<string>
  /** About the folder as a whole. */
  doubts: string[]
  notes: string[]
}

/** A survey, and how the images stood at the time. */
export interface StampedSurvey extends Pick<Scan, 'stamps'> {
  survey: Survey
}

const NOTHING: Scan = { images: [], stamps: new Map(), notes: [], paths: [] }

function surveyOf(folder: PlacedFolder, own: Rules, scan: Scan): Survey {
  const { jobs, failures, notes } = settleClashes(planJobs(folder, own, scan.images))
  const ids = new Set([...jobs.map((job) => job.id), ...failures.keys()].sort())
  const globs = [
    ...own.exclude,
    ...folder.exclude,
    ...own.levels,
    ...folder.levels,
    ...optionGlobs(own, folder),
  ]
  const doubts = [...misnamedConfigs(scan.paths), ...unmatchedWarnings(globs, scan.paths, folder.from)]
  if (scan.images.length === 0) doubts.unshift('there is no image in this folder.')
  return { own, jobs, failures, ids, doubts, notes: [...notes, ...scan.notes] }
}

/** The survey of one folder over time. It plans anew only when the rules or the names have changed. */
export class Surveyor {
  readonly #folder: PlacedFolder
  #last: (StampedSurvey & { basis: string }) | undefined

  constructor(folder: PlacedFolder) {
    this.#folder = folder
  }

  /** To a watcher, a folder that has gone is one whose images were all deleted. */
  surveyAll(isWatching: boolean): StampedSurvey {
    const folder = this.#folder
    const last = this.#last
    this.#last = undefined
    const text = readConfigText(folder)
    const own = rulesIn(text, folder)
    const scan = isWatching && !existsSync(folder.from) ? NOTHING : scanImages(folder, own)
    const basis = [text, ...scan.paths, '', ...scan.images].join('\0')
    const survey = last?.basis === basis ? last.survey : surveyOf(folder, own, scan)
    this.#last = { basis, survey, stamps: scan.stamps }
    return this.#last
  }

  /** The last survey, brought up to date for `saved` alone. Undefined unless they are all images that it knows. */
  restamp(saved: ReadonlySet<string>): StampedSurvey | undefined {
    const last = this.#last
    if (!last || saved.size === 0) return undefined
    if (![...saved].every((file) => last.stamps.has(file) && existsSync(file))) return undefined
    for (const file of saved) last.stamps.set(file, stampAt(file))
    return last
  }
}
