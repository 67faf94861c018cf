// The keys of a page. xterm.js sends no releases, but the browser has them.
import type { KeyEvent } from '../../input/events.js'
import { isNamedKey, latinName } from '../../input/key-names.js'

interface PageKeyEvent extends Event {
  key?: string
  code?: string
  altKey?: boolean
  ctrlKey?: boolean
  metaKey?: boolean
}

const RENAMED = new Map([
  [' ', 'space'],
  ['control', 'ctrl'],
])
/** A game hears these too, but they still reload the page, fill the screen, open its tools or lead out of the game. */
const BROWSER_KEYS = ['F5', 'F11', 'F12', 'Tab']

/** Such as Ctrl+R or Cmd+C. AltGr is told as Ctrl with Alt, and types. */
const isShortcut = ({ key = '', ctrlKey, altKey, metaKey }: PageKeyEvent): boolean =>
  key.length === 1 && Boolean(metaKey || (ctrlKey && !altKey))

function keyEventOf(event: PageKeyEvent): KeyEvent {
  const { type, key = '', code = key, metaKey } = event
  const lower = key.replace(/^Arrow/, '').toLowerCase()
  const own = RENAMED.get(lower) ?? lower
  // While Cmd is down, macOS tells of no other key's release.
  const isAskable = (isNamedKey(own) || [...own].length === 1) && !isShortcut(event) && !metaKey
  const name = isAskable ? own : ''
  const latin = latinName(name, /^Key([A-Z])$/.exec(code)?.[1].toLowerCase() ?? '')
  return {
    type: 'key',
    source: 'page',
    id: `p${code}`,
    action: type === 'keyup' ? 'up' : 'down',
    name,
    latin,
  }
}

/** Follows the keys that arrive in or below `target`, until `signal` is aborted. */
export function followKeys(target: EventTarget, tell: (event: KeyEvent) => void, signal: AbortSignal): void {
  const follow = (event: PageKeyEvent): void => {
    tell(keyEventOf(event))
    // xterm.js takes every key that reaches it away from the browser.
    if (isShortcut(event) || BROWSER_KEYS.includes(event.key ?? '')) event.stopPropagation()
  }
  for (const type of ['keydown', 'keyup']) target.addEventListener(type, follow, { capture: true, signal })
}
