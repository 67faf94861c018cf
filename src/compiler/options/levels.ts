import { TspriteError } from '../errors.js'
import type { OptionLayer } from './table.js'

/** The options that a level takes. */
export const FOR_LEVELS = ['level', 'layers', 'recolor', 'filter', 'effort', 'as']

/** Throws if a level is given an option that only a picture can have. A stage shows two pixels a cell anyway. */
export function checkLevelOptions(given: OptionLayer): void {
  const stray = Object.keys(given).find(
    (name) => !FOR_LEVELS.includes(name) && !(name === 'mode' && given.mode === 'half'),
  )
  if (stray === undefined) return
  const mend = 'Drop it, or take the map as a picture with convert(), the command line or as=txt.'
  throw new TspriteError(
    'OPTION',
    `a level takes only level, layers, recolor and filter, and not ${stray}. ${mend}`,
  )
}
