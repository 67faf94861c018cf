// As it exits, Node puts each terminal back as it was, and aborts if that fails because the window has been closed. It
// passes over one that has been swapped for another file.

/** Call it while the terminal is open. What it gives says whether that has been closed since, and then makes it safe to exit. */
export function hangUpCheck(process: NodeJS.Process): () => boolean {
  const streams = [process.stdin, process.stdout, process.stderr]
  const terminals =
    process.platform === 'win32' ? [] : streams.filter((each) => each?.isTTY && each.fd !== undefined)
  return () => {
    const fs = process.getBuiltinModule('fs')
    const closed = terminals.filter(({ fd }) => !process.getBuiltinModule('tty').isatty(fd))
    for (const stream of closed) {
      stream.on('error', () => undefined)
      fs.closeSync(stream.fd)
      // The lowest number that is free is the one that has just been closed.
      fs.openSync('/dev/null', 'r+')
    }
    return closed.length > 0
  }
}
