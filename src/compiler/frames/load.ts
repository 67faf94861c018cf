import type { FontMetrics } from '../../shared/art/font.js'
import type { Tag } from '../../shared/art/tag.js'
import type { Size } from '../../shared/shapes.js'
import { TooLarge, TspriteError } from '../errors.js'
import { finishInk } from '../fonts/ink.js'
import { fontLayout } from '../fonts/layout.js'
import { checkWords, reshapeGlyphs, smallerFont } from '../fonts/reshape.js'
import { applySwaps } from '../image/colors.js'
import { planSizes, reshape, type Reshaped } from '../image/geometry.js'
import { admit, checkPassed, type Image } from '../image/image.js'
import type { Bitmap } from '../image/picture.js'
import { keepTriangles, paste, turnedBack } from '../image/sample.js'
import type { Settings } from '../options/settings.js'
import { atlasLayout } from '../sheets/atlas/layout.js'
import { gridLayout } from '../sheets/grid.js'
import { type Layout, type Piece, wholePiece } from '../sheets/layout.js'
import { adviceOnSize } from './advice.js'
import { doubtsAbout } from './doubts.js'
import { hideKey } from './key.js'
import { type DrawnSource, openAll, withGlyphsDrawn } from './open.js'
import { select } from './select.js'
import type { ImageSource } from './source.js'

const DEFAULT_DELAY_MS = 100
/** About 20 ms of decoding. */
const MOST_PIXELS_INLINE = 250_000
const SMALLER_MAP = 'Take a part with crop, or split it into several maps.'

/** A sprite's frames in RGBA, all of one size. */
export interface Frames extends Reshaped {
  delays: number[]
  tags: Record<string, Tag>
  /** If the frames are a font's glyphs. */
  metrics?: FontMetrics
  warnings: string[]
}

/** Decodes what is selected of an image, and applies every option that moves or drops pixels. A large one is left to `loadApart`. */
export async function loadFrames(
  given: ImageSource,
  settings: Settings,
  loadApart?: () => Promise<Frames>,
): Promise<Frames> {
  // To open a map or to draw a font is most of the work.
  if (loadApart && ('map' in given || 'fontFile' in given)) return loadApart()
  try {
    return await framesOf(await withGlyphsDrawn(given, settings), settings, loadApart)
  } catch (error) {
    const isFont = 'font' in given || 'fontFile' in given
    throw isFont && error instanceof TooLarge
      ? error.withMend(smallerFont('fontFile' in given, settings))
      : error
  }
}

async function framesOf(
  source: DrawnSource,
  settings: Settings,
  loadApart?: () => Promise<Frames>,
): Promise<Frames> {
  const images = await openAll(source, settings)
  const layout = layoutOf(images, source, settings)
  const font = 'font' in source ? source.font : undefined
  const isFont = font !== undefined || settings.font !== undefined
  if (settings.text !== undefined && !isFont)
    throw new TspriteError(
      'OPTION',
      'the option text needs a font. Name a font file, or add font= with the characters of the frames.',
    )
  const {
    pieces,
    size,
    tags,
    warnings: lost,
    ...landmarks
  } = select(layout, settings, font ? undefined : settings.font)
  admit(size.width, size.height, pieces.length, 'map' in source ? SMALLER_MAP : undefined)
  // What is too large is refused before it is read, unless trimming may yet make it smaller.
  if (!settings.trim && settings.text === undefined) planSizes(size, pieces.length, settings)
  if (font) checkWords(font, settings)

  const pixels = images.reduce((sum, { width, height, count }) => sum + width * height * count, 0)
  if (loadApart && pixels > MOST_PIXELS_INLINE) return loadApart()

  const bitmaps = await readPieces(images, pieces, size)
  const warnings = [...layout.warnings, ...lost]
  if (font) warnings.push(...(await finishInk(bitmaps, font, images[0], settings)))
  const readCorner = async (): Promise<Uint8Array> => {
    // The first cell's corner, since a sheet's own may be in its margin.
    const { x, y } = settings.atlas ? { x: 0, y: 0 } : layout.pieceAt(0).cut
    return (await images[0].read([{ x, y, width: 1, height: 1, frame: 0 }]))[0]
  }
  const isJpeg = images.some((image) => image.isJpeg)
  const keyed = await hideKey(bitmaps, settings, isJpeg, readCorner)
  warnings.push(...keyed.warnings)
  if (settings.recolor) applySwaps(bitmaps, new Map(settings.recolor))
  if (isFont) {
    const { shaped, metrics, warnings: missing } = reshapeGlyphs(bitmaps, landmarks, font, settings)
    const doubts = doubtsAbout(bitmaps, shaped, false, { ...settings, frame: undefined })
    const delays = shaped.frames.map(() => DEFAULT_DELAY_MS)
    return { ...shaped, metrics, delays, tags: {}, warnings: [...warnings, ...missing, ...doubts] }
  }
  const shaped = reshape(bitmaps, landmarks, settings)
  const hasRows = pieces.some(({ cut }) => cut.y !== pieces[0].cut.y)
  warnings.push(...doubtsAbout(bitmaps, shaped, hasRows, settings))
  // An image gets one piece of advice at most. A level's size is its own, and its colours are its tiles'.
  const isLevel = settings.isBackground || 'map' in source
  const advice = isLevel ? undefined : (keyed.advice ?? adviceOnSize(bitmaps, shaped, settings))
  if (advice) warnings.push(advice)
  const delays = pieces.map((piece) => settings.delay ?? piece.delay ?? DEFAULT_DELAY_MS)
  return { ...shaped, delays, tags, warnings }
}

/** The names of a sprite's tags, for which no pixel need be read. */
export async function tagNamesOf(source: ImageSource, settings: Settings): Promise<string[]> {
  if ('fontFile' in source) return []
  const layout = layoutOf(await openAll(source, settings), source, settings)
  return Object.keys(select(layout, settings).tags)
}

function layoutOf(images: Image[], source: DrawnSource, settings: Settings): Layout {
  if ('font' in source) return fontLayout(source.font, images, settings)
  if (source.atlas) return atlasLayout(source.atlas, images)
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
