// What `as=stage` means for the other options.
import { TspriteError } from '../errors.js'
import type { OptionLayer, OptionName } from './table.js'

/** The options that say how pixels become an escape string. */
export const STRING_OPTIONS: readonly OptionName[] = [
  'colors',
  'snap',
  'palette',
  'threshold',
  'maxChars',
  'mode',
  'chars',
  'pick',
  'seed',
  'style',
  'cursor',
  'dialect',
  'end',
  'reset',
  'block',
  'optimize',
  'effort',
  'extras',
  'variables',
]

/** Throws if art is given an option that only a string can have. `preset` names the one that gives it, if any does. */
export function checkArtOptions(given: OptionLayer, preset?: string): void {
  const stray = STRING_OPTIONS.find((name) => name in given)
  if (stray === undefined) return
  const [what, mend] = preset ? [`preset=${preset} sets ${stray}, which`, 'the preset'] : [stray, stray]
  const hint = stray === 'colors' ? ' A stage reduces the colours itself as it draws.' : ''
  throw new TspriteError(
    'OPTION',
    `${what} is for escape strings, and as=stage gives art, which has none. Drop ${mend}.${hint}`,
  )
}

/** Throws if art is asked of what can only write text, such as a folder. */
export function refuseArt(as: unknown, where: string): void {
  if (typeof as !== 'string' || as.trim().toLowerCase() !== 'stage') return
  const mend = 'Import the image with ?as=stage&tsprite, or call convert(). For a file, use txt or bat.'
  throw new TspriteError(
    'OPTION',
    `as=stage gives art for a JavaScript game, which ${where} cannot write. ${mend}`,
    {
      path: ['as'],
    },
  )
}
