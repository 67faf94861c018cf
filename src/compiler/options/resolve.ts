import { inSetting, TspriteError } from '../errors.js'
import type { Checked, OptionLayer, Settings } from './settings.js'
import { quoted, unknownName } from './suggest.js'
import { ALIASES, isFormat, OPTION_NAMES, type OptionName, rowOf } from './table.js'
import { appliesTo } from './targets.js'
import { BadValue, type Value } from './values.js'

/** `maxChars`, `max-chars` and `MAXCHARS` are one name. */
const folded = (name: string): string => name.trim().toLowerCase().replace(/[-_]/g, '')

const NAMES = new Map<string, OptionName>([
  ...OPTION_NAMES.map((name) => [folded(name), name] as const),
  ...Object.entries(ALIASES),
])

/** The option that a name means, however it is spelled. */
export const findOption = (typed: string): OptionName | undefined => NAMES.get(folded(typed))

/** Reads `given`, or says what `name` takes instead. */
export function readValue<Out>(name: string, kind: Value<never, Out>, given: unknown): Out {
  try {
    return kind.read(given as never)
  } catch (error) {
    if (!(error instanceof BadValue)) throw error
    throw new TspriteError(
      'OPTION',
      `${name} cannot be ${quoted(given)}: expected ${kind.expects}. ${error.message}`.trim(),
    )
  }
}

const DEFAULTS = Object.fromEntries(
  OPTION_NAMES.map((name) => {
    const { value, initial } = rowOf(name)
    return [name, initial === undefined ? undefined : readValue(name, value, initial)]
  }),
) as Checked

/** Throws unless `given` is an object. `what` names it in the error. */
export function expectObject(what: string, given: unknown): Record<string, unknown> {
  if (typeof given === 'object' && given !== null && !Array.isArray(given))
    return given as Record<string, unknown>
  throw new TspriteError('OPTION', `${what} must be an object, not ${quoted(given)}.`)
}

/** For settings that are not sprite options, such as the plugin's own. */
export function expectKeys(what: string, given: unknown, keys: readonly string[]): void {
  const stray = Object.keys(expectObject(what, given)).find((key) => !keys.includes(key))
  if (stray !== undefined)
    throw new TspriteError('OPTION', unknownName('setting', stray, keys), { path: [stray] })
}

/** Checks one layer of options: the defaults, a preset or a query. */
export function readOptions(given: unknown): OptionLayer {
  const layer: Partial<Record<OptionName, unknown>> = {}
  for (const [typed, value] of Object.entries(expectObject('options', given ?? {}))) {
    const name = findOption(typed)
    if (!name) throw new TspriteError('OPTION', unknownName('option', typed, OPTION_NAMES), { path: [typed] })
    if (value === undefined) continue
    const read = (): unknown => readValue(name, rowOf(name).value, value)
    layer[name] = value === null ? DEFAULTS[name] : inSetting([typed], read)
  }
  return layer as OptionLayer
}

const WITHOUT_STRINGS = Object.fromEntries(
  OPTION_NAMES.filter((name) => !appliesTo(name, 'art')).map((name) => [name, DEFAULTS[name]]),
) as OptionLayer

/** Lays checked options over the defaults. Later layers win. Art passes over those that are for strings. */
export function resolveOptions(...layers: OptionLayer[]): Settings {
  const laid = layers.reduce<Checked>((under, layer) => ({ ...under, ...layer }), DEFAULTS)
  const given = laid.as === 'stage' ? { ...laid, ...WITHOUT_STRINGS } : laid
  const automatic = isFormat(given.as) ? 'conhost' : 'portable'
  const stated = OPTION_NAMES.filter((name) => layers.some((layer) => name in layer))
  const settings = {
    ...given,
    dialect: given.dialect === 'auto' ? automatic : given.dialect,
    stated,
  } as const
  const conflict = findConflict(settings)
  if (conflict) {
    const [one, other, reason] = conflict
    throw new TspriteError('OPTION', `${one} cannot go with ${other}: ${reason}. Drop one of them.`)
  }
  const gap = (['margin', 'spacing'] as const).find((name) => settings[name])
  if (gap && !settings.frame && !isFormat(given.as))
    throw new TspriteError('OPTION', `${gap} is for a sheet that is cut into frames. Add frame=WxH.`)
  return settings
}

/** The options that say where a file's frames are. */
export const CUTTERS: readonly OptionName[] = ['atlas', 'series', 'frame', 'sheet']

function findConflict(settings: Settings): [string, string, string] | undefined {
  const { mode, colors, block, as } = settings
  if (settings.frames && settings.tag !== undefined) return ['frames', 'tag', 'both choose frames']
  const cutters = CUTTERS.filter((name) => settings[name])
  if (cutters.length > 1 && cutters[0] !== 'frame')
    return [cutters[0], cutters[1], 'both say where the frames are']
  const meaningless = mode === 'sixel' && meaninglessInSixel(settings)
  if (meaningless) return [meaningless[0], 'mode=sixel', meaningless[1]]
  if (mode === 'half') {
    if (settings.chars) return ['chars', 'mode=half', 'it draws with half blocks']
    if (settings.pick !== 'first') return ['pick', 'mode=half', 'it draws with half blocks']
    if (settings.style.length > 0)
      return ['style', 'mode=half', 'a style would show in only one half of a cell']
  }
  if (settings.snap !== undefined && (colors === '8' || colors === 'none')) {
    return ['snap', `colors=${colors}`, 'snap uses all 16 colour codes']
  }
  if (block && settings.end === 'origin') return ['end=origin', 'block', 'a block ends on the line below it']
  if (block && isFormat(as))
    return ['block', `as=${as}`, 'a block holds newlines, and an asset has one frame a line']
  if (settings.dialect === 'rows') {
    if (settings.end === 'origin') return ['end=origin', 'dialect=rows', 'rows never move the cursor back']
    if (isFormat(as))
      return ['dialect=rows', `as=${as}`, 'rows hold newlines, and an asset has one frame a line']
  }
  return undefined
}

/** An option that is set but that a sixel picture has no use for, and why. */
function meaninglessInSixel(settings: Settings): [string, string] | undefined {
  const { chars, pick, style, colors, snap, dialect, cursor, end, block, optimize, extras } = settings
  const [noGlyphs, ownColors] = [
    'it draws pixels and no glyphs',
    'it defines its own colours, and threshold makes them fewer',
  ]
  const options: [unknown, string, string][] = [
    [chars, 'chars', noGlyphs],
    [pick !== 'first', 'pick', noGlyphs],
    [style.length > 0, 'style', noGlyphs],
    [colors !== 'truecolor', `colors=${colors}`, ownColors],
    [snap !== undefined, 'snap', ownColors],
    [dialect === 'basic' || dialect === 'rows', `dialect=${dialect}`, 'that dialect has no sixel'],
    [
      cursor === 'relative' && end !== 'any' && !block,
      'cursor=relative',
      'only the saved cursor leads back from a picture, unless end=any',
    ],
    [optimize === 'speed', 'optimize=speed', 'that plans how cells are painted'],
    [extras.includes('shape'), 'extras=shape', "it cannot paint in the terminal's background"],
  ]
  const found = options.find(([isSet]) => isSet)
  return found && [found[1], found[2]]
}
