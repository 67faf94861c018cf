// What a game logs would land in its picture, and vanish with the alternate screen. So it is kept for later.

/** A game may log in every frame, for hours. */
const MOST_WRITES = 2000
/** The bell, and commands such as a window's title, leave the picture alone. */
const UNSEEN = /^(\x07|\x1b\][^\x07\x1b]*(\x07|\x1b\\))+$/

/** Holds back what is written to `streams`. The function that it returns prints that, and ends the holding. */
export function holdLogs(streams: NodeJS.WriteStream[]): () => void {
  type Write = (...all: unknown[]) => boolean
  const held: (() => void)[] = []
  let dropped = 0
  const undoings = streams.map((stream) => {
    const { write } = stream as { write: Write }
    const holding: Write = (text, ...rest) => {
      if (UNSEEN.test(String(text))) return write.call(stream, text, ...rest)
      if (held.push(() => write.call(stream, text)) > MOST_WRITES && held.shift()) dropped++
      const done = rest.at(-1)
      if (typeof done === 'function') queueMicrotask(done as () => void)
      return true
    }
    stream.write = holding
    return () => (stream.write = write)
  })
  return () => {
    for (const undo of undoings) undo()
    if (dropped > 0) console.error(`tsprite: ${dropped} earlier messages were dropped.`)
    for (const print of held) print()
  }
}
