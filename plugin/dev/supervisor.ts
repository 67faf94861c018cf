// `tsprite dev`: runs a game, and starts it again when its code is saved. Art changes inside the game, in client.ts.
import { type ChildProcess, spawn } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { constants, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { labelFor } from '../../src/compiler/files/paths.js'
import type { Log } from '../../src/compiler/folder/report.js'
import { shippedUrl } from '../../src/compiler/package.js'
import { hangUpCheck } from '../../src/runtime/terminal/process/hang-up.js'
import { dropDefaultSigterm } from '../../src/runtime/terminal/process/signals.js'
import { CONFIG_NAMES } from '../core/config-file.js'
import { LIST_VARIABLE, NotedFiles, noteFile } from './file-list.js'
import { TerminalKeeper, waitForTerminal } from './terminal-keeper.js'
import { raisedSignal, sendSignal } from './windows-signals.js'

const REGISTER = shippedUrl('plugin/register.js').href
const FLAGS = ['--enable-source-maps', '--import', REGISTER]
const IS_WINDOWS = process.platform === 'win32'
const POLL_MS = 100
/** A game that has not ended this long after being asked is stuck in a loop. */
const PATIENCE_MS = 1000
/** The status of a Node that has aborted, where there are no signals. */
const ABORTED = 134
const ENDINGS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR2'] as const

const hasEnded = (game: ChildProcess): boolean => game.exitCode !== null || game.signalCode !== null
const isEnding = (signal: string | null): signal is (typeof ENDINGS)[number] =>
  ENDINGS.some((each) => each === signal)

/** Whether a signal has ended it with no chance to tidy up. On Windows, every signal does. */
const wasKilled = ({ signalCode }: ChildProcess): boolean =>
  signalCode !== null && (!isEnding(signalCode) || IS_WINDOWS)

/** Node's own message about an abort vanishes with the game's screen, so this names the likeliest cause. */
function failureOf({ signalCode, exitCode }: ChildProcess): string {
  const hasAborted = signalCode === 'SIGABRT' || (exitCode === ABORTED && IS_WINDOWS)
  const cause = hasAborted ? ', perhaps for lack of memory' : signalCode ? `, by ${signalCode}` : ''
  return `The game has failed${cause}. Save a file to start it again, or press Ctrl+C.`
}

async function stop(game: ChildProcess, signal: NodeJS.Signals, list: string): Promise<void> {
  if (hasEnded(game)) return
  const ended = new Promise((done) => game.once('exit', done))
  const timer = setTimeout(() => game.kill('SIGKILL'), PATIENCE_MS)
  if (IS_WINDOWS) sendSignal(list, game.pid, signal)
  else game.kill(signal)
  await ended
  clearTimeout(timer)
}

/** `args` are the game's file and its own arguments. It gives the status with which the game ended. */
export async function supervise(args: string[], log: Log): Promise<number> {
  dropDefaultSigterm(process)
  waitForTerminal()
  process.once('exit', hangUpCheck(process))
  const folder = mkdtempSync(join(tmpdir(), 'tsprite-dev-'))
  const list = join(folder, 'files')
  let ending: (typeof ENDINGS)[number] | undefined
  const terminal = new TerminalKeeper(list, () => (ending = 'SIGINT'))
  for (const signal of ENDINGS) process.on(signal, () => (ending = signal))

  /** Gives a status, unless a file has been saved. */
  async function runOnce(): Promise<number | undefined> {
    const files = new NotedFiles(list)
    for (const name of CONFIG_NAMES) noteFile(resolve(name), list)
    terminal.reset()
    const env = { ...process.env, [LIST_VARIABLE]: list }
    const game = spawn(process.execPath, [...FLAGS, ...args], { stdio: 'inherit', env })
    let saved: string | undefined
    while (!ending && !saved && !hasEnded(game)) {
      await sleep(POLL_MS)
      terminal.look()
      saved = files.changed(true)
    }
    const hasFinished = game.exitCode === 0
    const signal = raisedSignal(list, game.pid) ?? game.signalCode
    if (isEnding(signal)) ending ??= signal
    await stop(game, ending ?? 'SIGTERM', list)
    await terminal.giveBack(wasKilled(game))
    if (hasFinished) return 0

    saved ??= files.changed(false)
    if (!ending && !saved) log.info(failureOf(game))
    while (!ending && !saved) {
      await sleep(POLL_MS)
      saved = files.changed(false)
    }
    if (ending) return 128 + constants.signals[ending]
    log.info(`${labelFor(process.cwd(), saved ?? '')} was saved, so the game starts again.`)
    return undefined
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
