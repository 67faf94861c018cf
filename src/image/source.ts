// Gathers all that goes into one sprite. Nothing is decoded yet, so a cache can be asked first.
import { TspriteError } from '../errors.js'
import { atlasPath, type InputFile, type InputPaths, InputReader } from '../files/inputs.js'
import type { Settings } from '../options/table.js'
import type { Atlas } from './atlas/atlas.js'
import type { RawImage } from './picture.js'

/** One file or a series, or else one image that is in memory already. It is plain data, so it can go to a worker. */
export type ImageSource = ({ images: InputFile[] } | { image: Uint8Array | RawImage }) & { atlas?: Atlas }

async function atlasAt(
  path: string | undefined,
  image: string | undefined,
  reader: InputReader,
): Promise<Atlas | undefined> {
  return path === undefined ? undefined : (await import('./atlas/read.js')).readAtlas(path, image, reader)
}

/** Reads the files at `paths`, and those that they name. `reader` keeps the list. */
export async function readSource(
  { images, atlas }: InputPaths,
  reader = new InputReader(),
): Promise<ImageSource> {
  return { images: images.map((path) => reader.read(path)), atlas: await atlasAt(atlas, images[0], reader) }
}

/** For an image that is no file. */
export async function sourceInMemory(
  image: Uint8Array | RawImage,
  { series, atlas }: Settings,
): Promise<ImageSource> {
  if (series) throw new TspriteError('OPTION', 'series needs the path of an image, to find the others by.')
  return { image, atlas: await atlasAt(atlasPath(undefined, atlas), undefined, new InputReader()) }
}
