// What a game needs of xterm.js and of its page, so that it needs the types of neither.

/** A listener that can be taken off. */
export interface Disposable {
  /** Takes it off. */
  dispose(): void
}

/** As much of xterm.js's `Terminal` as a game needs. */
export interface PageTerminal {
  /** Its width in cells. */
  cols: number
  /** Its height in cells. */
  rows: number
  /** Where its keys arrive, once it is on a page. */
  textarea?: EventTarget
  /** What it stands in, once it is on a page. */
  element?: EventTarget
  /** Takes output. */
  write(text: string, done?: () => void): void
  /** Tells of input. */
  onData(listener: (text: string) => void): Disposable
  /** Tells of a new size. */
  onResize(listener: () => void): Disposable
}
