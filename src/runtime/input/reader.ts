// A terminal's input comes in here, and `terminal/session.ts` hands out its events.
import type { MouseButton, MouseReport, TerminalEvent } from './events.js'
import { characterKey, characterOf, sequenceKey } from './key-codes.js'
import { Splitter, sentTextOf, type Token } from './splitter.js'

const BUTTONS: (MouseButton | undefined)[] = ['left', 'middle', 'right', undefined]
/** By the same two bits. A wheel that is tilted sideways does not turn. */
const WHEEL_STEPS = [-1, 1, 0, 0]
/** The bits of a mouse report's first number. */
const [BUTTON_BITS, MOVED, WHEEL, FURTHER_BUTTONS] = [3, 32, 64, 128]
/** What the oldest reports add to each number, to make a character of it. */
const OLD_OFFSET = 32

/** Conhost may spell each character of a reply or a mouse report as an event of a key with no number. */
const KEYLESS_CHARACTER = /^\[0?;0?;(\d+);([01]?)(;[\d;]*)?_$/

function mouseReport(code: number, x: number, y: number, isRelease: boolean): MouseReport {
  const isButton = !(code & (MOVED | WHEEL | FURTHER_BUTTONS))
  const button = isButton ? BUTTONS[code & BUTTON_BITS] : undefined
  const isWheel = (code & (MOVED | WHEEL | FURTHER_BUTTONS)) === WHEEL && !isRelease
  // A release outside the window, or outside tmux's pane, is never told. The next move says that no button is down.
  const isBareMove = (code & (MOVED | WHEEL | FURTHER_BUTTONS | BUTTON_BITS)) === (MOVED | BUTTON_BITS)
  const isUp = isButton ? isRelease || !button : isBareMove
  const action = isUp ? 'up' : isButton ? 'down' : 'move'
  return { type: 'mouse', action, button, wheel: isWheel ? WHEEL_STEPS[code & BUTTON_BITS] : 0, x, y }
}

function sequenceEvent(body: string): TerminalEvent {
  if (body === '[I' || body === '[O') return { type: 'focus', hasFocus: body === '[I' }
  // In the screen's pixels, a drag past the window's edge is negative.
  const [, code, x, y, final] = /^\[<(\d+);(-?\d+);(-?\d+)([Mm])$/.exec(body) ?? []
  if (final) return mouseReport(Number(code), Number(x), Number(y), final === 'm')
  if (body.startsWith('[M')) {
    const [oldCode, column, row] = [...body.slice(2)].map((each) => each.charCodeAt(0) - OLD_OFFSET)
    return mouseReport(oldCode, column, row, false)
  }
  return sequenceKey(body) ?? { type: 'reply', body }
}

function eventOf(token: Token): TerminalEvent {
  if (token.kind === 'character') return characterKey(token.character, token.hasAlt)
  if (token.kind === 'sequence') return sequenceEvent(token.body)
  // Terminals send a pasted line break as Enter. No other control character is text.
  return { type: 'paste', text: token.text.replace(/\r\n?/g, '\n').replace(/(?![\n\t])\p{Cc}/gu, '') }
}

/**
 * The one reader of a terminal's input: text in, and keys, mouse reports, pastes and replies out. It gives the same
 * events wherever the input is cut, and holds no more than one at a time.
 */
export class EventReader {
  readonly #outer: Splitter
  /** For the characters that come wrapped in key events. */
  readonly #inner: Splitter

  /** `emit` gets each event with the text that it came as. `awaitsReply` says whether the terminal still owes one. */
  constructor(emit: (event: TerminalEvent, text: string) => void, awaitsReply: () => boolean = () => false) {
    const emitToken = (token: Token): void => emit(eventOf(token), sentTextOf(token))
    this.#inner = new Splitter(emitToken, awaitsReply)
    this.#outer = new Splitter((token) => {
      const [, code, isDown] = (token.kind === 'sequence' && KEYLESS_CHARACTER.exec(token.body)) || []
      if (code === undefined) emitToken(token)
      else if (isDown === '1') this.#inner.read(characterOf(Number(code)))
    }, awaitsReply)
  }

  /** Takes any stretch of the input. */
  read(text: string): void {
    this.#outer.read(text)
  }

  /** Stops waiting for the rest of a sequence. */
  stop(): void {
    this.#outer.stop()
    this.#inner.stop()
  }
}
