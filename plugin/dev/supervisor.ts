// `tsprite dev`: runs a game, and starts it again when its code is saved. Art changes inside the game, in client.ts.
import { type ChildProcess, spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { constants, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { labelFor, type Log, shippedUrl } from '../../src/core.js'
import { BREAK_OFF, LEAVE, LEAVE_MOUSE } from '../../src/runtime/terminal/modes.js'
import { hangUpCheck } from '../../src/runtime/terminal/process/hang-up.js'
import { CONFIG_NAMES } from '../core/config-file.js'
import { changedFile, LIST_VARIABLE, noteFile } from './file-list.js'

const REGISTER = shippedUrl('plugin/register.js').href
const FLAGS = ['--enable-source-maps', '--import', REGISTER]
const POLL_MS = 100
/** A game that has not ended this long after being asked is stuck in a loop. */
const PATIENCE_MS = 1000
const ENDINGS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR2'] as const

const hasEnded = (game: ChildProcess): boolean => game.exitCode !== null || game.signalCode !== null
const isEnding = (signal: string | null): signal is (typeof ENDINGS)[number] =>
  ENDINGS.some((each) => each === signal)

/** Node puts back the mode that the terminal had when it first changed it. */
function cookInput(): void {
  if (process.stdin.isTTY) process.stdin.setRawMode(true).setRawMode(false)
}

async function stop(game: ChildProcess, signal: NodeJS.Signals): Promise<void> {
  if (hasEnded(game)) return
  const ended = new Promise((done) => game.once('exit', done))
  const timer = setTimeout(() => game.kill('SIGKILL'), PATIENCE_MS)
  game.kill(signal)
  await ended
  clearTimeout(timer)
  // Then it had no chance to give the terminal back, and on Windows it never has.
  if (game.signalCode !== 'SIGKILL' && process.platform !== 'win32') return
  if (process.stdout.isTTY) process.stdout.write(BREAK_OFF + LEAVE_MOUSE + LEAVE)
  cookInput()
}

/** `args` are the game's file and its own arguments. It gives the status with which the game ended. */
export async function supervise(args: string[], log: Log): Promise<number> {
  // A process in the background is stopped by cookInput. It can be killed there only if SIGTERM has no handler,
  // and taking a listener off takes Node's own away too.
  process.on('SIGTERM', cookInput).off('SIGTERM', cookInput)
  cookInput()
  process.once('exit', hangUpCheck(process))
  const folder = mkdtempSync(join(tmpdir(), 'tsprite-dev-'))
  const list = join(folder, 'files')
  let ending: (typeof ENDINGS)[number] | undefined
  for (const signal of ENDINGS) process.on(signal, () => (ending = signal))

  /** Gives a status, unless a file has been saved. */
  async function runOnce(): Promise<number | undefined> {
    writeFileSync(list, '')
    for (const name of CONFIG_NAMES) noteFile(resolve(name), list)
    const env = { ...process.env, [LIST_VARIABLE]: list }
    const game = spawn(process.execPath, [...FLAGS, ...args], { stdio: 'inherit', env })
    let isWaiting = false
    for (;;) {
      await sleep(POLL_MS)
      if (isEnding(game.signalCode)) ending ??= game.signalCode
      if (game.exitCode === 0) return 0
      const saved = changedFile(list, !hasEnded(game))
      if (ending || saved) await stop(game, ending ?? 'SIGTERM')
      if (ending) return 128 + constants.signals[ending]
      if (saved)
        return void log.info(`${labelFor(process.cwd(), saved)} was saved, so the game starts again.`)
      if (hasEnded(game) && !isWaiting)
        log.info('The game has failed. Save a file to start it again, or press Ctrl+C.')
      isWaiting = hasEnded(game)
    }
  }

  try {
    for (;;) {
      const status = await runOnce()
      if (status !== undefined) return status
    }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
