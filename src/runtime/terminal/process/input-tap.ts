// A game may listen to standard input by itself, and would take the terminal's replies for keys.

type Emit = (event: string | symbol, ...values: unknown[]) => boolean

/** A filter between standard input and all its listeners, who hear only what is passed on. */
export class InputTap {
  readonly #process: NodeJS.Process
  #emit: Emit | undefined
  #waiting = ''

  constructor(process: NodeJS.Process) {
    this.#process = process
  }

  /** Sends all input to `hear`, until the function that it gives is called. */
  open(hear: (data: string | Uint8Array) => void): () => void {
    const stdin = this.#process.stdin as { emit: Emit }
    const { emit } = stdin
    this.#emit = emit
    stdin.emit = (event, ...values) => {
      if (event !== 'data') return emit.call(stdin, event, ...values)
      hear(values[0] as string | Uint8Array)
      return true
    }
    return () => (stdin.emit = emit)
  }

  /** What came in one read is heard in one piece, once we have read all of it. */
  passOn(text: string): void {
    if (this.#waiting === '') queueMicrotask(() => this.#flush())
    this.#waiting += text
  }

  #flush(): void {
    const { stdin } = this.#process
    const text = this.#waiting
    this.#waiting = ''
    const data = stdin.readableEncoding ? text : this.#process.getBuiltinModule('buffer').Buffer.from(text)
    this.#emit?.call(stdin, 'data', data)
  }
}
