// Radiance RGBE, shown with the gamma of 2.2 that the C tool gives it.
import { type Admit, type Decoded, setPixel } from '../picture.js'
import { cutOff, damaged, Reader, unsupported } from '../reader.js'

const GAMMA = 2.2
const MOST_HEADER_BYTES = 64 * 1024
const LONGEST_RUN = 127

/** Decodes a whole file. `admit` is asked before its pixels are allocated. */
export function decode(bytes: Buffer, admit: Admit): Decoded {
  const head = bytes.toString('latin1', 0, MOST_HEADER_BYTES)
  const sizeLine = /\n\r?\n(.*)\r?\n/.exec(head)
  if (!sizeLine) throw cutOff('HDR')
  if (head.slice(0, sizeLine.index).includes('FORMAT=32-bit_rle_xyze'))
    throw unsupported('HDR', 'XYZ colours')
  const size = /^([-+])Y +(\d+) +\+X +(\d+) *$/.exec(sizeLine[1])
  if (!size) throw unsupported('HDR', 'a turned or unknown row order')
  const [height, width] = [Number(size[2]), Number(size[3])]
  admit(width, height, 1)

  const file = new Reader('HDR', bytes, 'big-endian')
  file.skip(sizeLine.index + sizeLine[0].length)
  file.expect(4 * height * Math.ceil(width / LONGEST_RUN))
  const data = new Uint8Array(4 * width * height)
  for (let y = 0; y < height; y++) {
    const isPacked =
      width >= 8 && bytes[file.at] === 2 && bytes[file.at + 1] === 2 && bytes[file.at + 2] < 128
    const row = isPacked ? unpackRow(file, width) : file.take(4 * width)
    const start = (size[1] === '-' ? y : height - 1 - y) * width
    for (let x = 0; x < width; x++) {
      const scale = row[4 * x + 3] === 0 ? 0 : 2 ** (row[4 * x + 3] - 136)
      const tone = (channel: number): number =>
        Math.min(255, Math.round(255 * (row[4 * x + channel] * scale) ** (1 / GAMMA)))
      setPixel(data, start + x, tone(0), tone(1), tone(2), 255)
    }
  }
  return { width, height, frames: [data] }
}

/** A packed row holds each of its four channels in turn. */
function unpackRow(file: Reader, width: number): Uint8Array {
  file.skip(2)
  if (file.u16() !== width) throw damaged('HDR', 'a row has the wrong length')
  const row = new Uint8Array(4 * width)
  for (let channel = 0; channel < 4; channel++) {
    for (let x = 0; x < width;) {
      const code = file.u8()
      const repeated = code > 128 ? file.u8() : undefined
      const end = x + (code > 128 ? code - 128 : code)
      if (end === x || end > width) throw damaged('HDR', 'a run passes the end of its row')
      for (; x < end; x++) row[4 * x + channel] = repeated ?? file.u8()
    }
  }
  return row
}
