import type { Admit, Decoded } from '../picture.js'
import { Reader } from '../reader.js'

const [RGB, RGBA] = [0xfe, 0xff]
const [INDEX, DIFFERENCE, LUMA] = [0, 1, 2]
const LONGEST_RUN = 62

/** Decodes a whole file. `admit` is asked before its pixels are allocated. */
export function decode(bytes: Buffer, admit: Admit): Decoded {
  const file = new Reader('QOI', bytes, 'big-endian')
  file.skip(4)
  const [width, height] = [file.u32(), file.u32()]
  file.skip(2)
  admit(width, height, 1)
  file.expect(Math.floor((width * height) / LONGEST_RUN))

  const data = new Uint8Array(4 * width * height)
  const seen = new Uint8Array(4 * 64)
  const pixel = Uint8Array.of(0, 0, 0, 255)
  for (let at = 0; at < data.length;) {
    const code = file.u8()
    const [kind, value] = [code >> 6, code & 63]
    let count = 1
    if (code === RGB || code === RGBA) {
      pixel.set(file.take(code === RGB ? 3 : 4))
    } else if (kind === INDEX) {
      pixel.set(seen.subarray(4 * value, 4 * value + 4))
    } else if (kind === DIFFERENCE) {
      for (let channel = 0; channel < 3; channel++) pixel[channel] += ((value >> (4 - 2 * channel)) & 3) - 2
    } else if (kind === LUMA) {
      const rest = file.u8()
      pixel[0] += value - 40 + (rest >> 4)
      pixel[1] += value - 32
      pixel[2] += value - 40 + (rest & 15)
    } else {
      count = value + 1
    }
    seen.set(pixel, 4 * ((3 * pixel[0] + 5 * pixel[1] + 7 * pixel[2] + 11 * pixel[3]) % 64))
    for (; count > 0 && at < data.length; count--, at += 4) data.set(pixel, at)
  }
  return { width, height, frames: [data] }
}
