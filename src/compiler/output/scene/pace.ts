// `scene.eachFrame`: a condition that holds when the next frame is due.
import { takingKeys } from './keys.js'
import { compute, ifNegative, negativePart, when } from './notation.js'

const MINUTE = 60_000
const PERIOD = '1000/scene.rate'

/** The milliseconds since the minute began, from a time that is kept in `$t`. A leading 0 would make it octal. */
export const clockIn = (mark: '!' | '%'): string => `(1${mark}$t:~-5,2${mark}${mark}$t:~-2${mark}-10000)*10`

/** `$n` is how late the frame is. The next one makes up for that, but no more than one is ever owed. */
const BY_THE_CLOCK = [
  'set "$t=!time!"',
  compute(`$m=${clockIn('!')}`, `$n=$m-$clock+(${ifNegative('$m-$clock')}&${MINUTE})-$wait`),
  when(
    '{n} geq 0',
    compute(
      'scene.tick+=1',
      'scene.time+=$n+$wait',
      '$clock=$m',
      `$wait=${PERIOD}-$n-${negativePart(`${PERIOD}-$n`)}`,
    ),
  ),
]
/** Wine's clock has only minutes, so there every frame is due at once. */
const WITHOUT_A_CLOCK = [compute('$n=0', 'scene.tick+=1', `scene.time+=${PERIOD}`)]

/** It ends in an IF, to which the game adds its frame. */
export const eachFrame = (hasClock: boolean): string[] => [
  ...(hasClock ? BY_THE_CLOCK : WITHOUT_A_CLOCK),
  when('{n} geq 0 if defined scene.key', 'set "scene.key="'),
  takingKeys('{n} geq 0'),
  'if {n} geq 0',
]
