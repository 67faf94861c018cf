// Turns what a terminal sends into keys going down and up.

/** Two features of kitty's protocol. It takes both to be told of every key's release. */
const EVENT_TYPES = 2
const ALL_KEYS = 8
const reportsAllReleases = (features: number): boolean =>
  (features & (EVENT_TYPES | ALL_KEYS)) === (EVENT_TYPES | ALL_KEYS)

/** What the reader tells. */
export interface KeyListener {
  /** A key went down or repeats, and nothing will say when it comes up. */
  strike(name: string): void
  /** The same, for a key whose `release` will be told. */
  hold(name: string): void
  release(name: string): void
  releaseAll(): void
}

/** By the character that a key sends, or by the last letter of an arrow's sequence. */
// prettier-ignore
const NAMES: Record<string, string | undefined> = {
  ' ': 'space', '\r': 'enter', '\n': 'enter', '\x1b': 'escape', '\t': 'tab', '\x7f': 'backspace', '\b': 'backspace',
  A: 'up', B: 'down', C: 'right', D: 'left',
}
/** The keys that have a name other than their character. */
export const KEY_NAMES = [...new Set(Object.values(NAMES))]

/** In kitty's protocol, the keypad's keys from this code on, and then keys that have no character. */
const FIRST_KEYPAD_CODE = 57399
const KEYPAD = '0123456789./*-+\r=,DCAB'
const NO_CHARACTER = /[\ue000-\uf8ff]/
/** Windows' virtual key for the left arrow, which the other three follow. */
const VIRTUAL_LEFT = 37
const [SHIFT, CTRL] = [1, 4]

/** A control sequence with its parameters and final letter, or else one character. */
const TOKEN = /\x1b[[O]([0-?]*)(\[?[@-~])|[^]/gu
const UNFINISHED = /\x1b([[O][0-?]*\[?)?$/
/** In milliseconds: how long the rest of a sequence is waited for, where its start is the Escape key and where not. */
const [ESCAPE_WAIT, SEQUENCE_WAIT] = [50, 500]

const characterOf = (code: number): string => (code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '')

/** Reads plain keys, kitty's keyboard protocol and win32-input-mode. */
export class KeyReader {
  readonly #listener: KeyListener
  readonly #control: (character: string) => void
  /** The name with which each key went down, since Shift may have changed by the time that it comes up. */
  readonly #names = new Map<number, string>()
  #hasReleases = false
  #rest = ''
  #timer: ReturnType<typeof setTimeout> | undefined

  /** `control` is told of Ctrl with a key, such as `c`. */
  constructor(listener: KeyListener, control: (character: string) => void) {
    this.#listener = listener
    this.#control = control
  }

  /** Takes any stretch of the input, which may start or end in the middle of a sequence. */
  read(input: string): void {
    const text = this.#rest + input
    this.stop()
    this.#rest = UNFINISHED.exec(text)?.[0] ?? ''
    const rest = this.#rest
    const giveUp = (): void => {
      this.#rest = ''
      if (rest === '\x1b') this.#readCharacter(rest)
    }
    if (rest) this.#timer = setTimeout(giveUp, rest === '\x1b' ? ESCAPE_WAIT : SEQUENCE_WAIT)
    for (const [token, parameters, final] of text.slice(0, text.length - rest.length).matchAll(TOKEN)) {
      if (final) this.#readSequence(parameters, final)
      else this.#readCharacter(token)
    }
  }

  /** Stops waiting for the rest of a sequence. */
  stop(): void {
    clearTimeout(this.#timer)
  }

  #readCharacter(character: string): void {
    const name = this.#nameOf(character)
    if (name) this.#listener.strike(name)
  }

  /** A control character has no name, and is told as Ctrl with its key. */
  #nameOf(character: string): string {
    const lower = character.toLowerCase()
    if (NAMES[lower] || lower >= ' ') return NAMES[lower] ?? lower
    if (lower) this.#control(String.fromCharCode(lower.charCodeAt(0) + 64).toLowerCase())
    return ''
  }

  #readSequence(parameters: string, final: string): void {
    const fields = parameters.split(';').map((field) => field.split(':').map(Number))
    if (final === 'O') this.#listener.releaseAll()
    else if (final === '_') this.#readWindowsKey(fields.flat())
    // The answer to which of the protocol's features are on.
    else if (parameters[0] === '?')
      this.#hasReleases ||= final === 'u' && reportsAllReleases(Number(parameters.slice(1)))
    else if (final === 'u' || NAMES[final]) this.#readKittyKey(fields, final)
  }

  /** `CSI virtual key; scan code; character; is down; modifiers; count _` */
  #readWindowsKey([key, , code, isDown]: number[]): void {
    const arrow = NAMES['DACB'[key - VIRTUAL_LEFT]]
    this.#tell(key, isDown ? (arrow ?? this.#nameOf(characterOf(code))) : undefined, true)
  }

  /** `CSI code:shifted:base layout; modifiers:event u`, or an arrow's sequence with the same second field. */
  #readKittyKey([[code, shifted, base], second]: number[][], final: string): void {
    const [modifiers, event] = second ?? [1]
    const flags = (modifiers || 1) - 1
    const keypad = final === 'u' ? KEYPAD[code - FIRST_KEYPAD_CODE] : final
    const character = characterOf((flags & SHIFT && shifted) || code)
    const key = final === 'u' ? code : -final.charCodeAt(0)
    this.#hasReleases ||= event > 0
    if (event === 3) this.#tell(key, undefined, true)
    else if (keypad) this.#tell(key, NAMES[keypad] ?? keypad, this.#hasReleases)
    else if (flags & CTRL) this.#control(characterOf(code < 128 ? code : base))
    else if (!NO_CHARACTER.test(character)) this.#tell(key, this.#nameOf(character), this.#hasReleases)
  }

  /** `name` is undefined as the key comes up, and empty for one that a game cannot ask about. */
  #tell(key: number, name: string | undefined, willRelease: boolean): void {
    const known = this.#names.get(key)
    if (known && known !== name) this.#listener.release(known)
    this.#names.set(key, name ?? '')
    if (name && willRelease) this.#listener.hold(name)
    else if (name) this.#listener.strike(name)
  }
}
