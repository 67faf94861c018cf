// The escape strings of an import, and the `.txt` or `.bat` that holds them.
import { windowsFault, windowsName } from '../files/windows.js'
import type { ImageSource } from '../frames/source.js'
import type { Settings } from '../options/settings.js'
import { isFormat } from '../options/table.js'
import { framesOnly, toSprite } from '../sprite/animate.js'
import type { Drawing, Pace } from '../sprite/compile.js'
import { notesOn } from '../sprite/warnings.js'
import { compileFor, makeAsset } from './asset.js'
import type { ModuleSprite } from './module.js'
import { namingOf } from './naming.js'

/** The file that an import with `as` emits. */
export interface Asset {
  /** With its extension. */
  name: string
  /** The user chose the name, so it is kept as it is. */
  isNamed: boolean
  content: string
}

/** A sprite, with its asset if `as` asks for one. */
export interface CompiledStrings {
  sprite: ModuleSprite
  asset?: Asset
  warnings: string[]
}

/** A sprite with as much as its module exports. */
export async function moduleSprite(drawing: Drawing): Promise<ModuleSprite> {
  // Nothing plays a font, and the deltas between its glyphs would take longer than all the rest.
  return drawing.settings.isFramesOnly || drawing.metrics ? framesOnly(drawing) : toSprite(drawing)
}

/** `name` is the asset's. */
export async function compileStrings(
  source: ImageSource,
  settings: Settings,
  name: string,
  pace?: Pace,
): Promise<CompiledStrings> {
  const naming = namingOf(name)
  const drawing = await compileFor(source, settings, naming, pace)
  const sprite = await moduleSprite(drawing)
  if (!isFormat(settings.as)) return { sprite, warnings: notesOn(drawing) }

  const { content, warnings } = await makeAsset(drawing, settings.as, naming)
  const wanted = `${name}.${settings.as}`
  const asset = { name: windowsName(wanted), isNamed: settings.name !== undefined, content }
  const fault = windowsFault(wanted)
  if (fault) warnings.push(`${fault}, so it is written as ${asset.name}.`)
  return { sprite, asset, warnings: [...notesOn(drawing), ...warnings] }
}
