// The files that an asset folder gets for itself.
import { ESC } from '../encode/print/spelling.js'
import { USUAL_WINDOW } from '../limits.js'
import { script } from './cmd.js'

/**
 * It holds every sprite's lines itself: CALL would expand `%` and double `^` in their paths, and is slow.
 */
export const LOADER = '_load.bat'
/** Shows the sprites on a double click. */
export const VIEWER = '_show.bat'
/** Stores strings in the console. */
export const MACROS = '_macros.bat'
/** Asks the console what it can do. */
export const CONSOLE = '_console.bat'
/** Shows a level with sprites on it. */
export const SCENE = '_scene.bat'
/** Runs a game in real time. */
export const PLAY = '_play.bat'
/** The folder of the levels, and of all else that a scene reads. */
export const SCENE_FILES = '_scenes'
/** The names that no sprite's script may have. */
export const FOLDER_SCRIPTS = [LOADER, VIEWER, MACROS]

/** With `-text`, Git stores and hands out the very bytes: in a clone, a ZIP and a raw download. */
export const ATTRIBUTES = '.gitattributes'
/** What that file holds. */
export const ATTRIBUTES_TEXT =
  '# Made by tsprite: cmd.exe needs CRLF.\n*.bat -text\n*.txt -text\n.gitattributes -text\n'

/** Shows one sprite a screen, and steps through the frames of an animation. */
export function viewerScript(variables: string[]): string {
  return script([
    '@setlocal DisableDelayedExpansion',
    '@pushd "%~dp0"',
    `@call .\\${LOADER}`,
    '@popd',
    '@setlocal EnableDelayedExpansion',
    ...variables.map((variable) => `@call :sprite ${variable}`),
    '@goto :done',
    ':sprite',
    '@set /a "tsprite.last=!%1.frames!-1, tsprite.columns=!%1.w!+2, tsprite.rows=!%1.h!+2" >nul',
    '@set "tsprite.fits=1"',
    `@if %tsprite.columns% gtr ${USUAL_WINDOW.width} set "tsprite.fits="`,
    `@if %tsprite.rows% gtr ${USUAL_WINDOW.height} set "tsprite.fits="`,
    '@if not defined tsprite.fits call :enlarge %1',
    '@for /l %%f in (0,1,%tsprite.last%) do @call :frame %1 %%f',
    '@goto :eof',
    // Not every console lets a program resize it, and none grows past the screen, so the user is asked as well.
    ':enlarge',
    `@if %tsprite.columns% lss ${USUAL_WINDOW.width} set "tsprite.columns=${USUAL_WINDOW.width}"`,
    `@if %tsprite.rows% lss ${USUAL_WINDOW.height} set "tsprite.rows=${USUAL_WINDOW.height}"`,
    `@echo ${ESC}[8;%tsprite.rows%;%tsprite.columns%t${ESC}[0m${ESC}[2J${ESC}[H%1 needs a window of %tsprite.columns%x%tsprite.rows% cells.`,
    '@echo If this one is smaller, enlarge it or zoom out with Ctrl and the mouse wheel. Then press a key.',
    '@pause >nul',
    '@goto :eof',
    ':frame',
    `@echo ${ESC}[0m${ESC}[2J${ESC}[H%1[%2]  !%1.w!x!%1.h! cells. Press a key for the next one.`,
    '@set "tsprite.name=%1[%2]"',
    '@if not defined %1[%2] set "tsprite.name=%1"',
    '@call :part %tsprite.name%',
    '@set "tsprite.parts=1"',
    '@if defined %tsprite.name%.parts set "tsprite.parts=!%tsprite.name%.parts!"',
    '@for /l %%p in (2,1,%tsprite.parts%) do @call :part %tsprite.name%.%%p',
    '@pause >nul',
    '@goto :eof',
    ':part',
    // From the top, ECHO's line break cannot scroll.
    `@echo ${ESC}[3;3H!%1!${ESC}[H`,
    '@goto :eof',
    ':done',
    '@endlocal & endlocal',
  ])
}
