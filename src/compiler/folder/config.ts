import { existsSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { Size } from '../../shared/shapes.js'
import { inFile, inSetting, TspriteError } from '../errors.js'
import { kindOf } from '../kinds.js'
import { USUAL_WINDOW } from '../limits.js'
import type { Options } from '../options/public.js'
import { expectKeys, expectObject, readOptions, readValue } from '../options/resolve.js'
import type { OptionLayer } from '../options/settings.js'
import { quoted } from '../options/suggest.js'
import { FORMATS } from '../options/table.js'
import { refuseArt } from '../options/targets.js'
import { typedPath } from '../options/texts.js'
import { choose, fail, items, size, toggle, type Value } from '../options/values.js'
import { Glob } from './globs.js'

const FOLDER_FORMATS = [...FORMATS, 'js'] as const

/** A kind of file that a folder writes: an asset for Batch, or a JavaScript module. */
export type FolderFormat = (typeof FOLDER_FORMATS)[number]

/** How a folder's images become assets. `tsprite.json` among them holds the same. */
export interface FolderRules {
  /** `txt` and `bat` by default. `js` writes modules that import nothing, with their types and an index. */
  as?: FolderFormat | readonly FolderFormat[]
  /** Options for every image. */
  options?: Options
  /** Options for the images that match a glob, such as `tiles/**`. Later ones win. */
  overrides?: Record<string, Options>
  /** Globs of images and folders to leave out. */
  exclude?: string | readonly string[]
  /** Further assets of the images that match a glob: `{ 'hero.png': { left: { flip: 'x' } } }` makes `hero_left`. */
  variants?: Record<string, Record<string, Options>>
  /** Also write `_macros.bat`, which stores the longest strings in the console. */
  macros?: boolean
  /** Globs of the maps and pictures that are backgrounds. With any, `_scene.bat` is written. */
  levels?: string | readonly string[]
  /** The size of a scene's window in cells. By default `120x30`. */
  window?: string
}

/** A folder of images to turn into a folder of assets. */
export interface FolderOptions extends FolderRules {
  /** The images, from the project's root. */
  from: string
  /** Where the assets go, from the bundler's output folder. By default, the last name in `from`. */
  to?: string
}

/** What is not given is undefined, so that the file can fill it in. */
export interface Rules {
  formats: FolderFormat[] | undefined
  options: OptionLayer
  overrides: { glob: Glob; options: OptionLayer }[]
  exclude: Glob[]
  variants: { glob: Glob; name: string; options: OptionLayer }[]
  macros: boolean | undefined
  levels: Glob[]
  window: Size | undefined
}

/** A folder's settings once they are checked. */
export interface Folder extends Rules {
  from: string
  to: string
}

/** A folder with its paths made absolute. Messages give paths from `root`. */
export interface PlacedFolder extends Folder {
  root: string
}

/** The name of a folder's own settings. */
export const CONFIG_NAME = 'tsprite.json'

/** The folder of the nearest `tsprite.json` in or above `folder`. */
export function configFolderOf(
  folder: string,
  known = new Map<string, string | undefined>(),
): string | undefined {
  if (known.has(folder)) return known.get(folder)
  const above = (): string | undefined =>
    dirname(folder) === folder ? undefined : configFolderOf(dirname(folder), known)
  const found = existsSync(join(folder, CONFIG_NAME)) ? folder : above()
  known.set(folder, found)
  return found
}

/** The settings that `tsprite.json` may have. */
export const RULE_NAMES = ['as', 'options', 'overrides', 'exclude', 'variants', 'macros', 'levels', 'window']

const formats: Value<unknown, FolderFormat[]> = {
  expects: 'txt, bat or both for Batch, and js for modules',
  hint: 'LIST',
  read(value) {
    const names = items(value).map((item) => choose(item, FOLDER_FORMATS))
    return names.length > 0 ? FOLDER_FORMATS.filter((format) => names.includes(format)) : fail()
  },
}

const MOST_WINDOW_SIDE = 1000
const windowSize: Value<string, Size> = {
  expects: `columns and rows, such as 120x30, of up to ${MOST_WINDOW_SIDE} each`,
  hint: 'WxH',
  read(value) {
    const cells = size('120x30').read(value)
    // Elsewhere one number means a square, which no one wants of a window.
    const hasBothSides = /x/i.test(String(value))
    return hasBothSides && Math.max(cells.width, cells.height) <= MOST_WINDOW_SIDE ? cells : fail()
  },
}

function readPath(name: string, path: unknown): string {
  if (typeof path === 'string') return typedPath(path)
  throw new TspriteError('OPTION', `${name} must be the path of a folder, not ${quoted(path)}.`)
}

/** Checks a folder's settings, and lays its options over `defaults`. */
export function readFolder(given: FolderOptions, defaults: OptionLayer = {}): Folder {
  expectKeys('a folder', given, ['from', 'to', ...RULE_NAMES])
  const from = readPath('from', given.from)
  const rules = readRules(given)
  return {
    ...rules,
    from,
    to: readPath('to', given.to ?? basename(from)),
    options: { ...defaults, ...rules.options },
  }
}

/** Reads each entry of an object, so that an error leads to that entry. */
function readEntries<T>(what: string, given: unknown, read: (name: string, value: unknown) => T): T[] {
  const entries = Object.entries(expectObject(what, given ?? {}))
  return entries.map(([name, value]) => inSetting([name], () => read(name, value)))
}

const refuseFolderArt = (as: unknown): void =>
  refuseArt(as, 'a folder', 'Set "as": "js", and "as": "stage" under "options".')

function readAssetOptions(given: unknown, hasModules: boolean): OptionLayer {
  const options = readOptions(given)
  if (!hasModules) refuseFolderArt(options.as)
  return options
}

const readOverrides = (given: unknown, hasModules: boolean): Rules['overrides'] =>
  readEntries('overrides', given, (glob, options) => ({
    glob: new Glob('overrides', glob),
    options: inFile(`overrides[${quoted(glob)}]`, () => readAssetOptions(options, hasModules)),
  }))

const readVariants = (given: unknown, hasModules: boolean): Rules['variants'] =>
  readEntries('variants', given, (glob, named) =>
    readEntries(`variants[${quoted(glob)}]`, named, (name, options) =>
      inFile(`variant ${quoted(name)} of ${quoted(glob)}`, () => ({
        glob: new Glob('variants', glob),
        name: checkedSuffix(name),
        options: readAssetOptions(options, hasModules),
      })),
    ),
  ).flat()

/** Checks the settings that a plugin and `tsprite.json` have in common. `chosen` are formats that win over its own. */
export function readRules(given: FolderRules, chosen?: FolderFormat[]): Rules {
  const valueOf = <T>(name: keyof FolderRules, kind: Value<never, T>): T | undefined =>
    given[name] === undefined ? undefined : inSetting([name], () => readValue(name, kind, given[name]))
  const globsOf = (name: 'exclude' | 'levels'): Glob[] =>
    inSetting([name], () => [given[name] ?? []].flat().map((glob) => new Glob(name, glob)))
  items(given.as).forEach(refuseFolderArt)
  const own = valueOf('as', formats)
  const hasModules = [...(own ?? []), ...(chosen ?? [])].includes('js')
  return {
    formats: own,
    options: inSetting(['options'], () => readAssetOptions(given.options, hasModules)),
    overrides: inSetting(['overrides'], () => readOverrides(given.overrides, hasModules)),
    exclude: globsOf('exclude'),
    variants: inSetting(['variants'], () => readVariants(given.variants, hasModules)),
    macros: valueOf('macros', toggle),
    levels: globsOf('levels'),
    window: valueOf('window', windowSize),
  }
}

function checkedSuffix(name: string): string {
  if (/^[\p{L}\p{M}\p{N}_-]+$/u.test(name)) return name
  throw new TspriteError('OPTION', 'its name goes into a variable, so keep it to letters, digits, _ and -.')
}

/** Makes a folder's paths absolute. */
export function placeFolder(folder: Folder, root: string, outputFolder: string): PlacedFolder {
  return { ...folder, root, from: resolve(root, folder.from), to: resolve(root, outputFolder, folder.to) }
}

/** The globs that give images options of their own. */
export const optionGlobs = (...all: Rules[]): Glob[] =>
  all.flatMap(({ overrides, variants }) => [...overrides, ...variants].map(({ glob }) => glob))

/** A flag or a plugin's setting wins over the folder's own file. */
export const hasMacros = (folder: Folder, own: Rules): boolean => folder.macros ?? own.macros ?? false

/** The kinds of file that a folder writes. A flag or a plugin's setting wins here too. */
export const formatsOf = (folder: Folder, own: Rules): readonly FolderFormat[] =>
  folder.formats ?? own.formats ?? FORMATS

/** The size of a scene's window. A flag or a plugin's setting wins here too. */
export const windowOf = (folder: Folder, own: Rules): Size => folder.window ?? own.window ?? USUAL_WINDOW

/** Whether `levels` names a file. */
export const isNamedAsLevel = (folder: PlacedFolder, own: Rules, path: string): boolean =>
  [...own.levels, ...folder.levels].some((glob) => glob.matches(path, folder.from))

/** Whether a folder makes assets for Batch of a file. It makes modules of every map and font, asked or not. */
export function isTakenForBatch(folder: PlacedFolder, own: Rules, path: string): boolean {
  const { holds, inFolder } = kindOf(path) ?? {}
  const isSpelledOutIn = (globs: Glob[]): boolean => globs.some((glob) => glob.names(path, folder.from))
  if (inFolder === 'spelled out')
    return isSpelledOutIn([...optionGlobs(own, folder), ...own.levels, ...folder.levels])
  if (inFolder !== 'named') return inFolder === 'unasked'
  const mayBeMap = holds === 'map' || holds === 'data'
  return isSpelledOutIn(optionGlobs(own, folder)) || (mayBeMap && isNamedAsLevel(folder, own, path))
}
