import { printable } from '../shared/messages.js'

/** The C tool's error codes, and `OPTION`. `MEMORY` means that a limit was passed. */
export type ErrorCode = 'IMAGE' | 'RESIZE' | 'MEMORY' | 'COORD' | 'FILE' | 'OPTION'

/** The error that bad input fails with. The message names the file, the cause and the mend. */
export class TspriteError extends Error {
  /** Always `TspriteError`. */
  override readonly name = 'TspriteError'
  /** What kind of fault it is. */
  readonly code: ErrorCode
  /** The file that the error is about, where there is one. The message starts with it. */
  readonly file: string | undefined
  /** For a mistake in nested settings, the names that lead to it, outermost first. */
  readonly path: readonly string[]

  /** The message is `problem`, after the file's name if there is one. */
  constructor(
    code: ErrorCode,
    problem: string,
    options: { file?: string; path?: readonly string[]; cause?: unknown } = {},
  ) {
    const { file, path = [], cause } = options
    const message = printable(file === undefined ? problem : `${file}: ${problem}`)
    super(message, cause === undefined ? undefined : { cause })
    this.code = code
    this.file = file
    this.path = path
  }
}

/** The error for a picture that passes a limit. What helps depends on the kind of file that it came from. */
export class TooLarge extends TspriteError {
  readonly #excess: string

  /** `excess` has no full stop, as the `mend` follows it. */
  constructor(excess: string, mend: string) {
    super('MEMORY', `${excess}. ${mend}`)
    this.#excess = excess
  }

  withMend(mend: string): TooLarge {
    return new TooLarge(this.#excess, mend)
  }
}

/** The error for a file that not even the last decoder, which gets all that is unknown, can make a picture of. */
export class Undecodable extends TspriteError {}

/** Names `file` in an error that does not name one yet. */
export function withFileName(file: string | undefined, error: unknown): unknown {
  if (file === undefined || !(error instanceof TspriteError) || error.file !== undefined) return error
  return new TspriteError(error.code, error.message, { file, path: error.path, cause: error.cause })
}

/** Runs `work`, and names `file` in any error of ours that does not name one yet. */
export function inFile<T>(file: string | undefined, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw withFileName(file, error)
  }
}

/** Runs `work`, which reads the setting at `path`, and puts that before the path of any error of ours. */
export function inSetting<T>(path: readonly string[], work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw error instanceof TspriteError ? Object.assign(error, { path: [...path, ...error.path] }) : error
  }
}

/** The text of anything that was thrown. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** Such as `ENOENT`, if the system threw the error. */
export const systemCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path and its letter case.',
  EISDIR: 'it is a folder, not a file. Name a file inside it.',
  ENOTDIR: 'part of its path is a file, not a folder. Check the path.',
  EEXIST: 'a file stands where a folder is needed. Move it, or choose another path.',
  EACCES: 'permission denied. Check its owner and permissions.',
  EPERM: 'permission denied, or another program holds it open. Check its permissions, or close that program.',
  EBUSY: 'another program holds it open. Close that program and try again.',
  ENOSPC: 'the disk is full. Free some space and try again.',
  EDQUOT: 'the disk quota is used up. Free some space and try again.',
  EROFS: 'the disk is read-only. Choose another path.',
}

/** Explains an error of the file system. */
export function fileError(
  action: 'read' | 'write' | 'remove' | 'watch',
  file: string,
  error: unknown,
): TspriteError {
  if (error instanceof TspriteError) return error
  const cause = SYSTEM_CAUSES[systemCode(error) ?? ''] ?? messageOf(error)
  return new TspriteError('FILE', `cannot ${action} it: ${cause}`, { file, cause: error })
}

/** A user's own function failed; says which option it was given for. */
export function callbackError(option: string, error: unknown): TspriteError {
  if (error instanceof TspriteError) return error
  return new TspriteError('OPTION', `the ${option} function threw: ${messageOf(error)}`, { cause: error })
}
