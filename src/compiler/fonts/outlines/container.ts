// Unpacks WOFF and WOFF2, and checks that all of a TrueType or OpenType file is there. HarfBuzz would read a part as empty glyphs.
import { inflateSync } from 'node:zlib'
import { TspriteError } from '../../errors.js'
import { asBuffer, checkFileSize } from '../../files/read.js'

/** Where the list of tables starts, and the bytes of each of its entries. */
const [HEADER, ENTRY] = [12, 16]
const [WOFF_HEADER, WOFF_ENTRY] = [44, 20]
/** Where a WOFF or a WOFF2 says how large it is unpacked. */
const UNPACKED_SIZE = 16

/** The error for a font that cannot be read. */
export const damagedFont = (cause?: unknown): TspriteError =>
  new TspriteError('IMAGE', 'the font is cut off or damaged. Download or export it again.', { cause })

/** The error for a font whose letters are bitmaps, or drawings in colour. */
export const onlyPictures = (): TspriteError =>
  new TspriteError(
    'IMAGE',
    'its letters are bitmaps or pictures with no outlines, and those are not read. Export it as BDF or as BMFont.',
  )

/** WOFF has the same tables, each compressed by itself. */
function fromWoff(woff: Buffer): Buffer {
  const count = woff.readUInt16BE(12)
  const head = Buffer.alloc(HEADER + ENTRY * count)
  woff.copy(head, 0, 4, 8)
  head.writeUInt16BE(count, 4)
  const parts: Buffer[] = [head]
  for (let i = 0, end = head.length; i < count; i++) {
    const [tag, start, stored, length] = [0, 4, 8, 12].map((at) =>
      woff.readUInt32BE(WOFF_HEADER + WOFF_ENTRY * i + at),
    )
    checkFileSize(end + length)
    const bytes = woff.subarray(start, start + stored)
    const table = stored < length ? inflateSync(bytes, { maxOutputLength: length }) : bytes
    if (table.length !== length) throw damagedFont()
    for (const [place, value] of [tag, 0, end, length].entries())
      head.writeUInt32BE(value, HEADER + ENTRY * i + 4 * place)
    const padding = Buffer.alloc(-length & 3)
    parts.push(table, padding)
    end += length + padding.length
  }
  return Buffer.concat(parts)
}

async function fromWoff2(woff2: Buffer): Promise<Buffer> {
  checkFileSize(woff2.readUInt32BE(UNPACKED_SIZE))
  const { default: decompress } = await import('woff2-encoder/decompress')
  return asBuffer(await decompress(woff2))
}

/** Of a collection, only the first font is used. */
function checkTables(font: Buffer): void {
  const start = font.toString('latin1', 0, 4) === 'ttcf' ? font.readUInt32BE(12) : 0
  const tags = Array.from({ length: font.readUInt16BE(start + 4) }, (_, i) => {
    const at = start + HEADER + ENTRY * i
    const length = font.readUInt32BE(at + 12)
    // Some writers count padding that the last table does not have.
    if (font.readUInt32BE(at + 8) + length > font.length + 3) throw damagedFont()
    return length > 0 ? font.toString('latin1', at, at + 4) : ''
  })
  if (!['cmap', 'head', 'hhea', 'hmtx', 'maxp'].every((tag) => tags.includes(tag))) throw damagedFont()
  if (!['glyf', 'CFF ', 'CFF2'].some((tag) => tags.includes(tag))) throw onlyPictures()
}

/** The bytes of a plain TrueType or OpenType file. */
export async function unpackFont(file: Uint8Array): Promise<Uint8Array> {
  const bytes = asBuffer(file)
  const signature = bytes.toString('latin1', 0, 4)
  try {
    const font =
      signature === 'wOFF' ? fromWoff(bytes) : signature === 'wOF2' ? await fromWoff2(bytes) : bytes
    checkTables(font)
    return font
  } catch (error) {
    throw error instanceof TspriteError ? error : damagedFont(error)
  }
}
