// The terminal of a Node process. It imports nothing of Node, so that a page can bundle this too.
import type { Host, Listener } from '../host.js'
import { BREAK_OFF } from '../modes.js'
import { colorDepth } from './color-depth.js'
import { hangUpCheck } from './hang-up.js'
import { InputTap } from './input-tap.js'
import { readNow, writeNow } from './last-words.js'
import { holdLogs } from './logs.js'
import { Outlet, setBlocking } from './outlet.js'
import { dieBy, dropDefaultSigterm, ENDINGS, FATAL_IF_UNUSED, SIGNALS_BY_KEY } from './signals.js'

/** In milliseconds. Reports of keys may be on their way as the game ends, even from a terminal that answers nothing. */
const DRAIN = 40

/** Output may go down a pipe, as to `tee`, as long as the keys come from a terminal. */
const hasTerminal = ({ stdin, stdout, env }: NodeJS.Process): boolean =>
  env.TERM !== 'dumb' && (stdout.isTTY || (stdin.isTTY && 'connecting' in stdout))

/** On Windows, an older Node is given each sequence that is a key as a plain stroke of it, be it a press or a release. */
function getsSequences({ platform, versions }: NodeJS.Process): boolean {
  if (platform !== 'win32') return true
  const [major, minor] = versions.node.split('.').map(Number)
  return major > 24 || (major === 24 && minor >= 2) || (major === 22 && minor >= 17)
}

