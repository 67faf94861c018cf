// The script that a scene's commands call for what is rare, or too long for one line. Its first argument names a routine.
// A routine leaves alone the numbers that the command still needs: `$n`, `$c`, `$f` and the places.
import { ESC } from '../../encode/print/spelling.js'
import { bareScript } from '../cmd.js'
import { SCENE } from '../folder-scripts.js'
import { measuring, numberKey } from './draw.js'
import { KEY_ROUTINES } from './keys.js'
import { HOME, RETURN, spelled, toPage } from './notation.js'
import {
  ECHO_ROOM,
  echoOnPages,
  echoPart,
  echoPlain,
  isLongerThan,
  LAST_PART,
  LONGEST_COMPARED,
} from './show.js'

/** Its name, in the folder of the levels. */
export const HELPER = 'helper.command.bat'

/** With this mode on, a sixel picture starts at the top left and never scrolls. */
const [NO_SIXEL_SCROLL, SIXEL_SCROLL] = [`${ESC}[?80h`, `${ESC}[?80l`]

const complaint = (condition: string, text: string): string => `@if ${condition} echo ${SCENE}: ${text} 1>&2`

/** The camera has crossed into another screen. The plain way keeps that one's parts in variables. */
const LOAD = [
  ':load',
  '@set "$loaded=%$column% %$row%"',
  '@if %$way%==pages goto :pages',
  '@set "$painted="',
  '@call "%$level%.%$column%.%$row%.bat"',
  RETURN,
  ':pages',
  ...['0 0', '1 0', '0 1', '1 1'].map((step) => `@call :page ${step}`),
  RETURN,
  ':page',
  '@set /a "$across=$column+%1, $down=$row+%2, $page=$across&1, $page+=2+($down&1)*2, $screen=$down*65536+$across"',
  '@if !$on%$page%! equ %$screen% exit /b 0',
  '@if not exist "%$level%.%$across%.%$down%.bat" exit /b 0',
  '@set "$on%$page%=%$screen%"',
  '@call "%$level%.%$across%.%$down%.bat"',
  '@set "$part=%$parts%"',
  ':pagePart',
  '@if %$part%==0 exit /b 0',
  `@echo ${toPage('%$page%')}${HOME}${NO_SIXEL_SCROLL}!scene._%$part%!${SIXEL_SCROLL}${toPage(1)}${HOME}`,
  '@set "scene._%$part%="',
  '@set /a "$part-=1"',
  '@goto :pagePart',
]

/** A frame begins, and the one before it was never shown: a new level has cleared the screen, or the game has no use for `scene.show`. */
const BARE = [
  ':bare',
  '@set "$painted="',
  '@set /a "$held=0, $differing=0"',
  '@call :earlierParts',
  `@${echoPart(1)}`,
  RETURN,
  ':earlierParts',
  '@set /a "$part=$parts"',
  ':earlierPart',
  '@if %$part% leq 1 exit /b 0',
  `@${echoPart('%$part%')}`,
  '@set /a "$part-=1"',
  '@goto :earlierPart',
]

const halvesAreEqual = (a: string, b: string): string =>
  [`0,${LONGEST_COMPARED}`, LONGEST_COMPARED]
    .map((half) => `if "!${a}:~${half}!"=="!${b}:~${half}!"`)
    .join(' ')

/**
 * The frame is full. With pages it is written. Without, it is held back in `$held1` and so on, so that all is written
 * together or not at all. Those of the frame before are still there to compare with.
 */
const FLUSH = [
  ':text',
  `@set /a "$room=${ECHO_ROOM}-$length"`,
  '@if %$room% lss 0 call :flush',
  `@if %$room% geq 0 if ${isLongerThan('scene.text', '%$room%')} call :flush`,
  `@set "$length=${ECHO_ROOM}"`,
  RETURN,
  ':flush',
  '@set "$length=0"',
  '@if %$way%==plain goto :hold',
  `@if defined $frame ${echoOnPages('')}`,
  '@set "$frame="',
  RETURN,
  ':hold',
  '@set /a "$held+=1, $differing+=1"',
  // The first condition fails where cmd cannot cut a string.
  `@if "!$way:~0,1!"=="p" ${halvesAreEqual('$frame', '$held%$held%')} set /a "$differing-=1"`,
  '@set "$held%$held%={frame}"',
  '@set "$frame="',
  RETURN,
]

