import { about, TspriteError } from '../errors.js'
import type { InputFile } from '../files/inputs.js'
import { checkFileSize } from '../files/read.js'
import type { Settings } from '../options/table.js'
import type { Size } from '../shapes.js'
import type { Tag } from '../tag.js'
import type { Atlas } from './atlas/atlas.js'
import { atlasLayout } from './atlas/layout.js'
import { applyKey, applySwaps } from './colors.js'
import { openImage } from './decode.js'
import { planSizes, reshape, type Reshaped } from './geometry.js'
import { admit, checkPassed, type Image, opened } from './image.js'
import type { Bitmap, RawImage } from './picture.js'
import { keepTriangles, paste, turnedBack } from './sample.js'
import { select } from './select.js'
import type { ImageSource } from './source.js'
import { gridLayout } from './sheets/grid.js'
import { type Layout, type Piece, wholePiece } from './sheets/layout.js'
import { doubtsAbout } from './doubts.js'

const DEFAULT_DELAY_MS = 100
/** About 20 ms of decoding. */
const MOST_PIXELS_INLINE = 250_000

/** A sprite's frames in RGBA, all of one size. */
export interface Frames extends Reshaped {
  delays: number[]
  tags: Record<string, Tag>
  warnings: string[]
}

/** Decodes what is selected of an image, and applies every option that moves or drops pixels. A large one is left to `loadApart`. */
export async function loadFrames(
  source: ImageSource,
  settings: Settings,
  loadApart?: () => Promise<Frames>,
): Promise<Frames> {
  const images = await openAll(source, settings)
  const layout = layoutOf(images, source.atlas, settings)
  const { pieces, size, tags, ...landmarks } = select(layout, settings)
  admit(size.width, size.height, pieces.length)
  // What is too large is refused before it is read, unless trimming may yet make it smaller.
  if (!settings.trim) planSizes(size, pieces.length, settings)

  const pixels = images.reduce((sum, { width, height, count }) => sum + width * height * count, 0)
  if (loadApart && pixels > MOST_PIXELS_INLINE) return loadApart()

  const bitmaps = await readPieces(images, pieces, size)
  const warnings = [...layout.warnings]
  if (settings.key !== undefined) {
    // The first cell's corner, since a sheet's own may be in its margin.
    const first = settings.atlas ? { x: 0, y: 0 } : layout.pieceAt(0).cut
    const corner = { x: first.x, y: first.y, width: 1, height: 1, frame: 0 }
    const key = settings.key === 'corner' ? (await images[0].read([corner]))[0] : settings.key
    warnings.push(...applyKey(bitmaps, key, settings.keyRange))
  }
  if (settings.recolor) applySwaps(bitmaps, new Map(settings.recolor))
  const { source: kept, ...shaped } = reshape(bitmaps, landmarks, settings)
  const hasRows = pieces.some(({ cut }) => cut.y !== pieces[0].cut.y)
  warnings.push(...doubtsAbout(bitmaps, kept, hasRows, settings))
  const delays = pieces.map((piece) => settings.delay ?? piece.delay ?? DEFAULT_DELAY_MS)
  return { ...shaped, delays, tags, warnings }
}

/** The names of a sprite's tags, for which no pixel need be read. */
export async function tagNamesOf(source: ImageSource, settings: Settings): Promise<string[]> {
  const layout = layoutOf(await openAll(source, settings), source.atlas, settings)
  return Object.keys(select(layout, settings).tags)
}

async function openAll(source: ImageSource, { layers }: Settings): Promise<Image[]> {
  const open = async (given: Uint8Array | RawImage): Promise<Image> => {
    if (ArrayBuffer.isView(given)) checkFileSize(given.byteLength)
    const image = ArrayBuffer.isView(given)
      ? await openImage(Buffer.from(given.buffer, given.byteOffset, given.byteLength), layers)
      : openRaw(given)
    if (!layers || image.hasLayers) return image
    throw new TspriteError(
      'OPTION',
      'layers are read only from Aseprite files. Drop layers, or export those that you want.',
    )
  }
  // Among several files, an error must say which.
  const openNamed = async ({ name, bytes }: InputFile): Promise<Image> => {
    const rethrow = (error: unknown): never => {
      throw about(name, error)
    }
    const image = await open(bytes).catch(rethrow)
    const read: Image['read'] = async (cuts) => image.read(cuts)
    return { ...image, read: (cuts) => Promise.resolve(read(cuts)).catch(rethrow) }
  }
  const openGiven = (): Promise<Image> => open('image' in source ? source.image : source.images[0].bytes)

  const isSeries = 'images' in source && source.images.length > 1
  const images: Image[] = []
  for (const file of isSeries ? source.images : (source.atlas?.pages ?? [undefined]))
    images.push(await (file ? openNamed(file) : openGiven()))
  return images
}

function openRaw(source: RawImage): Image {
  // JavaScript callers may pass anything.
  const given: Partial<RawImage> | null = source
  const { width = 0, height = 0, data } = given ?? {}
  const hasSize = [width, height].every((side) => Number.isInteger(side) && side > 0)
  if (!hasSize || !(ArrayBuffer.isView(data) || Array.isArray(data)))
    throw new TspriteError(
      'IMAGE',
      'expected a path, the bytes of an image file, or { width, height, data } in RGBA.',
    )
  admit(width, height, 1)
  if (data.length !== 4 * width * height) {
    const needed = `${width}x${height} RGBA pixels take ${4 * width * height} bytes`
    throw new TspriteError('IMAGE', `${needed}, but data has ${data.length}. Give four bytes a pixel.`)
  }
  return opened({ width, height, frames: [new Uint8Array(data)] })
}

function layoutOf(images: Image[], atlas: Atlas | undefined, settings: Settings): Layout {
  if (atlas) return atlasLayout(atlas, images)
  if (!settings.series) return gridLayout(images[0], settings)
  const pieceAt = (file: number): Piece =>
    wholePiece(file, { x: 0, y: 0, width: images[file].width, height: images[file].height, frame: 0 })
  return { count: images.length, pieceAt, tags: {}, slices: [], warnings: [] }
}

async function readPieces(images: Image[], pieces: Piece[], { width, height }: Size): Promise<Bitmap[]> {
  checkPassed(width * height * pieces.reduce((sum, { triangles }) => sum + (triangles?.length ?? 0), 0))
  const read = new Map<Piece, Uint8Array>()
  for (const [file, image] of images.entries()) {
    const own = pieces.filter((piece) => piece.file === file && piece.cut.width * piece.cut.height > 0)
    if (own.length > 0)
      (await image.read(own.map((piece) => piece.cut))).forEach((data, i) => read.set(own[i], data))
  }
  return pieces.map((piece) => {
    const data = read.get(piece)
    const stored = data && { width: piece.cut.width, height: piece.cut.height, data }
    const part = stored && piece.turn ? turnedBack(stored, piece.turn) : stored
    if (part?.width === width && part.height === height && !piece.triangles) return part
    const frame = { width, height, data: new Uint8Array(4 * width * height) }
    if (part) paste(part, frame, piece.offset)
    if (piece.triangles) keepTriangles(frame, piece.triangles)
    return frame
  })
}
