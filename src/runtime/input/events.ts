// What a terminal can tell.
import type { Point } from '../../shared/shapes.js'

/** A key has gone down, repeats, or has come up. */
export interface KeyEvent {
  type: 'key'
  /**
   * Who tells of it. A `character` comes with no release. Nor does a `bare` sequence, such as an arrow's, unless kitty's
   * protocol is on. The others have releases, or should.
   */
  source: 'character' | 'bare' | 'kitty' | 'windows' | 'page'
  /** The same for each event of one key, whatever Shift has made of its name. */
  id: string
  action: 'down' | 'repeat' | 'up'
  /** Empty if a game cannot ask about it. */
  name: string
  /** Its name on a US keyboard, where its own is of another script. */
  latin?: string
  /** What it types. */
  text?: string
  /** Ctrl is down, and this is the key's character. */
  control?: string
}

/** A mouse's buttons. A touch is the left one. */
export type MouseButton = 'left' | 'middle' | 'right'

/** Its position counts from 1 as the terminal gives it, in cells or in the screen's pixels. */
export interface MouseReport extends Point {
  type: 'mouse'
  action: 'down' | 'up' | 'move'
  /** With `up`, none stands for all: the oldest reports do not say which, and a move may say that none is down. */
  button: MouseButton | undefined
  /** Notches downwards. */
  wheel: number
}

/** A reply's `body` is all after its ESC, such as `[?62;4c`. Any sequence that is nothing else counts as one. */
export type TerminalEvent =
  | KeyEvent
  | MouseReport
  | { type: 'paste'; text: string }
  | { type: 'focus'; hasFocus: boolean }
  | { type: 'reply'; body: string }
