// All the files that go into one sprite.
import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, extname, join, resolve } from 'node:path'
import { fileError, TspriteError } from '../errors.js'
import { quoted } from '../options/suggest.js'
import type { Settings } from '../options/table.js'
import { digest } from './cache.js'
import { inNumericOrder, numbered, seriesKey } from './numbered.js'
import { withSlashes } from './paths.js'
import { readImageFile } from './read.js'

/** A file that has been read. */
export interface InputFile {
  /** As messages give it. */
  name: string
  bytes: Uint8Array
}

/** The files that a conversion starts from. */
export interface InputPaths {
  images: string[]
  atlas?: string
  /** Which of an LDtk project's levels, since each may be a file of its own. */
  level?: string
}

/** In the order in which a bare `atlas` looks for them. */
export const ATLAS_EXTENSIONS = ['.json', '.xml', '.atlas']

/** The file beside `image` that has its name and another extension. */
export const withExtension = (image: string, extension: string): string =>
  image.slice(0, image.length - extname(image).length) + extension

/** An atlas is looked for beside its image. An image that is no file has the working folder, and no name. */
export function atlasPath(image: string | undefined, atlas: Settings['atlas']): string | undefined {
  if (typeof atlas === 'string') return resolve(image === undefined ? '.' : dirname(image), atlas)
  if (!atlas) return undefined
  if (image === undefined)
    throw new TspriteError('OPTION', "this image has no name to find its atlas by. Give the atlas's path.")
  const own = ATLAS_EXTENSIONS.map((extension) => withExtension(image, extension))
  // The pages sheet-0.png and sheet-1.png share sheet.json.
  const stem = numbered(basename(image))?.stem
  const shared = stem ? ATLAS_EXTENSIONS.map((extension) => join(dirname(image), stem + extension)) : []
  return [...own, ...shared].find((path) => existsSync(path)) ?? own[0]
}

function seriesOf(image: string): string[] {
  const key = seriesKey(basename(image))
  if (key === undefined)
    throw new TspriteError(
      'OPTION',
      'the option series needs a name that ends in a number, such as walk_0.png. Rename the files, or drop series.',
    )
  try {
    const names = readdirSync(dirname(image)).filter((name) => seriesKey(name) === key)
    return names.length === 0 ? [image] : names.sort(inNumericOrder).map((name) => join(dirname(image), name))
  } catch (error) {
    throw fileError('read', image, error)
  }
}

/** Finds an image's series and its atlas, as the settings ask. */
export const inputPaths = (image: string, { series, atlas, level }: Settings): InputPaths => ({
  images: series ? seriesOf(image) : [image],
  atlas: atlasPath(image, atlas),
  level,
})

/** Reads the files of one conversion, and keeps the list, since an atlas or a map names further files. */
export class InputReader {
  /** Every file that was asked for, even in vain: to mend or make it is a change. */
  readonly paths = new Set<string>()
  private readonly files = new Map<string, InputFile>()
  private readonly nameOf: (path: string) => string
  private readonly check: ((path: string) => void) | undefined

  /** `nameOf` gives a path as messages should. `check` throws if a file may not be read. */
  constructor(nameOf = (path: string): string => path, check?: (path: string) => void) {
    this.nameOf = nameOf
    this.check = check
  }

  read(path: string): InputFile {
    const known = this.files.get(path)
    if (known) return known
    this.check?.(path)
    this.paths.add(path)
    const name = this.nameOf(path)
    const file = { name, bytes: readImageFile(path, name) }
    this.files.set(path, file)
    return file
  }

  /** Reads a file that the file at `from` names, and says so if it cannot. `what` is such as "tileset". */
  readNamed(what: string, name: string, from: string): InputFile & { path: string } {
    const path = resolve(dirname(from), withSlashes(name))
    try {
      return { ...this.read(path), path }
    } catch (error) {
      if (!(error instanceof TspriteError)) throw error
      const problem = `its ${what} ${quoted(name)} was looked for at ${error.message}`
      throw new TspriteError(error.code, problem, { file: this.nameOf(from), cause: error.cause })
    }
  }

  /** Stands for the content of all that was read. */
  digest(): string {
    return [...this.files.values()].map(({ bytes }) => digest(bytes)).join()
  }
}
