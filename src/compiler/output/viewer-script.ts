// `_show.bat`: shows what an asset folder holds.
import { ESC } from '../encode/print/spelling.js'
import { USUAL_WINDOW } from '../limits.js'
import { script } from './cmd.js'
import { LOADER } from './folder-scripts.js'

/** Enough for all of ASCII. */
const MOST_LETTERS = 100

/** The variables of a font's first letters, from its script. A sprite has frames, and so none. */
function lettersOf(variable: string, content: Buffer): string[] {
  if (content.lastIndexOf(`"${variable}.frames=`) >= 0) return []
  const names = [...content.toString().matchAll(/set "([^"=]+\[[^"=\] ]+\])=/g)].map(([, name]) => name)
  return [...new Set(names)].slice(0, MOST_LETTERS)
}

function showing(variable: string, content: Buffer): string[] {
  const letters = lettersOf(variable, content)
  if (letters.length === 0) return [`@call :sprite ${variable}`]
  return [
    `@call :font ${variable}`,
    ...letters.map((letter) => `@call :letter ${variable} "${letter}"`),
    '@pause >nul',
  ]
}

/** Lays a font's letters out in rows, as far as they fit into the window. */
const FONT = [
  ':font',
  `@echo ${ESC}[0m${ESC}[2J${ESC}[H%1  a font of !%1.w!x!%1.h! cells. Press a key for the next one.`,
  '@set /a "tsprite.x=3, tsprite.y=3" >nul',
  '@goto :eof',
  ':letter',
  '@set /a "tsprite.right=tsprite.x+!%1.w!" >nul',
  `@if %tsprite.x% gtr 3 if %tsprite.right% gtr ${USUAL_WINDOW.width} set /a "tsprite.x=3, tsprite.y+=!%1.h!+1" >nul`,
  '@set /a "tsprite.bottom=tsprite.y+!%1.h!" >nul',
  `@if %tsprite.y% gtr 3 if %tsprite.bottom% gtr ${USUAL_WINDOW.height} goto :eof`,
  `@echo ${ESC}[%tsprite.y%;%tsprite.x%H!%~2!${ESC}[H`,
  '@set /a "tsprite.x+=!%1.w!+1" >nul',
  '@goto :eof',
]

/** Shows one sprite a screen, and steps through the frames of an animation. `scripts` are by variable. */
export function viewerScript(scripts: [variable: string, content: Buffer][]): string {
  return script([
    '@setlocal DisableDelayedExpansion',
    '@pushd "%~dp0"',
    `@call .\\${LOADER}`,
    '@popd',
    '@setlocal EnableDelayedExpansion',
    ...scripts.flatMap((each) => showing(...each)),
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
    ...FONT,
    ':done',
    '@endlocal & endlocal',
  ])
}
