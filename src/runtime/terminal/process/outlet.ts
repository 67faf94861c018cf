// Writes to a process's terminal without ever waiting for it. Node's own writes to a terminal block, so behind a slow
// link they would hold up the game, its input and its signals.
import { BREAK_OFF } from '../modes.js'

/** In characters. A frame goes in slices, so that little is past recall when the game ends. */
const SLICE = 4096

interface Item {
  text: string
  /** Only a frame's slices have it. */
  isPartOfFrame?: boolean
  done?: () => void
}

interface Switchable {
  _handle?: { setBlocking?(isBlocking: boolean): void }
}

/** Node has no public way to do this. Where it is missing, writes block as they always did. */
export const setBlocking = (stream: NodeJS.WriteStream, isBlocking: boolean): void =>
  (stream as Switchable)._handle?.setBlocking?.(isBlocking)

function slicesOf(text: string): string[] {
  const slices: string[] = []
  for (let start = 0; start < text.length;) {
    const cutsCharacter = (text.codePointAt(start + SLICE - 1) ?? 0) > 0xffff
    const end = start + SLICE + (cutsCharacter ? 1 : 0)
    slices.push(text.slice(start, end))
    start = end
  }
  return slices
}

/** The way out to a process's terminal. It sends what it is given in order. */
export class Outlet {
  /** Windows' console has no slow link behind it, and a pipe never blocks. */
  readonly canStall: boolean
  readonly #stream: NodeJS.WriteStream
  readonly #write: NodeJS.WriteStream['write']
  #queue: Item[] = []
  /** The one item that the stream has been given and has not yet got rid of. */
  #stuck: Item | undefined

  constructor(stream: NodeJS.WriteStream, platform: string) {
    this.canStall = Boolean(stream.isTTY) && platform !== 'win32'
    this.#stream = stream
    // Before the game's logs are held back.
    this.#write = stream.write.bind(stream)
  }

  get isIdle(): boolean {
    return !this.#stuck
  }

  /** The modes and questions that may not have gone yet. */
  get unsent(): string {
    const items = [this.#stuck ?? [], this.#queue].flat()
    return items.map(({ text, isPartOfFrame }) => (isPartOfFrame ? '' : text)).join('')
  }

  write(text: string): void {
    this.#queue.push({ text })
    this.#pump()
  }

  writeFrame(text: string, done: () => void): void {
    for (const slice of this.canStall ? slicesOf(text) : [text])
      this.#queue.push({ text: slice, isPartOfFrame: true })
    this.#queue.push({ text: '', done })
    this.#pump()
  }

  /** Drops what is left of any frame. */
  dropFrames(): void {
    const kept = this.#queue.filter(({ isPartOfFrame }) => !isPartOfFrame)
    if (kept.length < this.#queue.length) this.#queue = [{ text: BREAK_OFF }, ...kept]
  }

  /** Drops all that has not been given to the stream. */
  clear(): void {
    for (const { done } of this.#queue.splice(0)) done?.()
  }

  #pump(): void {
    if (this.#stuck) return
    // Only for as long as there is something to write, since the shell may share this mode.
    if (this.canStall) setBlocking(this.#stream, false)
    for (let item = this.#queue.shift(); item; item = this.#queue.shift()) {
      if (item.text !== '' && !this.#send(item)) return
      item.done?.()
    }
    if (this.canStall) setBlocking(this.#stream, true)
  }

  /** Says whether it has gone at once. */
  #send(item: Item): boolean {
    this.#write(item.text, () => {
      if (this.#stuck !== item) return
      this.#stuck = undefined
      this.#pump()
    })
    if (this.#stream.writableLength > 0) this.#stuck = item
    return !this.#stuck
  }
}
