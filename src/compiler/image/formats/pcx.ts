import { type Admit, packedSample, type Decoded, setPixel } from '../picture.js'
import { cutOff, damaged, Reader, unsupported } from '../reader.js'

const PALETTE_MARK = 12
const PALETTE_BYTES = 768
const LONGEST_RUN = 63
/** For files of the versions that store no palette. */
const EGA = Array.from({ length: 16 }, (_, i) =>
  [4, 2, 1].map((bit) => (i === 6 && bit === 2 ? 85 : (i & bit ? 170 : 0) + (i & 8 ? 85 : 0))),
).flat()

/** Decodes a whole file. `admit` is asked before its pixels are allocated. */
export function decode(bytes: Buffer, admit: Admit): Decoded {
  const file = new Reader('PCX', bytes, 'little-endian')
  const header = file.part(128)
  const [, version, isPacked, depth] = header.take(4)
  const [left, top, right, bottom] = [header.u16(), header.u16(), header.u16(), header.u16()]
  header.skip(4)
  const smallPalette = header.take(48)
  header.skip(1)
  const [planes, stride] = [header.u8(), header.u16()]
  const [width, height] = [right - left + 1, bottom - top + 1]
  admit(width, height, 1)
  const isDirect = depth === 8 && (planes === 3 || planes === 4)
  if (!isDirect && !(planes === 1 || (planes > 0 && depth * planes <= 4)))
    throw unsupported('PCX', `${planes} planes of ${depth} bits`)
  if (8 * stride < width * depth) throw damaged('PCX', 'its rows are shorter than its width')

  file.expect(Math.floor((planes * stride * height) / LONGEST_RUN))
  const rows = new Uint8Array(planes * stride * height)
  for (let at = 0; at < rows.length;) {
    const code = file.u8()
    if (isPacked && code >= 0xc0) rows.fill(file.u8(), at, (at += code & LONGEST_RUN))
    else rows[at++] = code
  }

  let palette: ArrayLike<number> = version === 0 || version === 3 ? EGA : smallPalette
  if (depth * planes === 1 && (palette === EGA || smallPalette.compare(smallPalette, 0, 3, 3, 6) === 0))
    palette = [0, 0, 0, 255, 255, 255]
  if (depth === 8 && planes === 1) {
    const start = bytes.length - PALETTE_BYTES
    if (start > file.at && bytes[start - 1] === PALETTE_MARK) palette = bytes.subarray(start)
    else if (file.remaining === 0)
      palette = Array.from({ length: PALETTE_BYTES }, (_, i) => Math.floor(i / 3))
    else if (file.remaining > PALETTE_BYTES && file.u8() === PALETTE_MARK) palette = file.take(PALETTE_BYTES)
    else throw cutOff('PCX')
  }

  const data = new Uint8Array(4 * width * height)
  for (let at = 0; at < width * height; at++) {
    const sample = (plane: number): number =>
      packedSample(rows, (Math.floor(at / width) * planes + plane) * stride, at % width, depth)
    if (isDirect) {
      setPixel(data, at, sample(0), sample(1), sample(2), planes === 4 ? sample(3) : 255)
    } else {
      let entry = 0
      for (let plane = 0; plane < planes; plane++) entry |= sample(plane) << (plane * depth)
      setPixel(data, at, palette[3 * entry], palette[3 * entry + 1], palette[3 * entry + 2], 255)
    }
  }
  return { width, height, frames: [data] }
}
