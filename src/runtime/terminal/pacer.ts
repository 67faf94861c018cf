// Keeps a game from running ahead of its terminal. A write ends as soon as ssh or tmux has buffered it, so each frame
// is followed by a roll call, whose answer says that the terminal itself has got that far.
import { ROLL_CALL } from '../input/answers.js'
import type { Host } from './host.js'

/** With only one frame on its way, a quick terminal would stand idle half of the time. */
const MOST_UNANSWERED = 2

// In milliseconds.
/** A terminal that has not answered its first roll call by then is not waited for, though it may still answer. */
const FIRST_ANSWER = 500
/** An answer may have been lost, so after this much silence it is asked again. */
const SILENCE = 1000
/** After so many silences, a frame goes with each new call, so that a terminal that no longer answers is not left frozen. */
const SILENCES_BEFORE_FRAMES = 3
const MOST_PATIENCE = 5000

/** The brake that skips pictures while the terminal is behind. Times come from `now`. */
export class Pacer {
  readonly #host: Host
  readonly #now: () => number
  /** The calls that hold frames back, oldest first. */
  #calls: { at: number; answered?: () => void }[] = []
  /** Those, and any that were made again. */
  #unanswered = 0
  #hasAnswered = false
  #isWriting = false
  #roundTrip = 0
  /** When the terminal last answered or was called. */
  #lastWord = 0
  #silences = 0

  constructor(host: Host, now: () => number) {
    this.#host = host
    this.#now = now
  }

  get hasAnswered(): boolean {
    return this.#hasAnswered
  }

  get awaitsReply(): boolean {
    return this.#unanswered > 0 && (this.#hasAnswered || this.#now() - this.#lastWord < FIRST_ANSWER)
  }

  /** How long the answers that are owed may take. */
  get patience(): number {
    return Math.min(MOST_PATIENCE, SILENCE + 2 * this.#roundTrip)
  }

  /** Starts afresh, since a shell may have read the answers while the game was suspended. */
  reset(): void {
    this.#calls = []
    this.#unanswered = 0
  }

  /** `text` with a roll call after it, which must then be sent. `answered` is called when all of it has been. */
  withCall(text: string, answered?: () => void): string {
    this.#calls.push({ at: this.#now(), answered })
    return text + this.#call()
  }

  noteAnswer(): void {
    const call = this.#calls.shift()
    this.#hasAnswered = true
    this.#unanswered = Math.max(0, this.#unanswered - 1)
    this.#lastWord = this.#now()
    this.#silences = 0
    if (call) this.#roundTrip = this.#now() - call.at
    call?.answered?.()
  }

  /** Sends the text that `frame` gives, if the terminal is ready for one. It says whether it was. */
  show(frame: () => string): boolean {
    if (this.#isWriting) return false
    const isPaced = this.#hasAnswered && this.#host.hearsReplies
    const isBehind = isPaced && this.#calls.length >= MOST_UNANSWERED
    if (isBehind && this.#now() - this.#lastWord < SILENCE + this.#roundTrip) return false
    const isShown = !isBehind || ++this.#silences >= SILENCES_BEFORE_FRAMES
    const text = isShown ? frame() : ''
    if (text !== '') {
      this.#isWriting = true
      this.#host.writeFrame(text, () => (this.#isWriting = false))
    }
    if (isBehind) this.#host.write(this.#call())
    else if (isPaced && text !== '') this.#host.write(this.withCall(''))
    return isShown
  }

  #call(): string {
    this.#unanswered++
    this.#lastWord = this.#now()
    return ROLL_CALL
  }
}
