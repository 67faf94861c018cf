// The chunks of an Aseprite file. Pixels stay compressed until a visible layer needs them.
import type { Tag } from '../../../../shared/art/tag.js'
import { checkHeader, type Slice } from '../../image.js'
import { DIRECTIONS, tagsByName } from '../../tags.js'
import { setPixel } from '../../picture.js'
import { damaged, Reader, unsupported } from '../../reader.js'

/** As errors name it. */
export const FORMAT = 'Aseprite'

/** A layer or a group. */
export interface AsepriteLayer {
  name: string
  isGroup: boolean
  /** False too for reference layers, which Aseprite does not export. */
  isVisible: boolean
  isBackground: boolean
  parent: AsepriteLayer | undefined
  blendMode: number
  opacity: number
  tileset: number | undefined
}

/** What one layer has in one frame. */
export interface Cel {
  x: number
  y: number
  opacity: number
  zIndex: number
  content: CelContent
}

/** A cel's pixels or tiles. Linked cels share them. */
export interface CelContent {
  /** In pixels, or in tiles for a tilemap. */
  width: number
  height: number
  bytes: Buffer
  isCompressed: boolean
  tileMasks?: { id: number; flipX: number; flipY: number; flipDiagonal: number }
}

/** The tiles of a tilemap layer. */
export interface AsepriteTileset {
  tileWidth: number
  tileHeight: number
  /** All tiles in one column; undefined if they are kept in another file. */
  content: CelContent | undefined
}

/** One frame, with the palette as it is by then. */
export interface AsepriteFrame {
  duration: number
  /** By layer index. */
  cels: Map<number, Cel>
  palette: Uint8Array
}

/** All that is read of a file. */
export interface AsepriteFile {
  width: number
  height: number
  pixelBytes: number
  transparentIndex: number
  layers: AsepriteLayer[]
  frames: AsepriteFrame[]
  tilesets: Map<number, AsepriteTileset>
  tags: Record<string, Tag>
  slices: Slice[]
  /** Each group is flattened by itself, and then blended like a layer. */
  composesGroups: boolean
  warnings: string[]
}

const FRAME_MAGIC = 0xf1fa
const [OLD_PALETTE, OLDEST_PALETTE, LAYER, CEL, TAGS, PALETTE, SLICE, TILESET] = [
  0x4, 0x11, 0x2004, 0x2005, 0x2018, 0x2019, 0x2022, 0x2023,
]
const [RAW_CEL, LINKED_CEL, TILEMAP_CEL] = [0, 1, 3]

/** Reads a file's chunks. */
export function parseAseprite(bytes: Buffer): AsepriteFile {
  const reader = new Reader(FORMAT, bytes, 'little-endian')
  const header = reader.part(128)
  header.skip(6)
  const [frameCount, width, height, depth] = [header.u16(), header.u16(), header.u16(), header.u16()]
  const [flags, speed] = [header.u32(), header.u16()]
  header.skip(8)
  if (![8, 16, 32].includes(depth)) throw damaged(FORMAT, `it has ${depth} bits a pixel`)
  checkHeader(width, height, frameCount)

  const file: AsepriteFile = {
    width,
    height,
    pixelBytes: depth / 8,
    transparentIndex: header.u8(),
    layers: [],
    frames: [],
    tilesets: new Map(),
    tags: {},
    slices: [],
    composesGroups: (flags & 2) !== 0,
    warnings: [],
  }
  // The last layer seen at each depth of nesting.
  const ancestors: AsepriteLayer[] = []
  let hasNewPalette = false
  while (file.frames.length < frameCount) {
    const body = reader.part(reader.u32() - 4)
    if (body.u16() !== FRAME_MAGIC) throw damaged(FORMAT, 'a frame does not start where it should')
    body.skip(2)
    const palette = file.frames.at(-1)?.palette.slice() ?? new Uint8Array(4 * 256)
    const frame: AsepriteFrame = { duration: body.u16() || speed, cels: new Map(), palette }
    body.skip(6)
    while (body.remaining >= 6) {
      const chunk = body.part(body.u32() - 4)
      const type = chunk.u16()
      if (type === LAYER) file.layers.push(readLayer(chunk, ancestors, flags))
      else if (type === CEL) readCel(chunk, frame, file.frames)
      else if (type === TAGS) file.tags = tagsByName(readTags(chunk, frameCount), file.warnings)
      else if (type === SLICE) file.slices.push(readSlice(chunk))
      else if (type === TILESET) file.tilesets.set(chunk.u32(), readTileset(chunk))
      else if (type === PALETTE) readPalette(chunk, palette)
      else if (!hasNewPalette && (type === OLD_PALETTE || type === OLDEST_PALETTE))
        readOldPalette(chunk, palette, type)
      hasNewPalette ||= type === PALETTE
    }
    file.frames.push(frame)
  }
  return file
}

const readName = (chunk: Reader): string => chunk.text(chunk.u16())

