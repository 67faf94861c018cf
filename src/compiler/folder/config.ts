import { basename, resolve } from 'node:path'
import type { Size } from '../../shared/shapes.js'
import { inFile, inSetting, TspriteError } from '../errors.js'
import { USUAL_WINDOW } from '../limits.js'
import type { Options } from '../options/public.js'
import { expectKeys, expectObject, readOptions, readValue } from '../options/resolve.js'
import type { OptionLayer } from '../options/settings.js'
import { quoted } from '../options/suggest.js'
import { type Format, FORMATS } from '../options/table.js'
import { refuseArt } from '../options/targets.js'
import { typedPath } from '../options/texts.js'
import { choose, fail, items, size, toggle, type Value } from '../options/values.js'
import { Glob } from './globs.js'

/** How a folder's images become assets. `tsprite.json` among them holds the same. */
export interface FolderRules {
  /** Both by default. */
  as?: Format | readonly Format[]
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
  formats: Format[] | undefined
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

/** The settings that `tsprite.json` may have. */
export const RULE_NAMES = ['as', 'options', 'overrides', 'exclude', 'variants', 'macros', 'levels', 'window']

const formats: Value<unknown, Format[]> = {
  expects: 'txt, bat or both',
  hint: 'LIST',
  read(value) {
    const names = items(value).map((item) => choose(item, FORMATS))
    return names.length > 0 ? FORMATS.filter((format) => names.includes(format)) : fail()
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

function readAssetOptions(given: unknown): OptionLayer {
  const options = readOptions(given)
  refuseArt(options.as, 'a folder')
  return options
}

const readOverrides = (given: unknown): Rules['overrides'] =>
  readEntries('overrides', given, (glob, options) => ({
    glob: new Glob('overrides', glob),
    options: inFile(`overrides[${quoted(glob)}]`, () => readAssetOptions(options)),
  }))

const readVariants = (given: unknown): Rules['variants'] =>
  readEntries('variants', given, (glob, named) =>
    readEntries(`variants[${quoted(glob)}]`, named, (name, options) =>
      inFile(`variant ${quoted(name)} of ${quoted(glob)}`, () => ({
        glob: new Glob('variants', glob),
        name: checkedSuffix(name),
        options: readAssetOptions(options),
      })),
    ),
  ).flat()

/** Checks the settings that a plugin and `tsprite.json` have in common. */
export function readRules(given: FolderRules): Rules {
  const valueOf = <T>(name: keyof FolderRules, kind: Value<never, T>): T | undefined =>
    given[name] === undefined ? undefined : inSetting([name], () => readValue(name, kind, given[name]))
  const globsOf = (name: 'exclude' | 'levels'): Glob[] =>
    inSetting([name], () => [given[name] ?? []].flat().map((glob) => new Glob(name, glob)))
  for (const as of items(given.as)) refuseArt(as, 'a folder')
  return {
    formats: valueOf('as', formats),
    options: inSetting(['options'], () => readAssetOptions(given.options)),
    overrides: inSetting(['overrides'], () => readOverrides(given.overrides)),
    exclude: globsOf('exclude'),
    variants: inSetting(['variants'], () => readVariants(given.variants)),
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

/** A flag or a plugin's setting wins here too. */
export const windowOf = (folder: Folder, own: Rules): Size => folder.window ?? own.window ?? USUAL_WINDOW

/** Whether `levels` names a file. */
export const isNamedAsLevel = (folder: PlacedFolder, own: Rules, path: string): boolean =>
  [...own.levels, ...folder.levels].some((glob) => glob.matches(path, folder.from))
