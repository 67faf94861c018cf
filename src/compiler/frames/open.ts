// Opens all the images of a source.
import { TspriteError, Undecodable, withFileName } from '../errors.js'
import type { InputFile } from '../files/inputs.js'
import { checkFileSize } from '../files/read.js'
import type { FontFile } from '../fonts/font.js'
import { openImage } from '../image/decode.js'
import { admit, type Image, opened } from '../image/image.js'
import type { RawImage } from '../image/picture.js'
import { DOCUMENT_KINDS, type DrawnKind, kindOf } from '../kinds.js'
import type { Settings } from '../options/settings.js'
import type { ImageSource } from './source.js'

const UNKNOWN_FONT =
  'this font is in a format that is not read. Export it as TTF, OTF, WOFF, BDF or BMFont, or as a sheet of letters for font=.'

/** A source whose glyphs, if it is a font, lie on pages. */
export type DrawnSource = Exclude<ImageSource, { fontFile: FontFile }>

/** Draws the glyphs of a font that has them in its own file. Any other source stays as it is. */
export async function withGlyphsDrawn(source: ImageSource, settings: Settings): Promise<DrawnSource> {
  if ('fontFile' in source) {
    const { fontFile, atlas } = source
    const kind = DOCUMENT_KINDS[fontFile.kind] as DrawnKind
    return { font: await kind.draw(fontFile, settings), atlas }
  }
  if (settings.fontSize === undefined) return source
  throw new TspriteError(
    'OPTION',
    'the option fontSize is for TTF, OTF, WOFF and BDF fonts. Drop it, and resize this with scale.',
  )
}

/** One image, or those of a series, or the pages of an atlas or a font. */
export async function openAll(source: DrawnSource, { layers }: Settings): Promise<Image[]> {
  const open = async (given: Uint8Array | RawImage): Promise<Image> => {
    if (ArrayBuffer.isView(given)) checkFileSize(given.byteLength)
    const image = ArrayBuffer.isView(given) ? await openImage(given, layers) : openRaw(given)
    return checkedForLayers(image)
  }
  const checkedForLayers = (image: Image): Image => {
    if (!layers || image.hasLayers) return image
    throw new TspriteError(
      'OPTION',
      'layers can be chosen only in Aseprite files and maps. Drop layers, or export those that you want.',
    )
  }
  // Among several files, an error must say which.
  const openNamed = async ({ name, bytes }: InputFile): Promise<Image> => {
    const rethrow = (error: unknown): never => {
      throw withFileName(name, error)
    }
    const image = await open(bytes).catch(rethrow)
    const read: Image['read'] = async (cuts) => image.read(cuts)
    return { ...image, read: (cuts) => Promise.resolve(read(cuts)).catch(rethrow) }
  }
  if ('font' in source)
    return Promise.all(
      source.font.pages.map(async (page) =>
        'image' in page ? checkedForLayers(page.image) : openNamed(page),
      ),
    )
  const openGiven = async (): Promise<Image> => {
    if ('map' in source) return (await import('../maps/image.js')).openMap(source.map, layers)
    if ('image' in source) return open(source.image)
    const [{ name, bytes }] = source.images
    return open(bytes).catch((error: unknown) => {
      const isFont = kindOf(name.replace(/\.gz$/i, ''))?.holds === 'font'
      throw isFont && error instanceof Undecodable ? new TspriteError('IMAGE', UNKNOWN_FONT) : error
    })
  }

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
