// The terminal of a Node process. It imports nothing of Node, so that a page can bundle this too.
import { colorDepth } from './color-depth.js'
import { ENTER, type Host, LEAVE, type Listener } from './host.js'
import { holdLogs } from './logs.js'

const ENDINGS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']
/** In raw mode, these keys with Ctrl no longer send their signals by themselves. */
const SIGNALS_BY_KEY: Record<string, string | undefined> = { c: 'SIGINT', '\\': 'SIGQUIT', z: 'SIGTSTP' }
/** In milliseconds. Reports of keys may be on their way as the game ends, and must not reach the shell. */
const DRAIN = 40

/** It gives the terminal back however the process ends. */
export function processHost(process: NodeJS.Process | undefined): Host {
  if (!process?.stdout || !hasTerminal(process))
    throw new Error(
      'tsprite: this game needs a terminal, and has none. Run it in one, or give play() a terminal.',
    )
  const { stdin, stdout, stderr } = process
  const write = stdout.write.bind(stdout)
  const depth = colorDepth(process)
  const canStop = process.platform !== 'win32'
  const wasRaw = Boolean(stdin.isRaw)
  const wasFlowing = stdin.readableFlowing
  const decoder = new TextDecoder()
  const subscriptions: (() => void)[] = []
  let listener: Listener
  /** Set while the terminal is taken. */
  let printLogs: (() => void) | undefined
  let isOnScreen = false
  let draining: ReturnType<typeof setTimeout> | undefined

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

  function take(): void {
    // First, since it stops a process that is in the background until it has the terminal again.
    setRaw(true)
    listen()
    write(ENTER)
    isOnScreen = true
    printLogs = holdLogs(stderr.isTTY ? [stdout, stderr] : [stdout])
  }

  function leaveScreen(): void {
    try {
      if (isOnScreen && stdout.isTTY) write(LEAVE)
      // A pipe may be full or closed, so this goes to the terminal that the keys come from.
      else if (isOnScreen) process?.getBuiltinModule('fs').writeSync(stderr.isTTY ? 2 : 0, LEAVE)
    } catch {
      // The terminal has been closed.
    }
    isOnScreen = false
  }

  function giveBack(): void {
    clearTimeout(draining)
    leaveScreen()
    for (const cancel of subscriptions.splice(0)) cancel()
    setRaw(wasRaw)
    printLogs?.()
    printLogs = undefined
  }

  function release(): void {
    giveBack()
    if (stdin.isTTY && !wasFlowing) stdin.pause()
  }

  const end = (signal: string, isKey: boolean): void => {
    release()
    listener.quit()
    // With no listener of the game's own, the signal ends the process as it would have.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
    else if (isKey) process.emit(signal as NodeJS.Signals, signal as NodeJS.Signals)
  }

  const resume = (): void => {
    giveBack()
    take()
    // Node is not told of a resize while it is stopped.
    process.kill(process.pid, 'SIGWINCH')
    listener.redraw(true)
  }

  /** The process 0 is all of the job, so a command that started this one stops too, as on Ctrl+Z. */
  const stop = (pid: number): void => {
    giveBack()
    process.kill(pid, 'SIGTSTP')
    // Here it has been continued, or was never stopped since no shell could continue it.
    resume()
  }

  /** Only while it has the terminal. A stopped process runs no listener, so one would keep it from being killed. */
  const listen = (): void => {
    // Node prints an uncaught error after this event, and so on the screen that stays.
    on(process, 'exit', release)
    for (const signal of ENDINGS) on(process, signal, () => end(signal, false))
    if (canStop) on(process, 'SIGTSTP', () => stop(process.pid))
    if (canStop) on(process, 'SIGCONT', resume)
    on(stdout, 'resize', () => listener.redraw())
    on(stdout, 'error', () => {
      // The reader has gone, and whatever is written from now on would fail too.
      stdout.on('error', () => undefined)
      release()
      listener.quit()
    })
    if (stdin.isTTY) {
      on(stdin, 'error', () => listener.quit())
      on(stdin, 'data', (data: string | Uint8Array) =>
        listener.input(typeof data === 'string' ? data : decoder.decode(data, { stream: true })),
      )
      stdin.resume()
    }
  }

  return {
    screen: stdout,
    colors: depth > 8 ? 'truecolor' : depth > 4 ? 256 : 16,
    open(given) {
      listener = given
      // This takes away Node's own handler, which often fails to end a process that is stopped in the background.
      process.on('SIGTERM', release).off('SIGTERM', release)
      take()
    },
    write: (text, done) => (isOnScreen ? write(text, done) : done()),
    control(character) {
      const signal = SIGNALS_BY_KEY[character]
      if (!signal || !isOnScreen || (signal === 'SIGTSTP' && !canStop)) return
      leaveScreen()
      draining = setTimeout(() => (signal === 'SIGTSTP' ? stop(0) : end(signal, true)), DRAIN)
    },
    async close() {
      if (isOnScreen) {
        const failure = await new Promise<unknown>((done) => write(LEAVE, done))
        isOnScreen &&= Boolean(failure)
        await new Promise((done) => setTimeout(done, DRAIN))
      }
      release()
    },
  }
}

/** Output may go down a pipe, as to `tee`, as long as the keys come from a terminal. */
const hasTerminal = ({ stdin, stdout, env }: NodeJS.Process): boolean =>
  env.TERM !== 'dumb' && (stdout.isTTY || (stdin.isTTY && 'connecting' in stdout))
