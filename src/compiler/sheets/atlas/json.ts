// The JSON that Aseprite and TexturePacker write beside a sheet, as a hash or an array.
import { Fields } from '../../files/fields.js'
import { type JsonEntry, JsonFile } from '../../files/json.js'
import type { Point, Rect, Size } from '../../../shared/shapes.js'
import type { Tag } from '../../../shared/art/tag.js'
import type { Slice } from '../../image/image.js'
import { DIRECTIONS } from '../../image/tags.js'
import { type AtlasListing, EXPORT_AGAIN, type AtlasRegion, turnedSize } from './atlas.js'

/** The text is gone through once for each page. */
const MOST_PAGES = 64

const pointOf = (fields: Fields): Point => ({ x: fields.whole('x'), y: fields.whole('y') })
const sizeOf = (fields: Fields): Size => ({
  width: fields.whole('w', { least: 0 }),
  height: fields.whole('h', { least: 0 }),
})
const rectOf = (fields: Fields): Rect => ({ ...pointOf(fields), ...sizeOf(fields) })

/** Reads an atlas in JSON. `file` is its name in errors. */
export function readJsonAtlas(text: string, file: string): AtlasListing {
  const json = new JsonFile(text, file, 'IMAGE')
  const root = new Fields(json.value, { file, mend: EXPORT_AGAIN })
  const meta = root.child('meta')
  const regionsAt = (path: (string | number)[], page: number): AtlasRegion[] =>
    json.entries(path).map((entry) => readRegion(entry, file, page))

  // Phaser's layout has a list of textures, each with an image and frames of its own.
  const textures = root.has('frames') ? [] : root.children('textures')
  if (textures.length > MOST_PAGES) throw root.error(`it has over ${MOST_PAGES} images`, 'Split it.')
  const regions = root.has('frames')
    ? regionsAt(['frames'], 0)
    : textures.flatMap((_, page) => regionsAt(['textures', page, 'frames'], page))
  if (regions.length === 0)
    throw json.error(
      ['frames'],
      'it lists no "frames". Give the JSON that Aseprite or TexturePacker exports with the sheet.',
    )

  const listed = (key: string): Fields[] =>
    Object.values(meta.get(key) ?? []).map((each) => new Fields(each, root.origin, key))
  const animations = root.child('animations')
  return {
    pageNames: (textures.length > 0 ? textures : [meta]).map((page) => textOr(page.get('image'))),
    regions,
    tags: listed('frameTags').map(readTag),
    layers: listed('layers').map((layer) => textOr(layer.get('name'))),
    version: textOr(meta.get('version')),
    animations: animations
      .keys()
      .map((name) => [name, [animations.get(name)].flat().map((each) => textOr(each))]),
    slices: listed('slices').map(readSlice),
    relatedFiles: [meta.get('related_multi_packs') ?? []].flat().map((each) => textOr(each)),
  }
}

/** For what only informs, and so is no reason to refuse a file. */
const textOr = (value: unknown, fallback = ''): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : fallback

function readRegion({ key, value, line }: JsonEntry, file: string, page: number): AtlasRegion {
  const fields = new Fields(value, { file, line, mend: EXPORT_AGAIN })
  const frame = withoutPadding(rectOf(fields.child('frame')), fields.child('spriteSourceSize'))
  const turn = fields.get('rotated') === true ? 'clockwise' : undefined
  // Some packers fill in an offset for a frame that they did not trim, and game engines ignore it.
  const isTrimmed = fields.get('trimmed') !== false
  const size =
    isTrimmed && fields.has('sourceSize') ? sizeOf(fields.child('sourceSize')) : turnedSize(frame, undefined)
  const pivotKey = ['pivot', 'anchor'].find((each) => fields.has(each))
  const share = pivotKey === undefined ? undefined : fields.child(pivotKey)
  return {
    name: textOr(fields.get('filename') ?? fields.get('name'), key),
    page,
    rect: { x: frame.x, y: frame.y, ...turnedSize(frame, turn) },
    turn,
    offset:
      isTrimmed && fields.has('spriteSourceSize')
        ? pointOf(fields.child('spriteSourceSize'))
        : { x: 0, y: 0 },
    size,
    delay: fields.has('duration') ? fields.whole('duration', { least: 0 }) : undefined,
    pivot: share && { x: share.number('x') * size.width, y: share.number('y') * size.height },
    triangles: fields.has('triangles') ? readTriangles(fields) : undefined,
    file,
    line,
  }
}

/** Aseprite's Inner Padding makes `frame` larger than the pixels that it holds, by as much on every side. */
function withoutPadding(frame: Rect, source: Fields): Rect {
  const padding = (frame.width - Number(source.get('w'))) / 2
  const isEven = Number.isInteger(padding) && frame.height - Number(source.get('h')) === 2 * padding
  if (!isEven || padding <= 0 || 2 * padding >= Math.min(frame.width, frame.height)) return frame
  return {
    x: frame.x + padding,
    y: frame.y + padding,
    width: frame.width - 2 * padding,
    height: frame.height - 2 * padding,
  }
}

/** TexturePacker's polygon packing. */
function readTriangles(fields: Fields): Point[][] {
  const vertices = fields.children('vertices').map((pair) => ({ x: pair.number('0'), y: pair.number('1') }))
  const bounds = { least: 0, most: vertices.length - 1 }
  return fields
    .children('triangles')
    .map((corners) => ['0', '1', '2'].map((i) => vertices[corners.whole(i, bounds)]))
}

function readTag(fields: Fields, index: number): [string, Tag] {
  const from = fields.whole('from', { least: 0 })
  const to = fields.whole('to', { least: from })
  const spelled = textOr(fields.get('direction')).replace('_', '-')
  const direction = DIRECTIONS.find((each) => each === spelled) ?? 'forward'
  const repeat = fields.get('repeat') ? fields.whole('repeat', { least: 0 }) : 0
  return [textOr(fields.get('name'), String(index)), { from, to, direction, ...(repeat > 0 && { repeat }) }]
}

function readSlice(fields: Fields, index: number): Slice {
  const keys = fields.children('keys').map((key) => ({
    ...rectOf(key.child('bounds')),
    frame: key.whole('frame', { least: 0 }),
    pivot: key.get('pivot') ? pointOf(key.child('pivot')) : undefined,
    centre: centreOf(key.get('center')),
  }))
  return { name: textOr(fields.get('name'), String(index)), keys }
}

/** Most outputs have no use for a centre, so one that makes no sense is passed over. */
function centreOf(given: unknown): Rect | undefined {
  const { x, y, w: width, h: height } = Object(given) as Record<string, number>
  return [x, y, width, height].every(Number.isInteger) ? { x, y, width, height } : undefined
}
