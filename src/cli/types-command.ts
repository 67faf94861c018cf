import { resolve } from 'node:path'
import { typedImports } from '../../plugin/core/typing.js'
import { inFile } from '../compiler/errors.js'
import { scanImports } from '../compiler/files/imports.js'
import { labelFor } from '../compiler/files/paths.js'
import { parseQuery, splitImport } from '../compiler/options/query.js'
import { readOptions } from '../compiler/options/resolve.js'
import { declare } from '../compiler/output/declarations.js'
import { type Args, usageError } from './args.js'
import { log } from './log.js'

/** `tsprite types [folder]` */
export async function typesCommand({ paths, flags, options }: Args): Promise<void> {
  if (paths.length > 2 || Object.keys(options).length > 0 || [...flags.keys()].some((name) => name !== 'out'))
    throw usageError('types takes at most one folder and --out, such as "tsprite types src".')
  const root = process.cwd()
  const found = scanImports(resolve(root, paths[1] ?? '.'))
  const queries = new Map(
    found.map(({ specifier, importer }) => [splitImport(specifier)?.query ?? '', importer]),
  )
  for (const [query, importer] of queries)
    inFile(`${labelFor(root, importer)}: ?${query}`, () => readOptions(parseQuery(query).options))
  const file = await declare(root, flags.get('out')?.at(-1), await typedImports(found, root, log), 'replace')
  log.info(
    `${file}: the types are up to date for ${queries.size === 1 ? '1 query' : `${queries.size} queries`}.`,
  )
}
