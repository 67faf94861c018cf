// From an import's query to its settings.
import { TspriteError } from '../../src/compiler/errors.js'
import { checkArtOptions } from '../../src/compiler/options/art.js'
import { parseQuery } from '../../src/compiler/options/query.js'
import { readOptions } from '../../src/compiler/options/resolve.js'
import { unknownName } from '../../src/compiler/options/suggest.js'
import type { OptionLayer, Settings } from '../../src/compiler/options/table.js'
import { resolveOptionsFor } from '../../src/compiler/output/naming.js'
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
  const settings = resolveOptionsFor(file, config.defaults, preset, own)
  if (settings.as === 'stage') {
    checkArtOptions(own)
    checkArtOptions(preset, name)
  }
  return settings
}
