import { longest } from '../sprite/fit.js'
import { CMD_LINE_LIMIT, grouped } from '../limits.js'

/** FOR /F skips an empty line, and SET cannot hold an empty value, so an empty frame becomes a reset. */
export const neverEmpty = (frame: string): string => frame || '\x1b[0m'

/** A line for each frame, with CRLF. */
export const txtFile = (frames: string[]): string =>
  frames.map((frame) => `${neverEmpty(frame)}\r\n`).join('')

/** What the command prints: a line a frame. A lone empty frame has no place to keep. */
export const bareLines = (frames: string[]): string =>
  `${(frames.length > 1 ? frames.map(neverEmpty) : frames).join('\n')}\n`

/** The limit covers the SET or ECHO around a frame too; this leaves room for them. */
export const SAFE_LINE = 8000

/** Warns of a line that cmd.exe could not hold. */
export function txtWarnings(frames: string[]): string[] {
  if (longest(frames) <= SAFE_LINE) return []
  const problem = `a line of the .txt has ${grouped(longest(frames))} characters`
  return [
    `${problem}, and cmd.exe holds ${grouped(CMD_LINE_LIMIT)} with the command around it. Set maxChars=${SAFE_LINE}.`,
  ]
}
