// Refuses the options that do not apply to what is being made.
import { TspriteError } from '../errors.js'
import type { OptionLayer } from './settings.js'
import { OPTION_NAMES, type OptionName, rowOf, type OptionTarget } from './table.js'
import { listed } from './values.js'

/** Whether an option has a meaning for a string, for art or for a level. */
export const appliesTo = (name: OptionName, target: OptionTarget): boolean =>
  rowOf(name).appliesTo.includes(target)

/** Throws if art is given an option that only a string can have. `preset` names the one that gives it, if any does. */
export function checkArtOptions(given: OptionLayer, preset?: string): void {
  const stray = OPTION_NAMES.find((name) => name in given && !appliesTo(name, 'art'))
  if (stray === undefined) return
  const [what, mend] = preset ? [`preset=${preset} sets ${stray}, which`, 'the preset'] : [stray, stray]
  const hint = stray === 'colors' ? ' A stage reduces the colours itself as it draws.' : ''
  throw new TspriteError(
    'OPTION',
    `${what} is for escape strings, and as=stage gives art, which has none. Drop ${mend}.${hint}`,
  )
}

/** Throws if art is asked of what is not writing a module. */
export function refuseArt(as: unknown, where: string, mend: string): void {
  if (typeof as !== 'string' || as.trim().toLowerCase() !== 'stage') return
  throw new TspriteError(
    'OPTION',
    `as=stage gives art for a JavaScript game, which ${where} cannot write except in a module. ${mend}`,
    {
      path: ['as'],
    },
  )
}

/** Throws if a level is given an option that only a picture can have. */
export function checkLevelOptions(given: OptionLayer): void {
  // A level has no string to search for, and a stage shows two pixels a cell anyway.
  const isHarmless = (name: OptionName): boolean =>
    name === 'effort' || (name === 'mode' && given.mode === 'half')
  const stray = OPTION_NAMES.find((name) => name in given && !appliesTo(name, 'level') && !isHarmless(name))
  if (stray === undefined) return
  const taken = OPTION_NAMES.filter((name) => appliesTo(name, 'level') && name !== 'as')
  const mend = 'Drop it, or take the map as a picture with convert(), the command line or as=txt.'
  throw new TspriteError('OPTION', `a level takes only ${listed(taken, 'and')}, and not ${stray}. ${mend}`)
}
