// The commands of a scene: lines that a game keeps in variables and runs by expanding them, since CALL is slow.
// Each has a file of its own, because SET /P reads a ! from a file whether delayed expansion is on or not.
// None has a %, which a FOR loop round it could take for its own variable.
// In a command, # stands for the name that the game gives. Variables that start with `scene._` are the scene's own.
import { ESC } from '../../encode/print/spelling.js'
import type { Size } from '../../shapes.js'

/** SET /P reads no more of a line. */
export const LONGEST_COMMAND = 1021

/** Puts the cursor at the top left, from where ECHO's line break cannot scroll. */
export const HOME = `${ESC}[H`
/** Page 1 is shown, 2 to 5 hold the four screens round the camera, and sprites are drawn on this one. */
const SCRATCH = 6
/** Sends all that follows to a page. */
export const toPage = (page: number | string): string => `${ESC}[${page} P`

/** `{name}` is short for `!$name!`, the value of that variable. */
const withValues = (text: string): string => text.replace(/\{(\w+)\}/g, (_, name: string) => `!$${name}!`)
/** `$name` is short for `scene._name`. No name starts with v, since `$v` ends the console's sequence for a copy. */
const withFullNames = (text: string): string => text.replace(/\$(?!v)(?=\w)/g, 'scene._')

/** A command as cmd.exe must have it, from the short forms in which it is written here. */
export const spelled = (text: string): string => withFullNames(withValues(text))

const compute = (...assignments: string[]): string => `set /a "${assignments.join(',')}"`
/** SET /A has no comparison, but a shift by 31 gives all ones for a negative number. */
const atLeastZero = (name: string): string => `${name}&=~(${name}>>31)`
/** The value of `expression`, or -1 if the variable `name`, which is never negative, is 0. */
const minusOneIfZero = (name: string, expression: string): string => `${expression}|${name}-1>>31`
/** A variable's value if it is negative, and otherwise 0. */
const negativePart = (name: string): string => `(${name}&${name}>>31)`

/** From: top, left, bottom, right and page. To: top, left and page. What is left out is the first row, column or page. */
const copy = (from: (string | number)[], to: (string | number)[]): string =>
  `${ESC}[${[...from, ...to].join(';')}$v`

/** Follows a line that has worked out `$column` and `$row`: the screen in which the view's top left lies. */
const LOAD_IF_CROSSED = '(if {wanted} neq {shown} call "{script}" /load)'
const WANTED = '$wanted=$row*65536+$column'

/**
 * Centres the view, keeps it within the level, and copies it from the up to four screens that it overlaps:
 *
 *     the level, on pages p, q, u and w        the view
 *
 *     p          l     q  x                     1    r
 *      +---------+---+----+------+              +---+----+ 1
 *      |       t | A | B  |      |              | A | B  |
 *      +---------+---+----+------+              +---+----+ b
 *      |       y | C | D  |      |              | C | D  |
 *      +---------+---+----+------+              +---+----+
 *     u              w
 */
export function beginOnPages({ width, height }: Size): string {
  const within = (edge: string, middle: string, length: number, most: string): string[] => [
    `$n=${most}-${middle}+${length >> 1}`,
    atLeastZero('$n'),
    `${edge}=${most}-$n`,
    atLeastZero(edge),
  ]
  const numbers = compute(
    ...within('scene.left', 'scene.x', width, '$mostLeft'),
    ...within('scene.top', 'scene.y', height, '$mostTop'),
    `$column=scene.left/${width}`,
    `$row=scene.top/${height}`,
    WANTED,
    // How far the view lies in its first screen, and where the next starts in the view. With -1 a copy is not made.
    `$x=scene.left-$column*${width}`,
    `$y=scene.top-$row*${height}`,
    '$l=$x+1',
    '$t=$y+1',
    `$r=${minusOneIfZero('$x', `${width + 1}-$x`)}`,
    `$b=${minusOneIfZero('$y', `${height + 1}-$y`)}`,
    // Screens take their pages in turn, like the squares of a chessboard.
    '$n=$column&1',
    '$p=2+$n+($row&1)*2',
    '$q=$p+1-2*$n',
    '$u=7-$q',
    '$w=7-$p',
  )
  const copies = [
    copy(['{t}', '{l}', height, width, '{p}'], []),
    copy(['{t}', '', height, '{x}', '{q}'], ['', '{r}']),
    copy(['', '{l}', '{y}', width, '{u}'], ['{b}']),
    copy(['', '', '{y}', '{x}', '{w}'], ['{b}', '{r}']),
  ]
  return spelled(`${numbers}&${LOAD_IF_CROSSED}&set "$frame=${copies.join('')}"`)
}

