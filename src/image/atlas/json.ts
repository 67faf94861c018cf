// The JSON that Aseprite and TexturePacker write beside a sheet.
import { JsonFile } from '../../files/json.js'
import { inNumericOrder, numbered } from '../../files/numbered.js'
import { decodeText } from '../../files/text.js'
import { shown } from '../../options/suggest.js'
import type { Point, Rect, Size } from '../../options/values.js'
import type { Tag } from '../../sprite/sprite.js'
import type { Slice } from '../image.js'
import { DIRECTIONS, type Layout, type Piece, tagsByName } from './layout.js'

type Path = (string | number)[]

const LARGEST = 1_000_000

/** Takes values by their paths, so that each error has its line. */
class Atlas {
  readonly file: JsonFile

  constructor(file: JsonFile) {
    this.file = file
  }

  at(path: Path): unknown {
    return path.reduce(
      (value, key) => (value as Record<string | number, unknown> | null | undefined)?.[key],
      this.file.value,
    )
  }

  /** The paths of what a list or an object holds. */
  inside(path: Path): Path[] {
    const value = this.at(path)
    const keys = Array.isArray(value)
      ? [...value.keys()]
      : typeof value === 'object' && value
        ? Object.keys(value)
        : []
    return keys.map((key) => [...path, key])
  }

  number(path: Path, least: number, isWhole = true): number {
    const value = this.at(path)
    const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value
    if (
      typeof number === 'number' &&
      number >= least &&
      number <= LARGEST &&
      (!isWhole || Number.isInteger(number))
    )
      return number
    const expected = `${isWhole ? 'a whole' : 'a'} number${least >= 0 ? ` from ${least} up` : ''}`
    throw this.file.error(
      path,
      `${path.slice(-2).join('.')} is ${value === undefined ? 'missing' : shown(value)}, but must be ${expected}. Export the atlas again.`,
    )
  }

  point(path: Path, isWhole = true): Point {
    return {
      x: this.number([...path, 'x'], -LARGEST, isWhole),
      y: this.number([...path, 'y'], -LARGEST, isWhole),
    }
  }

  size(path: Path, least = 1): Size {
    return { width: this.number([...path, 'w'], least), height: this.number([...path, 'h'], least) }
  }

  rect(path: Path, least = 1): Rect {
    return { ...this.point(path), ...this.size(path, least) }
  }

  name(path: Path): string {
    const name = [this.at([...path, 'filename']), this.at([...path, 'name']), path.at(-1)].find(
      (each) => typeof each === 'string',
    )
    return name ?? String(path.at(-1))
  }
}

function readPiece(atlas: Atlas, path: Path, image: Size): Piece {
  const has = (key: string): boolean => (atlas.at([...path, key]) ?? undefined) !== undefined
  const rect = atlas.rect([...path, 'frame'], 0)
  const isTurned = atlas.at([...path, 'rotated']) === true
  const cut = { ...rect, frame: 0, ...(isTurned && { width: rect.height, height: rect.width }) }
  if (cut.x < 0 || cut.y < 0 || cut.x + cut.width > image.width || cut.y + cut.height > image.height) {
    const problem = `frame ${shown(atlas.name(path))} reaches outside the ${image.width}x${image.height} image`
    throw atlas.file.error(path, `${problem}. Export the image and its JSON together again.`)
  }
  const size = has('sourceSize') ? atlas.size([...path, 'sourceSize']) : atlas.size([...path, 'frame'])
  const pivotKey = ['pivot', 'anchor'].find(has)
  const share = pivotKey && atlas.point([...path, pivotKey], false)
  return {
    file: 0,
    cut,
    isTurned,
    size,
    offset: has('spriteSourceSize') ? atlas.point([...path, 'spriteSourceSize']) : { x: 0, y: 0 },
    delay: has('duration') ? atlas.number([...path, 'duration'], 0) : undefined,
    pivot: share ? { x: share.x * size.width, y: share.y * size.height } : undefined,
  }
}

