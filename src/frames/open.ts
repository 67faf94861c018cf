// Opens all the images of a source.
import { about, TspriteError } from '../errors.js'
import type { InputFile } from '../files/inputs.js'
import { checkFileSize } from '../files/read.js'
import type { Settings } from '../options/table.js'
import { openImage } from '../image/decode.js'
import { admit, type Image, opened } from '../image/image.js'
import type { RawImage } from '../image/picture.js'
import type { ImageSource } from './source.js'

/** One image, or those of a series, or the pages of an atlas or a font. */
export async function openAll(source: ImageSource, { layers }: Settings): Promise<Image[]> {
  const open = async (given: Uint8Array | RawImage): Promise<Image> => {
    if (ArrayBuffer.isView(given)) checkFileSize(given.byteLength)
    const image = ArrayBuffer.isView(given)
      ? await openImage(Buffer.from(given.buffer, given.byteOffset, given.byteLength), layers)
      : openRaw(given)
    if (!layers || image.hasLayers) return image
    throw new TspriteError(
      'OPTION',
      'layers can be chosen only in Aseprite files and maps. Drop layers, or export those that you want.',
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
  if ('font' in source) return Promise.all(source.font.pages.map(openNamed))
  const openGiven = async (): Promise<Image> => {
    if ('map' in source) return (await import('../maps/image.js')).openMap(source.map, layers)
    return open('image' in source ? source.image : source.images[0].bytes)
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
