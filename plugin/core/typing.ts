// What `tsprite types` learns of an import by reading its file.
import { existsSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import {
  type FoundImport,
  inputPaths,
  labelFor,
  loadPipeline,
  type Log,
  messageOf,
  parseQuery,
  readSource,
  splitImport,
  type Typed,
} from '../../src/core.js'
import { readConfig } from './config.js'
import { withConfigFile } from './config-file.js'
import { findFile } from './find.js'
import { settingsFor } from './settings.js'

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
    const { preset = 'stage' } = parseQuery(query)
    const path = findFile(file, importer)
    const isReadable =
      (preset === 'stage' || config.presets.has(preset)) && isAbsolute(path) && existsSync(path)
    let tags: string[] | undefined
    try {
      const settings = isReadable && settingsFor(config, query, path)
      const { tagNamesOf } = await loadPipeline()
      if (settings) tags = await tagNamesOf(await readSource(inputPaths(path, settings)), settings)
    } catch (error) {
      log.warn(`${labelFor(root, importer)}: the tags of ${file} are not typed. ${messageOf(error)}`)
    }
    typed.push({ specifier, tags })
  }
  return typed
}
