import { type FSWatcher, type Stats, statSync, watch } from 'node:fs'
import { basename, join, sep } from 'node:path'
import { stampOf } from '../../../compiler/files/stamps.js'
import { walk } from '../../../compiler/files/walk.js'
import { isSpriteFolderName, isWatchedName } from '../../../compiler/folder/scan.js'

/** Long enough to gather the events of one save, and too short to notice. */
const GATHER_MS = 3
/** Some drives report no changes, so all is compared this often, or less if that takes long. */
const COMPARE_MS = 500
const MOST_SHARE_OF_TIME = 1 / 20
/** LDtk saves a copy of the project here, from which its tilesets cannot be found. */
const BACKUPS = 'backups'
/** On Windows, a watcher of a folder keeps those above it from being renamed. There, one can cover all that lies below. */
const HAS_ONE_WATCHER = process.platform === 'win32'

/** How a file stood when it was last seen. */
export interface Seen {
  stamp: string
  savedAt: number
}

/** What has happened since the last look. */
export interface News {
  /** The latest first. */
  saved: string[]
  /** Whether a file has come or gone. */
  hasNewNames: boolean
}

/**
 * The art files under a folder, and which of them are saved. It watches folders and not each file, which chokidar
 * would, and so starts at once in a large one.
 */
export class Tree {
  /** By whole path. */
  files: Map<string, Seen>
  readonly #top: string
  readonly #isDeep: boolean
  readonly #tell: (news: News) => void
  readonly #watchers = new Map<string, FSWatcher | undefined>()
  #touched = new Set<string>()
  #timer: NodeJS.Timeout | undefined

  constructor(top: string, isDeep: boolean, tell: (news: News) => void) {
    this.#top = top
    this.#isDeep = isDeep
    this.#tell = tell
    this.files = this.#scan()
  }

  close(): void {
    clearTimeout(this.#timer)
    for (const watcher of this.#watchers.values()) watcher?.close()
  }

  #scan(): Map<string, Seen> {
    const start = performance.now()
    const files = new Map<string, Seen>()
    const folders = new Map<string, string>()
    walk(this.#top, {
      isWanted: (entry) => isSpriteFolderName(entry.name) && (!entry.isFile() || isWatchedName(entry.name)),
      enters: (folder, real) => {
        const isLeftOut = folder !== this.#top && (!this.#isDeep || basename(folder) === BACKUPS)
        if (isLeftOut || folders.has(real)) return false
        folders.set(real, folder)
        // Before it is read, so that no save falls between the two.
        const needsWatcher = folder === this.#top || !HAS_ONE_WATCHER
        if (needsWatcher && !this.#watchers.has(folder)) this.#watchers.set(folder, this.#watch(folder))
        return true
      },
      onFile: (file, stats) => files.set(file, seenOf(stats)),
      onError: () => undefined,
    })

    const present = new Set(folders.values())
    for (const [folder, watcher] of this.#watchers) {
      if (present.has(folder)) continue
      watcher?.close()
      this.#watchers.delete(folder)
    }
    const wait = Math.max(COMPARE_MS, (performance.now() - start) / MOST_SHARE_OF_TIME)
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.#compare(this.#scan()), wait)
    return files
  }

  /** There is none if the system has run out of watchers. */
  #watch(folder: string): FSWatcher | undefined {
    const touch = (_event: string, path: string | null): void => {
      if (path === null || !isArtPath(path)) return
      if (this.#touched.size === 0) setTimeout(() => this.#lookAtTouched(), GATHER_MS)
      this.#touched.add(join(folder, path))
    }
    const recursive = HAS_ONE_WATCHER && this.#isDeep
    return unlessGone(() => watch(folder, { recursive }, touch).on('error', () => undefined))
  }

  #lookAtTouched(): void {
    const files = new Map(this.files)
    for (const path of this.#touched) {
      const stats = unlessGone(() => statSync(path))
      if (stats?.isFile()) files.set(path, seenOf(stats))
      else files.delete(path)
    }
    this.#touched = new Set()
    this.#compare(files)
  }

  #compare(files: Map<string, Seen>): void {
    const before = this.files
    this.files = files
    const changed = [...files].filter(([path, { stamp }]) => before.get(path)?.stamp !== stamp)
    const saved = changed.sort(([, a], [, b]) => b.savedAt - a.savedAt).map(([path]) => path)
    const hasNewNames = files.size !== before.size || saved.some((path) => !before.has(path))
    if (saved.length > 0 || hasNewNames) this.#tell({ saved, hasNewNames })
  }
}

/** Whether a scan would find the file at this path below a folder. */
function isArtPath(path: string): boolean {
  const names = path.split(sep)
  return names.every((name) => isSpriteFolderName(name) && name !== BACKUPS) && isWatchedName(path)
}

/** A file may go, or be locked, at any moment. */
function unlessGone<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}

const seenOf = (stats: Stats): Seen => ({ stamp: stampOf(stats), savedAt: stats.mtimeMs })
