// The merged image that Photoshop stores after the layers.
import { type Admit, packedSample, type Decoded, setPixel } from '../picture.js'
import { damaged, Reader, unsupported } from '../reader.js'

const [BITMAP, GREY, INDEXED, RGB, CMYK] = [0, 1, 2, 3, 4]
const COLOR_CHANNELS: Record<number, number> = { [BITMAP]: 1, [GREY]: 1, [INDEXED]: 1, [RGB]: 3, [CMYK]: 4 }
const OTHER_MODES: Record<number, string> = { 7: 'multichannel', 8: 'duotone', 9: 'Lab' }
// Image resources.
const [CHANNEL_NAMES, TRANSPARENT_INDEX, VERSION_INFO] = [1006, 1047, 1057]
/** The longest run is 128 bytes in 2. */
const BEST_PACKING = 64

/** Decodes a whole file. `admit` is asked before its pixels are allocated. */
export function decode(bytes: Buffer, admit: Admit): Decoded {
  const file = new Reader('PSD', bytes, 'big-endian')
  file.skip(4)
  if (file.u16() !== 1) throw unsupported('PSD', 'the large document format (PSB)')
  file.skip(6)
  const [channelCount, height, width, depth, mode] = [
    file.u16(),
    file.u32(),
    file.u32(),
    file.u16(),
    file.u16(),
  ]
  if (!(mode in COLOR_CHANNELS))
    throw unsupported('PSD', `${OTHER_MODES[mode] ?? 'an unknown kind of'} colour`)
  if (mode === BITMAP ? depth !== 1 : depth !== 8 && depth !== 16)
    throw unsupported('PSD', `${depth} bits a channel`)
  const colorCount = COLOR_CHANNELS[mode]
  if (channelCount < colorCount) throw damaged('PSD', 'it lacks a colour channel')
  admit(width, height, 1)

  const palette = file.take(file.u32())
  const resources = readResources(file.part(file.u32()))
  if (resources.get(VERSION_INFO)?.[4] === 0) {
    throw unsupported('PSD', 'layers with no merged image', 'Save it with "Maximize Compatibility" on')
  }
  const layers = file.part(file.u32())
  const hasAlpha = channelCount > colorCount && isTransparency(layers, resources.get(CHANNEL_NAMES))
  const stride = Math.ceil((width * depth) / 8)
  const planes = readPlanes(file, channelCount, colorCount + Number(hasAlpha), height, stride)

  const isOverWhite = hasAlpha && isBlendedWithWhite(planes, depth / 8)
  const hiddenEntry = resources.get(TRANSPARENT_INDEX)
  const data = new Uint8Array(4 * width * height)
  for (let at = 0; at < width * height; at++) {
    const channel = (index: number): number => planes[index][at * (depth / 8)]
    if (mode === BITMAP) {
      const grey = packedSample(planes[0], Math.floor(at / width) * stride, at % width, 1) ? 0 : 255
      setPixel(data, at, grey, grey, grey, 255)
    } else if (mode === INDEXED) {
      const entry = channel(0)
      setPixel(
        data,
        at,
        palette[entry],
        palette[256 + entry],
        palette[512 + entry],
        entry === hiddenEntry?.[1] ? 0 : 255,
      )
    } else {
      const alpha = hasAlpha ? channel(colorCount) : 255
      const stored = (index: number): number =>
        isOverWhite ? offWhite(channel(index), alpha) : channel(index)
      // CMYK is stored as light, not as ink.
      const color = (index: number): number =>
        mode === CMYK ? Math.round((stored(index) * stored(3)) / 255) : stored(mode === GREY ? 0 : index)
      setPixel(data, at, color(0), color(1), color(2), alpha)
    }
  }
  return { width, height, frames: [data] }
}

/** Photoshop blends the merged image with white, and Krita does not. Over white, no channel can be below 255 less alpha. */
function isBlendedWithWhite(planes: Uint8Array[], step: number): boolean {
  const [alpha, rounding] = [planes[planes.length - 1], 2]
  return planes
    .slice(0, -1)
    .every((plane) => plane.every((value, at) => at % step > 0 || value + alpha[at] + rounding >= 255))
}

/** This takes the white out again. */
function offWhite(value: number, alpha: number): number {
  return alpha === 0 ? value : Math.max(0, Math.round(255 - ((255 - value) * 255) / alpha))
}

function readResources(section: Reader): Map<number, Buffer> {
  const resources = new Map<number, Buffer>()
  while (section.remaining >= 12) {
    section.skip(4)
    const id = section.u16()
    section.skip(section.u8() | 1)
    const size = section.u32()
    resources.set(id, section.take(size))
    section.skip(Math.min(size % 2, section.remaining))
  }
  return resources
}

/** The first spare channel may be the image's transparency, or a selection that the artist saved. */
function isTransparency(layers: Reader, channelNames: Buffer | undefined): boolean {
  if (layers.remaining >= 6 && layers.u32() > 0) return layers.i16() < 0
  // 16-bit files keep their layers further on, and mark merged transparency with a block of its own.
  const rest = layers.take(layers.remaining)
  return (
    rest.includes('8BIMMt16') || !channelNames || channelNames.toString('latin1', 1).startsWith('Transparen')
  )
}

function readPlanes(
  file: Reader,
  stored: number,
  wanted: number,
  height: number,
  stride: number,
): Uint8Array[] {
  const compression = file.u16()
  if (compression > 1) throw unsupported('PSD', 'ZIP compression for its merged image')
  if (compression === 0) return Array.from({ length: wanted }, () => file.take(height * stride))

  const rowSizes = file.part(2 * stored * height)
  file.expect((wanted * height * stride) / BEST_PACKING)
  return Array.from({ length: wanted }, () => {
    const plane = new Uint8Array(height * stride)
    for (let y = 0; y < height; y++)
      unpackBits(file.part(rowSizes.u16()), plane.subarray(y * stride, (y + 1) * stride))
    return plane
  })
}

function unpackBits(packed: Reader, row: Uint8Array): void {
  for (let at = 0; at < row.length;) {
    const code = packed.u8()
    if (code === 128) continue
    const count = code < 128 ? code + 1 : 257 - code
    if (at + count > row.length) throw damaged('PSD', 'a run passes the end of its row')
    if (code < 128) row.set(packed.take(count), at)
    else row.fill(packed.u8(), at, at + count)
    at += count
  }
}
