// What `play` needs of a terminal, whether it is a process's or a page's.
import type { Screen } from '../inputs.js'
import type { StageOptions } from '../stage/options.js'
import type { Keyboard } from './keys.js'

/**
 * The alternate screen with no margins and no cursor, and then reports of the focus and of each key's release: by
 * win32-input-mode, and by kitty's protocol, with a question whether that is on. Terminals pass over what they lack.
 */
export const ENTER = '\x1b[?1049h\x1b[r\x1b[?25l\x1b[?1004h\x1b[?9001h\x1b[>15u\x1b[?u'
/** Undoes `ENTER`, and whatever a frame that was cut short has left on. */
export const LEAVE = '\x1b[<u\x1b[?9001l\x1b[?1004l\x1b[?2026l\x1b[m\x1b[?25h\x1b[?1049l'

/** What a terminal tells the game. */
export interface Listener {
  keyboard: Keyboard
  input(text: string): void
  /** What it shows is no longer known. After a suspension, `wasAway` is true. */
  redraw(wasAway?: boolean): void
  quit(): void
}

/** A terminal that a game can take. */
export interface Host {
  screen: Screen
  colors: StageOptions['colors']
  open(listener: Listener): void
  /** `done` is called once the terminal has taken the text. */
  write(text: string, done: () => void): void
  /** Ctrl was pressed with this key. */
  control(character: string): void
  /** Resolves once the terminal is as it was found. */
  close(): Promise<void>
}
