// Gathers all that goes into one sprite. Nothing is decoded yet, so a cache can be asked first.
import { resolve } from 'node:path'
import type { Size } from '../../shared/shapes.js'
import { TspriteError } from '../errors.js'
import { atlasPath, type InputFile, type InputPaths, InputReader } from '../files/inputs.js'
import { asBuffer } from '../files/read.js'
import { decodeText } from '../files/text.js'
import type { BitmapFont, FontFile } from '../fonts/font.js'
import type { RawImage } from '../image/picture.js'
import { DOCUMENT_KINDS } from '../kinds.js'
import type { TileMap } from '../maps/map.js'
import type { Settings } from '../options/settings.js'
import type { Atlas } from '../sheets/atlas/atlas.js'

/** One file or a series, one image that is in memory already, a map or a font. It is plain data, so it can go to a worker. */
export type ImageSource = (
  | { images: InputFile[] }
  | { image: Uint8Array | RawImage }
  | { map: TileMap }
  | { font: BitmapFont }
  | { fontFile: FontFile }
) & { atlas?: Atlas }

/** Enough for any comment that stands before an XML file's first element. */
const HEAD_BYTES = 8192
const XML_PROLOG = /^(\s|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>[]*(\[[^\]]*\])?\s*>)*/

/** The kind of map or font that a file's content shows it to be, if any. */
export function documentKindOf(bytes: Buffer): (typeof DOCUMENT_KINDS)[number] | undefined {
  // Most files are PNGs, and need not be decoded as text to see that.
  const text = bytes[0] === 0x89 ? '' : decodeText(bytes.subarray(0, HEAD_BYTES)).replace(XML_PROLOG, '')
  return DOCUMENT_KINDS.find(({ matches }) => matches(text, bytes))
}

/** Reads a map or a font, if that is what a file is. */
async function documentIn(
  file: InputFile,
  path: string,
  level: string | undefined,
  reader: InputReader,
): Promise<ImageSource | undefined> {
  const kind = documentKindOf(asBuffer(file.bytes))
  if (level !== undefined && kind?.holds !== 'map')
    throw new TspriteError(
      'OPTION',
      'the option level is for LDtk projects and Tiled worlds, and this file is neither. Drop it.',
    )
  if (!kind) return undefined
  if ('draw' in kind) return { fontFile: { ...file, kind: DOCUMENT_KINDS.indexOf(kind) } }
  return kind.read(file, { path, level, reader, sizeOf })
}

async function sizeOf({ bytes }: InputFile): Promise<Size | undefined> {
  const { openImage } = await import('../image/decode.js')
  return openImage(bytes).catch(() => undefined)
}

async function atlasAt(
  path: string | undefined,
  image: string | undefined,
  reader: InputReader,
): Promise<Atlas | undefined> {
  return path === undefined
    ? undefined
    : (await import('../sheets/atlas/read.js')).readAtlas(path, image, reader)
}

/** Reads the files at `paths`, and those that they name. `reader` keeps the list. */
export async function readSource(
  { images, atlas, level }: InputPaths,
  reader = new InputReader(),
): Promise<ImageSource> {
  const files = images.map((path) => reader.read(path))
  const document = await documentIn(files[0], images[0], level, reader)
  if (document && files.length > 1)
    throw new TspriteError('OPTION', 'the option series is for images, and not for maps or fonts. Drop it.')
  return { ...(document ?? { images: files }), atlas: await atlasAt(atlas, images[0], reader) }
}

/** For an image that is no file. What it names is looked for in the working folder. */
export async function sourceInMemory(
  image: Uint8Array | RawImage,
  { series, atlas, level }: Settings,
): Promise<ImageSource> {
  if (series)
    throw new TspriteError('OPTION', 'the option series needs the path of an image, to find the others by.')
  const [name, path] = ['the given bytes', resolve('-')]
  const reader = new InputReader((each) => (each === path ? name : each))
  const bytes = ArrayBuffer.isView(image) ? asBuffer(image) : undefined
  const document = bytes && (await documentIn({ name, bytes }, path, level, reader))
  return { ...(document ?? { image }), atlas: await atlasAt(atlasPath(undefined, atlas), undefined, reader) }
}