function readTag(atlas: Atlas, path: Path, count: number): [string, Tag] {
  const [from, to] = ['from', 'to'].map((end) => atlas.number([...path, end], 0))
  if (from > to || to >= count)
    throw atlas.file.error(
      path,
      `tag ${shown(atlas.name(path))} takes frames ${from} to ${to}, but there are 0 to ${count - 1}. Export the atlas again.`,
    )
  const spelled = atlas.at([...path, 'direction'])
  const direction =
    DIRECTIONS.find((each) => each === spelled || each.replace('-', '_') === spelled) ?? 'forward'
  const repeat = atlas.at([...path, 'repeat']) ? atlas.number([...path, 'repeat'], 0) : 0
  return [atlas.name(path), { from, to, direction, ...(repeat > 0 && { repeat }) }]
}

const readSlice = (atlas: Atlas, path: Path): Slice => ({
  name: atlas.name(path),
  keys: atlas.inside([...path, 'keys']).map((key) => ({
    ...atlas.rect([...key, 'bounds'], 0),
    frame: atlas.number([...key, 'frame'], 0),
    pivot: atlas.at([...key, 'pivot']) ? atlas.point([...key, 'pivot']) : undefined,
  })),
})

/** The places of names that differ only in their number, in numeric order, by what they share. */
function runsOf(names: string[]): Map<string, number[]> {
  const runs = new Map<string, number[]>()
  names.forEach((name, index) => {
    const stem = numbered(name)?.stem ?? name.replace(/\.\w+$/, '')
    if (!runs.get(stem)?.push(index)) runs.set(stem, [index])
  })
  for (const run of runs.values()) run.sort((a, b) => inNumericOrder(names[a], names[b]))
  return runs
}

export function atlasLayout(bytes: Uint8Array, name: string, image: Size): Layout {
  const atlas = new Atlas(new JsonFile(decodeText(bytes), name, 'IMAGE'))
  if (atlas.inside(['textures']).length > 1)
    throw atlas.file.error(['textures'], 'it covers several images. Export a JSON for each.')
  let paths = [...atlas.inside(['frames']), ...atlas.inside(['textures', 0, 'frames'])]
  if (paths.length === 0)
    throw atlas.file.error(
      ['frames'],
      'it lists no "frames". Give the JSON that Aseprite or TexturePacker exports with the sheet.',
    )

  const warnings: string[] = []
  const tagged = atlas.inside(['meta', 'frameTags']).map((path) => readTag(atlas, path, paths.length))
  const namesOf = (): string[] => paths.map((path) => atlas.name(path))
  // Aseprite's frames are in order. A packer lists run_10 before run_2, so its runs are put in order and become tags.
  const isPacked = tagged.length === 0 && !paths.some((path) => atlas.at([...path, 'duration']) !== undefined)
  if (isPacked) paths = [...runsOf(namesOf()).values()].flat().map((index) => paths[index])
  const names = namesOf()
  const runs = runsOf(names)
  for (const [stem, run] of isPacked ? runs : [])
    if (stem !== '') tagged.push([stem, { from: run[0], to: run[0] + run.length - 1, direction: 'forward' }])
  names.forEach((each, index) => {
    for (const form of [each, each.replace(/\.\w+$/, '')]) if (!runs.has(form)) runs.set(form, [index])
  })
  for (const path of atlas.inside(['animations'])) {
    const run = atlas.inside(path).map((each) => names.indexOf(String(atlas.at(each))))
    if (run.length > 0 && !run.includes(-1)) runs.set(String(path[1]), run)
  }

  const pieces = paths.map((path) => readPiece(atlas, path, image))
  const slices = atlas.inside(['meta', 'slices']).map((path) => readSlice(atlas, path))
  return {
    count: pieces.length,
    pieceAt: (index) => pieces[index],
    tags: tagsByName(tagged, warnings),
    runs,
    slices,
    warnings,
  }
}
