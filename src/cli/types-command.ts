import { resolve } from 'node:path'
import { declare, inFile, parseQuery, readOptions, scanQueries, labelFor } from '../core.js'
import { type Args, usageError } from './args.js'
import { log } from './log.js'

/** `tsprite types [folder]` */
export async function typesCommand({ paths, flags, options }: Args): Promise<void> {
  if (paths.length > 2 || Object.keys(options).length > 0 || [...flags.keys()].some((name) => name !== 'out'))
    throw usageError('types takes at most one folder and --out, such as "tsprite types src".')
  const root = process.cwd()
  const found = scanQueries(resolve(root, paths[1] ?? '.'))
  for (const [query, file] of found)
    inFile(`${labelFor(root, file)}: ?${query}`, () => readOptions(parseQuery(query).options))
  const file = await declare(root, flags.get('out')?.at(-1), found.keys(), 'replace')
  log.info(`${file}: the types are up to date for ${found.size === 1 ? '1 query' : `${found.size} queries`}.`)
}