function readLayer(chunk: Reader, ancestors: AsepriteLayer[], fileFlags: number): AsepriteLayer {
  const [flags, type, level] = [chunk.u16(), chunk.u16(), chunk.u16()]
  chunk.skip(4)
  const [blendMode, opacity] = [chunk.u16(), chunk.u8()]
  chunk.skip(3)
  const isGroup = type === 1
  const parent = level > 0 ? ancestors[level - 1] : undefined
  if (level > 0 && !parent?.isGroup) throw damaged(FORMAT, 'a layer is in no group')
  // The file's flags say whether these fields were filled in, for layers and for groups.
  const hasOpacity = (fileFlags & (isGroup ? 2 : 1)) !== 0
  const layer: AsepriteLayer = {
    name: readName(chunk),
    isGroup,
    isVisible: (flags & 1) !== 0 && (flags & 64) === 0,
    isBackground: (flags & 8) !== 0,
    parent,
    blendMode: isGroup && !hasOpacity ? 0 : blendMode,
    opacity: hasOpacity ? opacity : 255,
    tileset: type === 2 ? chunk.u32() : undefined,
  }
  ancestors[level] = layer
  return layer
}

function readCel(chunk: Reader, frame: AsepriteFrame, earlier: AsepriteFrame[]): void {
  const [layer, x, y, opacity, type, zIndex] = [
    chunk.u16(),
    chunk.i16(),
    chunk.i16(),
    chunk.u8(),
    chunk.u16(),
    chunk.i16(),
  ]
  chunk.skip(5)
  if (type > TILEMAP_CEL) throw unsupported(FORMAT, `cels of type ${type}`)
  if (type === LINKED_CEL) {
    const original = earlier.at(chunk.u16())?.cels.get(layer)
    if (!original) throw damaged(FORMAT, 'a linked cel has no original')
    frame.cels.set(layer, { x, y, opacity, zIndex, content: original.content })
    return
  }
  const [width, height] = [chunk.u16(), chunk.u16()]
  const tileMasks = type === TILEMAP_CEL ? readTileMasks(chunk) : undefined
  const content = {
    width,
    height,
    tileMasks,
    isCompressed: type !== RAW_CEL,
    bytes: chunk.take(chunk.remaining),
  }
  frame.cels.set(layer, { x, y, opacity, zIndex, content })
}

function readTileMasks(chunk: Reader): CelContent['tileMasks'] {
  const bits = chunk.u16()
  if (bits !== 32) throw unsupported(FORMAT, `tiles of ${bits} bits`)
  const masks = { id: chunk.u32(), flipX: chunk.u32(), flipY: chunk.u32(), flipDiagonal: chunk.u32() }
  chunk.skip(10)
  return masks
}

function readTileset(chunk: Reader): AsepriteTileset {
  const [flags, count, tileWidth, tileHeight] = [chunk.u32(), chunk.u32(), chunk.u16(), chunk.u16()]
  if (tileWidth === 0 || tileHeight === 0) throw damaged(FORMAT, 'its tiles have no size')
  chunk.skip(16)
  readName(chunk)
  if (flags & 1) chunk.skip(8)
  const bytes = flags & 2 ? chunk.take(chunk.u32()) : undefined
  return {
    tileWidth,
    tileHeight,
    content: bytes && { width: tileWidth, height: tileHeight * count, bytes, isCompressed: true },
  }
}

function readTags(chunk: Reader, frameCount: number): [string, Tag][] {
  const count = chunk.u16()
  chunk.skip(8)
  const tags: [string, Tag][] = []
  for (let i = 0; i < count; i++) {
    const [from, to, direction, repeat] = [
      chunk.u16(),
      Math.min(chunk.u16(), frameCount - 1),
      chunk.u8(),
      chunk.u16(),
    ]
    chunk.skip(10)
    const name = readName(chunk)
    if (from <= to)
      tags.push([
        name,
        { from, to, direction: DIRECTIONS[direction] ?? 'forward', ...(repeat > 0 && { repeat }) },
      ])
  }
  return tags
}

/** A slice's flags. */
const [HAS_CENTRE, HAS_PIVOT] = [1, 2]

function readSlice(chunk: Reader): Slice {
  const [count, flags] = [chunk.u32(), chunk.u32()]
  chunk.skip(4)
  const slice: Slice = { name: readName(chunk), keys: [] }
  while (slice.keys.length < count) {
    const key = {
      frame: chunk.u32(),
      x: chunk.i32(),
      y: chunk.i32(),
      width: chunk.u32(),
      height: chunk.u32(),
    }
    const centre =
      flags & HAS_CENTRE
        ? { x: chunk.i32(), y: chunk.i32(), width: chunk.u32(), height: chunk.u32() }
        : undefined
    slice.keys.push({
      ...key,
      centre,
      pivot: flags & HAS_PIVOT ? { x: chunk.i32(), y: chunk.i32() } : undefined,
    })
  }
  return slice
}

function readPalette(chunk: Reader, palette: Uint8Array): void {
  chunk.skip(4)
  const [first, last] = [chunk.u32(), chunk.u32()]
  chunk.skip(8)
  for (let entry = first; entry <= Math.min(last, 255); entry++) {
    const hasName = chunk.u16() & 1
    palette.set(chunk.take(4), 4 * entry)
    if (hasName) readName(chunk)
  }
}

function readOldPalette(chunk: Reader, palette: Uint8Array, type: number): void {
  const widen = (value: number): number => (type === OLDEST_PALETTE ? (value << 2) | (value >> 4) : value)
  for (let packets = chunk.u16(), entry = 0; packets > 0; packets--) {
    entry += chunk.u8()
    for (let count = chunk.u8() || 256; count > 0; count--) {
      setPixel(palette, entry++, widen(chunk.u8()), widen(chunk.u8()), widen(chunk.u8()), 255)
    }
  }
}
