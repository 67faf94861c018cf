/** One thing that a terminal has sent. */
export type Token =
  | { kind: 'character'; character: string; hasAlt: boolean }
  /** `body` is all after the ESC: `[1;2C`, `OP`, or of a control string `P>|foot`, with its terminator in `end`. */
  | { kind: 'sequence'; body: string; end: string; hasAlt?: boolean }
  | { kind: 'paste'; text: string }

const [ESC, BEL] = ['\x1b', '\x07']
const [PASTE_START, PASTE_END] = ['[200~', '\x1b[201~']

/** A token as the terminal sent it. */
export function sentTextOf(token: Token): string {
  if (token.kind === 'paste') return ESC + PASTE_START + token.text + PASTE_END
  const alt = token.hasAlt ? ESC : ''
  return alt + (token.kind === 'character' ? token.character : ESC + token.body + token.end)
}

/** In characters. Of a longer one, the rest is passed over. No reply that we ask for comes near. */
const LONGEST_SEQUENCE = 256
/** The most characters that are kept of a paste. */
export const LONGEST_PASTE = 1_000_000

// In milliseconds of silence.
/** After this, a lone ESC is the Escape key. */
const ESCAPE_WAIT = 50
/** After these, the rest of a sequence or a paste is not coming. */
const SEQUENCE_WAIT = 1000
const PASTE_WAIT = 2000

/** How each kind of control string goes on in a reply. With anything else after it, its start was Alt and that key. */
const STRING_STARTS = new Map([
  ['P', /[!-@|]/],
  [']', /[\dlL]/],
  ['_', /G/],
])
/** The oldest mouse report is `CSI M` and three more characters. The Linux console's F1 is `CSI [` and one. */
const TAILS = new Map([
  ['[M', 3],
  ['[[', 1],
])

