import { TspriteError } from '../errors.js'
import { counted, grouped } from '../limits.js'
import type { Changes } from './store.js'

/** What one build of a folder did. */
export interface Report extends Changes {
  /** The two folders, as messages name them. */
  from: string
  to: string
  sprites: number
  converted: number
  warnings: string[]
  /** What was decided for the user, such as an image that was passed over. */
  notes: string[]
}

/** Where messages go. */
export interface Log {
  info(message: string): void
  warn(message: string): void
  error(message: string): void
}

const PROGRESS_EVERY_MS = 1000

/** A build in one line. */
export function summary({ from, to, sprites, converted, written, removed, errors }: Report): string {
  const parts = [
    counted(sprites, 'sprite'),
    `${grouped(converted)} converted`,
    `${counted(written.length, 'file')} written`,
  ]
  if (removed.length > 0) parts.push(`${grouped(removed.length)} removed`)
  if (errors.length > 0) parts.push(counted(errors.length, 'error'))
  return `${from} -> ${to}: ${parts.join(', ')}`
}

/** Prints all that a build has to say. */
export function logReport(report: Report, log: Log): void {
  for (const warning of report.warnings) log.warn(warning)
  for (const error of report.errors) log.error(error.message)
  log.info(summary(report))
  for (const note of report.notes) log.info(`  ${note}`)
}

/** All that went wrong in some builds, as one error. */
export function combinedError(reports: Report[]): TspriteError | undefined {
  const errors = reports.flatMap((report) => report.errors)
  if (errors.length < 2) return errors[0]
  const list = errors.map((error) => `\n  ${error.message}`).join('')
  return new TspriteError(errors[0].code, `${counted(errors.length, 'error')} in sprite folders:${list}`)
}

/** Says nothing during a short build. */
export function progressLogger(log: Log): (done: number, total: number) => void {
  let last = performance.now()
  return (done, total) => {
    if (done === total || performance.now() - last < PROGRESS_EVERY_MS) return
    last = performance.now()
    log.info(`converting: ${grouped(done)} of ${grouped(total)}`)
  }
}
