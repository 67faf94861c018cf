import { resolve } from 'node:path'
import { sharedConfig } from '../../plugin/core/config-file.js'
import { TypesFile } from '../../plugin/core/types-file.js'
import { parseImport } from '../../plugin/core/typing.js'
import { inFile } from '../compiler/errors.js'
import { scanImports } from '../compiler/files/imports.js'
import { isInside, labelFor } from '../compiler/files/paths.js'
import { splitImport } from '../compiler/options/query.js'
import { type Args, usageError } from './args.js'
import { log } from './log.js'

/** `tsprite types [folder]` */
export async function typesCommand({ paths, flags, options }: Args): Promise<void> {
  if (paths.length > 2 || Object.keys(options).length > 0 || [...flags.keys()].some((name) => name !== 'out'))
    throw usageError('types takes at most one folder and --out, such as "tsprite types src".')
  const root = process.cwd()
  const folder = resolve(root, paths[1] ?? '.')
  const found = scanImports(folder)
  const queries = new Set<string>()
  for (const each of found) {
    const query = splitImport(each.specifier)?.query ?? ''
    const label = labelFor(root, each.importer)
    // A slip in another package is not this project's to mend.
    if (isInside(folder, each.importer) && !label.includes('node_modules/'))
      inFile(`${label}: ?${query}`, () => parseImport(each))
    queries.add(query)
  }
  const config = await sharedConfig(root)
  const target = flags.get('out')?.at(-1) ?? (typeof config.dts === 'string' ? config.dts : undefined)
  const file = new TypesFile(root, target)
  await file.write(found, config, (message) => log.warn(message))
  log.info(
    `${file.label}: the types are up to date for ${queries.size === 1 ? '1 query' : `${queries.size} queries`}.`,
  )
}
