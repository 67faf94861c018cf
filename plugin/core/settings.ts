// From an import's query to its settings.
import {
  checkArtOptions,
  type OptionLayer,
  parseQuery,
  readOptions,
  type Settings,
  settleFor,
  TspriteError,
  unknownName,
} from '../../src/compiler/core.js'
import type { Config } from './config.js'

/** A project's own preset of the same name wins. */
const BUILT_IN_PRESETS = new Map<string, OptionLayer>([
  ['stage', { mode: 'half', effort: 'fast', isFramesOnly: true }],
])

/** By name. */
export const presetsOf = (config: Config): Config['presets'] =>
  new Map([...BUILT_IN_PRESETS, ...config.presets])

/** The query's options, over its preset, over the defaults. */
export function settingsFor(config: Config, query: string, file = ''): Settings {
  const { preset: name, options } = parseQuery(query)
  const presets = presetsOf(config)
  const preset = name === undefined ? {} : presets.get(name)
  if (!preset) throw new TspriteError('OPTION', unknownName('preset', name ?? '', [...presets.keys()]))
  const own = readOptions(options)
  const settings = settleFor(file, config.defaults, preset, own)
  if (settings.as === 'stage') {
    checkArtOptions(own)
    checkArtOptions(preset, name)
  }
  return settings
}
