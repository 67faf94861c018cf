// An import, from the cache if it is there.
import { type Cache, conversionKey } from '../files/cache.js'
import type { Converted, ImportRequest } from './import.js'

/** A build that finds everything in the cache never loads the converter. */
let converter: Promise<typeof import('./import.js')> | undefined

/** `id` is the import's path and query. */
export async function cachedImport(
  id: string,
  request: ImportRequest,
  cache: Cache<Converted>,
): Promise<Converted> {
  const key = conversionKey(request.digest, request.settings, request.needsAll)
  const cached = cache.get(id, key)
  if (cached) return cached
  const { convertImport } = await (converter ??= import('./import.js'))
  const converted = await convertImport(request)
  await cache.set(id, key, converted)
  return converted
}
