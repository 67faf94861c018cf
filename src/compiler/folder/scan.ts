import type { Stats } from 'node:fs'
import { fileError, systemCode, TspriteError } from '../errors.js'
import { labelFor } from '../files/paths.js'
import { readImageFile } from '../files/read.js'
import { stampOf } from '../files/stamps.js'
import { decodeText } from '../files/text.js'
import { walk } from '../files/walk.js'
import { type FileKind, kindOf } from '../kinds.js'
import { formatsOf, isTakenForBatch, type PlacedFolder, type Rules } from './config.js'

const MAP_OR_FONT = /("orientation|"jsonVersion|xadvance)"\s*:|<(map|[Ff]ont)[\s>]/
/** Hidden files, lock files, and what macOS leaves in archives. */
const PASSED_OVER = /^([.~]|node_modules$|__MACOSX$)/

/** Whether a watcher should hear of a file, before anything has read it. Unity adds `.txt` to an atlas. */
export function isWatchedName(name: string): boolean {
  const kind = kindOf(name.replace(/\.txt$/i, ''))
  return kind?.inFolder !== undefined || kind?.holds === 'linked'
}

/** Whether a file is an image, a map or a font that can be read. One with a data file's name is looked into. */
export function isReadableArt(file: string): boolean {
  const { holds, inFolder = 'listed' } = kindOf(file) ?? {}
  return holds === 'data' ? MAP_OR_FONT.test(decodeText(readImageFile(file))) : inFolder !== 'listed'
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
  const hasModules = formatsOf(placed, own).includes('js')
  const isWanted = ({ inFolder }: FileKind, path: string): boolean =>
    isTakenForBatch(placed, own, path) || (hasModules && (inFolder === 'named' || inFolder === 'spelled out'))
  const takeFile = (file: string, stats: Stats, path: string): void => {
    if (file === from)
      throw new TspriteError('FILE', 'it is a file, not a folder. Name the folder that holds it.', {
        file: labelFor(root, from),
      })
    const kind = kindOf(path)
    const passOver = (reason: string): number =>
      scan.notes.push(`${labelFor(root, file)}: passed over, ${reason}`)
    if (kind && isWanted(kind, path) && isReadableArt(file)) {
      scan.images.push(path)
      scan.stamps.set(file, stampOf(stats))
    } else if (kind?.inFolder === 'listed') passOver('as its format is not read. Export a PNG.')
    else if (kind?.inFolder === 'named' && kind.holds !== 'data')
      passOver(`until "${kind.holds === 'map' ? 'levels' : 'overrides'}" in tsprite.json names it.`)
  }
  walk(from, {
    isWanted({ name }, path) {
      if (!isSpriteFolderName(name)) return false
      scan.paths.push(path)
      return !excluded.some((glob) => glob.matches(path, from))
    },
    enters: (folder) => folder === from || folder !== to,
    onFile: takeFile,
    onError(at, error) {
      // It went while we were looking, or is a link to nothing.
      const isGone = at !== from && ['ENOENT', 'ELOOP'].includes(systemCode(error) ?? '')
      if (!isGone) throw fileError('read', labelFor(root, at), error)
    },
  })
  return scan
}
