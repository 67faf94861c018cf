// Which frames a sprite has, and which part of each: `frames`, `tag`, `slice` and `crop`.
import { playingOrder, type Tag } from '../../shared/art/tag.js'
import type { Rect, Size } from '../../shared/shapes.js'
import { TspriteError } from '../errors.js'
import { checkGrid } from '../fonts/metrics.js'
import { inside, type Landmarks } from '../image/geometry.js'
import type { Slice } from '../image/image.js'
import { grouped, LIMITS } from '../limits.js'
import type { Settings } from '../options/settings.js'
import { quoted, unknownName } from '../options/suggest.js'
import type { Layout, Piece } from '../sheets/layout.js'
import { tagsWithin } from './tags.js'

/** The frames that a sprite keeps. */
export interface Selection extends Landmarks {
  /** Each with its `offset` counted from what is kept. */
  pieces: Piece[]
  size: Size
  tags: Record<string, Tag>
  warnings: string[]
}

function range(from: number, to: number): number[] {
  checkFrameCount(to - from + 1)
  return Array.from({ length: to - from + 1 }, (_, i) => from + i)
}

function checkFrameCount(count: number): void {
  if (count <= LIMITS.frames) return
  throw new TspriteError(
    'MEMORY',
    `${grouped(count)} frames are over the limit of ${grouped(LIMITS.frames)}. Choose some with frames or tag.`,
  )
}

/** `asker` names what wants these frames of an image that has `count`. */
function checkFramesExist(asker: string, frames: readonly number[], count: number): void {
  const missing = frames.find((index) => index >= count)
  if (missing === undefined) return
  const has = count === 1 ? 'only frame 0. To cut a sheet, add frame=WxH' : `frames 0 to ${count - 1}`
  throw new TspriteError('OPTION', `${asker} asks for frame ${missing}, but the image has ${has}.`)
}

/** Applies `frames`, `tag`, `slice` and `crop`. Of a font's sheet, it keeps a frame for each of its `characters`. */
export function select(layout: Layout, settings: Settings, characters?: string): Selection {
  for (const [name, frames] of settings.tags ?? [])
    checkFramesExist(`the tag ${quoted(name)}`, frames, layout.count)
  let chosen = chooseIndexes(layout, settings)
  if (characters !== undefined) {
    checkGrid(characters, chosen.length)
    chosen = chosen.slice(0, [...characters].length)
  }
  checkFrameCount(chosen.length)
  const slice = findSlice(layout.slices, settings.slice)
  const keyAt = (each: Slice | undefined, index: number): Slice['keys'][number] | undefined =>
    each && (each.keys.findLast((key) => key.frame <= index) ?? each.keys[0])

  const whole = chosen.map((index) => layout.pieceAt(index))
  const windows = whole.map((piece, i): Rect => keyAt(slice, chosen[i]) ?? { x: 0, y: 0, ...piece.size })
  // Frames of different sizes share their top left corner.
  const largest = (side: keyof Size): number => Math.max(1, ...windows.map((window) => window[side]))
  const what = slice ? 'slice' : settings.frame || settings.atlas ? 'frame' : 'image'
  const crop = inside('crop', settings.crop, { width: largest('width'), height: largest('height') }, what)
  const corners = windows.map(({ x, y }) => ({ x: x + crop.x, y: y + crop.y }))
  const ownSizes = windows.map(({ width, height }) => ({
    width: Math.min(crop.width, width - crop.x),
    height: Math.min(crop.height, height - crop.y),
  }))
  const pieces = whole.map((piece, i) => narrowed(piece, { ...corners[i], ...ownSizes[i] }))

  const pivots = chosen.map((index, i) => {
    const key = [slice, ...layout.slices].map((each) => keyAt(each, index)).find((each) => each?.pivot)
    const ofSlice = key?.pivot && { x: key.x + key.pivot.x, y: key.y + key.pivot.y }
    const pivot = settings.pivot ?? ofSlice ?? whole[i].pivot
    return pivot && { x: pivot.x - corners[i].x, y: pivot.y - corners[i].y }
  })
  // Of several nine-patches, none can stand for the whole frame.
  const patches = (slice ? [slice] : layout.slices)
    .flatMap((each) => keyAt(each, chosen[0]) ?? [])
    .filter((key) => key.centre)
  const [patch] = patches.length === 1 ? patches : []
  const centre = patch?.centre && {
    ...patch.centre,
    x: patch.x + patch.centre.x - corners[0].x,
    y: patch.y + patch.centre.y - corners[0].y,
  }

  const { tag, tags: named = [] } = settings
  const isOwnTag =
    tag !== undefined && Object.hasOwn(layout.tags, tag) && !named.some(([name]) => name === tag)
  const repeat = isOwnTag ? layout.tags[tag].repeat : undefined
  const warnings: string[] = []
  return {
    pieces,
    size: { width: crop.width, height: crop.height },
    pivots,
    ownSizes,
    centre,
    warnings,
    tags:
      tag === undefined
        ? tagsWithin(layout.tags, named, chosen, warnings)
        : { [tag]: { from: 0, to: chosen.length - 1, direction: 'forward', ...(repeat && { repeat }) } },
  }
}

/** The part of a piece that lies in `window` of its frame, so that no more is read than is kept. */
function narrowed(piece: Piece, window: Rect): Piece {
  const { cut, offset, turn, triangles } = piece
  const [across, down] = turn ? [cut.height, cut.width] : [cut.width, cut.height]
  const [left, top] = [Math.max(0, window.x - offset.x), Math.max(0, window.y - offset.y)]
  const width = Math.max(0, Math.min(across, window.x + window.width - offset.x) - left)
  const height = Math.max(0, Math.min(down, window.y + window.height - offset.y) - top)
  let part = { x: left, y: top, width, height }
  if (turn === 'clockwise') part = { x: down - top - height, y: left, width: height, height: width }
  if (turn === 'counterclockwise') part = { x: top, y: across - left - width, width: height, height: width }
  return {
    ...piece,
    cut: { ...cut, ...part, x: cut.x + part.x, y: cut.y + part.y },
    offset: { x: offset.x + left - window.x, y: offset.y + top - window.y },
    triangles: triangles?.map((corners) => corners.map(({ x, y }) => ({ x: x - window.x, y: y - window.y }))),
  }
}

function findSlice(slices: Slice[], name: string | undefined): Slice | undefined {
  const slice = slices.find((each) => each.name === name && each.keys.length > 0)
  if (slice || name === undefined) return slice
  throw new TspriteError(
    'OPTION',
    unknownName(
      'slice',
      name,
      slices.map((each) => each.name),
    ),
  )
}

function chooseIndexes(
  { count, tags, runs }: Layout,
  { frames, tag, tags: given }: Settings,
): readonly number[] {
  if (tag !== undefined) {
    const named = new Map(given)
    const asNamed = named.get(tag)
    if (asNamed) return asNamed
    const run = runs?.get(tag)
    if (!Object.hasOwn(tags, tag)) {
      if (run) return run
      throw new TspriteError('OPTION', unknownName('tag', tag, [...Object.keys(tags), ...named.keys()]))
    }
    checkFrameCount(tags[tag].order?.length ?? tags[tag].to - tags[tag].from + 1)
    return playingOrder(tags[tag])
  }
  checkFramesExist('the option frames', frames ?? [], count)
  return frames ?? range(0, count - 1)
}
