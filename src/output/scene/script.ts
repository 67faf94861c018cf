// `_scene.bat`, and the commands that it reads.
import { ESC } from '../../encode/print/spelling.js'
import type { Size } from '../../shapes.js'
import { bareScript, keepingUtf8 } from '../cmd.js'
import { CONSOLE_VARIABLE } from '../console-script.js'
import { SCENE, SCENE_FILES } from '../folder-scripts.js'
import { beginOnPages, drawOnPages, drawPlain, findTile, HOME, show, spelled, toPage } from './commands.js'

/** The code page that was in force before a level needed UTF-8. */
export const CODE_PAGE = keepingUtf8('scene._codePage')

/** With this mode off, the page that is shown no longer follows the cursor. */
const PAGES_APART = `${ESC}[?64l`
/** With this mode on, a sixel picture starts at the top left and never scrolls. */
const [NO_SIXEL_SCROLL, SIXEL_SCROLL] = [`${ESC}[?80h`, `${ESC}[?80l`]

/** All the files that scenes need besides their levels, by path from the output folder. */
export function sceneFiles(window: Size): Map<string, string> {
  const commands = {
    'begin-pages': beginOnPages(window),
    'draw-pages': drawOnPages(window),
    'draw-plain': drawPlain(window),
    'show-pages': show(true),
    'show-plain': show(false),
    tile: findTile(),
  }
  const files = Object.entries(commands).map(([name, text]): [string, string] => [
    `${SCENE_FILES}/${name}.command.txt`,
    `${text}\r\n`,
  ])
  const lines = [...opening(window), ...closing(), ...loading()]
  return new Map([[SCENE, bareScript(lines)], ...files])
}

const own = (...lines: string[]): string[] => lines.map(spelled)

function opening({ width, height }: Size): string[] {
  const folder = `%~dp0${SCENE_FILES}\\`
  return own(
    '@if "%~1"=="/load" goto :load',
    '@if "%~1"=="" goto :forget',
    '@set "$n=on"',
    '@if not "{n}"=="on" goto :undelayed',
    `@if not exist "${folder}%~1.bat" goto :unknown`,
    ':forget',
    '@if defined $level call "%$level%.bat" /forget',
    '@set "$level="',
    '@if "%~1"=="" goto :close',
    `@set "$level=${folder}%~1"`,
    '@set "$script=%~f0"',
    '@call "%$level%.bat"',
    '@set "$way=plain"',
    `@if /i "%${CONSOLE_VARIABLE}%"=="pages" set "$way=pages"`,
    '@if %$way%==plain set /p scene.begin=<"%$level%.txt"',
    `@if %$way%==pages set /p scene.begin=<"${folder}begin-pages.command.txt"`,
    `@set /p scene.draw=<"${folder}draw-%$way%.command.txt"`,
    `@set /p scene.show=<"${folder}show-%$way%.command.txt"`,
    `@set /p scene.tile=<"${folder}tile.command.txt"`,
    `@set /a "scene.columns=${width}, scene.rows=${height}, $mostLeft=scene.width-${width}, $mostTop=scene.height-${height}" >nul`,
    '@set /a "$shown=-1, $on2=-1, $on3=-1, $on4=-1, $on5=-1" >nul',
    `@echo ${ESC}[8;${height};${width}t${PAGES_APART}${ESC}[?25l${ESC}[m${ESC}[2J${HOME}`,
    '@exit /b 0',
    ':undelayed',
    `@echo ${SCENE}: a scene needs delayed expansion. Put "setlocal EnableDelayedExpansion" before this call. 1>&2`,
    '@exit /b 1',
    ':unknown',
    `@echo ${SCENE}: there is no level called "%~1". Name its file under "levels" in tsprite.json, and build again. 1>&2`,
    '@exit /b 1',
  )
}

const closing = (): string[] => [
  ':close',
  `@echo ${toPage(1)}${ESC}[?64h${ESC}[?25h${ESC}[m${ESC}[2J${HOME}`,
  ...CODE_PAGE.leave,
  '@exit /b 0',
]

/** The camera has crossed into another screen. The plain way keeps that one's parts in variables. */
const loading = (): string[] =>
  own(
    ':load',
    '@set "$shown=%$wanted%"',
    '@if %$way%==pages goto :pages',
    '@call "%$level%.%$column%.%$row%.bat"',
    '@exit /b 0',
    ':pages',
    ...['0 0', '1 0', '0 1', '1 1'].map((step) => `@call :page ${step}`),
    '@exit /b 0',
    ':page',
    '@set /a "$across=$column+%1, $down=$row+%2, $page=$across&1, $page+=2+($down&1)*2, $screen=$down*65536+$across" >nul',
    '@if !$on%$page%! equ %$screen% exit /b 0',
    '@if not exist "%$level%.%$across%.%$down%.bat" exit /b 0',
    '@set "$on%$page%=%$screen%"',
    '@call "%$level%.%$across%.%$down%.bat"',
    '@set "$part=1"',
    ':part',
    '@if not defined scene._%$part% exit /b 0',
    `@echo ${toPage('%$page%')}${HOME}${NO_SIXEL_SCROLL}!scene._%$part%!${SIXEL_SCROLL}${toPage(1)}${HOME}`,
    '@set "scene._%$part%="',
    '@set /a "$part+=1" >nul',
    '@goto :part',
  )
