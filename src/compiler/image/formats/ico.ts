// An icon's or a cursor's largest image, which is a PNG, or a BMP without its file header and with a mask after it.
import { admit, type Image, opened } from '../image.js'
import { packedSample } from '../picture.js'
import { damaged, Reader } from '../reader.js'
import { decode as decodeBmp } from './bmp.js'
import { open as openPng } from './png.js'

const FILE_HEADER_BYTES = 14

const CURSOR = 2

/** Opens an ICO or a CUR. A cursor's hotspot becomes its pivot. */
export async function open(bytes: Buffer): Promise<Image> {
  const file = new Reader('ICO', bytes, 'little-endian')
  file.skip(2)
  const isCursor = file.u16() === CURSOR
  const entries = Array.from({ length: file.u16() }, () => {
    const [width, height] = file.take(4)
    // An icon has its planes and depth where a cursor has its hotspot.
    const hotspot = { x: file.u16(), y: file.u16() }
    const depth = isCursor ? 0 : hotspot.y
    return { pixels: (width || 256) * (height || 256), depth, hotspot, size: file.u32(), start: file.u32() }
  })
  const [best] = entries.sort((a, b) => b.pixels - a.pixels || b.depth - a.depth || b.size - a.size)
  if (!best) throw damaged('ICO', 'it holds no image')
  const image = await openEntry(file, bytes, best.start)
  if (!isCursor) return image
  const key = { frame: 0, x: 0, y: 0, width: image.width, height: image.height, pivot: best.hotspot }
  return { ...image, slices: [{ name: 'hotspot', keys: [key] }] }
}

function openEntry(file: Reader, bytes: Buffer, start: number): Image | Promise<Image> {
  file.at = start
  file.expect(4)
  const body = bytes.subarray(start)
  if (body.toString('latin1', 1, 4) === 'PNG') return openPng(body)

  const header = file.part(40)
  const [headerBytes, width, doubled] = [header.u32(), header.i32(), header.i32()]
  header.skip(2)
  const [depth, compression] = [header.u16(), header.u32()]
  header.skip(12)
  const tableBytes =
    4 * (depth > 8 ? (compression === 3 && headerBytes === 40 ? 3 : 0) : header.u32() || 1 << depth)
  const height = doubled >> 1
  admit(width, height, 1)
  const strideOf = (bits: number): number => 4 * Math.ceil((width * bits) / 32)
  file.at = start
  file.skip(headerBytes + tableBytes)
  const pixels = file.take(strideOf(depth) * height)

  const bmp = Buffer.concat([Buffer.alloc(FILE_HEADER_BYTES), body.subarray(0, file.at - start)])
  bmp.writeUInt32LE(FILE_HEADER_BYTES + headerBytes + tableBytes, 10)
  bmp.writeInt32LE(height, FILE_HEADER_BYTES + 8)
  const picture = decodeBmp(bmp, admit)
  // An alpha channel that is used takes the mask's place.
  if (depth !== 32 || pixels.every((value, i) => i % 4 < 3 || value === 0)) {
    const mask = file.take(strideOf(1) * height)
    for (let at = 0; at < width * height; at++)
      if (packedSample(mask, (height - 1 - Math.floor(at / width)) * strideOf(1), at % width, 1))
        picture.frames[0][4 * at + 3] = 0
  }
  return opened(picture)
}
