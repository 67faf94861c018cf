// All the files that go into one sprite.
import { readdirSync } from 'node:fs'
import { basename, dirname, extname, join, resolve } from 'node:path'
import { fileError, TspriteError } from '../errors.js'
import type { Settings } from '../options/table.js'
import { digest } from './cache.js'
import { inNumericOrder, seriesKey } from './numbered.js'
import { readImageFile } from './read.js'

export interface InputFile {
  /** As messages give it. */
  name: string
  bytes: Uint8Array
}

export interface Inputs {
  /** One, or a series. */
  images: InputFile[]
  atlas?: InputFile
}

export interface InputPaths {
  images: string[]
  atlas?: string
}

/** An atlas is looked for beside its image. An image that is no file has the working folder, and no name. */
export function atlasPath(image: string | undefined, atlas: Settings['atlas']): string | undefined {
  if (typeof atlas === 'string') return resolve(image === undefined ? '.' : dirname(image), atlas)
  if (!atlas) return undefined
  if (image !== undefined) return `${image.slice(0, image.length - extname(image).length)}.json`
  throw new TspriteError(
    'OPTION',
    "this image has no name to find its atlas by. Give the JSON's path as atlas.",
  )
}

function seriesOf(image: string): string[] {
  const key = seriesKey(basename(image))
  if (key === undefined)
    throw new TspriteError(
      'OPTION',
      'series needs a name that ends in a number, such as walk_0.png. Rename the files, or drop series.',
    )
  try {
    const names = readdirSync(dirname(image)).filter((name) => seriesKey(name) === key)
    return names.length === 0 ? [image] : names.sort(inNumericOrder).map((name) => join(dirname(image), name))
  } catch (error) {
    throw fileError('read', image, error)
  }
}

export const inputPaths = (image: string, { series, atlas }: Settings): InputPaths => ({
  images: series ? seriesOf(image) : [image],
  atlas: atlasPath(image, atlas),
})

export function readInputs({ images, atlas }: InputPaths, shown = (path: string): string => path): Inputs {
  const read = (path: string): InputFile => ({ name: shown(path), bytes: readImageFile(path, shown(path)) })
  return { images: images.map(read), atlas: atlas === undefined ? undefined : read(atlas) }
}

/** For an image that is already in memory. */
export function atlasFile({ series, atlas }: Settings): InputFile | undefined {
  if (series) throw new TspriteError('OPTION', 'series needs the path of an image, to find the others by.')
  return readInputs({ images: [], atlas: atlasPath(undefined, atlas) }).atlas
}

export const inputsDigest = ({ images, atlas }: Inputs): string =>
  [...images, ...(atlas ? [atlas] : [])].map(({ bytes }) => digest(bytes)).join()
