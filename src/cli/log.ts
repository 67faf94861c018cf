import type { Log } from '../core.js'

/** A file's name could otherwise move the cursor or recolour the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?')

/** Prints the command's messages. */
export const log: Log = {
  info: (message) => console.log(printable(message)),
  warn: (message) => console.error(`tsprite: warning: ${printable(message)}`),
  error: (message) => console.error(`tsprite: ${printable(message)}`),
}
