// Conversions kept between runs. The cache is disposable: whatever is wrong with it is a miss.
import { hash } from 'node:crypto'
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { Settings } from '../options/settings.js'
import { BUILD } from '../package.js'
import { writeAtomic } from './write.js'

/** The first 32 hex digits of a SHA-256. */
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
  return digest(JSON.stringify([BUILD, imageDigest, settings, more]))
}

/** Past either, the oldest entries go, down to three quarters of it. */
const MOST = { bytes: 64 * 2 ** 20, entries: 8000 }
/** The folder is measured at a process's first write, and again after each such share of the limits. */
const CHECK_EVERY = 0.1

/** A folder of conversions. It has one file for each `slot`, such as an image's path, so saves do not grow it. */
export class Cache<T> {
  readonly #folder: string | undefined
  readonly #most: typeof MOST
  #shareSinceCheck = Infinity

  constructor(folder: string | undefined, most = MOST) {
    this.#most = most
    this.#folder = folder
  }

  get(slot: string, key: string | undefined): T | undefined {
    if (this.#folder === undefined || key === undefined) return undefined
    try {
      const [check, json] = readFileSync(join(this.#folder, digest(slot)), 'utf8').split('\n')
      return check === digest(key + json) ? (JSON.parse(json) as T) : undefined
    } catch {
      return undefined
    }
  }

  async set(slot: string, key: string | undefined, value: T): Promise<void> {
    if (this.#folder === undefined || key === undefined) return
    const json = JSON.stringify(value)
    try {
      await writeAtomic(join(this.#folder, digest(slot)), `${digest(key + json)}\n${json}`)
      this.#shareSinceCheck += Math.max(json.length / this.#most.bytes, 1 / this.#most.entries)
      if (this.#shareSinceCheck >= CHECK_EVERY) this.#prune(this.#folder)
    } catch {
      // A cache that cannot be written is only slower.
    }
  }

  #prune(folder: string): void {
    this.#shareSinceCheck = 0
    const entries = readdirSync(folder)
      .filter((name) => /^[\da-f]{32}$/.test(name))
      .map((name) => ({ path: join(folder, name), stats: statSync(join(folder, name)) }))
      .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
    const shareOf = (bytes: number, count: number): number =>
      Math.max(bytes / this.#most.bytes, count / this.#most.entries)
    const total = entries.reduce((sum, { stats }) => sum + stats.size, 0)
    if (shareOf(total, entries.length) <= 1) return
    let bytes = 0
    for (const [i, { path, stats }] of entries.entries()) {
      bytes += stats.size
      if (shareOf(bytes, i + 1) > 0.75) rmSync(path, { force: true })
    }
  }
}
