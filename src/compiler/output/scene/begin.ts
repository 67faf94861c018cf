// `scene.begin`: finds the view, and starts a frame.
//
// A level is cut into screens of the window's size, and each is a script that sets a few variables.
// A console with pages has six. The first is the one that is shown, the next four hold the two by two screens round
// the camera, and the last is scratch. A frame copies the view from up to four of those pages. For each sprite it
// then copies what lies below to the scratch page, draws the sprite there, and copies back the part that is in view.
// Without pages, the sprites are gathered first, and written in one ECHO with the last part of the screen.
import type { Size } from '../../../shared/shapes.js'
import { atLeastZero, callHelper, compute, copy, ifNegative, negativePart, when } from './notation.js'

/** The most characters of the four copies. */
const COPIES_LENGTH = 120

/** The value of `expression`, or -1 if the variable `name`, which is never negative, is 0. */
const minusOneIfZero = (name: string, expression: string): string => `${expression}|${name}-1>>31`

/** Follows a step that has worked out `$column` and `$row`: the screen in which the view's top left lies. */
const LOAD_IF_CROSSED = when('not "{column} {row}"=="{loaded}"', callHelper('load'))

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
export function beginOnPages({ width, height }: Size): string[] {
  const within = (edge: string, middle: string, length: number, most: string): string[] => [
    `$n=${most}-${middle}+${length >> 1}`,
    `${edge}=${most}-$n+${negativePart('$n')}`,
    atLeastZero(edge),
  ]
  const numbers = compute(
    ...within('scene.left', 'scene.x', width, '$mostLeft'),
    ...within('scene.top', 'scene.y', height, '$mostTop'),
    `$column=scene.left/${width}`,
    `$row=scene.top/${height}`,
    // How far the view lies in its first screen, and where the next starts in the view. With -1 a copy is not made.
    `$x=scene.left-$column*${width}`,
    `$y=scene.top-$row*${height}`,
    '$l=$x+1',
    '$t=$y+1',
    `$r=${minusOneIfZero('$x', `${width + 1}-$x`)}`,
    `$b=${minusOneIfZero('$y', `${height + 1}-$y`)}`,
    // Screens take their pages in turn, like the squares of a chessboard.
    '$p=2+($column&1)+($row&1)*2',
    '$q=$p+1-($column&1)*2',
    '$u=7-$q',
    '$w=7-$p',
    `$length=${COPIES_LENGTH}`,
  )
  const copies = [
    copy(['{t}', '{l}', height, width, '{p}'], []),
    copy(['{t}', '', height, '{x}', '{q}'], ['', '{r}']),
    copy(['', '{l}', '{y}', width, '{u}'], ['{b}']),
    copy(['', '', '{y}', '{x}', '{w}'], ['{b}', '{r}']),
  ]
  return [numbers, LOAD_IF_CROSSED, `set "$frame=${copies.join('')}"`]
}

/** Finds the screen in which the camera is. `scene.show` paints it, so that the sprites follow at once. */
export function beginPlain({ width, height }: Size): string[] {
  const within = (screen: string, middle: string, length: number, levelLength: string): string[] => [
    `${screen}=(${middle}&~${ifNegative(middle)})/${length}`,
    `${screen}+=${negativePart(`(${levelLength}-1)/${length}-${screen}`)}`,
  ]
  const numbers = compute(
    ...within('$column', 'scene.x', width, 'scene.width'),
    ...within('$row', 'scene.y', height, 'scene.height'),
    `scene.left=$column*${width}`,
    `scene.top=$row*${height}`,
  )
  return [
    numbers,
    LOAD_IF_CROSSED,
    when('not {unshown}==0', callHelper('bare')),
    when('defined $frame', 'set "$frame="'),
    compute('$unshown=1', '$length=$lastLength'),
  ]
}
