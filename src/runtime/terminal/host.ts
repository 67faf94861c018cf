// What `play` needs of a terminal, whether it is a process's or a page's.
import type { Answers } from '../input/answers.js'
import type { KeyEvent } from '../input/events.js'
import type { Pointer } from '../input/pointer.js'
import type { Screen } from '../inputs.js'
import type { StageOptions } from '../stage/options.js'

/** The game's side of a terminal. */
export interface Listener {
  /** The terminal has been taken, or taken again, and is ready to be sent the game's modes. */
  greet(): void
  /** The text that takes those back. It must be sent. */
  farewell(): string
  /** Whether the terminal has yet to send a reply, which must not be left for the shell. */
  awaitsReply(): boolean
  /** For how many milliseconds that is worth waiting. */
  patience(): number
  input(text: string): void
  /** A page tells of keys and the pointer itself, and more exactly than its terminal does. */
  pageKey(event: KeyEvent): void
  pointer: Pointer | undefined
  /** What it shows is no longer known. After a suspension, `wasAway` is true. */
  redraw(wasAway?: boolean): void
  /** Its cells may have another size. */
  measureAgain(): void
  quit(): void
}

/** A terminal that a game can take. */
export interface Host {
  screen: Screen
  /** Whether a reply would be heard now, and whether that holds for the reports of kitty's keyboard protocol. */
  readonly hearsReplies: boolean
  readonly hearsKittyKeys: boolean
  /** Whether there is a page that tells of keys, and of the pointer. */
  readonly hasPageKeys?: boolean
  readonly hasPagePointer?: boolean
  colorsBy(answers: Answers): StageOptions['colors']
  open(listener: Listener): void
  /** `done` is called once the terminal has taken the frame. What is left of one when the game ends is dropped. */
  writeFrame(text: string, done: () => void): void
  /** Sends modes or questions, in turn with the frames. */
  write(text: string): void
  /** Lets the game's own listeners hear some input, where the host has kept all of it from them. */
  passOn?(text: string): void
  /** Ctrl was pressed with this key. */
  control(character: string): void
  /** Resolves once the terminal is as it was found. */
  close(): Promise<void>
}
