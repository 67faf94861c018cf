// An xterm.js terminal, on a page or headless.
import { ENTER, type Host, LEAVE, type Listener } from './host.js'

interface Disposable {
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
  /** Takes output. */
  write(text: string, done?: () => void): void
  /** Tells of input. */
  onData(listener: (text: string) => void): Disposable
  /** Tells of a new size. */
  onResize(listener: () => void): Disposable
}

interface PageKeyEvent extends Event {
  key?: string
  code?: string
  ctrlKey?: boolean
  metaKey?: boolean
}

/** Here Ctrl+C ends the game as `quit` does. */
export function pageHost(terminal: PageTerminal): Host {
  const page = new AbortController()
  let subscriptions: Disposable[] = []
  let quit: () => void

  /** xterm.js sends no releases, but the page has them. */
  function followKeys({ keyboard }: Listener): void {
    const names = new Map<string | undefined, string>()
    const follow = ({ type, key = '', code, ctrlKey, metaKey }: PageKeyEvent): void => {
      const name = key === ' ' ? 'space' : key.replace(/^Arrow/, '').toLowerCase()
      const known = names.get(code) ?? name
      if (type === 'keyup' || known !== name) keyboard.release(known)
      names.set(code, name)
      if (type === 'keydown' && !ctrlKey && !metaKey) keyboard.hold(name)
    }
    for (const type of ['keydown', 'keyup'])
      terminal.textarea?.addEventListener(type, follow, { capture: true, signal: page.signal })
  }

  return {
    screen: terminal,
    colors: 'truecolor',
    open(listener) {
      quit = () => listener.quit()
      subscriptions = [
        terminal.onData((text) => listener.input(text)),
        terminal.onResize(() => listener.redraw()),
      ]
      followKeys(listener)
      terminal.write(ENTER)
    },
    write: (text, done) => terminal.write(text, done),
    control: (character) => character === 'c' && quit(),
    close() {
      page.abort()
      for (const each of subscriptions) each.dispose()
      return new Promise((done) => terminal.write(LEAVE, done))
    },
  }
}
