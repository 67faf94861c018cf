import { TspriteError } from '../compiler/errors.js'
import { findOption } from '../compiler/options/resolve.js'
import { unknownName } from '../compiler/options/suggest.js'
import { type Option, OPTION_NAMES, OPTIONS, rowOf } from '../compiler/options/table.js'
import { LEGACY_SWITCHES, LEGACY_VALUES } from './legacy.js'

/** `maxChars` as `max-chars`. */
export const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)

const SWITCHES = ['append', 'stats', 'watch', 'preview', 'macros', 'no-macros', 'help', 'version']
const SHORT: Record<string, string> = {
  '-o': 'out',
  '-w': 'width',
  '-h': 'help',
  '-v': 'version',
  '/?': 'help',
}

/** A command line, sorted by kind. */
export interface Args {
  paths: string[]
  /** Sprite options, as text. */
  options: Record<string, string>
  /** The command's own flags and the C tool's, with every value that each was given. */
  flags: Map<string, string[]>
}

/** An error in how the command was called. */
export const usageError = (problem: string): TspriteError => new TspriteError('OPTION', problem)

/** Node's own parser cannot take `--ax -1`, which scripts for the C tool pass. */
export function parseArgs(words: string[]): Args {
  const args: Args = { paths: [], options: {}, flags: new Map() }
  const rest = [...words]
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') {
      args.paths.push(...rest.splice(0))
    } else if (word === '-' || (!word.startsWith('-') && word !== '/?')) {
      args.paths.push(word)
    } else {
      const [flag, attached] = word.split(/=(.*)/s) as [string, string | undefined]
      // "-h 24" beside "-w 17" can only mean the height.
      const name =
        flag === '-h' && /^(\d+|auto)$/.test(attached ?? rest[0])
          ? 'height'
          : (SHORT[flag] ?? flag.replace(/^--?/, ''))
      readFlag(args, name, flag, attached, rest)
    }
  }
  return args
}

function readFlag(
  args: Args,
  name: string,
  flag: string,
  attached: string | undefined,
  rest: string[],
): void {
  const value = (kind?: Option['value']): string => {
    const next = attached ?? rest.shift()
    if (next !== undefined && (attached !== undefined || !/^--[a-z]/.test(next))) return next
    const hint = kind?.refusesHash
      ? ' A shell takes "#" for a comment, so quote it, or write colours without it.'
      : ''
    throw usageError(`${flag} needs a value.${hint}`)
  }
  const add = (text: string): void => void args.flags.set(name, [...(args.flags.get(name) ?? []), text])

  if (SWITCHES.includes(name) || LEGACY_SWITCHES.includes(name)) {
    if (attached !== undefined) throw usageError(`${flag} takes no value.`)
    return add('')
  }
  if (name === 'out' || name === 'exclude' || LEGACY_VALUES.includes(name)) return add(value())

  const isNegated = name.startsWith('no-')
  const option = findOption(isNegated ? name.slice(3) : name)
  const isSwitch = option !== undefined && OPTIONS[option].value.hint === ''
  if (!option || (isNegated && !isSwitch)) {
    const names = [...OPTION_NAMES.map(kebab), ...SWITCHES, 'out', 'exclude'].map((each) => `--${each}`)
    throw usageError(unknownName('option', flag, names))
  }
  const kind = rowOf(option).value
  const isBare = attached === undefined && kind.optionalWord?.test(rest[0]) === false
  args.options[option] = isNegated ? 'false' : isBare ? 'true' : value(kind)
}

/** Throws if one of `names` was given. `reason` completes a sentence that starts with the flag. */
export function refuseFlags({ flags }: Args, names: string[], reason: string): void {
  const name = names.find((each) => flags.has(each))
  if (name !== undefined) throw usageError(`--${name} ${reason}.`)
}
