// The options that an import gets from its project: the defaults, and the preset that it names.
import { TspriteError } from '../errors.js'
import { parseQuery } from './query.js'
import { readOptions } from './resolve.js'
import type { OptionLayer } from './settings.js'
import { unknownName } from './suggest.js'
import { checkArtOptions } from './targets.js'

/** What a project's config says of options. */
export interface ProjectOptions {
  defaults: OptionLayer
  presets: Map<string, OptionLayer>
}

/** A project's own preset of the same name wins. */
const BUILT_IN_PRESETS = new Map<string, OptionLayer>([
  ['stage', { mode: 'half', effort: 'fast', isFramesOnly: true }],
])

/** By name. */
export const presetsOf = ({ presets }: ProjectOptions): ProjectOptions['presets'] =>
  new Map([...BUILT_IN_PRESETS, ...presets])

/** The defaults, the preset and the query's own options. Each lies over those before it. */
export function layersOf(query: string, project: ProjectOptions): [OptionLayer, OptionLayer, OptionLayer] {
  const { preset: name, options } = parseQuery(query)
  const presets = presetsOf(project)
  const preset = name === undefined ? {} : presets.get(name)
  if (!preset) throw new TspriteError('OPTION', unknownName('preset', name ?? '', [...presets.keys()]))
  const own = readOptions(options)
  if ({ ...project.defaults, ...preset, ...own }.as === 'stage') {
    checkArtOptions(own)
    checkArtOptions(preset, name)
  }
  return [project.defaults, preset, own]
}
