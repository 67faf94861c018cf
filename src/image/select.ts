// Which frames a sprite has: `frame`, `frames`, `tag` and `delay`.
import { TspriteError } from '../errors.js'
import { unknownName } from '../options/suggest.js'
import type { Settings } from '../options/table.js'
import type { Size } from '../options/values.js'
import type { Tag } from '../sprite/sprite.js'
import type { Picture } from './picture.js'
import { cut } from './sample.js'

const DEFAULT_DELAY_MS = 100

/** The size and number of the frames, once a sheet is cut. */
export function frameLayout(
  width: number,
  height: number,
  count: number,
  { frame }: Settings,
): { size: Size; count: number } {
  if (!frame) return { size: { width, height }, count }
  const given = `frame=${frame.width}x${frame.height}`
  if (width % frame.width !== 0 || height % frame.height !== 0) {
    throw new TspriteError(
      'COORD',
      `${given} does not divide the ${width}x${height} sheet. Give the size of one frame.`,
    )
  }
  const perSheet = (width / frame.width) * (height / frame.height)
  if (count > 1 && perSheet > 1) {
    throw new TspriteError(
      'OPTION',
      `${given} cuts a sheet, but this file has ${count} frames of its own. Drop frame, or use crop.`,
    )
  }
  return { size: frame, count: count * perSheet }
}

export function selectFrames(picture: Picture, settings: Settings): Required<Picture> {
  const { width, height, frames, delays, tags = {} } = picture
  const { size, count } = frameLayout(width, height, frames.length, settings)
  const isSheet = count > frames.length
  const frameAt = (index: number): Uint8Array => {
    if (!isSheet) return frames[index]
    const columns = width / size.width
    const place = { x: (index % columns) * size.width, y: Math.floor(index / columns) * size.height }
    return cut({ width, height, data: frames[0] }, { ...place, ...size }).data
  }

  const chosen = chooseIndexes(count, tags, settings)
  return {
    ...size,
    frames: chosen.map(frameAt),
    delays: chosen.map(
      (index) => settings.delay ?? (isSheet ? undefined : delays?.[index]) ?? DEFAULT_DELAY_MS,
    ),
    tags:
      settings.tag === undefined
        ? tagsWithin(tags, chosen)
        : { [settings.tag]: { from: 0, to: chosen.length - 1, direction: 'forward' } },
  }
}

const range = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, i) => from + i)

function chooseIndexes(
  count: number,
  tags: Record<string, Tag>,
  { frames, tag }: Settings,
): readonly number[] {
  if (tag !== undefined) {
    if (!Object.hasOwn(tags, tag))
      throw new TspriteError('OPTION', unknownName('tag', tag, Object.keys(tags)))
    const { from, to, direction } = tags[tag]
    const out = direction.endsWith('reverse') ? range(from, to).reverse() : range(from, to)
    return direction.startsWith('pingpong') ? [...out, ...out.slice(1, -1).reverse()] : out
  }
  const missing = frames?.find((index) => index >= count)
  if (missing !== undefined) {
    const has = count === 1 ? 'only frame 0. To cut a sheet, add frame=WxH' : `frames 0 to ${count - 1}`
    throw new TspriteError('OPTION', `frames asks for frame ${missing}, but the image has ${has}.`)
  }
  return frames ?? range(0, count - 1)
}

/** The tags whose frames were all kept side by side, counted anew. */
function tagsWithin(tags: Record<string, Tag>, chosen: readonly number[]): Record<string, Tag> {
  const kept = Object.entries(tags).flatMap(([name, tag]): [string, Tag][] => {
    const from = chosen.indexOf(tag.from)
    const isWhole = from >= 0 && range(tag.from, tag.to).every((index, i) => chosen[from + i] === index)
    return isWhole ? [[name, { ...tag, from, to: from + tag.to - tag.from }]] : []
  })
  return Object.fromEntries(kept)
}
