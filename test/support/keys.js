// A game's keys come from a list, so that each falls in a known frame.
import { FRAME_END } from './walks.js'

const ANSWERING = [
  'exit /b',
  ':answer',
  `echo ${FRAME_END.trim()}`,
  'set answer=%answers:~0,1%',
  'set answers=%answers:~1%',
]

const ARROWS = { W: 'up', A: 'left', S: 'down', D: 'right' }
const HOLDING = Object.entries(ARROWS).flatMap(([letter, arrow]) => [
  `set scene.held.${arrow}=0`,
  `if "%answer%"=="${letter}" set scene.held.${arrow}=1`,
])

/**
 * The script with one of `keys` typed between each two frames, into its CHOICE or else into `scene.key`. There a dot is
 * no key, and W, A, S and D also hold an arrow. `way` is what it takes the console for.
 */
export function playedWith(script, keys, way) {
  const [choice, letters] = /choice \/c (\w+).*/.exec(script) ?? []
  const answers = choice ? [...keys].map((key) => letters.indexOf(key) + 1).join('') : keys.toUpperCase()
  const start = ['@echo off', `set answers=${answers}`, `set tsprite.console=${way}`, 'set scene.playing=1']
  const body = choice
    ? script.replace(choice, 'call :answer')
    : script.replace(/%scene.eachFrame%.*/, '$&\ncall :answer')
  const answering = choice ? ['exit /b %answer%'] : ['set scene.key=%answer%', ...HOLDING, 'exit /b']
  return [...start, ...body.split(/\r?\n/), ...ANSWERING, ...answering, ''].join('\r\n')
}
