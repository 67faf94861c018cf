// The C tool's flags, as options of ours.
import { TspriteError } from '../compiler/errors.js'
import { readOptions } from '../compiler/options/resolve.js'
import { quoted } from '../compiler/options/suggest.js'
import { MAX_DISTANCE } from '../shared/color/distance.js'

/** The C tool's flags that take no value. */
export const LEGACY_SWITCHES = ['cs', 'dc', 'ea', 'et']
/** The C tool's flags that take a value. */
export const LEGACY_VALUES = ['f', 'ax', 'ay', 'a', 'ct', 'eh']

/** These are the defaults. To state them keeps advice off the screen of a game that calls us as it called the C tool. */
export const AS_IN_C = readOptions({ kernel: 'auto', key: 'none', scale: 1 })

/** The options that the C tool's flags stand for. */
export function legacyOptions(flags: Map<string, string[]>): Record<string, unknown> {
  const number = (name: string): number | undefined => {
    const text = flags.get(name)?.at(-1)
    if (text === undefined) return undefined
    if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text)
    throw new TspriteError('OPTION', `--${name} cannot be ${quoted(text)}: expected a number.`)
  }
  const length = (value: number | undefined): number | undefined =>
    value !== undefined && value > 0 ? value : undefined
  const distance = (value = 0): number => Math.max(0, Math.min(MAX_DISTANCE, value))

  const area = flags.get('a')
  if (area && area.length !== 4) {
    throw new TspriteError(
      'OPTION',
      `-a was given ${area.length} times, but an area takes four: -a X -a Y -a W -a H.`,
    )
  }
  return {
    width: length(number('ax')),
    height: length(number('ay')),
    area,
    cursor: flags.has('cs') ? 'relative' : undefined,
    mode: flags.has('dc') ? 'fg' : undefined,
    threshold: flags.has('ct') ? distance(number('ct')) : undefined,
    colors: flags.has('ea') ? '16' : undefined,
    snap: flags.has('et') && !flags.has('ea') ? distance(number('eh')) : undefined,
  }
}
