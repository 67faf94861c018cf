// What a game gives `play`, and what it gets.
import type { Size } from '../../shared/shapes.js'
import type { Keys } from '../input/keyboard.js'
import type { Mouse } from '../input/pointer.js'
import type { StageOptions } from '../stage/options.js'
import type { Stage } from '../stage/stage.js'
import type { OutputName } from '../view/presenter.js'
import type { PageTerminal } from './page/terminal.js'

/** What a game gets for each frame. */
export interface Frame {
  /** To draw the frame on. It counts pixels, unless `units` says otherwise. */
  stage: Stage
  /** The keyboard. */
  keys: Keys
  /** The mouse, if the option `mouse` is on. */
  mouse: Mouse
  /** Milliseconds of play so far. They stand still while the game is suspended, or its window is too small. */
  time: number
  /** Milliseconds of play since the last frame. A stall counts as no more than a quarter of a second. */
  dt: number
  /** How the picture is shown. Without a view, that is always `cells`. */
  output: OutputName
  /** Ends the game. */
  quit: () => void
}

/** How a game is played. Its stage counts pixels, and has the colours that the terminal is found to have. */
export interface PlayOptions extends StageOptions {
  /**
   * The stage's size in pixels, in every window. It is shown in real pixels wherever the terminal can. By default, the
   * stage has as many half blocks as the window.
   * @example { view: { width: 320, height: 180 } }
   */
  view?: Size
  /** Frames a second. By default 30. */
  fps?: number
  /** The smallest window in which the game can be played. In a smaller one it waits, and says what it needs. */
  least?: { columns?: number; rows?: number }
  /** Follows the mouse, and on a page touches too. The player can then no longer select text. By default false. */
  mouse?: boolean
  /** For how many milliseconds a tap counts as held where releases are guessed. By default, until a repeat is overdue. */
  tap?: number
  /** An xterm.js terminal to play in. By default, the terminal of the process. */
  terminal?: PageTerminal
}
