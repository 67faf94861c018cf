// The output folder. Nothing in it is overwritten or removed unless its content shows that tsprite wrote it.
import fs from 'node:fs'
import { join, posix } from 'node:path'
import { fileError, systemCode, TspriteError } from '../errors.js'
import { labelFor } from '../files/paths.js'
import { stampAt, stampOf } from '../files/stamps.js'
import { removeFile, TEMPORARY_NAME, writeAtomic } from '../files/write.js'
import { LOCK_NAME, withLock } from './lock.js'
import { type OutputFile, outputOf } from './output.js'
import { type FolderRecord, RecordFile, recordText, type StoredRecord } from './record.js'

/** What the folder should hold. */
export interface Contents {
  files: Map<string, OutputFile>
  sprites: FolderRecord['sprites']
}

/** What a build did to the output folder, by paths from it. */
export interface Changes {
  written: string[]
  removed: string[]
  errors: TspriteError[]
}

/** The changes that would make the folder hold `contents`. */
export interface Plan extends Changes {
  contents: Contents
  before: StoredRecord
  after: FolderRecord
}

/** One output folder, to be read and changed. */
export class Store {
  /** Whether a file that needs no change is taken to be as it was last seen, without a look at the disk. */
  skipsDiskCheck = false
  readonly #folder: string
  readonly #root: string
  readonly #record: RecordFile
  /** So that a watcher does not read every output again after each save. */
  readonly #seen = new Map<string, OutputFile & { stamp: string }>()
  /** The paths in `seen` that have been held against the disk since the record was last read. */
  readonly #checked = new Set<string>()

  constructor(folder: string, root: string) {
    this.#folder = folder
    this.#root = root
    this.#record = new RecordFile(folder, this.#labelOf(''))
  }

  /** Reads the record, and with that starts a fresh look at the folder. */
  readRecord(): StoredRecord {
    this.#checked.clear()
    return this.#record.read()
  }

