// A folder and `tsprite watch` go by a frame size in a file's name, and by a tsprite.json. An import does not, and says so.
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { labelFor, relativePath } from '../../src/compiler/files/paths.js'
import { CONFIG_NAME, configFolderOf } from '../../src/compiler/folder/config.js'
import { layersOf, type ProjectOptions } from '../../src/compiler/options/presets.js'
import { type ImportRequest, writtenPairs } from '../../src/compiler/options/query.js'
import { CUTTERS, readOptions } from '../../src/compiler/options/resolve.js'
import type { OptionLayer, Settings } from '../../src/compiler/options/settings.js'
import { isFormat, OPTION_NAMES, type OptionName, rowOf } from '../../src/compiler/options/table.js'
import { appliesTo } from '../../src/compiler/options/targets.js'
import { queryPairs } from '../../src/compiler/options/write.js'
import { parseFileName, resolveOptionsFor } from '../../src/compiler/output/naming.js'
import { moduleKindOf } from './typing.js'

const isCut = ({ stated }: Settings): boolean => CUTTERS.some((name) => stated.includes(name))

/** The frame size in a file's name, if it would cut that file into several frames. */
async function frameInName(file: string, settings: Settings): Promise<OptionLayer | undefined> {
  const { frame } = readOptions({ frame: parseFileName(file).frame })
  if (!frame || isCut(settings) || settings.stated.includes('crop')) return undefined
  const { openImage } = await import('../../src/compiler/image/decode.js')
  const { width, height, count } = await openImage(readFileSync(file))
  const divides = width % frame.width === 0 && height % frame.height === 0
  return divides && count === 1 && width * height > frame.width * frame.height ? { frame } : undefined
}

/** What the overrides of the tsprite.json in `from` set for a file, and its import has no word on. */
async function overridesFor(file: string, from: string, settings: Settings): Promise<OptionLayer> {
  const { readConfigText, rulesIn } = await import('../../src/compiler/folder/config-file.js')
  // With js among the formats, a file that asks for art is not refused.
  const folder = { from, root: from, formats: ['js' as const] }
  const { overrides } = rulesIn(readConfigText(folder), folder)
  const matching = overrides.filter(({ glob }) => glob.matches(relativePath(from, file), from))
  if (matching.length === 0) return {}
  const all = Object.assign({}, ...matching.map(({ options }) => options)) as OptionLayer
  const kind = moduleKindOf({ specifier: file, path: file }, settings.as)
  const target = kind === 'level' || kind === 'art' ? kind : 'string'
  const isMissed = (name: OptionName): boolean => {
    if (name === 'as' || settings.stated.includes(name) || !appliesTo(name, target)) return false
    if (rowOf(name).group === 'Batch assets') return isFormat(settings.as)
    return !CUTTERS.includes(name) || !isCut(settings)
  }
  return Object.fromEntries(OPTION_NAMES.filter(isMissed).map((name) => [name, all[name]]))
}

/** The warning for an import that has compiled, if it needs one. */
export async function passedOver(
  { file, query }: ImportRequest,
  project: ProjectOptions & { root: string },
): Promise<string | undefined> {
  const settings = resolveOptionsFor(file, ...layersOf(query, project))
  const from = configFolderOf(dirname(file))
  const advice = (options: OptionLayer): string =>
    `write the query as ?${[...queryPairs(options), ...writtenPairs(query)].join('&')}`
  try {
    const byName = await frameInName(file, settings)
    const byRules = from === undefined ? {} : await overridesFor(file, from, settings)
    if (from !== undefined && queryPairs(byRules).length > 0) {
      const config = labelFor(project.root, join(from, CONFIG_NAME))
      const isCutByRules = byRules.frame || byRules.atlas || byRules.series
      const missed = isCutByRules ? byRules : { ...byRules, ...byName }
      return `${config} has options for it, which an import does not read. To use them, ${advice(missed)}`
    }
    if (!byName) return undefined
    return `an import does not read the frame size in its name, so it is one frame. To cut it, ${advice(byName)}`
  } catch {
    // A tsprite.json with a mistake is for the folder's build to report.
    return undefined
  }
}
