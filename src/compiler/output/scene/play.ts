// `_play.bat`: runs a game in a cmd.exe of its own, starts the readers of its keys, and tidies up when it has ended.
import { ESC } from '../../encode/print/spelling.js'
import { bareScript, outsideUtf8, POPPING, readingCodePage } from '../cmd.js'
import { CONSOLE_VARIABLE } from '../console-script.js'
import { CONSOLE, PLAY } from '../folder-scripts.js'
import { FINDING_THE_MAIL, inMail, MAIL, MAIL_MARK, MAIL_PREFIX, WEDGE } from './mail.js'
import { spelled } from './notation.js'
import { READERS, TIDYING } from './readers.js'
import { CONSOLE_AS_IT_WAS, SETTING_ESC } from './script.js'

/** What START /B runs is deaf to Ctrl+C, so the watcher lives to tidy up after that too. */
const starting = (label: string): string => `@start "" /b "%ComSpec%" /d /q /c call "%~0" /${label}`

const CHECKING = [
  '@if "%~1"=="/watch" goto :watch',
  '@if "%~1"=="/shell" goto :shell',
  '@setlocal DisableDelayedExpansion',
  '@if "%~1"=="" goto :unnamed',
  '@if not exist "%~1" goto :unnamed',
  '@if not defined ComSpec set "ComSpec=%__APPDIR__%cmd.exe"',
  '@if not exist "%temp%\\" md "%temp%" 2>nul',
  '@if not exist "%temp%\\" goto :homeless',
  // Closing the window ends everything at once, so the next game takes away what is left.
  '@pushd "%temp%\\"',
  `@for /d %%d in (${MAIL_PREFIX}*) do @rd %%d\\${MAIL.game} >nul 2>nul`,
  `@for /d %%d in (${MAIL_PREFIX}*) do @if not exist %%d\\${MAIL.game} rd /s /q %%d 2>nul`,
  ...POPPING,
  '@setlocal EnableDelayedExpansion',
  '@set "$mail="',
  ...FINDING_THE_MAIL,
  '@if defined $mail if not defined scene.playing goto :cleared',
  '@endlocal',
]

const PREPARING = [
  ':name',
  `@set "$mail=%temp%\\${MAIL_PREFIX}%random%"`,
  '@if exist "%$mail%" goto :name',
  `@md ${WEDGE}`,
  `@if not exist ${WEDGE} goto :homeless`,
  ...readingCodePage('$firstCodePage'),
  `@copy /y nul ${inMail(MAIL.starting)} >nul`,
  // The reader starts while the console is asked, so it too is past its look at the code page before the game changes that.
  ...outsideUtf8([starting('shell'), `@if exist "%~dp0${CONSOLE}" call "%~0\\..\\${CONSOLE}"`], '$otherPage'),
  `@if defined ${CONSOLE_VARIABLE} >${inMail(MAIL.console)} echo %${CONSOLE_VARIABLE}%`,
  starting('watch'),
]

const PLAYING = [
  '@set "scene.playing=1"',
  SETTING_ESC,
  '@set "$home=%cd%"',
  `@pushd ${inMail(MAIL.game)}`,
  `@rd ${WEDGE}`,
  `@"%ComSpec%" /d /v:off /c ${MAIL_MARK} ^& cd /d "%%$home%%" ^& call %*`,
  '@set "$status=%errorlevel%"',
  `@copy /y nul ${inMail(MAIL.waiting)} >nul`,
  ...POPPING,
  `@rd ${inMail(MAIL.game)} 2>nul`,
  // The last frame stays, and so does any message of cmd.exe's.
  `@echo ${CONSOLE_AS_IT_WAS}${ESC}[999H`,
  // Until the readers have ended, they could take the player's next key.
  ':wait',
  `@if exist "%$mail%" copy /y nul ${inMail(MAIL.reader)} >nul 2>nul`,
  '@if errorlevel 1 if exist "%$mail%" goto :wait',
  ...TIDYING,
  '@exit /b %$status%',
]

const failing = (label: string, message: string): string[] => [
  `:${label}`,
  `@echo ${PLAY}: ${message} 1>&2`,
  '@exit /b 1',
]

const FAILING = [
  ...failing('unnamed', `it needs the name of the game's script, as in: call sprites\\${PLAY} game.bat`),
  ...failing('homeless', 'it cannot make a folder in "%temp%". Set TEMP to a folder that can be written to.'),
  ...failing(
    'cleared',
    'the game has cleared scene.playing, and would start again without end. Clear variables below the line that calls this script.',
  ),
]

/** It passes on the game's exit code. */
export const playScript = (): string =>
  bareScript([...[...CHECKING, ...PREPARING, ...PLAYING, ...FAILING].map(spelled), ...READERS])
