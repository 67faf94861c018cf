// `scene.tile` and `scene.overlap`: what a game can ask.
import { callHelper, compute, ifNegative, numberOf, when } from './notation.js'

/** A layer's ids are packed into numbers, which are set when it is first asked about. Every variable makes SET slower. */
export function findTile(): string[] {
  // Division would round a small negative number up to 0.
  const square = (axis: string): string => {
    const scaled = `(scene.tile.${axis}*$layer.#.${axis}Times+$layer.#.${axis}Plus)`
    return `$${axis}=${scaled}/$layer.#.${axis}Over|${ifNegative(scaled)}`
  }
  return [
    when('not defined $layer.#.mask', callHelper('layer #')),
    compute(
      square('x'),
      square('y'),
      `$i=~${ifNegative('($x|$y|$layer.#.xLast-$x|$layer.#.yLast-$y)')}`,
      '$n=$x+$y+$y*$layer.#.xLast&$i',
      '$w=$n/$layer.#.each',
    ),
    compute('scene.tile.id=($layer.#[{w}]>>($n-$w*$layer.#.each)*$layer.#.bits&$layer.#.mask&$i)-1'),
  ]
}

/** Whether the box of # shares a cell with the box whose name is in `scene.other`. */
export function findOverlap(): string[] {
  const other = (field: string): string => `!scene.other!.${field}`
  const margins = [
    ['x', 'w'],
    ['y', 'h'],
  ].flatMap(([start, length]) => [
    `${numberOf(start)}+${numberOf(length)}-1-${other(start)}`,
    `${other(start)}+${other(length)}-1-${numberOf(start)}`,
    `${numberOf(length)}-1`,
    `${other(length)}-1`,
  ])
  return [compute(`scene.hit=1+${ifNegative(`(${margins.join('|')})`)}`)]
}
