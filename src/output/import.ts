// All that an import of an image needs, whichever host asks for it.
import { Cache, conversionKey } from '../files/cache.js'
import { type Inputs, inputsDigest } from '../files/inputs.js'
import { windowsFault, windowsName } from '../files/windows.js'
import type { Settings } from '../options/table.js'
import { toSprite } from '../sprite/animate.js'
import type { Sprite } from '../sprite/sprite.js'
import { notesOn } from '../sprite/warnings.js'
import { compileFor, makeAsset, namingOf } from './asset.js'

export interface Asset {
  /** With its extension. */
  name: string
  /** The user chose the name, so it is kept as it is. */
  isNamed: boolean
  content: string
}

interface Converted {
  sprite: Sprite
  asset?: Asset
  warnings: string[]
}

export async function convertImport(
  id: string,
  inputs: Inputs,
  fileName: string,
  settings: Settings,
  cacheFolder: string | undefined,
): Promise<Converted> {
  // Other conversions take about as long as a cache would.
  const isSlow = settings.effort === 'max' || settings.maxChars !== undefined
  const cache = new Cache<Converted>(isSlow ? cacheFolder : undefined)
  const key = isSlow ? conversionKey(inputsDigest(inputs), settings) : undefined
  const cached = cache.get(id, key)
  if (cached) return cached

  const { as, name = fileName } = settings
  const naming = namingOf(name)
  const drawing = await compileFor(inputs, settings, naming, 'responsive')
  const converted: Converted = {
    sprite: await toSprite(drawing),
    warnings: [...notesOn(drawing)],
  }
  if (as !== 'string') {
    const { content, warnings } = await makeAsset(drawing, as, naming)
    converted.asset = { name: windowsName(`${name}.${as}`), isNamed: settings.name !== undefined, content }
    const fault = windowsFault(`${name}.${as}`)
    converted.warnings.push(
      ...warnings,
      ...(fault ? [`${fault}, so it is written as ${converted.asset.name}.`] : []),
    )
  }
  await cache.set(id, key, converted)
  return converted
}
