import type { Point } from '../../shared/shapes.js'
import { type Answers, answersIn, isAnswer } from '../input/answers.js'
import type { KeyEvent, MouseReport, TerminalEvent } from '../input/events.js'
import { KeyTracker } from '../input/key-tracker.js'
import { Keyboard, type Keys } from '../input/keyboard.js'
import { Pointer } from '../input/pointer.js'
import { EventReader } from '../input/reader.js'
import type { Host, Listener } from './host.js'
import { Inquiry } from './inquiry.js'
import { ENTER_SCREEN, LEAVE, LEAVE_MOUSE, REPORT_KEYS, REPORT_KITTY_KEYS, REPORT_MOUSE } from './modes.js'
import type { PlayOptions } from './options.js'
import { Pacer } from './pacer.js'

/** What the game does when its terminal has something to tell. */
export interface Reactions {
  /** The terminal has answered some questions. */
  learn(answers: Answers): void
  redraw(wasAway: boolean): void
  /** The text that takes the game's picture away. */
  removal(): string
  quit(): void
}

/** In milliseconds, for a terminal that has said nothing yet, and for one that has. */
const [FIRST_WAIT, LONGEST_WAIT] = [200, 1500]
/** Where in a cell the mouse is taken to be if only the cell is told: in the middle, but still in the upper half. */
const WITHIN_CELL = 0.49
/** These count the screen's pixels from 0, where xterm counts them from 1. */
const COUNTS_FROM_ZERO = /kitty|ghostty/i

/** One game's dealings with its terminal: the modes that are set, and who hears which event. Times come from `now`. */
export class Session implements Listener {
  readonly pacer: Pacer
  readonly pointer: Pointer | undefined
  readonly #host: Host
  readonly #reactions: Reactions
  readonly #keyboard: Keyboard
  readonly #keys: KeyTracker
  readonly #reader: EventReader
  readonly #inquiry: Inquiry
  readonly #now: () => number
  #isOnScreen = false
  #askedAt = 0

  constructor(
    host: Host,
    { mouse, tap, hasView }: PlayOptions & { hasView: boolean },
    reactions: Reactions,
    now: () => number,
  ) {
    this.pacer = new Pacer(host, now)
    this.pointer = mouse ? new Pointer() : undefined
    this.#host = host
    this.#now = now
    this.#reactions = reactions
    this.#keyboard = new Keyboard(now, tap)
    this.#keys = new KeyTracker(this.#keyboard, now)
    this.#inquiry = new Inquiry({
      screen: host.screen,
      hasView,
      wantsPixelMouse: Boolean(mouse) && !host.hasPagePointer,
      ask: (questions, answered) => this.#ask(questions, answered),
      learn: (answers) => reactions.learn(answers),
    })
    this.#reader = new EventReader(
      (event, text) => {
        if (!this.#isOnlyForUs(event)) host.passOn?.(text)
        this.#note(event)
      },
      () => this.pacer.awaitsReply,
    )
  }

  /** Whether answers are still to come that are worth waiting for. Later ones count too, but then change the picture. */
  get isAsking(): boolean {
    return (
      this.#inquiry.isOpen &&
      this.#now() - this.#askedAt < (this.pacer.hasAnswered ? LONGEST_WAIT : FIRST_WAIT)
    )
  }

  /** The keys for a frame. */
  takeKeys(): Keys {
    return this.#keys.take(this.#host.hasPageKeys === true)
  }

  greet(): void {
    const { hearsKittyKeys, hearsReplies } = this.#host
    const modes =
      ENTER_SCREEN +
      REPORT_KEYS +
      (hearsKittyKeys ? REPORT_KITTY_KEYS : '') +
      (this.pointer ? REPORT_MOUSE : '')
    this.#isOnScreen = true
    this.pacer.reset()
    if (hearsReplies) this.#inquiry.start(modes)
    else this.#host.write(modes)
  }

  farewell(): string {
    const text = this.#reactions.removal() + (this.pointer ? LEAVE_MOUSE : '') + LEAVE
    this.#isOnScreen = false
    // Once this is answered, no report of a key or of the mouse is still on its way.
    return this.pacer.hasAnswered && this.#host.hearsReplies ? this.pacer.withCall(text) : text
  }

  awaitsReply(): boolean {
    return this.pacer.awaitsReply
  }

  patience(): number {
    return this.pacer.patience
  }

  input(text: string): void {
    this.#reader.read(text)
  }

  pageKey(event: KeyEvent): void {
    this.#keys.note(event)
  }

  redraw(wasAway = false): void {
    if (wasAway) this.#releaseAll()
    else this.measureAgain()
    this.#reactions.redraw(wasAway)
  }

  measureAgain(): void {
    this.#inquiry.measureAgain()
  }

  quit(): void {
    this.#reactions.quit()
  }

  /** Call it once the host has closed. */
  end(): void {
    this.#reader.stop()
  }

  #ask(questions: string, answered: () => void): void {
    this.#askedAt = this.#now()
    if (this.#isOnScreen) this.#host.write(this.pacer.withCall(questions, answered))
  }

  /** Whether it answers a question of ours. Some terminals tell of the focus as soon as they are asked to follow it. */
  #isOnlyForUs(event: TerminalEvent): boolean {
    if (event.type === 'focus') return this.#inquiry.isOpen
    if (event.type !== 'reply') return false
    return isAnswer(event.body) || (this.#inquiry.isOpen && answersIn(event.body).cursor !== undefined)
  }

  #note(event: TerminalEvent): void {
    if (event.type === 'reply') this.#noteReply(answersIn(event.body))
    else if (event.type === 'paste') this.#keyboard.type(event.text)
    else if (event.type === 'mouse') this.#noteMouse(event)
    else if (event.type === 'focus') {
      if (!event.hasFocus) this.#releaseAll()
    } else {
      if (event.control && event.action !== 'up') this.#host.control(event.control)
      this.#keys.note(event)
    }
  }

  #noteReply(told: Answers): void {
    this.#inquiry.note(told)
    if (told.kittyKeyFlags !== undefined) this.#keys.noteKittyFlags(told.kittyKeyFlags)
    if (told.attributes) this.pacer.noteAnswer()
  }

  #noteMouse(report: MouseReport): void {
    const { pointer } = this
    pointer?.turnWheel(report.wheel)
    if (!pointer || this.#host.hasPagePointer) return
    pointer.moveTo(this.#positionOf(report))
    if (report.action === 'up') pointer.release(report.button)
    else if (report.action === 'down' && report.button) pointer.press(report.button)
  }

  /** In cells from 0. */
  #positionOf({ x, y }: MouseReport): Point {
    const { cell, mouseCountsPixels, answers } = this.#inquiry
    if (!cell || !mouseCountsPixels) return { x: x - 1 + WITHIN_CELL, y: y - 1 + WITHIN_CELL }
    const toMiddle = COUNTS_FROM_ZERO.test(answers.name ?? '') ? 0.5 : -0.5
    return { x: (x + toMiddle) / cell.width, y: (y + toMiddle) / cell.height }
  }

  #releaseAll(): void {
    this.#keys.releaseAll()
    this.pointer?.release()
  }
}
