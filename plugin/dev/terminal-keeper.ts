import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { isatty } from 'node:tty'
import { EventReader } from '../../src/runtime/input/reader.js'
import { RESCUE } from '../../src/runtime/terminal/modes.js'
import { postFile } from './post-file.js'
import { pulseFiles } from './pulse.js'

/** A game counts as stuck after so many looks at the same pulse. Time would also count while both were suspended. */
const LOOKS_UNTIL_STUCK = 10
/** Replies and reports of the mouse are still on their way when a game dies. */
const DRAIN_MS = 100
const IS_WINDOWS = process.platform === 'win32'

const stty = (argument: string): string =>
  spawnSync('stty', [argument], { stdio: ['inherit', 'pipe', 'ignore'], encoding: 'utf8' }).stdout?.trim() ??
  ''

/** In the background this stops the process, until it has the terminal and can see its real settings. */
export function waitForTerminal(): void {
  if (process.stdin.isTTY) process.stdin.setRawMode(true).setRawMode(false)
}

/** The keeper of a game's terminal. It reads Ctrl+C for one that is stuck, and tidies up after one that has died. */
export class TerminalKeeper {
  readonly #files: ReturnType<typeof pulseFiles>
  readonly #reader: EventReader
  /** The terminal's settings before any game. Node could only go back to those that the game has left. */
  readonly #settings: string
  #lastPulse = ''
  #looks = 0
  /** Set while it reads in the game's place. */
  #read: Buffer[] | undefined

  /** `list` is the command's list of files, and `interrupt` is called on Ctrl+C. */
  constructor(list: string, interrupt: () => void) {
    this.#files = pulseFiles(list)
    this.#reader = new EventReader((event) => event.type === 'key' && event.control === 'c' && interrupt())
    this.#settings = process.stdin.isTTY && !IS_WINDOWS ? stty('-g') : ''
  }

  /** Call it before each game. */
  reset(): void {
    writeFileSync(this.#files.pulse, '')
    rmSync(this.#files.keys, { force: true })
  }

  /** Call it often while a game runs. */
  look(): void {
    const pulse = this.#pulse
    this.#looks = pulse !== '' && pulse === this.#lastPulse ? this.#looks + 1 : 0
    this.#lastPulse = pulse
    if (this.#looks >= LOOKS_UNTIL_STUCK) return this.#startReading()
    // The game was only slow, so it gets what it has missed.
    const missed = this.#stopReading()
    if (missed.length === 0) return
    postFile(this.#files.keys, missed)
  }

  /** Call it once a game has ended. One that `wasKilled` has had no chance to undo anything. */
  async giveBack(wasKilled: boolean): Promise<void> {
    const isRaw = this.#pulse !== ''
    const needsRescue = isRaw || wasKilled
    // Its window may have been closed by now, which only isatty can tell.
    if (needsRescue && isatty(1)) process.stdout.write(RESCUE)
    if (isRaw) {
      this.#startReading()
      await sleep(DRAIN_MS)
    }
    this.#stopReading()
    if (!needsRescue || !isatty(0)) return
    if (IS_WINDOWS) process.stdin.setRawMode(true).setRawMode(false)
    else stty(this.#settings || 'sane')
  }

  get #pulse(): string {
    return readFileSync(this.#files.pulse, 'utf8')
  }

  #startReading(): void {
    if (this.#read || !isatty(0)) return
    this.#read = []
    // Elsewhere the mode belongs to the terminal, which the game has made raw.
    if (IS_WINDOWS) process.stdin.setRawMode(true)
    process.stdin.on('data', this.#hear).on('error', this.#ignore).resume()
  }

  #stopReading(): Buffer {
    const read = Buffer.concat(this.#read ?? [])
    if (this.#read) process.stdin.off('data', this.#hear).off('error', this.#ignore).pause()
    this.#read = undefined
    this.#reader.stop()
    return read
  }

  readonly #hear = (data: Buffer): void => {
    this.#read?.push(data)
    this.#reader.read(data.toString())
  }

  /** The window has been closed, and SIGHUP follows. */
  readonly #ignore = (): void => undefined
}