/** The sequences of the arrows and such keys, before which rxvt sends an ESC for Alt. A cursor's position is none. */
const KEY_SEQUENCE = /^(O.|\[[\d;]*[A-H~])$/

type State = 'ground' | 'escape' | 'introducer' | 'parameters' | 'tail' | 'string' | 'paste'

/** The splitter of a terminal's input into characters, sequences and pastes. It holds back no more than one token. */
export class Splitter {
  readonly #listener: (token: Token) => void
  readonly #awaitsReply: () => boolean
  #state: State = 'ground'
  /** The token so far, without its ESC. */
  #held = ''
  #tailLeft = 0
  /** In a string or a paste, as much as has come of what would end it. */
  #ending = ''
  /** The ESC that is held has stood alone for too long to be Alt. */
  #isLate = false
  /** Another ESC came just before the token that is held. It is Alt or the Escape key, as that token will show. */
  #followsEscape = false
  #halfCharacter = ''
  #timer: ReturnType<typeof setTimeout> | undefined

  /** While `awaitsReply`, a lone ESC may be the start of one that a slow link has cut, and is waited on for longer. */
  constructor(emit: (token: Token) => void, awaitsReply: () => boolean) {
    this.#listener = emit
    this.#awaitsReply = awaitsReply
  }

  read(input: string): void {
    this.stop()
    const text = this.#halfCharacter + input
    this.#halfCharacter = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : ''
    for (const character of text.slice(0, text.length - this.#halfCharacter.length)) this.#take(character)
    if (this.#state === 'escape') this.#after(ESCAPE_WAIT, () => this.#doubtEscape())
    else if (this.#state !== 'ground')
      this.#after(this.#state === 'paste' ? PASTE_WAIT : SEQUENCE_WAIT, () => this.#giveUp())
  }

  /** Stops waiting for the rest of a token. */
  stop(): void {
    clearTimeout(this.#timer)
  }

  #after(milliseconds: number, act: () => void): void {
    // A timer is run before the input that came while the game was busy, so that gets one more turn.
    this.#timer = setTimeout(() => (this.#timer = setTimeout(act, 0)), milliseconds)
  }

  #doubtEscape(): void {
    this.#isLate = true
    if (this.#awaitsReply()) this.#after(SEQUENCE_WAIT / 2, () => this.#giveUp())
    else this.#giveUp()
  }

  /** Takes what is held for all that there is. */
  #giveUp(): void {
    const [state, held] = [this.#state, this.#held]
    this.#enter('ground')
    if (state === 'escape') this.#emitCharacter(ESC)
    else if (state === 'introducer') this.#emitCharacter(held, true)
    else if (state === 'paste') this.#emit({ kind: 'paste', text: held })
    else this.#settleEscape()
  }

  #enter(state: State, held = ''): void {
    this.#state = state
    this.#held = held
    this.#ending = ''
    this.#isLate = false
  }

  #emit(token: Token): void {
    const hasAlt = this.#followsEscape && token.kind === 'sequence' && KEY_SEQUENCE.test(token.body)
    if (hasAlt) this.#followsEscape = false
    else this.#settleEscape()
    this.#listener(hasAlt ? { ...token, hasAlt } : token)
  }

  /** An ESC that came before the token was not Alt. */
  #settleEscape(): void {
    if (!this.#followsEscape) return
    this.#followsEscape = false
    this.#emitCharacter(ESC)
  }

  #emitCharacter(character: string, hasAlt = false): void {
    this.#emit({ kind: 'character', character, hasAlt })
  }

  #emitSequence(end = ''): void {
    const body = this.#held
    this.#enter(body === PASTE_START ? 'paste' : 'ground')
    if (body !== PASTE_START && body.length < LONGEST_SEQUENCE) this.#emit({ kind: 'sequence', body, end })
  }

  #hold(text: string, most = LONGEST_SEQUENCE): void {
    if (this.#held.length < most) this.#held += text
  }

  /** The character cannot go on with what is held, and so starts something new. */
  #breakOff(character: string): void {
    this.#giveUp()
    this.#take(character)
  }

  #take(character: string): void {
    switch (this.#state) {
      case 'ground':
        return character === ESC ? this.#enter('escape') : this.#emitCharacter(character)
      case 'escape':
        return this.#takeAfterEscape(character)
      case 'introducer':
        if (!STRING_STARTS.get(this.#held)?.test(character)) return this.#breakOff(character)
        return this.#enter('string', this.#held + character)
      case 'parameters':
        return this.#takeInParameters(character)
      case 'tail':
        if (character < ' ') return this.#breakOff(character)
        this.#hold(character)
        return --this.#tailLeft > 0 ? undefined : this.#emitSequence()
      case 'string':
        return this.#takeInString(character)
      case 'paste':
        return this.#takeInPaste(character)
    }
  }

  #takeAfterEscape(character: string): void {
    if (character === '[' || character === 'O') this.#enter('parameters', character)
    else if (STRING_STARTS.has(character)) this.#enter('introducer', character)
    else if (this.#isLate) this.#breakOff(character)
    else if (character === ESC) {
      this.#settleEscape()
      this.#followsEscape = true
    } else {
      this.#enter('ground')
      this.#emitCharacter(character, true)
    }
  }

  #takeInParameters(character: string): void {
    if (character < ' ' || character > '~') return this.#breakOff(character)
    this.#hold(character)
    if (character < '@') return
    this.#tailLeft = TAILS.get(this.#held) ?? 0
    if (this.#tailLeft > 0) this.#state = 'tail'
    else this.#emitSequence()
  }

  #takeInString(character: string): void {
    if (this.#ending === ESC) {
      if (character === '\\') return this.#emitSequence(ESC + character)
      this.#enter('escape')
      this.#take(character)
    } else if (character === ESC) this.#ending = ESC
    else if (character === BEL) this.#emitSequence(BEL)
    // So that Ctrl+C still gets through, if a string never ends.
    else if (character < ' ') this.#breakOff(character)
    else this.#hold(character)
  }

  #takeInPaste(character: string): void {
    const ending = this.#ending + character
    if (ending === PASTE_END) this.#giveUp()
    else if (PASTE_END.startsWith(ending)) this.#ending = ending
    else {
      this.#hold(character === ESC ? this.#ending : ending, LONGEST_PASTE)
      this.#ending = character === ESC ? ESC : ''
    }
  }
}
