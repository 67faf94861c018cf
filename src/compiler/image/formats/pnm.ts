// PBM, PGM and PPM, as text (P1 to P3) or binary (P4 to P6).
import { type Admit, packedSample, type Decoded, setPixel, toByte } from '../picture.js'
import { damaged, Reader } from '../reader.js'

const [LINE_FEED, RETURN, SPACE, HASH, ZERO] = Buffer.from('\n\r #0')
const isDigit = (byte: number | undefined): boolean => byte !== undefined && byte >= ZERO && byte <= ZERO + 9

/** Decodes a whole file. `admit` is asked before its pixels are allocated. */
export function decode(bytes: Buffer, admit: Admit): Decoded {
  const file = new Reader('PNM', bytes, 'big-endian')
  const kind = file.take(2)[1] - ZERO
  const isText = kind <= 3
  const isBitmap = kind % 3 === 1
  const channels = kind % 3 === 0 ? 3 : 1

  /** The next number, past blanks and comments. The pixels of a text bitmap need nothing between them. */
  const number = (mostDigits = 10): number => {
    let byte = file.u8()
    for (let isComment = false; isComment || byte <= SPACE || byte === HASH; byte = file.u8()) {
      isComment = byte === HASH || (isComment && byte !== LINE_FEED && byte !== RETURN)
    }
    if (!isDigit(byte)) throw damaged('PNM', 'it has text where a number belongs')
    let value = byte - ZERO
    for (let digits = 1; digits < mostDigits && isDigit(bytes[file.at]); digits++)
      value = 10 * value + file.u8() - ZERO
    return value
  }

  const width = number()
  const height = number()
  const most = isBitmap ? 1 : number()
  if (most < 1 || most > 0xffff) throw damaged('PNM', `its samples run to ${most}`)
  admit(width, height, 1)
  file.skip(1)

  const sampleBytes = most > 255 && !isText ? 2 : 1
  const stride = isBitmap && !isText ? Math.ceil(width / 8) : width * channels * sampleBytes
  file.expect(stride * height)
  const sampleAt = (x: number, y: number): number => {
    if (isBitmap) return (isText ? number(1) : packedSample(bytes, file.at + y * stride, x, 1)) ? 0 : 255
    return toByte(Math.min(most, isText ? number() : file.unsigned(sampleBytes)), most)
  }
  const data = new Uint8Array(4 * width * height)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const r = sampleAt(x, y)
      setPixel(
        data,
        y * width + x,
        r,
        channels > 1 ? sampleAt(x, y) : r,
        channels > 1 ? sampleAt(x, y) : r,
        255,
      )
    }
  }
  return { width, height, frames: [data] }
}
