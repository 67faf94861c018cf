// The classes of a Tiled project. No map names its project, so that is looked for beside the map and above it.
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { messageOf } from '../../errors.js'
import type { Fields } from '../../files/fields.js'
import type { InputReader } from '../../files/inputs.js'
import { namesIn } from '../../files/linked.js'
import { isInside } from '../../files/paths.js'
import { Budget } from '../budget.js'
import { checkNesting, jsonFields } from '../documents.js'
import { type Defaults, defaultsOf, overDefault, type Properties, valueOf } from './properties.js'

/** The projects in the nearest folder that has any. The search ends at the top of the repository. */
function projectsAbove(folder: string): string[] {
  const names = namesIn(folder).filter((name) => name.endsWith('.tiled-project'))
  const found = names.map((name) => join(folder, name))
  const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'))
  return found.length > 0 || isTop ? found : projectsAbove(dirname(folder))
}

/** The members of each class. Classes within classes could ask for any amount, so they have a budget of their own. */
function classesOf(project: Fields): Map<string, Properties> {
  const types = project.children('propertyTypes').filter((type) => type.text('type') === 'class')
  const byName = new Map(types.map((type) => [type.text('name'), type]))
  const classes = new Map<string, Properties>()
  const budget = new Budget()
  const membersOf = (name: string, depth: number): Properties => {
    checkNesting(depth, 'classes', project)
    const known = classes.get(name)
    if (known) return budget.spendOn(known)
    const defaults: Defaults = (inner) => membersOf(inner, depth + 1)
    const members = (byName.get(name)?.children('members') ?? []).map(
      (member) =>
        [
          member.text('name'),
          overDefault(defaultsOf(member, defaults), valueOf(member, defaults, depth)),
        ] as const,
    )
    classes.set(name, Object.fromEntries(members))
    return membersOf(name, depth)
  }
  for (const name of byName.keys()) membersOf(name, 0)
  return classes
}

/**
 * The defaults for the map or world at `path`. Its project is read only if a class is used, and a broken one is
 * passed over.
 */
export function projectDefaults(path: string, reader: InputReader, warnings: string[]): Defaults {
  let classes: Map<string, Properties> | undefined
  const read = (): Map<string, Properties> => {
    try {
      const projects = projectsAbove(dirname(resolve(path))).map((each) => ({
        folder: dirname(each),
        fields: jsonFields(reader.read(each), 'Tiled'),
      }))
      const owner = projects.find(({ folder, fields }) =>
        fields.items('folders').some((each) => isInside(resolve(folder, String(each)), resolve(path))),
      )
      return projects.length > 0 ? classesOf((owner ?? projects[0]).fields) : new Map<string, Properties>()
    } catch (error) {
      warnings.push(`the defaults of its classes are left out. ${messageOf(error)}`)
      return new Map()
    }
  }
  return (className) => (className === '' ? undefined : (classes ??= read()).get(className)) ?? {}
}
