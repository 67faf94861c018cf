import { basename, resolve } from 'node:path'
import picomatch from 'picomatch'
import { naming, TspriteError } from '../errors.js'
import { withSlashes } from '../files/paths.js'
import { expectKeys, expectObject, readOptions, readValue } from '../options/resolve.js'
import { shown } from '../options/suggest.js'
import { type Format, FORMATS, type Options, type OptionLayer } from '../options/table.js'
import { choose, fail, items, type Value } from '../options/values.js'

/** A folder of images to turn into a folder of assets. */
export interface FolderOptions {
  /** The images, from the project's root. */
  from: string
  /** Where the assets go, from the bundler's output folder. By default, the last name in `from`. */
  to?: string
  /** Both by default. */
  as?: Format | readonly Format[]
  options?: Options
  /** Options for the images that match a glob, such as `tiles/**`. Later ones win. */
  overrides?: Record<string, Options>
}

export interface Folder {
  from: string
  to: string
  formats: Format[]
  options: OptionLayer
  overrides: { matches: (path: string) => boolean; options: OptionLayer }[]
}

/** A folder with its paths made absolute. Messages give paths from `root`. */
export interface PlacedFolder extends Folder {
  root: string
}

const formats: Value<unknown, Format[]> = {
  expects: 'txt, bat or both',
  hint: 'LIST',
  read(value) {
    const names = items(value).map((item) => choose(item, FORMATS))
    return names.length > 0 ? FORMATS.filter((format) => names.includes(format)) : fail()
  },
}

function readPath(name: string, path: unknown): string {
  if (typeof path === 'string') return withSlashes(path)
  throw new TspriteError('OPTION', `${name} must be the path of a folder, not ${shown(path)}.`)
}

export function readFolder(given: FolderOptions, defaults: OptionLayer = {}): Folder {
  expectKeys('a folder', given, ['from', 'to', 'as', 'options', 'overrides'])
  const from = readPath('from', given.from)
  return {
    from,
    to: readPath('to', given.to ?? basename(from)),
    formats: readValue('as', formats, given.as ?? FORMATS),
    options: { ...defaults, ...readOptions(given.options) },
    overrides: Object.entries(expectObject('overrides', given.overrides ?? {})).map(([glob, options]) => ({
      matches: matcher(withSlashes(glob).replace(/^\.\//, '')),
      options: naming(`overrides[${shown(glob)}]`, () => readOptions(options)),
    })),
  }
}

/** A file's own path always matches, even with brackets in it. Letter case is ignored, as on Windows. */
function matcher(glob: string): (path: string) => boolean {
  if (glob === '') throw new TspriteError('OPTION', 'an override needs a glob, such as "tiles/**".')
  const matches = picomatch(glob, { nocase: true })
  return (path) => path === glob || matches(path)
}

export function placeFolder(folder: Folder, root: string, outputFolder: string): PlacedFolder {
  return { ...folder, root, from: resolve(root, folder.from), to: resolve(root, outputFolder, folder.to) }
}
