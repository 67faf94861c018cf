// Passes key events on to the keyboard, and judges whether their releases can be trusted. Two kinds of Windows console
// promise releases and do not give them:
//
// - With a Node that does not ask for VT input, kitty's protocol is answered, but a release arrives as a second press.
// - Behind a terminal without win32-input-mode, ConPTY makes a press and a release at once of each character.
import type { KeyEvent } from './events.js'
import { type Keyboard, type Keys, setUpTo } from './keyboard.js'

/** Two features of kitty's protocol. It takes both to be told of every key's release. */
const [EVENT_TYPES, ALL_KEYS] = [2, 8]
/** In milliseconds. No finger is off a key sooner. */
const SHORTEST_TAP = 15
/** After a real release, so many in a row that come at once are put down to a busy machine. */
const FULL_TRUST = 2

const isModifier = (name: string): boolean => name === 'shift' || name === 'ctrl' || name === 'alt'

/** The state of every key, worked out from the events that a terminal sends. Times come from `now`. */
export class KeyTracker {
  readonly #keyboard: Keyboard
  readonly #now: () => number
  /** By id, the name with which each key went down whose release is awaited. */
  readonly #down = new Map<string, string>()
  #hasKitty = false
  /** Whether a bare sequence's key has been seen to come up, or to be pressed twice without that. */
  #bareKeys: 'untried' | 'released' | 'unreleased' = 'untried'
  #windowsTrust = 0
  /** The last key that Windows said went down, until anything else happens. */
  #fresh: { id: string; name: string; at: number } | undefined

  constructor(keyboard: Keyboard, now: () => number) {
    this.#keyboard = keyboard
    this.#now = now
  }

  /** The keys for a frame. `hasPage` says that a browser tells of them too. */
  take(hasPage: boolean): Keys {
    if (this.#fresh && this.#now() - this.#fresh.at >= SHORTEST_TAP) this.#trustFresh()
    const hasKitty = this.#hasKitty && this.#bareKeys !== 'unreleased'
    return this.#keyboard.take(hasPage || hasKitty || this.#windowsTrust > 0)
  }

  /** Takes the terminal's answer to which features of kitty's protocol are on. */
  noteKittyFlags(flags: number): void {
    this.#hasKitty ||= (flags & (EVENT_TYPES | ALL_KEYS)) === (EVENT_TYPES | ALL_KEYS)
  }

  note(event: KeyEvent): void {
    const { source, action, name, latin, text } = event
    if (action !== 'up' && text) this.#keyboard.type(text)
    if (action !== 'up' && source !== 'character') this.#keyboard.alias(name, latin)
    if (source === 'windows' && !isModifier(name)) this.#noteWindows(event)
    else if (source === 'bare') this.#noteBare(event)
    else if (source === 'kitty') this.#noteKitty(event)
    else this.#tell(event, source !== 'character')
  }

  releaseAll(): void {
    this.#down.clear()
    this.#fresh = undefined
    this.#keyboard.releaseAll()
  }

  #noteKitty(event: KeyEvent): void {
    const hasBareForm = event.id === event.name
    if (event.action !== 'down' || hasBareForm) this.#hasKitty = true
    // A key that was struck before that was known comes up too.
    if (event.action === 'up' && !this.#down.has(event.id) && !isModifier(event.name))
      this.#keyboard.release(event.name)
    if (hasBareForm) this.#bareKeys = 'released'
    this.#tell(event, this.#hasKitty)
  }

  #noteBare(event: KeyEvent): void {
    // kitty marks each repeat as one, so this is a release that has lost its mark.
    if (this.#bareKeys === 'untried' && this.#down.delete(event.id)) {
      this.#bareKeys = 'unreleased'
      this.#keyboard.stopWaitingFor(event.name)
    } else this.#tell(event, this.#hasKitty && this.#bareKeys !== 'unreleased')
  }

  #noteWindows(event: KeyEvent): void {
    const { id, name, action } = event
    const fresh = this.#fresh
    const isAtOnce = action === 'up' && fresh?.id === id && this.#now() - fresh.at < SHORTEST_TAP
    if (isAtOnce) this.#windowsTrust = Math.max(0, this.#windowsTrust - 1)
    else if (fresh) this.#trustFresh()
    this.#fresh = action === 'down' ? { id, name, at: this.#now() } : undefined
    this.#tell(event, this.#windowsTrust > 0)
  }

  /** No release has come with the last press, so a real one will. */
  #trustFresh(): void {
    const { id = '', name = '' } = this.#fresh ?? {}
    this.#fresh = undefined
    this.#windowsTrust = FULL_TRUST
    if (name === '') return
    setUpTo(this.#down, id, name)
    this.#keyboard.keepDown(name)
  }

  #tell({ id, name, action }: KeyEvent, willRelease: boolean): void {
    const known = this.#down.get(id)
    // Shift may have changed its name since it went down. With Ctrl it has none, and stays as it was.
    const isRenamed = willRelease && name !== '' && name !== known
    if (known !== undefined && (action === 'up' || isRenamed)) this.#release(id, known)
    if (action === 'up' || name === '') return
    if (!willRelease) return this.#keyboard.strike(name)
    setUpTo(this.#down, id, name)
    this.#keyboard.hold(name)
  }

  /** Two keys may share a name, as those of Shift do. */
  #release(id: string, name: string): void {
    this.#down.delete(id)
    if (![...this.#down.values()].includes(name)) this.#keyboard.release(name)
  }
}
