import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileError, systemCode, TspriteError } from '../errors.js'
import { labelFor } from '../files/paths.js'
import { readImageFile } from '../files/read.js'
import { stampOf } from '../files/stamps.js'
import { decodeText } from '../files/text.js'
import { isLevel, optionGlobs, type PlacedFolder, type Rules } from './config.js'

/** Names only say which files to try: an editor's temporary copy has an image's content too. */
const IMAGE_NAME =
  /\.(a?png|gif|jpe?g|jfif|webp|avif|tiff?|svg|bmp|dib|tga|psd|p[nbgp]m|hdr|pic|ico|pcx|qoi|ase(prite)?)$/i
/** Art that cannot be read, and so is named when it is passed over. */
const UNREADABLE_NAME =
  /\.(xcf|kra|ora|piskel|pxo|pyxel|psb|pdn|clip|heic|heif|jxl|jp2|dds|exr|lbm|iff|xpm|xbm|xp|p8)$/i
/** Formats that are built only where a glob names them, so that a folder with one lying about builds as it always did. */
const OPTIONAL_NAME = /\.(cur|tmx|tmj|ldtk|fnt|ttf|otf|woff2?|bdf)$/i
const MAP_NAME = /\.(tmx|tmj|ldtk|json|xml)$/i
/** Not even a glob for all files takes these, nor are they mentioned, since earlier versions passed them over in silence. */
const SPELLED_OUT_NAME = /\.world$/i
/** Maps and fonts may have these names too, but most such files are neither. */
const DATA_NAME = /\.(json|xml)$/i
const MAP_OR_FONT = /("orientation|"jsonVersion|xadvance)"\s*:|<(map|[Ff]ont)[\s>]/
/** Hidden files, lock files, and what macOS leaves in archives. */
const PASSED_OVER = /^([.~]|node_modules$|__MACOSX$)/

/** Files that are no images, but may bear on one. */
const LINKED_NAME = /\.(json|xml|atlas|tsx|tsj|tx|tj|ldtkl|world|tiled-project)(\.txt)?$/i

/** Whether a watcher should hear of a file, before anything has read it. */
export const isWatchedName = (name: string): boolean => isArtName(name) || LINKED_NAME.test(name)
/** Whether a file is art by its name, readable or not. */
export const isArtName = (name: string): boolean =>
  IMAGE_NAME.test(name) || UNREADABLE_NAME.test(name) || OPTIONAL_NAME.test(name)
/** Whether a file is an image, a map or a font that can be read. One with a data file's name is looked into. */
export function isReadableArt(file: string): boolean {
  if (!DATA_NAME.test(file))
    return [IMAGE_NAME, OPTIONAL_NAME, SPELLED_OUT_NAME].some((name) => name.test(file))
  return MAP_OR_FONT.test(decodeText(readImageFile(file)))
}
/** False for what a build never looks into, such as hidden folders. */
export const isSpriteFolderName = (name: string): boolean => !PASSED_OVER.test(name)

/** What is in a folder of images. */
export interface Scan {
  /** The files to convert, from the folder and with forward slashes, in the same order on every machine. */
  images: string[]
  /** The stamp of each of them, by its whole path. */
  stamps: Map<string, string>
  /** Why art was passed over. */
  notes: string[]
  /** Every file and folder that was met, left out or not. */
  paths: string[]
}

/** Looks through a folder and those below it. `own` are the rules of its `tsprite.json`. */
export function scanImages(placed: PlacedFolder, own: Rules): Scan {
  const { from, to, root } = placed
  const scan: Scan = { images: [], stamps: new Map(), notes: [], paths: [] }
  const excluded = [...own.exclude, ...placed.exclude]
  const isNamed = (path: string): boolean =>
    optionGlobs(own, placed).some((glob) => glob.names(path, from)) ||
    (MAP_NAME.test(path) && isLevel(placed, own, path))
  const isNamedData = (path: string, file: string): boolean =>
    DATA_NAME.test(path) && isNamed(path) && isReadableArt(file)
  const isSpelledOut = (path: string): boolean =>
    SPELLED_OUT_NAME.test(path) &&
    [...optionGlobs(own, placed), ...own.levels, ...placed.levels].some((glob) => glob.names(path, from))
  const takeFile = (path: string, file: string, stats: Stats): void => {
    const passOver = (reason: string): number =>
      scan.notes.push(`${labelFor(root, file)}: passed over, ${reason}`)
    if (
      IMAGE_NAME.test(path) ||
      (OPTIONAL_NAME.test(path) && isNamed(path)) ||
      isNamedData(path, file) ||
      isSpelledOut(path)
    ) {
      scan.images.push(path)
      scan.stamps.set(file, stampOf(stats))
    } else if (OPTIONAL_NAME.test(path))
      passOver(`until "${MAP_NAME.test(path) ? 'levels' : 'overrides'}" in tsprite.json names it.`)
    else if (isArtName(path)) passOver('as its format is not read. Export a PNG.')
  }
  const visit = (prefix: string, ancestors: string[]): void => {
    const folder = join(from, prefix)
    const real = realpathSync(folder)
    // A link may lead back to a folder above it.
    if (ancestors.includes(real)) return
    for (const name of readdirSync(folder).filter(isSpriteFolderName).sort()) {
      scan.paths.push(prefix + name)
      if (excluded.some((glob) => glob.matches(prefix + name, from))) continue
      const path = join(folder, name)
      try {
        const stats = statSync(path)
        if (stats.isDirectory() && path !== to) visit(`${prefix}${name}/`, [...ancestors, real])
        else if (stats.isFile()) takeFile(prefix + name, path, stats)
      } catch (error) {
        // It went while we were looking, or is a link to nothing.
        if (!['ENOENT', 'ELOOP'].includes(systemCode(error) ?? ''))
          throw fileError('read', labelFor(root, path), error)
      }
    }
  }

  const file = labelFor(root, from)
  try {
    if (!statSync(from).isDirectory())
      throw new TspriteError('FILE', 'it is a file, not a folder. Name the folder that holds it.', { file })
    visit('', [])
  } catch (error) {
    throw fileError('read', file, error)
  }
  return scan
}
