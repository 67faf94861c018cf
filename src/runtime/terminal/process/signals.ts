// The signals that end a game.

/** These ask it to end. It does so even if it has a listener of its own. */
export const ENDINGS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']

/** These end a process only if it has no use for them. SIGBREAK is Ctrl+Break on Windows. */
export const FATAL_IF_UNUSED = ['SIGUSR2', 'SIGBREAK', 'SIGALRM', 'SIGVTALRM', 'SIGXCPU', 'SIGPWR', 'SIGABRT']

/** In raw mode, these keys with Ctrl no longer send their signals by themselves. */
export const SIGNALS_BY_KEY = new Map([
  ['c', 'SIGINT'],
  ['\\', 'SIGQUIT'],
  ['z', 'SIGTSTP'],
])

/** Ends the process as a signal would have. On Windows, only two of them can be sent. */
export function dieBy(process: NodeJS.Process, signal: string): void {
  process.kill(process.pid, process.platform === 'win32' && signal !== 'SIGINT' ? 'SIGTERM' : signal)
}

/** Node's own handler often fails to end a process that is stopped in the background. Taking a listener off takes that away too. */
export function dropDefaultSigterm(process: NodeJS.Process): void {
  const nothing = (): void => undefined
  process.on('SIGTERM', nothing).off('SIGTERM', nothing)
}
