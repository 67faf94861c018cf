// The text of a data file: an atlas, a map, a font or a config.
import { TspriteError } from '../errors.js'
import { grouped, LIMITS } from '../limits.js'

/** Reads UTF-8 or UTF-16. A byte that is not UTF-8 becomes U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  // These files start with ASCII, so a zero gives UTF-16 away where there is no mark.
  const isLittle = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0
  const isBig = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0
  const text = new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8').decode(bytes)
  // COPY and old editors end a file with Ctrl-Z.
  return text.replace(/^\ufeff+|\x1a\s*$/g, '')
}

/**
 * Refuses a text that would take too much memory once it is parsed. `weights` says, for each character that starts
 * something, how many entries that counts as.
 */
export function checkEntries(text: string, weights: Record<string, number>, file: string): void {
  let entries = 0
  for (const [character, weight] of Object.entries(weights)) {
    let at = text.indexOf(character)
    while (at >= 0 && entries <= LIMITS.entries) {
      entries += weight
      at = text.indexOf(character, at + 1)
    }
  }
  if (entries <= LIMITS.entries) return
  const problem = `it is over the limit of ${grouped(LIMITS.entries)} entries. Split it into several files.`
  throw new TspriteError('MEMORY', problem, { file })
}

/** The line, counted from 1, on which `offset` stands. */
export function lineAt(text: string, offset: number): number {
  const breaks = /\r\n?|\n/g
  let line = 1
  while (breaks.test(text) && breaks.lastIndex <= offset) line++
  return line
}