/** It gives the terminal back however the process ends. */
export function processHost(given: NodeJS.Process | undefined): Host {
  if (!given?.stdout || !hasTerminal(given))
    throw new Error(
      'tsprite: this game needs a terminal, and has none. Run it in one, or give play() a terminal.',
    )
  const process = given
  const { stdin, stdout, stderr } = process
  const outlet = new Outlet(stdout, process.platform)
  const tap = new InputTap(process)
  const hasHungUp = hangUpCheck(process)
  const canStop = process.platform !== 'win32'
  const wasRaw = Boolean(stdin.isRaw)
  const wasFlowing = stdin.readableFlowing
  const decoder = new TextDecoder()
  const subscriptions: (() => void)[] = []
  let listener: Listener
  /** Set while the terminal is taken. */
  let printLogs: ReturnType<typeof holdLogs> | undefined
  let isOnScreen = false
  /** Once the screen has been left, until when the terminal is waited for. */
  let deadline = 0

  function on(emitter: NodeJS.EventEmitter, event: string, handler: (value: never) => void): void {
    emitter.prependListener(event, handler as () => void)
    subscriptions.push(() => emitter.off(event, handler as () => void))
  }

  function setRaw(isRaw: boolean): void {
    try {
      stdin.setRawMode(isRaw)
    } catch {
      // The input is no terminal, or that has been closed.
    }
  }

  function hear(data: string | Uint8Array): void {
    listener.input(typeof data === 'string' ? data : decoder.decode(data, { stream: true }))
  }

  function take(): void {
    // First, since it stops a process that is in the background until it has the terminal again.
    setRaw(true)
    listen()
    isOnScreen = true
    listener.greet()
    printLogs = holdLogs(stderr.isTTY ? [stdout, stderr] : [stdout], (text) => outlet.write(text))
  }

  /**
   * With `followsFrames`, the farewell goes the way that the frames went. Otherwise it goes straight to the terminal
   * that the keys come from, since a pipe may be full or closed.
   */
  function leaveScreen(followsFrames = stdout.isTTY): void {
    if (!isOnScreen) return
    isOnScreen = false
    deadline = Date.now() + listener.patience()
    outlet.dropFrames()
    try {
      if (followsFrames) outlet.write(listener.farewell())
      else process.getBuiltinModule('fs').writeSync(stderr.isTTY ? 2 : 0, listener.farewell())
    } catch {
      // The terminal has been closed.
    }
  }

  /** Waits until the terminal has taken all, and has sent all. Meanwhile it may be given back, or be taken again. */
  async function settle(): Promise<void> {
    const isBusy = (): boolean => !outlet.isIdle || listener.awaitsReply()
    do await new Promise((done) => setTimeout(done, DRAIN))
    while (printLogs && !isOnScreen && isBusy() && Date.now() < deadline)
  }

  /** The same with no turn of the event loop. */
  function settleNow(): void {
    if (!outlet.canStall) return
    const hasGone = outlet.isIdle || writeNow(process, BREAK_OFF + outlet.unsent, deadline)
    outlet.clear()
    // What is printed next is the process's last word, and should be waited for unless the terminal takes nothing.
    for (const stream of [stdout, stderr]) if (stream.isTTY) setBlocking(stream, hasGone)
    const hearMore = (bytes: Uint8Array): boolean => {
      hear(bytes)
      return listener.awaitsReply()
    }
    if (hasGone && listener.awaitsReply()) readNow(process, hearMore, deadline)
  }

  function giveBack(): void {
    if (!printLogs) return
    const print = printLogs
    printLogs = undefined
    const isClosed = hasHungUp()
    leaveScreen()
    if (!isClosed) settleNow()
    for (const cancel of subscriptions.splice(0)) cancel()
    if (!isClosed) setRaw(wasRaw)
    // Behind a slice of a frame that is stuck in standard output, the logs would not be out before the process ends.
    print(outlet.canStall && !outlet.isIdle && stderr.isTTY ? stderr : undefined)
  }

  function release(): void {
    giveBack()
    if (stdin.isTTY && !wasFlowing) stdin.pause()
  }

  /** `isMadeUp` if the process has not been sent the signal, so that the game's own listeners have yet to hear of it. */
  function end(signal: string, isMadeUp: boolean): void {
    release()
    listener.quit()
    // With no listener of the game's own, the signal ends the process as it would have.
    if (process.listenerCount(signal) === 0) dieBy(process, signal)
    else if (isMadeUp) process.emit(signal as NodeJS.Signals, signal as NodeJS.Signals)
  }

  function resume(): void {
    // After a stop that could not be caught, the shell has read any replies.
    leaveScreen()
    deadline = 0
    giveBack()
    take()
    // Node is not told of a resize while it is stopped.
    process.kill(process.pid, 'SIGWINCH')
    listener.redraw(true)
  }

  /** The process 0 is all of the job, so a command that started this one stops too, as on Ctrl+Z. */
  function stop(pid: number): void {
    giveBack()
    process.kill(pid, 'SIGTSTP')
    // Here it has been continued, or was never stopped since no shell could continue it.
    resume()
  }

  /** A window that is closed fails to be read or written a moment before its SIGHUP comes. */
  function lose(): void {
    // Whatever is written from now on would fail too.
    stdout.on('error', () => undefined)
    if (hasHungUp() && process.listenerCount('SIGHUP') === 1) return end('SIGHUP', false)
    release()
    listener.quit()
  }

  /** Only while it has the terminal. A stopped process runs no listener, so one would keep it from being killed. */
  function listen(): void {
    // Node prints an uncaught error after this event, and so on the screen that stays.
    on(process, 'exit', release)
    for (const signal of ENDINGS) on(process, signal, () => end(signal, false))
    for (const signal of FATAL_IF_UNUSED)
      on(process, signal, () => process.listenerCount(signal) === 1 && end(signal, false))
    if (canStop) on(process, 'SIGTSTP', () => stop(process.pid))
    if (canStop) on(process, 'SIGCONT', resume)
    on(stdout, 'resize', () => listener.redraw())
    // A new font may leave the number of cells as it was.
    if (canStop) on(process, 'SIGWINCH', () => listener.measureAgain())
    on(stdout, 'error', lose)
    if (!stdin.isTTY) return
    for (const event of ['error', 'end']) on(stdin, event, lose)
    subscriptions.push(tap.open(hear))
    stdin.resume()
  }

  return {
    screen: stdout,
    // A game may pause its input, and then hears nothing.
    get hearsReplies() {
      return Boolean(stdin.isTTY && stdout.isTTY) && stdin.readableFlowing !== false
    },
    hearsKittyKeys: Boolean(stdin.isTTY) && getsSequences(process),
    colorsBy(answers) {
      const depth = colorDepth(process, answers)
      return depth > 8 ? 'truecolor' : depth > 4 ? 256 : 16
    },
    open(opened) {
      listener = opened
      dropDefaultSigterm(process)
      take()
    },
    writeFrame: (text, done) => (isOnScreen ? outlet.writeFrame(text, done) : done()),
    write: (text) => isOnScreen && outlet.write(text),
    passOn: (text) => tap.passOn(text),
    control(character) {
      const signal = SIGNALS_BY_KEY.get(character)
      if (!signal || !isOnScreen || (signal === 'SIGTSTP' && !canStop)) return
      leaveScreen()
      void settle().then(() => {
        if (!printLogs || isOnScreen) return
        if (signal === 'SIGTSTP') stop(0)
        else end(signal, true)
      })
    },
    async close() {
      leaveScreen(true)
      if (printLogs) await settle()
      release()
    },
  }
}
