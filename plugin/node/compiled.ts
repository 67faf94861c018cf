// What Node's hooks and the thread that compiles for them both go by.
import type { ErrorCode } from '../../src/compiler/errors.js'

/** Plain data, so that it can cross threads. */
export interface Compiled {
  code: string
  /** Every file that went into it, or was looked for. */
  files: string[]
  /** When it began to read them. */
  since: number
  warnings: string[]
  failure?: { code: ErrorCode; message: string }
}

/** Whether this program runs under `node --watch`, which sets this variable for it. */
export const IS_WATCHING = 'WATCH_REPORT_DEPENDENCIES' in process.env
