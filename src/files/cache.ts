// Conversions kept between runs. The cache is disposable: whatever is wrong with it is a miss.
import { hash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Settings } from '../options/table.js'
import { VERSION } from '../version.js'
import { writeAtomic } from './write.js'

export const digest = (data: string | Uint8Array): string => hash('sha256', data).slice(0, 32)

/**
 * Stands for all that a conversion depends on. There is none if an option is a function, since what
 * a function does can change while its text does not.
 */
export function conversionKey(
  imageDigest: string,
  settings: Settings,
  ...more: unknown[]
): string | undefined {
  if ([settings.pick, ...settings.filter].some((each) => typeof each === 'function')) return undefined
  return digest(JSON.stringify([VERSION, imageDigest, settings, more]))
}

/** One file for each `slot`, such as an image's path, so saving an image again and again does not grow it. */
export class Cache<T> {
  private readonly folder: string | undefined

  constructor(folder: string | undefined) {
    this.folder = folder
  }

  get(slot: string, key: string | undefined): T | undefined {
    if (this.folder === undefined || key === undefined) return undefined
    try {
      const [check, json] = readFileSync(join(this.folder, digest(slot)), 'utf8').split('\n')
      return check === digest(key + json) ? (JSON.parse(json) as T) : undefined
    } catch {
      return undefined
    }
  }

  async set(slot: string, key: string | undefined, value: T): Promise<void> {
    if (this.folder === undefined || key === undefined) return
    const json = JSON.stringify(value)
    await writeAtomic(join(this.folder, digest(slot)), `${digest(key + json)}\n${json}`).catch(
      () => undefined,
    )
  }
}
