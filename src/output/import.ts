// All that an import of an image needs, whichever host asks for it.
import { Cache, conversionKey, digest } from '../files/cache.js'
import type { Settings } from '../options/table.js'
import { toSprite } from '../sprite/animate.js'
import { compile } from '../sprite/compile.js'
import type { Sprite } from '../sprite/sprite.js'
import { notesOn } from '../sprite/warnings.js'
import { makeAsset } from './asset.js'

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
  bytes: Buffer,
  fileName: string,
  settings: Settings,
  cacheFolder: string | undefined,
): Promise<Converted> {
  // Other conversions take about as long as a cache would.
  const isSlow = settings.effort === 'max' || settings.maxChars !== undefined
  const cache = new Cache<Converted>(isSlow ? cacheFolder : undefined)
  const key = isSlow ? conversionKey(digest(bytes), settings) : undefined
  const cached = cache.get(id, key)
  if (cached) return cached

  const drawing = await compile(bytes, settings, 'responsive')
  const converted: Converted = {
    sprite: await toSprite(drawing),
    warnings: [...notesOn(drawing)],
  }
  const { as, name = fileName } = settings
  if (as !== 'string') {
    const { content, warnings } = await makeAsset(drawing, as, name)
    converted.asset = { name: `${name}.${as}`, isNamed: settings.name !== undefined, content }
    converted.warnings.push(...warnings)
  }
  await cache.set(id, key, converted)
  return converted
}
