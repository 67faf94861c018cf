// Wine's CHOICE cannot read from a pipe, so a game's keys come from a list.
import { FRAME_END } from './walks.js'

/** The script with `keys` typed into its CHOICE, one after each frame. `way` is what it takes the console for. */
export function playedWith(script, keys, way) {
  const [choice, letters] = /choice \/c (\w+).*/.exec(script)
  const answers = [...keys].map((key) => letters.indexOf(key) + 1).join('')
  const start = ['@echo off', `set answers=${answers}`, `set tsprite.console=${way}`]
  const answering = [
    'exit /b',
    ':answer',
    'set answer=%answers:~0,1%',
    'set answers=%answers:~1%',
    'exit /b %answer%',
    '',
  ]
  const body = script.replace(choice, `${FRAME_END.replace(/^/, 'echo ')}call :answer`).split(/\r?\n/)
  return [...start, ...body, ...answering].join('\r\n')
}
