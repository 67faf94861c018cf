// The commands of a scene: lines that a game keeps in variables and runs by expanding them, since CALL is slow.
// Each has a file of its own, because SET /P reads a ! from a file whether delayed expansion is on or not.
// In a command, # stands for the name that the game gives.
import type { Size } from '../../../shared/shapes.js'
import { beginOnPages, beginPlain } from './begin.js'
import { drawActor, drawNumber, drawSprite, drawString, type Target } from './draw.js'
import { spelled } from './notation.js'
import { eachFrame } from './pace.js'
import { findOverlap, findTile } from './questions.js'
import { showOnPages, showPlain } from './show.js'

/** What `_scene.bat` finds out, by the variable that it keeps it in. The first value of each is the better one. */
const ABILITIES = { way: ['pages', 'plain'], lookup: ['index', 'call'], pace: ['clock', 'count'] }
type Ability = keyof typeof ABILITIES

/** A command, by what follows `scene.` in its variable. It has a form for each value of the abilities that it `goesBy`. */
interface Command {
  name: string
  goesBy: Ability[]
  steps: (target: Target & { hasClock: boolean }) => string[]
}

const COMMANDS: Command[] = [
  {
    name: 'begin',
    goesBy: ['way'],
    steps: ({ window, hasPages }) => (hasPages ? beginOnPages : beginPlain)(window),
  },
  { name: 'draw', goesBy: ['way', 'lookup'], steps: drawString },
  { name: 'sprite', goesBy: ['way', 'lookup'], steps: drawSprite },
  { name: 'actor', goesBy: ['way', 'lookup'], steps: drawActor },
  { name: 'number', goesBy: ['way'], steps: drawNumber },
  { name: 'show', goesBy: ['way'], steps: ({ hasPages }) => (hasPages ? showOnPages() : showPlain()) },
  { name: 'tile', goesBy: [], steps: findTile },
  { name: 'overlap', goesBy: [], steps: findOverlap },
  { name: 'eachFrame', goesBy: ['pace'], steps: ({ hasClock }) => eachFrame(hasClock) },
]

/** No level's name has a dot. */
const fileName = (name: string, values: string[]): string => `${[name, ...values].join('-')}.command.txt`

const combinationsOf = ([first, ...others]: Ability[]): string[][] =>
  first ? ABILITIES[first].flatMap((value) => combinationsOf(others).map((rest) => [value, ...rest])) : [[]]

/** Wine 8 would take a bracket at the start for part of an IF on the line before, so a step that does nothing goes first. */
const lineOf = (steps: string[]): string => spelled(steps.join('&').replace(/^\(/, 'set /a 0&('))

/** Each form of each command, by the name of its file. SET /P reads no more than 1,021 characters of one. */
export const commandFiles = (window: Size): [name: string, content: string][] =>
  COMMANDS.flatMap(({ name, goesBy, steps }) =>
    combinationsOf(goesBy).map((values): [string, string] => {
      const [hasPages, readsIndexes, hasClock] = Object.values(ABILITIES).map(([better]) =>
        values.includes(better),
      )
      return [fileName(name, values), `${lineOf(steps({ window, hasPages, readsIndexes, hasClock }))}\r\n`]
    }),
  )

/** Lines that read the forms that suit this console and this cmd, from the folder in `$folder`. */
export const readingCommands = (): string[] =>
  COMMANDS.map(({ name, goesBy }) => {
    const values = goesBy.map((ability) => `%$${ability}%`)
    return `@set /p scene.${name}=<"%$folder%\\${fileName(name, values)}"`
  })
