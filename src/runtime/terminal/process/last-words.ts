// For a process that is about to end or stop, and so cannot wait for the terminal in the usual way.

const PAUSE_MS = 2

/** Calls `attempt` until it says that it is done, or until `deadline`. It gives up at any error but "try again". */
function keepTrying(deadline: number, attempt: () => boolean): boolean {
  const sleeper = new Int32Array(new SharedArrayBuffer(4))
  do {
    try {
      if (attempt()) return true
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return false
    }
    Atomics.wait(sleeper, 0, 0, PAUSE_MS)
  } while (Date.now() < deadline)
  return false
}

/** Writes past whatever standard output has queued. It says whether all of the text has gone. */
export function writeNow(process: NodeJS.Process, text: string, deadline: number): boolean {
  const fs = process.getBuiltinModule('fs')
  let left = new TextEncoder().encode(text)
  return keepTrying(
    deadline,
    () => (left = left.subarray(fs.writeSync(process.stdout.fd, left))).length === 0,
  )
}

/** Reads standard input, for as long as `take` says that it wants more. */
export function readNow(
  process: NodeJS.Process,
  take: (bytes: Uint8Array) => boolean,
  deadline: number,
): void {
  const fs = process.getBuiltinModule('fs')
  const bytes = new Uint8Array(4096)
  keepTrying(deadline, () => {
    const count = fs.readSync(process.stdin.fd, bytes)
    return count === 0 || !take(bytes.subarray(0, count))
  })
}
