// `_scene.bat`, which opens and closes a scene.
import { ESC } from '../../encode/print/spelling.js'
import type { Size } from '../../../shared/shapes.js'
import { bareScript, keepingUtf8 } from '../cmd.js'
import { CONSOLE_VARIABLE } from '../console-script.js'
import { SCENE, SCENE_FILES } from '../folder-scripts.js'
import { commandFiles, readingCommands } from './commands.js'
import { HELPER, helperScript } from './helper.js'
import { AWAITING_KEYS } from './keys.js'
import { FINDING_THE_MAIL, MAIL } from './mail.js'
import { HOME, spelled, toPage } from './notation.js'
import { clockIn } from './pace.js'

/** The code page that was in force before a level needed UTF-8. */
export const CODE_PAGE = keepingUtf8('scene._codePage')
/** Undoes what opening a scene did to the console's pages, cursor and colours. */
export const CONSOLE_AS_IT_WAS = `${toPage(1)}${ESC}[?64h${ESC}[?25h${ESC}[m`
/** Both `_play.bat` and `_scene.bat` do it, since a title screen comes between them. */
export const SETTING_ESC = `@set "scene.esc=${ESC}"`

/** With this mode off, the page that is shown no longer follows the cursor. */
const PAGES_APART = `${ESC}[?64l`
const FRAMES_A_SECOND = 20

/** All the files that scenes need besides their levels, by path from the output folder. */
export function sceneFiles(window: Size): Map<string, string> {
  const files = [...commandFiles(window), [HELPER, helperScript()]]
  return new Map([
    [SCENE, bareScript([...opening(window).map(spelled), ...CLOSING])],
    ...files.map(([name, content]): [string, string] => [`${SCENE_FILES}/${name}`, content]),
  ])
}

/** A whole path lets the game change its folder. But delayed expansion spoils one with a !, and CALL one with a % or a ^. */
const FINDING_THE_FOLDER = [
  `@call set "$folder=%~dp0${SCENE_FILES}"`,
  `@if not exist "{folder}\\${HELPER}" set "$folder=%~0\\..\\${SCENE_FILES}"`,
]

const FINDING_ABILITIES = [
  '@set "$way=plain"',
  `@if /i "%${CONSOLE_VARIABLE}%"=="pages" set "$way=pages"`,
  '@set "$s1=index"',
  '@for %%Z in (1) do @set "$lookup=!$s%%Z!"',
  '@if not "%$lookup%"=="index" set "$lookup=call"',
  '@set "$t=%time%"',
  '@set "$pace=count"',
  ...['.', ','].map((point) => `@if "%$t:~-3,1%"=="${point}" set "$pace=clock"`),
]

/** A game that has cleared its variables gets back those of `_play.bat`. */
const FINDING_THE_KEYS = [
  '@if defined $mail goto :mail',
  ...FINDING_THE_MAIL,
  '@if not defined $mail goto :noMail',
  '@set "scene.playing=1"',
  ':mail',
  `@if not defined ${CONSOLE_VARIABLE} if exist "{mail}\\${MAIL.console}" set /p ${CONSOLE_VARIABLE}=<"{mail}\\${MAIL.console}"`,
  `@if not defined $post ${AWAITING_KEYS}`,
  ':noMail',
  '@if not defined scene.knowsReleases set "scene.knowsReleases=0"',
]

/**
 * With no level, a game's loop would read no key, and so could never end. The game may still open another level. If one is
 * open already, it stays.
 */
const FAILING = [
  '@if defined scene.playing if not defined $level set "scene.eachFrame=exit 1&if 0==1"',
  '@exit /b 1',
]

function opening({ width, height }: Size): string[] {
  return [
    '@if "%~1"=="" goto :forget',
    '@set "$n=on"',
    '@if not "{n}"=="on" goto :undelayed',
    ...FINDING_THE_KEYS,
    ...FINDING_THE_FOLDER,
    '@if not exist "%$folder%\\%~1.bat" goto :unknown',
    ':forget',
    // One level after another leaves a running game with an empty screen, which the next frame need not wait to fill.
    '@set "$unshown=0"',
    '@if defined $level set "$unshown=2"',
    '@if defined $level call "%$level%.bat" /forget',
    ...['$level', '$loaded', '$frame'].map((name) => `@set "${name}="`),
    '@if "%~1"=="" goto :close',
    '@set "$level=%$folder%\\%~1"',
    `@set "$helper=%$folder%\\${HELPER}"`,
    '@call "%$level%.bat"',
    ...FINDING_ABILITIES,
    ...readingCommands(),
    SETTING_ESC,
    `@if not defined scene.rate set "scene.rate=${FRAMES_A_SECOND}"`,
    `@if %$pace%==clock set /a "$clock=${clockIn('%')}, $wait=0" >nul`,
    `@set /a "scene.columns=${width}, scene.rows=${height}, $mostLeft=scene.width-${width}, $mostTop=scene.height-${height}" >nul`,
    '@set /a "$length=0, $held=0, $differing=0, $on2=-1, $on3=-1, $on4=-1, $on5=-1" >nul',
    `@echo ${ESC}[8;${height};${width}t${PAGES_APART}${ESC}[?25l${ESC}[m${ESC}[2J${HOME}`,
    '@exit /b 0',
    ':undelayed',
    `@echo ${SCENE}: a scene needs delayed expansion. Put "setlocal EnableDelayedExpansion" before this call. 1>&2`,
    ...FAILING,
    ':unknown',
    `@echo ${SCENE}: there is no level called "%~1". Name its file under "levels" in tsprite.json, and build again. 1>&2`,
    ...FAILING,
  ]
}

const CLOSING = [':close', `@echo ${CONSOLE_AS_IT_WAS}${ESC}[2J${HOME}`, ...CODE_PAGE.leave, '@exit /b 0']
