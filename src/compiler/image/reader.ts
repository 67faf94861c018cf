import { inflateSync } from 'node:zlib'
import { TspriteError } from '../errors.js'

/** The error for a file that ends too soon. */
export const cutOff = (format: string): TspriteError =>
  new TspriteError('IMAGE', `the ${format} file is cut off. Save or copy it again.`)

/** The error for a file that contradicts its format. */
export const damaged = (format: string, detail: string): TspriteError =>
  new TspriteError('IMAGE', `the ${format} file is damaged: ${detail}. Save it again.`)

/** The error for a sound file that uses something we do not read. */
export const unsupported = (format: string, feature: string, mend = 'Save it as PNG'): TspriteError =>
  new TspriteError('IMAGE', `the ${format} file uses ${feature}, which is not supported. ${mend}.`)

/** Some writers leave a little more in the stream than the image needs. */
export const INFLATE_SLACK = 64 * 1024

/** Inflates `size` bytes, and never much more, whatever the stream holds. */
export function inflate(format: string, bytes: Buffer, size: number): Buffer {
  let data: Buffer
  try {
    data = inflateSync(bytes, { maxOutputLength: size + INFLATE_SLACK })
  } catch {
    throw damaged(format, 'its pixels do not decompress')
  }
  if (data.length < size) throw damaged(format, 'it holds fewer pixels than it says')
  return data
}

/** A cursor in a file's bytes. Running past their end is reported as a cut-off file. */
export class Reader {
  readonly format: string
  readonly #bytes: Buffer
  readonly #isBigEndian: boolean
  at = 0

  constructor(format: string, bytes: Buffer, order: 'big-endian' | 'little-endian') {
    this.format = format
    this.#bytes = bytes
    this.#isBigEndian = order === 'big-endian'
  }

  get remaining(): number {
    return this.#bytes.length - this.at
  }

  /** Fails unless `count` more bytes are there: the check to make before allocating for them. */
  expect(count: number): void {
    if (count < 0) throw damaged(this.format, 'a length in it is wrong')
    if (count > this.remaining) throw cutOff(this.format)
  }

  /** Passes over `count` bytes and returns where they start. */
  skip(count: number): number {
    this.expect(count)
    this.at += count
    return this.at - count
  }

  take(count: number): Buffer {
    return this.#bytes.subarray(this.skip(count), this.at)
  }

  /** A reader for the next `count` bytes alone. */
  part(count: number): Reader {
    return new Reader(this.format, this.take(count), this.#isBigEndian ? 'big-endian' : 'little-endian')
  }

  text(count: number): string {
    return this.take(count).toString()
  }

  u8(): number {
    return this.#bytes[this.skip(1)]
  }

  u16(): number {
    return this.unsigned(2)
  }

  u32(): number {
    return this.unsigned(4)
  }

  i16(): number {
    return (this.u16() << 16) >> 16
  }

  i32(): number {
    return this.u32() | 0
  }

  unsigned(size: number): number {
    const at = this.skip(size)
    return this.#isBigEndian ? this.#bytes.readUIntBE(at, size) : this.#bytes.readUIntLE(at, size)
  }
}
