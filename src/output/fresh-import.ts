import { windowsFault, windowsName } from '../files/windows.js'
import { framesOnly, toSprite } from '../sprite/animate.js'
import { notesOn } from '../sprite/warnings.js'
import { compileFor, makeAsset } from './asset.js'
import type { Converted, ImportRequest } from './import.js'
import { namingOf } from './naming.js'

export async function convertAfresh({
  source,
  settings,
  name,
  needsAll,
  pace,
}: ImportRequest): Promise<Converted> {
  const naming = namingOf(name)
  const drawing = await compileFor(source, settings, naming, pace)
  const sprite = needsAll ? await toSprite(drawing) : framesOnly(drawing)
  if (settings.as === 'string') return { sprite, warnings: notesOn(drawing) }

  const { content, warnings } = await makeAsset(drawing, settings.as, naming)
  const wanted = `${name}.${settings.as}`
  const asset = { name: windowsName(wanted), isNamed: settings.name !== undefined, content }
  const fault = windowsFault(wanted)
  if (fault) warnings.push(`${fault}, so it is written as ${asset.name}.`)
  return { sprite, asset, warnings: [...notesOn(drawing), ...warnings] }
}
