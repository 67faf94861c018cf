// The two scripts that every asset folder gets.
import { script } from './cmd.js'

/**
 * It holds every sprite's lines itself: CALL would expand `%` and double `^` in their paths, and is slow.
 */
export const LOADER = '_load.bat'
export const VIEWER = '_show.bat'

const ESC = '\x1b'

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
    '@set /a "tsprite.last=!%1.frames!-1"',
    '@for /l %%f in (0,1,%tsprite.last%) do @call :frame %1 %%f',
    '@goto :eof',
    ':frame',
    `@echo ${ESC}[0m${ESC}[2J${ESC}[H%1[%2]  !%1.w!x!%1.h! cells. Press a key for the next one.`,
    `@echo ${ESC}[3;3H!%1[%2]!`,
    '@set "tsprite.parts=!%1[%2].parts!"',
    '@for /l %%p in (2,1,%tsprite.parts%) do @call :part %1[%2].%%p',
    '@pause >nul',
    '@goto :eof',
    ':part',
    `@echo ${ESC}[3;3H!%1!`,
    '@goto :eof',
    ':done',
    '@endlocal & endlocal',
  ])
}
