// An xterm.js terminal, on a page or headless.
import type { Host, Listener } from '../host.js'
import { followKeys } from './keys.js'
import { followPointer, screenOf } from './pointer.js'
import { tapReplies } from './replies.js'
import type { Disposable, PageTerminal } from './terminal.js'

type PageResizeObserver = new (changed: () => void) => { observe(element: object): void; disconnect(): void }

/** On a page, Ctrl+C is the browser's. Where it does come as input, it ends the game as `quit` does. */
export function pageHost(terminal: PageTerminal): Host {
  const page = new AbortController()
  const keyTarget = terminal.element ?? terminal.textarea
  const screen = screenOf(terminal)
  let subscriptions: Disposable[] = []
  let listener: Listener

  return {
    screen: terminal,
    hearsReplies: true,
    hearsKittyKeys: true,
    hasPageKeys: keyTarget !== undefined,
    hasPagePointer: screen !== undefined,
    colorsBy: () => 'truecolor',
    open(given) {
      listener = given
      subscriptions = [
        terminal.onData((text) => listener.input(text)),
        terminal.onResize(() => listener.redraw()),
        tapReplies(terminal, (text) => listener.input(text)),
      ]
      if (keyTarget) followKeys(keyTarget, (event) => listener.pageKey(event), page.signal)
      if (screen && listener.pointer) followPointer(terminal, screen, listener.pointer, page.signal)
      // A new font changes the cells' size, and xterm.js tells nobody.
      const { ResizeObserver } = globalThis as { ResizeObserver?: PageResizeObserver }
      if (screen && ResizeObserver) {
        const observer = new ResizeObserver(() => listener.measureAgain())
        observer.observe(screen)
        subscriptions.push({ dispose: () => observer.disconnect() })
      }
      listener.greet()
    },
    writeFrame: (text, done) => terminal.write(text, done),
    write: (text) => terminal.write(text),
    control: (character) => character === 'c' && listener.quit(),
    async close() {
      page.abort()
      // xterm.js answers as it reads, so by the end of this every reply has come.
      await new Promise<void>((done) => terminal.write(listener.farewell(), done))
      for (const each of subscriptions) each.dispose()
    },
  }
}
