import { basename, resolve } from 'node:path'
import { fileError, messageOf, systemCode } from '../errors.js'
import { isInside, labelFor } from '../files/paths.js'
import type { BuildOptions, FolderBuilder } from './builder.js'
import { type Log, type Report, summary } from './report.js'
import { isSpriteFolderName, isWatchedName } from './scan.js'

/** Long enough to gather the events of one save, and too short to notice. */
const GATHER_MS = 5
/**
 * The whole folder is compared this long after a save, which at first gets only its own assets. And no event says
 * that a file has been let go, so one that is held open is tried again this often.
 */
const RETRY_MS = 500
const HELD = ['EBUSY', 'EPERM', 'EACCES']

const errorsOf = ({ errors }: Report): string[] => errors.map((error) => error.message)
const messagesOf = (report: Report): Set<string> =>
  new Set([...report.warnings, ...errorsOf(report), ...report.notes])

/** Rebuilds a folder until it is closed. */
export interface FolderWatcher {
  /** Takes over from a build that the caller has made and logged. */
  follow(report: Report): void
  close(): Promise<void>
}

/** For drives that report no changes, such as Docker's and WSL's mounts. */
export interface Polling {
  usePolling?: boolean
  interval?: number
  binaryInterval?: number
}

/** How a folder is watched. */
export interface WatchOptions extends Pick<BuildOptions, 'onConverted'> {
  /** Whether watching alone keeps the process running. */
  keepAlive: boolean
  log: Log
  polling?: Polling
}

/**
 * Rebuilds whenever an image changes. Events only say when to look: the last build of a burst compares the whole
 * folder, so renames, new subfolders and missed events all take the same path. Build after this resolves, so that
 * no save falls between the two.
 */
export async function watchFolder(
  builder: FolderBuilder,
  { keepAlive, log, onConverted, polling }: WatchOptions,
): Promise<FolderWatcher> {
  const { watch } = await import('chokidar')
  const { from, to, root } = builder.folder
  let touched = new Set<string>()
  let timer: NodeJS.Timeout | undefined
  let retry: NodeJS.Timeout | undefined
  let running: Promise<void> | undefined
  let isClosed = false
  let reported = new Set<string>()

  /** Says what is new. An image that stays broken is named again only when it is saved again. */
  const logNews = (report: Report, saved: Set<string>): void => {
    const names = [...saved].map((file) => `${labelFor(root, file)}:`)
    const isNews = (message: string): boolean =>
      !reported.has(message) || names.some((name) => message.startsWith(name))
    for (const warning of report.warnings.filter(isNews)) log.warn(warning)
    for (const error of errorsOf(report).filter(isNews)) log.error(error)
    if (report.written.length + report.removed.length > 0) log.info(summary(report))
    for (const note of report.notes.filter((each) => !reported.has(each))) log.info(`  ${note}`)
    reported = messagesOf(report)
  }

  const touch = (path: string): void => {
    touched.add(path)
    timer ??= setTimeout(() => {
      timer = undefined
      // A build that is under way takes up what has been touched when it is done.
      if (touched.size > 0) running ??= rebuild()
    }, GATHER_MS)
  }

  const linked = new Set<string>()
  const followUp = ({ errors }: Report, wasPartial = false): void => {
    // A file of the user's may stand where an output should, until it is moved.
    const inTheWay = errors
      .map(({ file = '' }) => resolve(root, file))
      .filter((file) => file !== to && isInside(to, file))
    const known = linked.size
    for (const file of isClosed ? [] : [...builder.linkedFiles, ...inTheWay]) {
      if (linked.has(file)) continue
      linked.add(file)
      watcher.add(file)
    }
    clearTimeout(retry)
    const isHeld = errors.some(({ cause }) => HELD.includes(systemCode(cause) ?? ''))
    // A file that is watched only from now on may have been saved since it was read.
    const hasNewLinks = linked.size > known
    if (!isClosed && (wasPartial || isHeld || hasNewLinks))
      retry = setTimeout(() => touch(from), RETRY_MS).unref()
  }

  const rebuild = async (): Promise<void> => {
    while (touched.size > 0 && !isClosed) {
      const saved = touched
      touched = new Set()
      try {
        const checksOnlyTouched = !saved.has(from)
        const report = await builder.build({ touched: saved, checksOnlyTouched, onConverted })
        logNews(report, saved)
        followUp(report, checksOnlyTouched)
      } catch (error) {
        log.error(messageOf(error))
      }
    }
    running = undefined
  }

  const watcher = watch(from, {
    ...polling,
    ignoreInitial: true,
    persistent: keepAlive,
    // Holding back a deletion in case the file returns would only delay a rename.
    atomic: false,
    ignored(given, stats) {
      // On Windows it comes with forward slashes.
      const path = resolve(given)
      if (isInside(path, from) || linked.has(path)) return false
      const isOutput = isInside(to, path) && !isInside(to, from)
      return (
        isOutput || !isSpriteFolderName(basename(path)) || (stats?.isFile() === true && !isWatchedName(path))
      )
    },
  })
  watcher.on('error', (error) => log.error(fileError('watch', labelFor(root, from), error).message))
  watcher.on('all', (_event, path) => touch(path))
  await new Promise<void>((done) => watcher.once('ready', done))

  return {
    follow(report) {
      reported = messagesOf(report)
      followUp(report)
    },
    async close() {
      isClosed = true
      clearTimeout(timer)
      clearTimeout(retry)
      await Promise.all([watcher.close(), running])
    },
  }
}
