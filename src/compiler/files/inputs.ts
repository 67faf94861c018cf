// All the files that go into one sprite.
import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, extname, join, resolve } from 'node:path'
import type { Size } from '../../shared/shapes.js'
import { fileError, TspriteError } from '../errors.js'
import type { Settings } from '../options/settings.js'
import { quoted } from '../options/suggest.js'
import { digest } from './cache.js'
import { FileFinder, folded, type Lookup } from './linked.js'
import { inNumericOrder, numbered, seriesKey } from './numbered.js'
import { relativePath } from './paths.js'
import { readImageFile } from './read.js'
import { firstChanged, stampAt } from './stamps.js'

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
  /** Which room of a world, since each may be a file of its own. */
  level?: string
}

/** What the reader of a map or a font needs to find the files that it names. */
export interface DocumentContext {
  path: string
  /** The room of a world that is wanted. */
  level: string | undefined
  reader: InputReader
  /** An image that cannot be opened has none. */
  sizeOf: (image: InputFile) => Promise<Size | undefined>
}

/** A folder that was looked through, and what for. */
export interface Search {
  folder: string
  wanted: (name: string) => boolean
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

/** The search for the files of an image's series. */
export const seriesSearch = (image: string): Search => ({
  folder: dirname(image),
  wanted: (name) => seriesKey(name) === seriesKey(basename(image)),
})

function seriesOf(image: string): string[] {
  if (seriesKey(basename(image)) === undefined)
    throw new TspriteError(
      'OPTION',
      'the option series needs a name that ends in a number, such as walk_0.png. Rename the files, or drop series.',
    )
  try {
    const names = readdirSync(dirname(image)).filter(seriesSearch(image).wanted)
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

/** By the path that a file names, where it was last found in another spelling. It may be away for only a moment. */
const lastSpellings = new Map<string, string>()

/** The reader of one conversion's files. It keeps their list, since an atlas or a map names further files. */
export class InputReader {
  /** Every file that was asked for, even in vain: to mend or make it is a change. */
  readonly paths = new Set<string>()
  /** The folders in which a new file may be a change too. */
  readonly searches: Search[] = []
  /** How each of those files and folders stood just before it was read, so that no save after that is missed. */
  readonly stamps = new Map<string, string>()
  readonly #found: string[] = []
  readonly #finder = new FileFinder()
  readonly #lookups = new Map<string, Lookup>()
  readonly #files = new Map<string, InputFile>()
  readonly #nameOf: (path: string) => string
  readonly #check: ((path: string) => void) | undefined

  /** `nameOf` gives a path as messages should. `check` throws if a file may not be read. */
  constructor(nameOf = (path: string): string => path, check?: (path: string) => void) {
    this.#nameOf = nameOf
    this.#check = check
  }

  read(path: string): InputFile {
    const known = this.#files.get(path)
    if (known) return known
    this.#watch(path)
    const name = this.#nameOf(path)
    const file = { name, bytes: readImageFile(path, name) }
    this.#files.set(path, file)
    return file
  }

  /** What a name in the file at `from` may mean. If that is nothing, a file that would change this is watched for. */
  lookUp(name: string, from: string): Lookup {
    const key = `${dirname(from)}\n${name}`
    const known = this.#lookups.get(key)
    if (known) return known
    const lookup = this.#finder.lookUp(name, from)
    this.#lookups.set(key, lookup)
    const { path, candidates, misses } = lookup
    if (candidates.length === 1 && candidates[0] !== path) lastSpellings.set(path, candidates[0])
    if (candidates.length > 0) return lookup
    const last = lastSpellings.get(path)
    if (last !== undefined) this.#watch(last)
    for (const miss of misses) this.#search(miss.folder, (each) => folded(each) === folded(miss.name))
    return lookup
  }

  /** Reads a file that the file at `from` names, and says so if it cannot. `what` is such as "tileset". */
  readNamed(what: string, name: string, from: string): InputFile & { path: string } {
    const { path: asGiven, candidates, namesakes } = this.lookUp(name, from)
    const file = this.#nameOf(from)
    const listed = (paths: string[]): string =>
      paths.map((each) => quoted(relativePath(dirname(resolve(from)), each))).join(' or ')
    if (candidates.length > 1) {
      for (const each of candidates) this.#watch(each)
      const problem = `its ${what} ${quoted(name)} could be ${listed(candidates)}. Choose it again in the editor.`
      throw new TspriteError('FILE', problem, { file })
    }
    const [path = asGiven] = candidates
    try {
      return { ...this.read(path), path }
    } catch (error) {
      if (!(error instanceof TspriteError)) throw error
      const hint =
        candidates.length === 0 && namesakes.length > 0 ? ` Did you mean ${listed(namesakes)}?` : ''
      const problem = `its ${what} ${quoted(name)} was looked for at ${error.message}${hint}`
      throw new TspriteError(error.code, problem, { file, cause: error.cause })
    }
  }

  #watch(path: string): void {
    this.#check?.(path)
    this.paths.add(path)
    this.#stamp(path)
  }

  #stamp(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampAt(path))
  }

  #search(folder: string, wanted: Search['wanted']): void {
    this.searches.push({ folder, wanted })
    this.#stamp(folder)
  }

  /** The names in a folder that are `wanted`, in order. */
  list(folder: string, wanted: (name: string) => boolean): string[] {
    this.#search(folder, wanted)
    try {
      const names = readdirSync(folder).filter(wanted).sort()
      this.#found.push(...names)
      return names
    } catch (error) {
      throw fileError('read', this.#nameOf(folder), error)
    }
  }

  /** Whether anything has been saved since it was read. */
  isOutdated(): boolean {
    return firstChanged(this.stamps) !== undefined
  }

  /** Stands for the content of all that was read, and for the names that were found. */
  digest(): string {
    return [...[...this.#files.values()].map(({ bytes }) => digest(bytes)), ...this.#found].join()
  }
}
