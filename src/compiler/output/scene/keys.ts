// How a game takes the keys that a reader has posted. These are routines of the helper.
import { POPPING } from '../cmd.js'
import { MAIL } from './mail.js'
import { callHelper, RETURN, when } from './notation.js'

/** The keys that have a name besides letters and digits, by Windows' virtual key code. */
export const NAMED_KEYS = {
  13: 'enter',
  16: 'shift',
  17: 'ctrl',
  27: 'escape',
  32: 'space',
  37: 'left',
  38: 'up',
  39: 'right',
  40: 'down',
}
/** Each is also the name of its key. */
export const LETTERS_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890'

/** Where releases are not told, a key counts as held for this long. That outlasts the gap between two of its repeats. */
const GUESS_MS = 150
/** What a shell gives for a program that Ctrl+C has ended. With Windows' own code, cmd.exe would ask its question. */
const INTERRUPTED = 130

/** The step of a frame. `$post` names the posted lines, or a file that is always there if the helper has work left. */
export const takingKeys = (condition: string): string =>
  when(`${condition} if defined $post if exist "{post}"`, callHelper('key'))

/** Sets `$post` for a frame with no work left. */
export const AWAITING_KEYS = `set "$post={mail}\\${MAIL.keys}"`

/** `$next` gathers what changes in the next frame, so that even the shortest tap is seen in this one. */
const inNextFrame = (assignments: string): string => `@set "$next={next}${assignments},"`

/** The file is moved first, so that a line that comes meanwhile is not lost with it. */
const TAKING = [
  ':key',
  '@if defined $next set /a "{next}0"',
  '@set "$next="',
  // Wine 8 would not expand a path among the brackets of a FOR.
  '@pushd "{mail}"',
  `@if exist ${MAIL.keys} move /y ${MAIL.keys} taken >nul 2>nul`,
  '@if exist taken for /f "delims=" %%l in (taken) do @call :%%l',
  '@if exist taken del taken',
  ...POPPING,
  '@if defined $guessed if !scene.time! geq {guessEnd} call :endGuess',
  `@${AWAITING_KEYS}`,
  '@if defined $next set "$post={helper}"',
  '@if defined $guessed set "$post={helper}"',
  RETURN,
]

/** The lines that a reader can post. After a key's name comes its character, if that is one for `scene.key`. */
const POSTED = [
  ':down',
  '@set /a "scene.knowsReleases=1, scene.held.%1=1, scene.pressed.%1=1"',
  inNextFrame('scene.held.%1=1,scene.pressed.%1=0'),
  ':repeat',
  '@if not "%2"=="" set "scene.key=%2"',
  RETURN,
  ':up',
  '@set /a "scene.held.%1=scene.pressed.%1"',
  inNextFrame('scene.held.%1=0'),
  RETURN,
  // A key whose release will not be told.
  ':guess',
  '@call :deaf',
  '@if defined $guessed if not "{guessed}"=="%1" call :endGuess',
  '@if not defined $guessed call :down %1',
  '@set "$guessed=%1"',
  `@set /a "scene.knowsReleases=0, $guessEnd=scene.time+${GUESS_MS}"`,
  '@goto :repeat',
  ':endGuess',
  '@call :up %$guessed%',
  '@set "$guessed="',
  RETURN,
  // From now on releases are told, or are not.
  ':hearing',
  '@set "scene.knowsReleases=1"',
  RETURN,
  ':deaf',
  '@if not "!scene.knowsReleases!"=="1" exit /b 0',
  `@for %%k in (${[...Object.values(NAMED_KEYS), ...LETTERS_AND_DIGITS].join(' ')}) do @if defined scene.held.%%k call :up %%k`,
  '@set "scene.knowsReleases=0"',
  RETURN,
  ':interrupt',
  `@exit ${INTERRUPTED}`,
]

/** The helper's routines for keys. */
export const KEY_ROUTINES = [...TAKING, ...POSTED]
