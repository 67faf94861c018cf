// The folder in %temp% through which `_play.bat`, its two readers of keys and the game talk. `$mail` holds its path.
import { POPPING } from '../cmd.js'

/** The start of its name. Earlier versions tidy up folders called tsprite-game-*, which are laid out otherwise. */
export const MAIL_PREFIX = 'tsprite-play-'

/** What it holds. */
export const MAIL = {
  /**
   * A folder in which `_play.bat` stands while the game runs. Until then it cannot be removed, so a reader can tell when
   * the game is over, however that came about. An open file would not do, since the game's music would inherit it.
   */
  game: 'game',
  /**
   * The lines that the game has yet to take, each of which names a routine in keys.ts. A reader leaves the keyboard alone
   * while they lie untaken, because the game then runs no frames, and may be waiting in PAUSE or SET /P.
   */
  keys: 'key',
  /** The watcher's lines until they are whole. Wine would let the game take `keys` while it is open and still empty. */
  draft: 'draft',
  /** There while PowerShell starts, and renamed to `ready` once it can read keys. */
  starting: 'starting',
  ready: 'ready',
  /** CHOICE's output, which is there while it runs. */
  typed: 'typed',
  /** Open for as long as the readers run. */
  reader: 'reader',
  /** There if `_play.bat` has outlived the game, and will tidy up itself. */
  waiting: 'waiting',
  /** What `_console.bat` has found, for a game that clears its variables. */
  console: 'console',
}

/** The quoted path of one of these, for a script without delayed expansion. */
export const inMail = (name: string): string => `"%$mail%\\${name}"`

/** There until `_play.bat` stands in the game's folder. It keeps that from being removed too early. */
export const WEDGE = inMail(`${MAIL.game}\\wedge`)

/** A command that does nothing but put the folder's path into the game's command line. No path has a question mark. */
export const MAIL_MARK = 'set "$mark=?%$mail%?"'

/** Lines that find the folder again in a game that has cleared its variables. They need delayed expansion. */
export const FINDING_THE_MAIL = [
  '@set "$line=-!cmdcmdline!"',
  '@set $line=!$line:"=!',
  `@for /f "tokens=2 delims=?" %%m in ("{line}") do @if exist "%%m\\${MAIL.game}" set "$mail=%%m"`,
  '@set "$line="',
  // Wine's cmd does not tell its command line. There, a game that has lost OS takes the folder of any that is running.
  '@pushd .',
  '@if not defined cmdcmdline if not defined OS cd /d "!temp!" 2>nul',
  `@if not defined cmdcmdline for /d %%m in (${MAIL_PREFIX}*) do @if exist %%m\\${MAIL.game} set "$mail=!temp!\\%%m"`,
  ...POPPING,
]
