// What `tsprite types` learns of an import by reading its file.
import { existsSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import { messageOf } from '../../src/compiler/errors.js'
import type { FoundImport } from '../../src/compiler/files/imports.js'
import { inputPaths } from '../../src/compiler/files/inputs.js'
import { labelFor } from '../../src/compiler/files/paths.js'
import type { Log } from '../../src/compiler/folder/report.js'
import { tagNamesOf } from '../../src/compiler/frames/load.js'
import { readSource } from '../../src/compiler/frames/source.js'
import { layersOf, presetsOf } from '../../src/compiler/options/presets.js'
import { parseQuery, splitImport } from '../../src/compiler/options/query.js'
import { readOptions } from '../../src/compiler/options/resolve.js'
import type { Typed } from '../../src/compiler/output/declarations.js'
import { resolveOptionsFor } from '../../src/compiler/output/naming.js'
import { withConfigFile } from './config-file.js'
import { readConfig } from './config.js'
import { findFile } from './project.js'

/** What cannot be read from here, such as a bundler's alias or preset, keeps the types that any sprite has. */
export async function typedImports(found: FoundImport[], root: string, log: Log): Promise<Typed[]> {
  const config = await withConfigFile(readConfig({}), {
    root,
    cacheFolder: undefined,
    log: { ...log, warn: () => undefined },
  })
  const typed: Typed[] = []
  for (const { specifier, importer } of found) {
    const { file = '', query = '' } = splitImport(specifier) ?? {}
    const { preset, options } = parseQuery(query)
    const each: Typed = { specifier, isForStage: readOptions(options).as === 'stage' }
    typed.push(each)
    if (preset !== undefined && !presetsOf(config).has(preset)) continue
    const path = findFile(file, importer)
    try {
      const settings = resolveOptionsFor(path, ...layersOf(query, config))
      each.isForStage = settings.as === 'stage'
      if (!isAbsolute(path) || !existsSync(path)) continue
      const source = await readSource(inputPaths(path, settings))
      each.holds = 'map' in source ? 'map' : 'font' in source || 'fontFile' in source ? 'font' : 'image'
      if (!('map' in source)) each.tags = await tagNamesOf(source, settings)
    } catch (error) {
      log.warn(`${labelFor(root, importer)}: the tags of ${file} are not typed. ${messageOf(error)}`)
    }
  }
  return typed
}
