// An LDtk project's list of levels: where each lies, and which are asked for.
import { TspriteError } from '../../errors.js'
import type { Fields } from '../../files/fields.js'
import { quoted, unknownName } from '../../options/suggest.js'
import type { Point } from '../../../shared/shapes.js'
import { WORLD_PLACE } from '../documents.js'
import { ALL_ROOMS } from '../map.js'

/** A linear layout stores no positions. The editor lines its levels up with this many pixels between them. */
const LINEAR_GAP = 48

/** A level as the project lists it. Its layers may be in a file of their own. */
export interface ListedLevel {
  fields: Fields
  name: string
  world: Point
  neighbours: string[]
}

function levelsOf(world: Fields): ListedLevel[] {
  const all = world.children('levels')
  const nameOf = (level: Fields): string => level.text('identifier')
  const layout = world.text('worldLayout')
  if (layout.startsWith('Linear')) {
    const isAcross = layout === 'LinearHorizontal'
    let next = 0
    return all.map((fields, i) => {
      const start = next
      next += fields.whole(isAcross ? 'pxWid' : 'pxHei', { fallback: 0 }) + LINEAR_GAP
      const neighbours = [all[i - 1], all[i + 1]].filter(Boolean).map(nameOf)
      return {
        fields,
        name: nameOf(fields),
        world: isAcross ? { x: start, y: 0 } : { x: 0, y: start },
        neighbours,
      }
    })
  }
  // Before LDtk 1.0, a level had only a uid.
  const names = new Map(all.flatMap((level) => ['iid', 'uid'].map((key) => [level.text(key), nameOf(level)])))
  names.delete('')
  return all.map((fields) => {
    const ids = fields.children('__neighbours').map((each) => each.text('levelIid') || each.text('levelUid'))
    return {
      fields,
      name: nameOf(fields),
      world: { x: fields.whole('worldX', WORLD_PLACE), y: fields.whole('worldY', WORLD_PLACE) },
      neighbours: [...new Set(ids.flatMap((id) => names.get(id) ?? []))],
    }
  })
}

/** What was asked for. */
export interface Choice {
  levels: ListedLevel[]
  /** Whether that is a whole world, even one of a single level. */
  isWorld: boolean
  warnings: string[]
}

/** `name` is a level's or `all`, either of which may follow a world's name and a slash. Without one, it is the first level. */
export function chooseLevels(project: Fields, name: string | undefined): Choice {
  const worlds = [project, ...project.children('worlds')]
    .map((world) => ({
      prefix: world.has('identifier') ? `${world.text('identifier')}/` : '',
      levels: levelsOf(world),
    }))
    .filter(({ levels }) => levels.length > 0)
  if (worlds.length === 0) throw project.error('the project has no level', 'Add one in LDtk.')
  for (const { prefix, levels } of worlds) {
    const found = levels.find(
      (level) => name === undefined || name === level.name || name === prefix + level.name,
    )
    if (found) return { levels: [found], isWorld: false, warnings: [] }
  }

  const world = worlds.find(({ prefix }) => name === ALL_ROOMS || name === prefix + ALL_ROOMS)
  if (!world) {
    const known = worlds.flatMap(({ prefix, levels }) => levels.map((level) => prefix + level.name))
    throw new TspriteError('OPTION', unknownName('level', name ?? '', [...known, ALL_ROOMS]))
  }
  const depthOf = ({ fields }: ListedLevel): number => fields.whole('worldDepth', { fallback: 0 })
  const [first] = world.levels
  const warnings = world.levels
    .filter((level) => depthOf(level) !== depthOf(first))
    .map(
      (level) =>
        `the room ${quoted(level.name)} lies at another depth than ${quoted(first.name)}, but a level is flat, so both are in it. Take each alone with level=NAME.`,
    )
  if (name === ALL_ROOMS && worlds.length > 1)
    warnings.push(
      `the project has several worlds, and this is the first. Name one, as in level=${world.prefix}${ALL_ROOMS}.`,
    )
  return { levels: world.levels.toSorted((a, b) => depthOf(a) - depthOf(b)), isWorld: true, warnings }
}
