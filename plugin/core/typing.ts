// What type an import has. Builds and `tsprite types` both come this way, with the same facts.
import { existsSync, readFileSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import type { FoundImport } from '../../src/compiler/files/imports.js'
import { inputPaths } from '../../src/compiler/files/inputs.js'
import { documentKindOf, readSource } from '../../src/compiler/frames/source.js'
import { kindOf } from '../../src/compiler/kinds.js'
import { layersOf, presetsOf, type ProjectOptions } from '../../src/compiler/options/presets.js'
import { parseQuery, splitImport } from '../../src/compiler/options/query.js'
import { readOptions } from '../../src/compiler/options/resolve.js'
import { isFormat } from '../../src/compiler/options/table.js'
import type { ModuleType } from '../../src/compiler/output/module-types.js'
import { resolveOptionsFor } from '../../src/compiler/output/naming.js'
import { findFile } from './project.js'

/** An import, taken apart. */
export interface ParsedImport extends FoundImport {
  query: string
  /** It is empty if the query names none. */
  preset: string
  /** The option `as`, if the query itself has it. */
  as: string | undefined
  /** Undefined if only a bundler can find the file, or if it is missing. */
  path: string | undefined
}

/** Throws if the query is wrong. */
export function parseImport(found: FoundImport): ParsedImport {
  const { file = '', query = '' } = splitImport(found.specifier) ?? {}
  const { preset = '', options } = parseQuery(query)
  const path = findFile(file, found.importer)
  const isThere = isAbsolute(path) && existsSync(path)
  return { ...found, query, preset, as: readOptions(options).as, path: isThere ? path : undefined }
}

/** The option `as` of an import that names this preset, and has no `as` of its own. */
export const inheritedAs = (preset: string, project: ProjectOptions): string =>
  presetsOf(project).get(preset)?.as ?? project.defaults.as ?? 'string'

/** Whether an import names a preset that these options lack, as one that only a bundler's config has. */
export const hasUnknownPreset = ({ preset }: ParsedImport, project: ProjectOptions): boolean =>
  preset !== '' && !presetsOf(project).has(preset)

/** What a file is called in its import, and where it is, if that is known. */
type ImportedFile = Pick<ParsedImport, 'specifier' | 'path'>

/** A file's ending tells what it holds, unless that is one such as `.json`. Unread, that one is taken for a map. */
function holdingOf({ specifier, path }: ImportedFile): string | undefined {
  const [file] = specifier.split('?')
  const holds = kindOf(file)?.holds
  if (holds === 'image' || holds === 'font' || holds === 'map') return holds
  try {
    return documentKindOf(readFileSync(path ?? ''))?.holds
  } catch {
    return /\.json$/i.test(file) ? 'map' : undefined
  }
}

/** The kind of module that a file gives with this value of the option `as`. */
export function moduleKindOf(file: ImportedFile, as: string): ModuleType['kind'] {
  const holds = holdingOf(file)
  if (holds === 'map' && !isFormat(as)) return 'level'
  if (as === 'stage') return 'art'
  return holds === 'font' ? 'font' : 'sprite'
}

/** The names of its tags or layers. They cannot be known from here behind a bundler's alias or preset. */
export async function namesOf(
  parsed: ParsedImport,
  kind: ModuleType['kind'],
  project: ProjectOptions,
): Promise<string[]> {
  const { path, query } = parsed
  if (path === undefined || hasUnknownPreset(parsed, project)) return []
  const settings = resolveOptionsFor(path, ...layersOf(query, project))
  const source = await readSource(inputPaths(path, settings))
  if (!('map' in source))
    return (await import('../../src/compiler/frames/load.js')).tagNamesOf(source, settings)
  const { layerNamesOf } = await import('../../src/compiler/maps/level.js')
  return kind === 'level' ? layerNamesOf(source.map, settings.layers) : []
}
