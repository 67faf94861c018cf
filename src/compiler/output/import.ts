// All that an import of an image needs, whichever host asks for it.
import { windowsFault, windowsName } from '../files/windows.js'
import type { ImageSource } from '../frames/source.js'
import { isFormat, type Settings } from '../options/table.js'
import { framesOnly, toSprite } from '../sprite/animate.js'
import type { Pace } from '../sprite/compile.js'
import { compileArt } from '../sprite/to-art.js'
import { notesOn } from '../sprite/warnings.js'
import { compileFor, makeAsset } from './asset.js'
import type { Importable } from './module.js'
import { namingOf } from './naming.js'

/** The file that an import with `as` emits. */
export interface Asset {
  /** With its extension. */
  name: string
  /** The user chose the name, so it is kept as it is. */
  isNamed: boolean
  content: string
}

/** An import's result, as it is cached. */
export type Converted = Importable & { asset?: Asset; warnings: string[] }

/** What a host asks for. */
export interface ImportRequest {
  source: ImageSource
  /** Stands for the content of every file in `source`. */
  digest: string
  settings: Settings
  /** Of its asset, and of the file that was imported. */
  name: string
  fileName: string
  /** False if nobody imports `deltas` or `erase`, which take longer than the frames. */
  needsAll: boolean
  pace: Pace
}

/** Converts an import's files, with no cache. */
export async function convertImport({
  source,
  settings,
  name,
  fileName,
  needsAll,
  pace,
}: ImportRequest): Promise<Converted> {
  if ('map' in source && !isFormat(settings.as))
    return (await import('../maps/level.js')).compileLevel(source.map, settings)
  if (settings.as === 'stage') return compileArt(source, settings, fileName, pace)
  const naming = namingOf(name)
  const drawing = await compileFor(source, settings, naming, pace)
  // Nothing plays a font, and the deltas between its glyphs would take longer than all the rest.
  const sprite = needsAll && !drawing.metrics ? await toSprite(drawing) : framesOnly(drawing)
  if (settings.as === 'string') return { sprite, warnings: notesOn(drawing) }

  const { content, warnings } = await makeAsset(drawing, settings.as, naming)
  const wanted = `${name}.${settings.as}`
  const asset = { name: windowsName(wanted), isNamed: settings.name !== undefined, content }
  const fault = windowsFault(wanted)
  if (fault) warnings.push(`${fault}, so it is written as ${asset.name}.`)
  return { sprite, asset, warnings: [...notesOn(drawing), ...warnings] }
}
