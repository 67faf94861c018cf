// A page asks Vite's dev server for a module by a URL, in which a # or a % of a file's name would mean something else.
import { splitImport } from '../../src/compiler/options/query.js'

const PREFIX = '\0tsprite/'

/** Whether `standInFor` has made an id. */
export const isStandIn = (id: string): boolean => id.startsWith(PREFIX)

/** The id by which a page can ask for a resolved import. For most files that is their own. */
export function standInFor(id: string): string {
  const { file = '', query } = splitImport(id) ?? {}
  return /[#%]/.test(file) ? `${PREFIX}${Buffer.from(file).toString('hex')}?${query}` : id
}

/** The resolved import that an id stands for. */
export function realIdOf(id: string): string {
  const { file = '', query } = splitImport(id) ?? {}
  return isStandIn(file) ? `${Buffer.from(file.slice(PREFIX.length), 'hex').toString()}?${query}` : id
}
