import type { Log } from '../compiler/folder/report.js'
import { printable } from '../shared/messages.js'

/** Prints the command's messages. */
export const log: Log = {
  info: (message) => console.log(printable(message)),
  warn: (message) => console.error(`tsprite: warning: ${printable(message)}`),
  error: (message) => console.error(`tsprite: ${printable(message)}`),
}
