// While a game has its terminal in raw mode, Ctrl+C is only a key, which a game that is stuck never reads. So the game
// shows by a file that it is alive, and the command reads the keys for it when it is not.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { ReadStream } from 'node:tty'

const BEAT_MS = 200

/** The files beside the list of `tsprite dev`. `pulse` is empty unless input is raw, and `keys` has what the command has read. */
export const pulseFiles = (list: string): { pulse: string; keys: string } => ({
  pulse: `${list}.pulse`,
  keys: `${list}.keys`,
})

/** Runs in the game. */
export function startPulse(list: string): void {
  const { pulse, keys } = pulseFiles(list)
  let input: ReadStream | undefined
  let beats = 0
  const tell = (text: string): void => {
    try {
      // Over the old text, since the command would take an empty file for the end of raw mode.
      writeFileSync(pulse, text, { flag: text === '' ? 'w' : 'r+' })
    } catch {
      // The command has ended, and this is a program that its game started.
    }
  }
  const beat = (): void => {
    if (!input?.isRaw) return
    tell(String(++beats))
    if (!existsSync(keys)) return
    const missed = readFileSync(keys, input.readableEncoding)
    rmSync(keys)
    input.emit('data', missed)
  }

  const prototype = ReadStream.prototype as { setRawMode: (this: ReadStream, isRaw: boolean) => ReadStream }
  const { setRawMode } = prototype
  prototype.setRawMode = function (isRaw) {
    input = setRawMode.call(this, isRaw)
    // Not at once, since a prompt that blocks reads its own keys, and puts the mode back before any turn.
    if (isRaw) queueMicrotask(beat)
    else tell('')
    return this
  }
  setInterval(beat, BEAT_MS).unref()
  process.on('exit', () => tell(''))
}
