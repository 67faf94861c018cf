import {
  type Admit,
  copyPixel,
  ignoreAlphaIfUnused,
  packedSample,
  type Decoded,
  setPixel,
  toByte,
} from '../picture.js'
import { damaged, Reader, unsupported } from '../reader.js'

const FILE_HEADER_BYTES = 14
const OS2_HEADER_BYTES = 12
const [PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 6]
const DEPTHS: Record<number, number[]> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BIT_FIELDS]: [16, 32],
  [ALPHA_BIT_FIELDS]: [16, 32],
}

/** Decodes a whole file. `admit` is asked before its pixels are allocated. */
export function decode(bytes: Buffer, admit: Admit): Decoded {
  const file = new Reader('BMP', bytes, 'little-endian')
  file.skip(10)
  const pixelsAt = file.u32()
  const headerBytes = file.u32()
  const isOs2 = headerBytes === OS2_HEADER_BYTES
  const width = isOs2 ? file.u16() : file.i32()
  const signedHeight = isOs2 ? file.u16() : file.i32()
  const height = Math.abs(signedHeight)
  file.skip(2)
  const depth = file.u16()
  const compression = headerBytes >= 20 ? file.u32() : PLAIN
  if (!DEPTHS[compression]?.includes(depth))
    throw unsupported('BMP', `compression ${compression} at ${depth} bits a pixel`)
  admit(width, height, 1)

  const masks = readMasks(file, headerBytes, depth, compression)
  const palette =
    depth > 8 ? undefined : readPalette(file, FILE_HEADER_BYTES + headerBytes, pixelsAt, isOs2 ? 3 : 4)
  const rowStart = (row: number): number => (signedHeight < 0 ? row : height - 1 - row) * width
  file.at = pixelsAt
  if (palette && compression !== PLAIN)
    return { width, height, frames: [readRuns(file, width, height, depth, palette, rowStart)] }

  const rowBytes = Math.ceil((width * depth) / 8)
  const stride = 4 * Math.ceil(rowBytes / 4)
  file.expect(stride * (height - 1) + rowBytes)
  const data = new Uint8Array(4 * width * height)
  const [r, g, b, a] = masks.map(fieldReader)
  for (let row = 0; row < height; row++) {
    file.at = pixelsAt + row * stride
    for (let x = 0; x < width; x++) {
      if (palette) {
        copyPixel(palette, packedSample(bytes, file.at, x, depth), data, rowStart(row) + x)
      } else {
        const value = file.unsigned(depth / 8)
        setPixel(data, rowStart(row) + x, r(value), g(value), b(value), a(value))
      }
    }
  }
  // Where a mask names the alpha channel it is meant, even if it is all 0.
  if (compression === PLAIN || masks[3] === 0) ignoreAlphaIfUnused(data)
  return { width, height, frames: [data] }
}

function readMasks(file: Reader, headerBytes: number, depth: number, compression: number): number[] {
  if (compression < BIT_FIELDS)
    return depth === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, 0xff000000]
  file.at = FILE_HEADER_BYTES + 40
  return [
    file.u32(),
    file.u32(),
    file.u32(),
    headerBytes >= 56 || compression === ALPHA_BIT_FIELDS ? file.u32() : 0,
  ]
}

function fieldReader(mask: number): (value: number) => number {
  if (mask === 0) return () => 0
  const shift = 31 - Math.clz32(mask & -mask)
  return (value) => toByte((value & mask) >>> shift, mask >>> shift)
}

function readPalette(file: Reader, start: number, end: number, entryBytes: number): Uint8Array {
  const count = Math.min(256, Math.floor((end - start) / entryBytes))
  if (count < 1) throw damaged('BMP', 'it has no palette')
  file.at = start
  const palette = new Uint8Array(4 * 256)
  for (let entry = 0; entry < 256; entry++) {
    const [b, g, r] = entry < count ? file.take(entryBytes) : [0, 0, 0]
    setPixel(palette, entry, r, g, b, 255)
  }
  return palette
}

const [END_OF_ROW, END_OF_IMAGE, JUMP] = [0, 1, 2]

/** Pixels that the runs jump over stay transparent. */
function readRuns(
  file: Reader,
  width: number,
  height: number,
  depth: number,
  palette: Uint8Array,
  rowStart: (row: number) => number,
): Uint8Array {
  const data = new Uint8Array(4 * width * height)
  for (let x = 0, row = 0; row < height;) {
    const count = file.u8()
    const code = file.u8()
    if (count > 0 || code > JUMP) {
      const length = count || code
      const samples = count > 0 ? Uint8Array.of(code) : file.take(2 * Math.ceil((length * depth) / 16))
      for (let i = 0; i < length && x < width; i++, x++) {
        copyPixel(
          palette,
          packedSample(samples, 0, count > 0 ? i % (8 / depth) : i, depth),
          data,
          rowStart(row) + x,
        )
      }
    } else if (code === END_OF_IMAGE) {
      break
    } else {
      x = code === END_OF_ROW ? 0 : x + file.u8()
      row += code === END_OF_ROW ? 1 : file.u8()
    }
  }
  return data
}
