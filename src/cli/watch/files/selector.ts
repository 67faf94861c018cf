import { basename, extname } from 'node:path'
import { messageOf, withFileName } from '../../../compiler/errors.js'
import { ATLAS_EXTENSIONS, InputReader } from '../../../compiler/files/inputs.js'
import { labelFor } from '../../../compiler/files/paths.js'
import { whileSaving } from '../../../compiler/files/retry.js'
import { poll } from '../../../compiler/files/stamps.js'
import { CONFIG_NAME, type PlacedFolder } from '../../../compiler/folder/config.js'
import { isReadableArt } from '../../../compiler/folder/scan.js'
import { readSource } from '../../../compiler/frames/source.js'
import { kindOf } from '../../../compiler/kinds.js'
import { entriesFor, type Entry, imagesOf } from './entries.js'
import { loadSubject, type Subject } from './subject.js'
import { type News, Tree } from './tree.js'

/** The files that the shown one names may lie anywhere, so they are asked about this often. */
const POLL_MS = 100
/** So many files keep their last good picture. */
const MOST_KEPT = 16

/** What is on show. After a broken save it has both a `problem` and the last good `subject`. */
export interface Shown {
  label: string
  subject?: Subject
  problem?: string
}

/**
 * The choice of the file to show: the one that was saved last, or that was stepped to. It calls `onChange` whenever
 * `shown` or `entries` has changed.
 */
export class FileSelector {
  entries: Entry[] = []
  shown: Shown | undefined
  readonly #folder: PlacedFolder
  readonly #named: string | undefined
  readonly #onChange: () => void
  readonly #tree: Tree
  readonly #closer = new AbortController()
  /** By label. */
  readonly #lastGood = new Map<string, Subject>()
  /** A map in JSON that a save has broken no longer looks like one, but keeps its place. */
  readonly #isArt = new Map<string, boolean>()
  /** The entry that is shown or is being loaded. */
  #wanted: Entry | undefined
  /** Of the shown entry. */
  #reader: InputReader | undefined
  /** Loads may end out of order, and only the last one asked for counts. */
  #requests = 0
  #isLoading = false

  /** `folder` has the flags. If a file in it is `named`, only that is shown. */
  constructor(folder: PlacedFolder, named: string | undefined, onChange: () => void) {
    this.#folder = folder
    this.#named = named
    this.#onChange = onChange
    this.#tree = new Tree(folder.from, named === undefined, (news) => void this.#follow(news))
    this.#list()
    const savedAt = (entry: Entry): number =>
      Math.max(...imagesOf(entry).map((file) => this.#tree.files.get(file)?.savedAt ?? 0))
    void this.#load(this.entries.toSorted((a, b) => savedAt(b) - savedAt(a))[0])
    const loadIfSaved = (): void => {
      if (!this.#isLoading && this.#reader?.isOutdated()) void this.#load(this.#wanted)
    }
    void poll(loadIfSaved, POLL_MS, this.#closer.signal)
  }

  /** Of the entry that is shown or is being loaded. */
  get index(): number {
    return this.entries.findIndex(({ label }) => label === this.#wanted?.label)
  }

  /** Goes on by so many files, and round at the ends. */
  step(by: number): void {
    void this.#load(this.entries.at((this.index + by) % this.entries.length))
  }

  close(): void {
    this.#closer.abort()
    this.#tree.close()
  }

  #list(): void {
    const files = [...this.#tree.files.keys()].filter((file) => this.#checkIsArt(file))
    const named = this.#named === undefined ? [] : [this.#named]
    this.entries = entriesFor(this.#folder, [...new Set([...files, ...named])], this.#named)
  }

  #checkIsArt(file: string): boolean {
    try {
      if (!this.#isArt.has(file)) this.#isArt.set(file, isReadableArt(file))
    } catch {
      return false
    }
    return this.#isArt.get(file) === true
  }

  async #follow({ saved, hasNewNames }: News): Promise<void> {
    const doubtful = saved.filter((file) => this.#isArt.get(file) === false)
    for (const file of doubtful) this.#isArt.delete(file)
    const place = this.index
    const hasNewRules = saved.some((file) => basename(file) === CONFIG_NAME)
    const isNewAtlas = (file: string): boolean =>
      ATLAS_EXTENSIONS.includes(extname(file)) && !this.entries.some(({ job }) => job?.inputs.atlas === file)
    if (
      hasNewNames ||
      hasNewRules ||
      saved.some(isNewAtlas) ||
      doubtful.some((file) => this.#checkIsArt(file))
    )
      this.#list()
    const current = this.entries[this.index] as Entry | undefined
    const isSaved = (files: Iterable<string>): boolean => [...files].some((file) => saved.includes(file))

    // A tileset is best seen in the map that is on show.
    if (current && isSaved([...imagesOf(current), ...(this.#reader?.paths ?? [])])) return this.#load(current)
    const direct = saved
      .map((file) => this.entries.find((entry) => imagesOf(entry).includes(file)))
      .find(Boolean)
    const next = direct ?? (hasNewRules ? undefined : await this.#readerOf(saved))
    if (next) return this.#load(next)
    // Its options may have changed, its series may have grown, or it may have gone.
    const wanted =
      this.entries[this.index] ?? this.entries[Math.max(0, Math.min(place, this.entries.length - 1))]
    if (wanted !== this.#wanted) await this.#load(wanted)
  }

  /** The first entry that names one of `files`, such as a tileset or an atlas. */
  async #readerOf(files: string[]): Promise<Entry | undefined> {
    for (const entry of files.length > 0 ? this.entries : []) {
      const { job } = entry
      if (!job || (kindOf(job.file)?.holds === 'image' && job.inputs.atlas === undefined)) continue
      const reader = new InputReader()
      await readSource(job.inputs, reader).catch(() => undefined)
      if (files.some((file) => reader.paths.has(file))) return entry
    }
    return undefined
  }

  async #load(entry: Entry | undefined): Promise<void> {
    const request = ++this.#requests
    this.#wanted = entry
    this.#isLoading = true
    const [shown, reader] = entry ? await this.#compile(entry, () => request === this.#requests) : []
    if (request !== this.#requests) return
    this.#isLoading = false
    this.#reader = reader
    this.shown = shown
    if (shown?.subject) {
      this.#lastGood.delete(shown.label)
      this.#lastGood.set(shown.label, shown.subject)
      for (const label of [...this.#lastGood.keys()].slice(0, -MOST_KEPT)) this.#lastGood.delete(label)
    }
    this.#onChange()
  }

  async #compile(
    { label, job, failure, isAsset }: Entry,
    isWanted: () => boolean,
  ): Promise<[Shown, InputReader]> {
    const { root } = this.#folder
    let reader = new InputReader()
    try {
      if (!job) return [{ label, subject: this.#lastGood.get(label), problem: messageOf(failure) }, reader]
      const load = async (): Promise<Subject | undefined> => {
        reader = new InputReader((path) => labelFor(root, path))
        return isWanted() ? loadSubject(job, isAsset, root, reader) : undefined
      }
      const subject = await whileSaving(load)
      return [{ label, subject }, reader]
    } catch (error) {
      return [
        { label, subject: this.#lastGood.get(label), problem: messageOf(withFileName(label, error)) },
        reader,
      ]
    }
  }
}
