// On Windows a signal ends a process at once, and leaves no word of itself. So the command and its game pass theirs in files.
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { constants } from 'node:os'
import { postFile } from './post-file.js'

const POLL_MS = 50

/** Beside the list of `tsprite dev`. They have the game's id, since a program that it forks knows that list too. */
const fileOf = (list: string, way: 'to' | 'from', pid: number | undefined): string =>
  `${list}.signal-${way}-${pid}`

function take(file: string): NodeJS.Signals | undefined {
  if (!existsSync(file)) return undefined
  const signal = readFileSync(file, 'utf8') as NodeJS.Signals
  rmSync(file)
  return signal
}

/** Sends the game a signal that it can listen for. */
export function sendSignal(list: string, pid: number | undefined, signal: NodeJS.Signals): void {
  postFile(fileOf(list, 'to', pid), signal)
}

/** The signal with which a game has ended itself, if it has. */
export const raisedSignal = (list: string, pid: number | undefined): NodeJS.Signals | undefined =>
  take(fileOf(list, 'from', pid))

/** Runs in the game. */
export function passSignals(list: string): void {
  function hear(): void {
    const signal = take(fileOf(list, 'to', process.pid))
    if (signal && !process.emit(signal, signal)) process.exit(128 + constants.signals[signal])
  }
  setInterval(hear, POLL_MS).unref()

  const kill = process.kill.bind(process)
  process.kill = (pid, signal = 'SIGTERM') => {
    const isOwn = pid === process.pid && typeof signal === 'string'
    if (isOwn && existsSync(list)) postFile(fileOf(list, 'from', pid), signal)
    return kill(pid, signal)
  }
}
