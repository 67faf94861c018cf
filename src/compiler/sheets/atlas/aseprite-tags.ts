// Aseprite's JSON lists every tag of every file with that file's own frame numbers, whatever was exported. This finds
// the frames of the atlas that each tag means.
import { quoted } from '../../options/suggest.js'
import type { Tag } from '../../../shared/art/tag.js'
import type { Atlas } from './atlas.js'
import { findTakes, type Take, wordIn } from './takes.js'

type NamedTag = [string, Tag]

const lastFrameOf = (tags: NamedTag[]): number => tags.reduce((most, [, { to }]) => Math.max(most, to), 0)
const lengthOf = ({ from, to }: Tag): number => to - from + 1
/** With the frames that Ignore Empty left out. */
const spanOf = ({ numbers }: Take): number => numbers[numbers.length - 1] - Math.min(numbers[0], 1) + 1
const namesOf = (tags: NamedTag[]): string =>
  tags
    .slice(0, 5)
    .map(([name]) => quoted(name))
    .join(', ')
const over = ({ start, numbers }: Take, tag: Tag): Tag => ({
  ...tag,
  from: start,
  to: start + numbers.length - 1,
})

/** The tags, counted in the atlas's frames. `warnings` is told where the JSON cannot say. */
export function placeTags(
  { regions, tags = [], layers = [], version = '' }: Atlas,
  warnings: string[],
): NamedTag[] {
  if (tags.length === 0) return []
  const takes = findTakes(regions.map(({ name }) => name))
  const last = lastFrameOf(tags)
  const fitsAtlas = last < regions.length
  // Some releases of 1.2 counted the tags anew for Ignore Empty.
  if (takes.length === 1 && version.startsWith('1.2.') && last === regions.length - 1) return tags

  const owners = takes.map(({ stem }) =>
    wordIn(
      stem,
      tags.map(([name]) => name),
    ),
  )
  const isOneTag = takes.length === 1 && owners[0] !== undefined && !fitsAtlas && takes[0].stem.includes('#')
  if (takes.length === 1 && !isOneTag) return placeInTake(tags, takes[0], warnings)

  // A tag that reaches further than any one take can only count the whole atlas's frames.
  const outrunsTakes = last === regions.length - 1 || takes.every((take) => last >= spanOf(take))
  if (fitsAtlas && outrunsTakes && !areSplit(tags, takes, owners)) return tags
  const isByTag = owners.every((owner) => owner !== undefined) || takes.some(({ stem }) => stem.includes('#'))
  if (isByTag && new Set(owners).size >= Math.min(2, takes.length))
    return placeByName(tags, takes, owners, layers, warnings)
  return placeByFile(tags, takes, layers, warnings)
}

/** Whether a take that is named after a tag lies elsewhere than that tag says. */
const areSplit = (tags: NamedTag[], takes: Take[], owners: (string | undefined)[]): boolean =>
  takes.some(({ start }, i) => {
    const named = tags.filter(([name]) => name === owners[i])
    return named.length > 0 && !named.some(([, { from, to }]) => start >= from && start <= to)
  })

/** For the tags of one file, and one take of its frames. */
function placeInTake(tags: NamedTag[], take: Take, warnings: string[]): NamedTag[] {
  const { start, numbers } = take
  const last = lastFrameOf(tags)
  const hasGaps = numbers[numbers.length - 1] - numbers[0] >= numbers.length
  const moved = ([name, tag]: NamedTag): NamedTag => [
    name,
    { ...tag, from: start + tag.from, to: start + tag.to },
  ]
  if (!hasGaps && last < numbers.length) return tags.map(moved)

  const alike = hasGaps ? [] : tags.filter(([, tag]) => lengthOf(tag) === numbers.length)
  if (alike.length > 0) {
    const fromFirst = alike.filter(([, { from }]) => from > 0 && from === numbers[0])
    const exported = fromFirst.length > 0 ? fromFirst : alike
    warnings.push(
      `the atlas lists tags for frames that it lacks, so it is taken to hold only ${namesOf(exported)}. ` +
        'In Aseprite, export with Frames set to All frames.',
    )
    return exported.map(([name, tag]) => [name, over(take, tag)])
  }

  // Names count from 1 if they start there and no tag needs the last number as it stands.
  const first = numbers[0] === 1 && last !== numbers[numbers.length - 1] ? 1 : 0
  const placed = tags.flatMap(([name, tag]): NamedTag[] => {
    const isInside = (number: number): boolean => number - first >= tag.from && number - first <= tag.to
    const from = numbers.findIndex(isInside)
    return from < 0 ? [] : [moved([name, { ...tag, from, to: numbers.findLastIndex(isInside) }])]
  })
  const cut = tags.filter(
    ([name, tag]) => !placed.some((each) => each[0] === name && lengthOf(each[1]) === lengthOf(tag)),
  )
  if (cut.length > 0)
    warnings.push(
      `the atlas lacks frames of ${namesOf(cut)}, which play without them. ` +
        'In Aseprite, export with Ignore Empty off, and Frames set to All frames.',
    )
  return placed
}

