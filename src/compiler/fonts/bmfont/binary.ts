// BMFont's binary form: blocks of records, each with the fields that the text form names.
import { Fields } from '../../files/fields.js'
import type { InputFile } from '../../files/inputs.js'
import { asBuffer } from '../../files/read.js'
import { grouped, LIMITS } from '../../limits.js'

const VERSION = 3
const [INFO, COMMON, PAGES, CHARS, KERNINGS] = [1, 2, 3, 4, 5]
/** The bit of the common block that says that glyphs are packed into channels. Writers count bits from either end. */
const PACKED = 0x81
/** Likewise, the bit of the info block that says that glyphs are numbered by Unicode. */
const IS_UNICODE = 0x42

/** A record's fields in order, each with its bytes. A negative number of bytes is for a number with a sign. */
type Layout = Record<string, number>

const RECORDS: Record<string, [block: number, layout: Layout]> = {
  common: [COMMON, { lineHeight: 2, base: 2, scaleW: 2, scaleH: 2, pages: 2, flags: 1, channels: 4 }],
  char: [
    CHARS,
    { id: 4, x: 2, y: 2, width: 2, height: 2, xoffset: -2, yoffset: -2, xadvance: -2, page: 1, chnl: 1 },
  ],
  kerning: [KERNINGS, { first: 4, second: 4, amount: -2 }],
}

function recordAt(block: Buffer, start: number, layout: Layout): Record<string, number> {
  const values: Record<string, number> = {}
  for (const [name, bytes] of Object.entries(layout)) {
    values[name] = bytes < 0 ? block.readIntLE(start, -bytes) : block.readUIntLE(start, bytes)
    start += Math.abs(bytes)
  }
  return values
}

/** Gives the entries of one kind. `mend` is for errors. */
export function binaryEntries(
  { name: file, bytes: given }: InputFile,
  mend: string,
): (tag: string) => Iterable<Fields> {
  const bytes = asBuffer(given)
  const whole = new Fields({}, { file, mend })
  if (bytes[3] !== VERSION)
    throw whole.error(
      `this binary font is of version ${bytes[3]}, and only ${VERSION} is read`,
      'Export it as text.',
    )
  const blocks = new Map<number, Buffer>()
  for (let at = 4; at < bytes.length;) {
    const end = at + 5 > bytes.length ? Infinity : at + 5 + bytes.readUInt32LE(at + 1)
    if (end > bytes.length) throw whole.error('the font is cut off')
    blocks.set(bytes[at], bytes.subarray(at + 5, end))
    at = end
  }

  return function* (tag) {
    // A page's number has one byte.
    const names = tag === 'page' ? (blocks.get(PAGES)?.toString().split('\0', 256) ?? []) : []
    for (const name of names.filter(Boolean)) yield new Fields({ file: name }, whole.origin)
    const [, , flags, charset] = (tag === 'info' && blocks.get(INFO)) || []
    if (charset !== undefined)
      yield new Fields({ charset, unicode: flags & IS_UNICODE ? 1 : 0 }, whole.origin)
    if (!Object.hasOwn(RECORDS, tag)) return
    const [number, layout] = RECORDS[tag]
    const block = blocks.get(number) ?? Buffer.alloc(0)
    const size = Object.values(layout).reduce((sum, each) => sum + Math.abs(each), 0)
    if ((block.length / size) * Object.keys(layout).length > LIMITS.entries)
      throw whole.error(
        `it is over the limit of ${grouped(LIMITS.entries)} entries`,
        'Split it into several files.',
      )
    for (let at = 0; at + size <= block.length; at += size) {
      const values = recordAt(block, at, layout)
      yield new Fields({ ...values, packed: (values.flags & PACKED) !== 0 }, whole.origin)
    }
  }
}
