// The two parts of `_play.bat` that read keys, each in a cmd.exe of its own. One runs PowerShell. The other watches over
// the game, and reads with CHOICE whenever PowerShell does not.
import { powerShellLines, restoringCodePage, systemProgram } from '../cmd.js'
import { LETTERS_AND_DIGITS } from './keys.js'
import { inMail, MAIL, WEDGE } from './mail.js'
import { spelled } from './notation.js'
import { POWERSHELL_READER } from './powershell-reader.js'
import { CONSOLE_AS_IT_WAS } from './script.js'

/** CHOICE would beep at the arrows, so it leaves the keys to a PowerShell that is starting for this many seconds. */
const GRACE_SECONDS = 3
/** How often to look whether the game has taken its keys, before looking only once a second. */
const QUICK_LOOKS = 200
/** CHOICE gives the last of its keys when a second has passed with none. */
const NO_KEY = { letter: LETTERS_AND_DIGITS.at(-1), status: LETTERS_AND_DIGITS.length }
/** How often to try again to remove a folder that something holds. */
const REMOVAL_RETRIES = 3

const FINDING_PING = systemProgram('$ping', 'ping.exe')
/** PING needs no keyboard. */
const WAIT_A_SECOND = '"%$ping%" -n 2 127.0.0.1 >nul'
const REMOVE_MAIL = 'rd /s /q "%$mail%" 2>nul'
const REMOVING_AGAIN = [`@if exist "%$mail%" ${WAIT_A_SECOND}`, `@if exist "%$mail%" ${REMOVE_MAIL}`]

/** Done by `_play.bat`, or by the watcher if Ctrl+C has ended that too. */
export const TIDYING = [
  `@${REMOVE_MAIL}`,
  // After a very short game, a reader that is only now starting may be in the folder for a moment.
  ...FINDING_PING,
  ...Array.from({ length: REMOVAL_RETRIES }, () => REMOVING_AGAIN).flat(),
  ...restoringCodePage('$firstCodePage'),
]

const post = (line: string): string => `>>${inMail(MAIL.draft)} echo ${line}`

const WATCHING = [
  ':watch',
  ...systemProgram('$choice', 'choice.exe'),
  ...FINDING_PING,
  `@set /a "$grace=${GRACE_SECONDS}, $looks=0" >nul`,
  `@if exist "%$mail%" call :look 2>${inMail(MAIL.reader)}`,
  `@if exist ${inMail(MAIL.waiting)} exit`,
  '@if not exist "%$mail%" exit',
  `@<nul set /p "=${CONSOLE_AS_IT_WAS}"`,
  ...TIDYING,
  '@exit',
  ':rest',
  `@${WAIT_A_SECOND}`,
  '@set /a "$grace-=1" >nul',
  ':look',
  // Even an RD that fails opens the folder, and PUSHD could not enter it at that moment.
  `@if not exist ${WEDGE} rd ${inMail(MAIL.game)} 2>nul`,
  `@if not exist ${inMail(MAIL.game)} goto :over`,
  `@if exist ${inMail(MAIL.ready)} goto :rest`,
  `@if exist ${inMail(MAIL.starting)} if %$grace% gtr 0 goto :rest`,
  '@if not defined $hasPosted goto :noKey',
  '@set /a "$looks+=1" >nul',
  `@if exist ${inMail(MAIL.keys)} if %$looks% gtr ${QUICK_LOOKS} goto :rest`,
  `@if exist ${inMail(MAIL.keys)} goto :look`,
]

/** It posts something at least once a second, and goes on only if the game takes it. */
const CHOOSING = [
  `@"%$choice%" /c ${LETTERS_AND_DIGITS} /n /t 1 /d ${NO_KEY.letter} >${inMail(MAIL.typed)}`,
  '@set "$status=%errorlevel%"',
  '@set "$letter="',
  `@if %$status% gtr 0 if %$status% lss ${NO_KEY.status} set /p $letter=<${inMail(MAIL.typed)}`,
  `@if defined $letter ${post('guess %$letter% %$letter%')}`,
  '@if defined $letter goto :posted',
  // CHOICE has failed, as it does with no keyboard.
  `@if %$status% gtr ${NO_KEY.status} ${WAIT_A_SECOND}`,
  ':noKey',
  `@${post('deaf')}`,
  ':posted',
  `@if not exist ${inMail(MAIL.keys)} move /y ${inMail(MAIL.draft)} ${inMail(MAIL.keys)} >nul 2>nul`,
  `@del ${inMail(MAIL.typed)} >nul 2>nul`,
  '@set /a "$hasPosted=1, $looks=0" >nul',
  '@goto :look',
  // PowerShell sees the same, and ends within moments.
  ':over',
  `@if exist ${inMail(MAIL.ready)} goto :over`,
  '@exit /b 0',
]

const [FINDING_POWERSHELL, RUNNING_POWERSHELL] = powerShellLines(POWERSHELL_READER)

/** The lines of both, from their labels. PowerShell's own `$` must not be spelled out. */
export const READERS = [
  ...[...WATCHING, ...CHOOSING].map(spelled),
  ':shell',
  ...FINDING_POWERSHELL,
  `${RUNNING_POWERSHELL} >nul`,
  ...[MAIL.starting, MAIL.ready].map((name) => spelled(`@del ${inMail(name)} >nul 2>nul`)),
  '@exit',
]
