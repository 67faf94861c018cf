// All that an import of an image needs, whichever host asks for it.
import { type Cache, conversionKey } from '../files/cache.js'
import type { ImageSource } from '../image/source.js'
import type { Settings } from '../options/table.js'
import type { Pace } from '../sprite/compile.js'
import type { ModuleSprite } from './module.js'

export interface Asset {
  /** With its extension. */
  name: string
  /** The user chose the name, so it is kept as it is. */
  isNamed: boolean
  content: string
}

export interface Converted {
  sprite: ModuleSprite
  asset?: Asset
  warnings: string[]
}

export interface ImportRequest {
  source: ImageSource
  /** Stands for the content of every file in `source`. */
  digest: string
  settings: Settings
  name: string
  /** False if nobody imports `deltas` or `erase`, which take longer than the frames. */
  needsAll: boolean
  pace: Pace
}

export async function convertImport(
  id: string,
  request: ImportRequest,
  cache: Cache<Converted>,
): Promise<Converted> {
  const key = conversionKey(request.digest, request.settings)
  const cached = cache.get(id, key)
  if (cached) return cached
  const converted = await (await (fresh ??= import('./fresh-import.js'))).convertAfresh(request)
  await cache.set(id, key, converted)
  return converted
}

/** A build that finds everything in the cache never loads the converter. */
let fresh: Promise<typeof import('./fresh-import.js')> | undefined
