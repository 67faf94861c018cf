// What a game logs would land in its picture, and vanish with the alternate screen. So it is kept for later.

/** A game may log in every frame, for hours. */
const MOST_WRITES = 2000
/** The bell, and commands such as a window's title, leave the picture alone. */
const UNSEEN = /^(\x07|\x1b\][^\x07\x1b]*(\x07|\x1b\\))+$/

/**
 * Holds back what is written to `streams`, and gives `passOn` what cannot be seen. The function that it returns prints the
 * rest, and ends the holding. If that is given a stream, it prints all on that one.
 */
export function holdLogs(
  streams: NodeJS.WriteStream[],
  passOn: (text: string) => void,
): (instead?: NodeJS.WriteStream) => void {
  type Write = (...all: unknown[]) => boolean
  const held: [stream: NodeJS.WriteStream, text: unknown][] = []
  let dropped = 0
  const undoings = streams.map((stream) => {
    const { write } = stream as { write: Write }
    const holding: Write = (text, ...rest) => {
      if (UNSEEN.test(String(text))) passOn(String(text))
      else if (held.push([stream, text]) > MOST_WRITES && held.shift()) dropped++
      const done = rest.at(-1)
      if (typeof done === 'function') queueMicrotask(done as () => void)
      return true
    }
    stream.write = holding
    return () => (stream.write = write)
  })
  return (instead) => {
    for (const undo of undoings) undo()
    if (dropped > 0) console.error(`tsprite: ${dropped} earlier messages were dropped.`)
    for (const [stream, text] of held) (instead ?? stream).write(text as string)
  }
}
