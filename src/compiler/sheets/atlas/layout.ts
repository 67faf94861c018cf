// From an atlas to frames in order, with their tags.
import { Fields } from '../../files/fields.js'
import { inNumericOrder, numbered } from '../../files/numbered.js'
import { quoted } from '../../options/suggest.js'
import type { Size } from '../../../shared/shapes.js'
import type { Tag } from '../../../shared/art/tag.js'
import { tagsByName } from '../../image/tags.js'
import type { Layout, Piece } from '../layout.js'
import { placeTags } from './aseprite-tags.js'
import type { Atlas, AtlasRegion } from './atlas.js'

const withoutExtension = (name: string): string => name.replace(/\.\w+$/, '')

/** The places of names that differ only in their number, in numeric order, by what they share. */
function runsOf(names: string[]): Map<string, number[]> {
  const runs = new Map<string, number[]>()
  names.forEach((name, index) => {
    const stem = numbered(name)?.stem ?? withoutExtension(name)
    const run = runs.get(stem)
    if (run) run.push(index)
    else runs.set(stem, [index])
  })
  for (const run of runs.values()) run.sort((a, b) => inNumericOrder(names[a], names[b]))
  return runs
}

/** The tag that plays `frames`, which need not be side by side. */
function tagOf(frames: number[]): Tag {
  const from = frames.reduce((least, each) => Math.min(least, each))
  const to = frames.reduce((most, each) => Math.max(most, each))
  const isPlain = frames.every((frame, i) => frame === from + i)
  return { from, to, direction: 'forward', ...(!isPlain && { order: frames }) }
}

function pieceOf(region: AtlasRegion, page: Size): Piece {
  const { name, rect, turn, offset, size, delay, pivot, triangles, file, line } = region
  if (rect.x < 0 || rect.y < 0 || rect.x + rect.width > page.width || rect.y + rect.height > page.height)
    throw new Fields({}, { file, line, mend: 'Export the image and its atlas together again.' }).error(
      `frame ${quoted(name)} reaches outside the ${page.width}x${page.height} image`,
    )
  return { file: region.page, cut: { ...rect, frame: 0 }, turn, offset, size, delay, pivot, triangles }
}

/** `pages` are the sizes of the atlas's images. */
export function atlasLayout(atlas: Atlas, pages: Size[]): Layout {
  const warnings = [...atlas.warnings]
  let { regions } = atlas
  // Aseprite's frames are in order. A packer lists run_10 before run_2, so its runs are put in order and become tags.
  const isPacked = !atlas.tags?.length && regions.every(({ delay }) => delay === undefined)
  if (isPacked)
    regions = [...runsOf(regions.map(({ name }) => name)).values()].flat().map((index) => regions[index])
  const names = regions.map(({ name }) => name)
  const runs = runsOf(names)

  const tags = new Map(Object.entries(tagsByName(placeTags(atlas, warnings), warnings)))
  for (const [stem, run] of isPacked ? runs : []) if (stem !== '') tags.set(stem, tagOf(run))
  const places = new Map(names.map((name, index): [string, number] => [name, index]).reverse())
  for (const [name, members] of atlas.animations ?? []) {
    const frames = members.flatMap((member) => places.get(member) ?? [])
    if (frames.length > 0) tags.set(name, tagOf(frames))
    if (frames.length > 0 && frames.length < members.length)
      warnings.push(
        `the animation ${quoted(name)} names frames that the atlas lacks. Export the atlas again.`,
      )
  }
  names.forEach((name, index) => {
    for (const form of [name, withoutExtension(name)]) if (!runs.has(form)) runs.set(form, [index])
  })

  const pieces = regions.map((region) => pieceOf(region, pages[region.page]))
  return {
    count: pieces.length,
    pieceAt: (index) => pieces[index],
    tags: Object.fromEntries(tags),
    runs,
    slices: atlas.slices ?? [],
    warnings: [...new Set(warnings)],
  }
}
