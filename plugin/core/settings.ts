// From an import's query to its settings.
import {
  type OptionLayer,
  parseQuery,
  readOptions,
  type Settings,
  settleFor,
  TspriteError,
  unknownName,
} from '../../src/core.js'
import type { Config } from './config.js'

/** The one built-in preset. A stage reads a string's pixels back, so the search for a short one would be wasted. */
const STAGE_PRESET = readOptions({ mode: 'half', effort: 'fast' })

function presetOf(config: Config, query: string): OptionLayer {
  const { preset } = parseQuery(query)
  const presets = new Map([['stage', STAGE_PRESET], ...config.presets])
  const layer = preset === undefined ? {} : presets.get(preset)
  if (!layer) throw new TspriteError('OPTION', unknownName('preset', preset ?? '', [...presets.keys()]))
  return layer
}

/** Whether an import is for a stage, which never reads deltas or an eraser. */
export const isForStage = (config: Config, query: string): boolean => presetOf(config, query) === STAGE_PRESET

/** The query's options, over its preset, over the defaults. */
export function settingsFor(config: Config, query: string, file = ''): Settings {
  const preset = presetOf(config, query)
  const own = readOptions(parseQuery(query).options)
  const settings = settleFor(file, config.defaults, preset, own)
  return preset === STAGE_PRESET && !own.effort && settings.as === 'string'
    ? { ...settings, skipsSearch: true }
    : settings
}
