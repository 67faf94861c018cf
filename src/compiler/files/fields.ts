// Takes checked values out of a data file, whether it was JSON, XML or lines of text.
import { TspriteError } from '../errors.js'
import { quoted } from '../options/suggest.js'

/** No position or size in a real file is further from 0. */
const LARGEST = 1_000_000

/** Under this key, an object that was made from XML has the line that it came from. */
export const LINE = Symbol('line')

/** Where some fields stand, for errors. */
export interface Origin {
  file: string
  line?: number
  /** What to do about a bad value, as a sentence. */
  mend: string
}

/** What a number may be. Without a `fallback` it must be there. */
interface Bounds {
  least?: number
  most?: number
  fallback?: number
}

/** One object of a file. A number or a switch may be given as text, as it always is in XML. */
export class Fields {
  readonly origin: Origin
  readonly #values: Record<string, unknown>
  /** The key that it has in the object around it. */
  readonly #name: string

  constructor(value: unknown, origin: Origin, name = '') {
    this.#values = typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {}
    const { [LINE]: line } = this.#values as { [LINE]?: number }
    this.origin = line ? { ...origin, line } : origin
    this.#name = name
  }

  /** The same fields, with another mend in their errors. */
  withMend(mend: string): Fields {
    return new Fields(this.#values, { ...this.origin, mend }, this.#name)
  }

  /** The value as it is. Null counts as not there. */
  get(key: string): unknown {
    return Object.hasOwn(this.#values, key) ? (this.#values[key] ?? undefined) : undefined
  }

  has(key: string): boolean {
    return this.get(key) !== undefined
  }

  keys(): string[] {
    return Object.keys(this.#values)
  }

  child(key: string): Fields {
    return new Fields(this.get(key), this.origin, key)
  }

  /** The items of a list; none if it is not there. */
  items(key: string): unknown[] {
    const value = this.get(key) ?? []
    if (Array.isArray(value)) return value
    throw this.#badValue(key, 'a list')
  }

  /** The objects of a list. */
  children(key: string): Fields[] {
    return this.items(key).map((item) => new Fields(item, this.origin, key))
  }

  text(key: string, fallback = ''): string {
    const value = this.get(key) ?? fallback
    if (typeof value === 'string' || typeof value === 'number') return String(value)
    throw this.#badValue(key, 'text')
  }

  flag(key: string, fallback = false): boolean {
    const value = this.get(key) ?? fallback
    return value === true || value === 1 || value === 'true' || value === '1'
  }

  number(
    key: string,
    { least = -LARGEST, most = LARGEST, fallback }: Bounds = {},
    kind = 'a number',
  ): number {
    const value = this.get(key) ?? fallback
    const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value
    const isInRange = typeof number === 'number' && number >= least && number <= most
    if (isInRange && (kind === 'a number' || Number.isInteger(number))) return number
    throw this.#badValue(key, `${kind} from ${least} to ${most}`)
  }

  whole(key: string, bounds?: Bounds): number {
    return this.number(key, bounds, 'a whole number')
  }

  /** `problem` has no full stop, as the mend follows it. */
  error(problem: string, mend = this.origin.mend): TspriteError {
    const { file, line } = this.origin
    return new TspriteError('IMAGE', `${line ? `line ${line}: ` : ''}${problem}. ${mend}`, { file })
  }

  #badValue(key: string, expected: string): TspriteError {
    const found = this.has(key) ? quoted(this.get(key)) : 'missing'
    return this.error(`${this.#name && `${this.#name}.`}${key} is ${found}, but must be ${expected}`)
  }
}
