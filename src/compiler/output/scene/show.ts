// `scene.show`: writes the frame. `$length` counts the characters of the ECHO that is being gathered.
import { ESC } from '../../encode/print/spelling.js'
import { callHelper, compute, HOME, SCRATCH_PAGE, toPage, when } from './notation.js'

/** The most that `$length` and `scene.text` may come to. The rest of cmd.exe's 8,191 is for ECHO and a few moves. */
export const ECHO_ROOM = 8150
/** A text of up to this length needs no measuring. */
const SHORT_TEXT = 250
/** A frame takes no further sprite beyond this. */
export const FULL = ECHO_ROOM - SHORT_TEXT
/** Wine's cmd can compare two strings only if they would fit on one line together. */
export const LONGEST_COMPARED = 4000
/** A screen with more parts than this is painted by the helper. */
const MOST_PARTS = 4

/** A condition. Wine 8 cannot cut a string, and gives the request back as it stands. */
export function isLongerThan(name: string, length: number | string): string {
  const start = `"!${name}:~0,${length}!"`
  return `defined ${name} if not ${start}=="!${name}!" if not ${start}=="~0,${length}"`
}

const MAKE_ROOM_FOR_TEXT = [
  when(`{length} gtr ${FULL}`, callHelper('text')),
  when(`{length} leq ${FULL} if ${isLongerThan('scene.text', SHORT_TEXT)}`, callHelper('text')),
]

/** Writes one part of the screen that is loaded. They are painted from number `$parts` down. */
export const echoPart = (part: number | string): string => `echo ${HOME}!scene._${part}!${HOME}`
/** It shares its ECHO with the sprites. */
export const LAST_PART = `${HOME}!scene._1!`
/** Writes sprites, after any `background` and before any `text`. */
export const echoPlain = (background: string, sprites: string, text: string): string =>
  `echo ${background}${ESC}[m${sprites}${text}${HOME}`
/** Writes the copies and sprites that have been gathered. */
export const echoOnPages = (text: string): string =>
  `echo ${toPage(SCRATCH_PAGE)}{frame}${toPage(1)}${text}${HOME}`

/** A game may go on drawing, and show again. */
export const showOnPages = (): string[] => [
  ...MAKE_ROOM_FOR_TEXT,
  echoOnPages('!scene.text!'),
  'set "$frame="',
  'set "$length=0"',
]

/** Paints the screen and its sprites, unless `$painted` says that they are as they were. The helper takes all but the usual frame. */
export function showPlain(): string[] {
  const look = '-{frame}!scene.text!'
  const ifChanged = (step: string): string => when('{n}==changed', step)
  const earlierParts = Array.from({ length: MOST_PARTS - 1 }, (_, i) => MOST_PARTS - i)
  return [
    ...MAKE_ROOM_FOR_TEXT,
    compute(
      `$n=${LONGEST_COMPARED - SHORT_TEXT}+$lastLength-$length|${MOST_PARTS}-$parts|-$held|$unshown-1|1-$unshown`,
    ),
    when('{n} lss 0', callHelper('show')),
    when(`{n} geq 0 if not "${look}"=="{painted}"`, 'set "$n=changed"'),
    ...earlierParts.map((part) => ifChanged(`if defined scene._${part} ${echoPart(part)}`)),
    ifChanged(echoPlain(LAST_PART, '{frame}', '!scene.text!')),
    ifChanged(`set "$painted=${look}"`),
    compute('$unshown=0', '$length=0'),
    'set "$frame="',
  ]
}