  /** What is at `path` now. Throws if there is something that cannot be read. */
  read(path: string): OutputFile | undefined {
    const file = join(this.#folder, path)
    try {
      if (this.#checked.has(path)) return this.#seen.get(path)
      const stats = fs.statSync(file, { throwIfNoEntry: false })
      if (!stats) {
        this.#seen.delete(path)
        return undefined
      }
      const stamp = stampOf(stats)
      if (this.#seen.get(path)?.stamp !== stamp)
        this.#seen.set(path, { ...outputOf(fs.readFileSync(file)), stamp })
      this.#checked.add(path)
      return this.#seen.get(path)
    } catch (error) {
      throw fileError('write', this.#labelOf(path), error)
    }
  }

  /**
   * `wanted` is asked under the lock, as another build may change the record until then. If nothing was
   * converted since a look, it is first asked against that, so a build with nothing to do touches nothing.
   */
  async commit(
    wanted: (record: FolderRecord) => Contents,
    unchangedSince: StoredRecord | undefined,
  ): Promise<Plan> {
    if (unchangedSince && !fs.existsSync(join(this.#folder, LOCK_NAME))) {
      const plan = this.#plan(unchangedSince, wanted)
      if (plan.written.length + plan.removed.length === 0 && plan.before.text === recordText(plan.after))
        return plan
    }
    return withLock(this.#folder, this.#labelOf(''), async (afterKill) => {
      const plan = this.#plan(this.readRecord(), wanted)
      if (afterKill) await this.#sweep([...plan.before.files.keys()])
      return this.#carryOut(plan)
    })
  }

  #plan(before: StoredRecord, wanted: (record: FolderRecord) => Contents): Plan {
    const contents = wanted(before)
    const after: FolderRecord = { files: new Map(), sprites: contents.sprites }
    const plan: Plan = { contents, before, after, written: [], removed: [], errors: [] }

    // After a rename that changes only letter case, Windows finds the old file under the new name.
    const leaving = new Map<string, string>()
    for (const [path, digests] of before.files) {
      if (contents.files.has(path)) continue
      const present = notingErrors(plan.errors, () => this.read(path))
      if (!present || !digests.includes(present.digest)) continue
      plan.removed.push(path)
      leaving.set(path.toLowerCase(), present.digest)
    }

    for (const [path, output] of contents.files) {
      const ours = before.files.get(path)
      if (
        this.skipsDiskCheck &&
        ours?.join() === output.digest &&
        this.#seen.get(path)?.digest === output.digest
      ) {
        after.files.set(path, ours)
        continue
      }
      notingErrors(plan.errors, () => {
        const present = this.read(path)
        const isLeaving = present?.digest === leaving.get(path.toLowerCase())
        if (present && !isLeaving && present.digest !== output.digest && !ours?.includes(present.digest)) {
          if (ours) after.files.set(path, ours)
          const why = ours ? 'it was edited after tsprite wrote it' : 'tsprite has no record of writing it'
          throw new TspriteError('FILE', `${why}, so it is left alone. Move or delete it.`, {
            file: this.#labelOf(path),
          })
        }
        if (isLeaving || !present?.content.equals(output.content)) plan.written.push(path)
        after.files.set(path, [output.digest])
      })
    }
    return plan
  }

  async #carryOut(plan: Plan): Promise<Plan> {
    const { before, after, contents, errors } = plan
    // The record learns of each file before it is written, so a build that is killed strands none.
    const claimed = new Map(before.files)
    for (const path of plan.written)
      claimed.set(path, [...new Set([...(claimed.get(path) ?? []), ...(after.files.get(path) ?? [])])])
    if (plan.written.length > 0) await this.#record.write({ files: claimed, sprites: before.sprites })

    const eachOf = async (paths: string[], change: (path: string) => Promise<void>): Promise<string[]> => {
      const changed: string[] = []
      for (const path of paths) {
        this.#seen.delete(path)
        try {
          await change(path)
          changed.push(path)
        } catch (error) {
          errors.push(fileError('write', this.#labelOf(path), error))
          after.files.set(path, claimed.get(path) ?? [])
        }
      }
      return changed
    }
    const removed = await eachOf(plan.removed, (path) => this.#remove(path))
    const written = await eachOf(plan.written, (path) =>
      this.#write(path, contents.files.get(path) ?? outputOf('')),
    )
    await this.#record.write(after)
    return { ...plan, removed, written }
  }

  async #write(path: string, output: OutputFile): Promise<void> {
    const file = join(this.#folder, path)
    await writeAtomic(file, output.content, this.#labelOf(path))
    this.#seen.set(path, { ...output, stamp: stampAt(file) })
  }

  /** Removes a file, and the folders that this leaves empty. */
  async #remove(path: string): Promise<void> {
    await removeFile(join(this.#folder, path), this.#labelOf(path))
    try {
      for (let parent = posix.dirname(path); parent !== '.'; parent = posix.dirname(parent))
        fs.rmdirSync(join(this.#folder, parent))
    } catch {
      // It still holds something.
    }
  }

  /** Removes the temporary files that a killed build left beside `paths`. */
  async #sweep(paths: string[]): Promise<void> {
    for (const parent of new Set(['.', ...paths.map((path) => posix.dirname(path))])) {
      try {
        const names = fs.readdirSync(join(this.#folder, parent)).filter((name) => TEMPORARY_NAME.test(name))
        for (const name of names) await removeFile(join(this.#folder, parent, name))
      } catch (error) {
        if (systemCode(error) !== 'ENOENT') throw fileError('remove', this.#labelOf(parent), error)
      }
    }
  }

  #labelOf(path: string): string {
    return labelFor(this.#root, join(this.#folder, path))
  }
}

/** Notes a `TspriteError` instead of throwing it, so that one bad file does not stop the rest. */
export function notingErrors<T>(errors: TspriteError[], work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof TspriteError)) throw error
    errors.push(error)
    return undefined
  }
}