/** As the command does it, for any number of parts and of sprites. A second show in one frame adds only its own sprites. */
const SHOW = [
  ':show',
  '@call :hold',
  '@set "$look=%$held%!scene.text!"',
  '@set "$background="',
  '@if not %$unshown%==1 set "$look="',
  '@if not %$unshown%==1 goto :sprites',
  `@if %$differing%==0 if "!$way:~0,1!"=="p" ${halvesAreEqual('$look', '$painted')} goto :shown`,
  '@call :earlierParts',
  `@set "$background=${LAST_PART}"`,
  ':sprites',
  '@set "$part=1"',
  ':heldPart',
  '@if %$part%==%$held% goto :lastPart',
  `@${echoPlain('{background}', '!$held%$part%!', '')}`,
  '@set "$background="',
  '@set /a "$part+=1"',
  '@goto :heldPart',
  ':lastPart',
  `@${echoPlain('{background}', '!$held%$part%!', '!scene.text!')}`,
  ':shown',
  '@set "$painted={look}"',
  ...['$look', '$background'].map((name) => `@set "${name}="`),
  '@set /a "$held=0, $differing=0"',
  RETURN,
]

/** `hero_walk` has only the numbers of `hero-walk`, and a lean still picture has no `[0]`. What is found is kept there. */
const FIND_STRINGS = [
  ':copy',
  '@set "$name=!%2.sameAs!"',
  '@set "%2=!%$name%!"',
  '@if not defined %2 set "%2=!%$name%[0]!"',
  RETURN,
  ':frame',
  '@if %$f% lss 0 set /a "$f+=!%2.frames!+0"',
  '@set "$s=!%2[%$f%]!"',
  '@if defined $s exit /b 0',
  '@set "$name=%2"',
  '@if defined %2.sameAs set "$name=!%2.sameAs!"',
  '@set "$s=!%$name%[%$f%]!"',
  '@if not defined $s set "$s=!%$name%!"',
  '@set "%2[%$f%]={s}"',
  complaint('not defined $s', 'there is no sprite called "%2". Call _load.bat first, and check the name.'),
  RETURN,
]

const ACTOR = [':actor', '@set "$name=!%2.sprite!"', `@${measuring('%$name%')}`, RETURN]

/** Joins a number's digits from the last to the first. */
const NUMBER = [
  ':number',
  `@set "%2._key=${numberKey('%2')}"`,
  '@set "$name=!%2.font!"',
  complaint(
    'not defined %$name%[0]',
    'to draw the number "%2", set %2.font to the name of a font that has digits.',
  ),
  '@set /a "$rest=!%2!+0, $sign=$rest>>31|1, $count=0, $least=!%2.digits!+0"',
  '@set "%2._text="',
  ':digit',
  '@set /a "$digit=$rest %% 10*$sign, $rest/=10, $count+=1"',
  '@set "%2._text=!%$name%[%$digit%]!!%2._text!"',
  '@if not %$rest%==0 goto :digit',
  '@if %$count% lss %$least% goto :digit',
  '@if %$sign%==-1 if defined %$name%[-] set /a "$count+=1"',
  '@if %$sign%==-1 set "%2._text=!%$name%[-]!!%2._text!"',
  '@set /a "$across=!%$name%.w!+($count-1)*(!%$name%.advance!+0), $count*=!%$name%.maxChars!+0"',
  '@set "%2._w=%$across%"',
  '@set "%2._h=!%$name%.h!"',
  '@set "%2._length=%$count%"',
  RETURN,
]

const LAYER = [
  ':layer',
  '@call "%$level%.bat" /layer %2',
  complaint('not defined $layer.%2.mask', 'this level has no tile layer called "%2".'),
  RETURN,
]

/** cmd.exe looks for a label line by line, so the routines that are called most come first. */
export const helperScript = (): string =>
  bareScript(
    [
      '@goto :%1',
      ...KEY_ROUTINES,
      ...FIND_STRINGS,
      ...ACTOR,
      ...FLUSH,
      ...SHOW,
      ...BARE,
      ...NUMBER,
      ...LOAD,
      ...LAYER,
    ].map(spelled),
  )
