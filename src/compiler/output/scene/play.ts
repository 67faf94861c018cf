// `_play.bat`: runs a game in a cmd.exe of its own, reads keys for it in another, and tidies up when it has ended.
//
// The two share a folder. The game has the file `game` open for as long as it runs, and the reader has `reader`. A file
// that is open cannot be deleted or replaced, so each can tell when the other has ended, however that came about.
import { ESC } from '../../encode/print/spelling.js'
import { bareScript, readingCodePage, restoringCodePage, systemProgram } from '../cmd.js'
import { CONSOLE, PLAY } from '../folder-scripts.js'
import { spelled } from './notation.js'
import { CONSOLE_AS_IT_WAS } from './script.js'

/** CHOICE takes only letters and digits. It gives the last of them when a second has passed with no key. */
const KEYS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890'
const PREFIX = 'tsprite-game-'
const inMail = (name: string): string => `"%$mail%\\${name}"`
/** The reader does it only if the script that started it is not waiting to. */
const TIDYING = ['@rd /s /q "%$mail%" 2>nul', ...restoringCodePage('$firstCodePage')]

const STARTING = [
  '@if "%~1"=="/keys" goto :keys',
  '@setlocal DisableDelayedExpansion',
  '@if "%~1"=="" goto :unnamed',
  '@if not exist "%~1" goto :unnamed',
  `@if exist "%~dp0${CONSOLE}" call "%~0\\..\\${CONSOLE}"`,
  ...readingCodePage('$firstCodePage'),
  // Closing the window ends all three at once, so the next game takes away what is left.
  '@pushd "%temp%"',
  `@for /d %%d in (${PREFIX}*) do @del %%d\\game >nul 2>nul`,
  `@for /d %%d in (${PREFIX}*) do @if not exist %%d\\game rd /s /q %%d 2>nul`,
  '@popd',
  ':name',
  `@set "$mail=%temp%\\${PREFIX}%random%"`,
  '@if exist "%$mail%" goto :name',
  '@md "%$mail%"',
  '@if not exist "%$mail%" exit /b 1',
  `@copy /y nul ${inMail('game')} >nul`,
  '@set "scene.playing=1"',
  // What START /B runs is deaf to Ctrl+C, so the reader lives to tidy up after that too.
  '@start "" /b "%ComSpec%" /d /c call "%~0" /keys',
  `@"%ComSpec%" /d /v:off /c call %* <${inMail('game')}`,
  '@set "$status=%errorlevel%"',
  `@if exist "%$mail%" copy /y nul ${inMail('waiting')} >nul`,
  // The last frame stays, and so does any message of cmd.exe's.
  `@echo ${CONSOLE_AS_IT_WAS}${ESC}[999H`,
  // Until the reader has ended, it would take the player's next key.
  ':wait',
  `@if exist "%$mail%" copy /y nul ${inMail('reader')} >nul 2>nul`,
  '@if errorlevel 1 if exist "%$mail%" goto :wait',
  ...TIDYING,
  '@exit /b %$status%',
  ':unnamed',
  `@echo ${PLAY}: it needs the name of the game's script, as in: call sprites\\${PLAY} game.bat 1>&2`,
  '@exit /b 1',
]

const READING = [
  ':keys',
  ...systemProgram('$choice', 'choice.exe'),
  ...systemProgram('$ping', 'ping.exe'),
  `@if exist "%$mail%" call :read 2>${inMail('reader')}`,
  `@if exist ${inMail('waiting')} exit`,
  `@<nul set /p "=${CONSOLE_AS_IT_WAS}"`,
  ...TIDYING,
  '@exit',
  ':read',
  `@"%$choice%" /c ${KEYS} /n /t 1 /d ${KEYS.at(-1)} >${inMail('typed')}`,
  '@set "$status=%errorlevel%"',
  `@if %$status% gtr 0 if %$status% lss ${KEYS.length} move /y ${inMail('typed')} ${inMail('key')} >nul`,
  // CHOICE has failed, as it does with no keyboard. PING waits for a second in its place.
  `@if %$status% gtr ${KEYS.length} "%$ping%" -n 2 127.0.0.1 >nul`,
  `@del ${inMail('game')} >nul`,
  `@if exist ${inMail('game')} goto :read`,
  '@exit /b 0',
]

/** It passes on the game's exit code. */
export const playScript = (): string => bareScript([...STARTING, ...READING].map(spelled))