/** For Split Tags, and for names that hold the tag. `owners` has the tag that each take is named after. */
function placeByName(
  tags: NamedTag[],
  takes: Take[],
  owners: (string | undefined)[],
  layers: string[],
  warnings: string[],
): NamedTag[] {
  const placed: NamedTag[] = []
  const used = new Set<string>()
  takes.forEach((take, i) => {
    const name = owners[i]
    const named = tags.filter(([each]) => each === name).map(([, tag]) => tag)
    if (name === undefined) return
    const tag = named.find((each) => lengthOf(each) === take.numbers.length) ?? named[0]
    const prefix = wordIn(take.stem, layers) ?? titleOf(take.stem.replace(name, ''))
    if (!used.has(name)) placed.push([name, over(take, tag)])
    if (owners.indexOf(name) !== owners.lastIndexOf(name))
      placed.push([`${prefix || i}/${name}`, over(take, tag)])
    used.add(name)
  })
  const missing = tags.filter(([name]) => !used.has(name))
  if (missing.length > 0)
    warnings.push(
      `no frame of the atlas is named after ${namesOf(missing)}, which is left out. ` +
        'In Aseprite, export with Split Tags on, and Frames set to All frames.',
    )
  warnOfTwins(placed, warnings)
  return placed
}

/** Says so if one name stands for several takes. */
function warnOfTwins(placed: NamedTag[], warnings: string[]): void {
  const twins = placed.filter(
    ([name]) => name.includes('/') && placed.some(([plain]) => name.endsWith(`/${plain}`)),
  )
  if (twins.length > 0)
    warnings.push(
      `a tag is in several layers or files of the atlas, and its plain name gives the first. Choose among ${namesOf(twins)}, ` +
        'or export from Aseprite with Split Layers off and Item Tag set to {title}-{tag}.',
    )
}

const titleOf = (stem: string): string => stem.replace(/^[\s#_.-]+|[\s#_.-]+$/g, '')

/** One file of an atlas: a take, or with Split Layers one for each layer. */
interface SourceFile {
  title: string
  takes: { take: Take; layer: string | undefined }[]
  tags: NamedTag[]
}

function findFiles(takes: Take[], layers: string[]): SourceFile[] {
  const files: SourceFile[] = []
  for (const take of takes) {
    const layer = /\(([^()]+)\)/.exec(take.stem)?.[1] ?? wordIn(take.stem, layers)
    const title = titleOf(
      layer === undefined ? take.stem : take.stem.replace(`(${layer})`, layer).replace(layer, ''),
    )
    const last = files.at(-1)
    if (layer !== undefined && last?.title === title) last.takes.push({ take, layer })
    else files.push({ title, takes: [{ take, layer }], tags: [] })
  }
  return files
}

/** Each file's tags are listed together, by their first frame, and a tag before those inside it. */
function dealTags(tags: NamedTag[], files: SourceFile[], warnings: string[]): void {
  const titles = files.map(({ title }) => title)
  let at = 0
  let isGuessed = false
  for (const [name, tag] of tags) {
    const before = files[at].tags.at(-1)?.[1]
    const startsAgain =
      before && (tag.from < before.from || (tag.from === before.from && tag.to >= before.to))
    const isRepeated = files[at].tags.some(([each]) => each === name)
    const earliest = Math.min(files.length - 1, startsAgain || isRepeated ? at + 1 : at)
    const title = wordIn(name, titles)
    const titled = title === undefined ? -1 : titles.indexOf(title, at)
    const fitting = files.findIndex(
      (file, i) =>
        i >= earliest && file.takes.some(({ take }) => tag.to <= take.numbers[take.numbers.length - 1]),
    )
    at = titled >= 0 ? titled : Math.max(fitting, earliest)
    isGuessed ||= titled < 0
    files[at].tags.push([name, tag])
  }
  if (isGuessed && files.some((file) => file.tags.length === 0))
    warnings.push(
      'the atlas holds several files or layers, and does not say whose each tag is. ' +
        'In Aseprite, export with Item Tag set to {title}-{tag}, and Split Layers off.',
    )
}

/** For several files in one sheet, and for Split Layers. */
function placeByFile(tags: NamedTag[], takes: Take[], layers: string[], warnings: string[]): NamedTag[] {
  const files = findFiles(takes, layers)
  dealTags(tags, files, warnings)
  const placed: NamedTag[] = []
  const isShared = (name: string): boolean =>
    files.filter((file) => file.tags.some(([each]) => each === name)).length > 1
  files.forEach((file, index) => {
    for (const { take, layer } of file.tags.length > 0 ? file.takes : []) {
      for (const [name, tag] of placeInTake(file.tags, take, warnings)) {
        const prefixes = [
          isShared(name) && (file.title || String(index)),
          file.takes.length > 1 && layer,
        ].filter(Boolean)
        if (!placed.some(([each]) => each === name)) placed.push([name, tag])
        if (prefixes.length > 0) placed.push([[...prefixes, name].join('/'), tag])
      }
    }
  })
  warnOfTwins(placed, warnings)
  return placed
}
