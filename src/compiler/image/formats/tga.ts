import { type Admit, copyPixel, ignoreAlphaIfUnused, type Decoded, setPixel, toByte } from '../picture.js'
import { damaged, Reader } from '../reader.js'

const [MAPPED, GREY] = [1, 3]
const RUN_LENGTH = 8
const LONGEST_RUN = 128
const FOOTER = 'TRUEVISION-XFILE.\0'
const FOOTER_BYTES = 26
/** Where the extension area says what the alpha channel holds. */
const ALPHA_KIND_AT = 494
const [STRAIGHT_ALPHA, PREMULTIPLIED_ALPHA] = [3, 4]

/** Decodes a whole file. `admit` is asked before its pixels are allocated. */
export function decode(bytes: Buffer, admit: Admit): Decoded {
  const file = new Reader('TGA', bytes, 'little-endian')
  const [idBytes, hasPalette, type] = file.take(3)
  const [firstEntry, entryCount, entryDepth] = [file.u16(), file.u16(), file.u8()]
  file.skip(4)
  const [width, height, depth, flags] = [file.u16(), file.u16(), file.u8(), file.u8()]
  admit(width, height, 1)
  file.skip(idBytes)

  const kind = type & 3
  const alphaBits = flags & 15
  const palette = new Uint8Array(hasPalette ? 4 * entryCount : 0)
  for (let entry = 0; entry < palette.length / 4; entry++)
    readColor(file, entryDepth, alphaBits, palette, entry)

  const pixel = new Uint8Array(4)
  const pixelBytes = Math.ceil(depth / 8)
  const readPixel = (): void => {
    if (kind === MAPPED) {
      const entry = file.unsigned(pixelBytes) - firstEntry
      if (entry < 0 || entry >= entryCount) throw damaged('TGA', 'a pixel is not in the palette')
      copyPixel(palette, entry, pixel, 0)
    } else if (kind === GREY) {
      const [grey, alpha = 255] = file.take(pixelBytes)
      setPixel(pixel, 0, grey, grey, grey, alpha)
    } else {
      readColor(file, depth, alphaBits, pixel, 0)
    }
  }

  const total = width * height
  const isPacked = (type & RUN_LENGTH) !== 0
  file.expect(isPacked ? Math.ceil(total / LONGEST_RUN) : total * pixelBytes)
  const data = new Uint8Array(4 * total)
  for (let done = 0; done < total;) {
    const packet = isPacked ? file.u8() : 0
    const count = Math.min((packet & 127) + 1, total - done)
    for (let i = 0; i < count; i++, done++) {
      if (i === 0 || packet < 128) readPixel()
      const x = done % width
      const y = Math.floor(done / width)
      copyPixel(pixel, 0, data, (flags & 32 ? y : height - 1 - y) * width + (flags & 16 ? width - 1 - x : x))
    }
  }
  settleAlpha(data, alphaKind(bytes))
  return { width, height, frames: [data] }
}

function readColor(file: Reader, depth: number, alphaBits: number, target: Uint8Array, index: number): void {
  if (depth === 15 || depth === 16) {
    const value = file.u16()
    const field = (shift: number): number => toByte((value >> shift) & 31, 31)
    setPixel(
      target,
      index,
      field(10),
      field(5),
      field(0),
      depth === 16 && alphaBits > 0 && value < 0x8000 ? 0 : 255,
    )
  } else if (depth === 24 || depth === 32) {
    const [b, g, r, a = 255] = file.take(depth / 8)
    setPixel(target, index, r, g, b, a)
  } else {
    throw damaged('TGA', `it has colours of ${depth} bits`)
  }
}

function alphaKind(bytes: Buffer): number | undefined {
  if (bytes.length < FOOTER_BYTES || bytes.toString('latin1', bytes.length - FOOTER.length) !== FOOTER)
    return undefined
  const extensionAt = bytes.readUInt32LE(bytes.length - FOOTER_BYTES)
  return extensionAt > 0 ? bytes[extensionAt + ALPHA_KIND_AT] : undefined
}

function settleAlpha(data: Uint8Array, kind: number | undefined): void {
  if (kind === undefined) return ignoreAlphaIfUnused(data)
  if (kind === STRAIGHT_ALPHA) return
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]
    if (kind !== PREMULTIPLIED_ALPHA) data[at + 3] = 255
    else if (alpha > 0) for (let i = at; i < at + 3; i++) data[i] = Math.min(255, toByte(data[i], alpha))
  }
}