/** Paints the whole screen in which the camera is. No screen of the level has more than `parts`. */
export function beginPlain({ width, height }: Size, parts: number): string {
  const within = (screen: string, middle: string, length: number, levelLength: string): string[] => [
    `$n=${levelLength}-1-${middle}`,
    atLeastZero('$n'),
    `$n=${levelLength}-1-$n`,
    atLeastZero('$n'),
    `${screen}=$n/${length}`,
  ]
  const numbers = compute(
    ...within('$column', 'scene.x', width, 'scene.width'),
    ...within('$row', 'scene.y', height, 'scene.height'),
    `scene.left=$column*${width}`,
    `scene.top=$row*${height}`,
    WANTED,
  )
  const paints = Array.from({ length: parts }, (_, i) => `&echo ${HOME}{${i + 1}}${HOME}`)
  return spelled(`${numbers}&${LOAD_IF_CROSSED}&set "$frame="${paints.join('')}`)
}

const POSITION = ['$x=#.x-scene.left', '$y=#.y-scene.top']

/**
 * Copies what lies under the sprite to the scratch page, draws it there, and copies back the part that is in view. So
 * a sprite that starts left of the view is cut, which no string could do by itself:
 *
 *     the view     scratch, copied     scratch, drawn     the view again
 *     |abcd        ??ab                /--b               |-bcd
 *     |efgh        ??ef                \---               |--gh
 */
export function drawOnPages({ width, height }: Size): string {
  // In the sprite, `near` is the first cell in view and `far` the last. `shift` leads from there to the view.
  const clipped = (shift: string, length: string, view: number, near: string, far: string): string[] => [
    `${near}=1-${negativePart(shift)}`,
    `$n=${view}-${shift}-${length}`,
    `${far}=${length}+${negativePart('$n')}`,
    `${near}2=${near}+${shift}`,
    `${far}2=${far}+${shift}`,
  ]
  const numbers = compute(
    ...POSITION,
    ...clipped('$x', '#.w', width, '$l', '$r'),
    ...clipped('$y', '#.h', height, '$t', '$b'),
    '$n=$r-$l|$b-$t',
  )
  const under = copy(['{t2}', '{l2}', '{b2}', '{r2}', ''], ['{t}', '{l}', SCRATCH])
  const back = copy(['{t}', '{l}', '{b}', '{r}', SCRATCH], ['{t2}', '{l2}'])
  return spelled(`${numbers}&if {n} geq 0 set "$frame={frame}${under}${HOME}!#!${back}"`)
}

/** Leaves out a sprite that does not fit. */
export function drawPlain({ width, height }: Size): string {
  const numbers = compute(...POSITION, `$n=$x|$y|${width}-$x-#.w|${height}-$y-#.h`, '$x+=1', '$y+=1')
  return spelled(`${numbers}&if {n} geq 0 set "$frame={frame}${ESC}[{y};{x}H!#!"`)
}

/** Writes the frame so far. */
export const show = (hasPages: boolean): string =>
  spelled(
    `echo ${hasPages ? `${toPage(SCRATCH)}{frame}${toPage(1)}` : `${ESC}[m{frame}`}!scene.text!${HOME}&set "$frame="`,
  )

/** Looks up a tile. A layer's ids are packed into numbers, since every variable makes SET slower. */
export function findTile(): string {
  const along = (axis: string, square: string): string[] => [
    `$n=scene.tile.${axis}*$layer.#.${axis}Times+$layer.#.${axis}Plus`,
    '$out|=$n',
    `${square}=$n/$layer.#.${axis}Over`,
    `$out|=$layer.#.${axis}Last-${square}`,
  ]
  const numbers = compute(
    '$out=0',
    ...along('x', '$x'),
    ...along('y', '$y'),
    '$in=~($out>>31)',
    '$n=$x+$y+$y*$layer.#.xLast&$in',
    '$w=$n/$layer.#.each',
    '$n=($n-$w*$layer.#.each)*$layer.#.bits',
  )
  return spelled(`${numbers}&${compute('$n=$layer.#[{w}]>>$n&$layer.#.mask&$in', 'scene.tile.id=$n-1')}`)
}
