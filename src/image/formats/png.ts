// PNG is read here and not by sharp, which shows only one image of an APNG, and whose start-up and
// hand-over to native code take longer than a sprite takes to decode.
import { crc32 } from 'node:zlib'
import type { Admit, Picture } from '../picture.js'
import { cutOff, damaged, Reader, unsupported } from '../reader.js'
import { type AnimationFrame, playAnimation, readFrameControl } from './apng.js'
import { type PngLayout, SAMPLES_PER_PIXEL, unpackPixels } from './png-pixels.js'

const SIGNATURE = '\x89PNG\r\n\x1a\n'
const USED_CHUNKS = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'acTL', 'fcTL', 'fdAT', 'eXIf']

export async function decode(bytes: Buffer, admit: Admit): Promise<Picture> {
  const chunks = readChunks(bytes)
  const header = chunks.next().value
  if (header?.type !== 'IHDR') throw damaged('PNG', 'it does not start with its header')
  const width = header.body.u32()
  const height = header.body.u32()
  const layout = readLayout(header.body)
  admit(width, height, 1)

  const still: Buffer[] = []
  const frames: AnimationFrame[] = []
  let frameCount = 0
  let hasExif = false
  for (const { type, body } of chunks) {
    if (type === 'PLTE') layout.palette = body.take(body.remaining)
    else if (type === 'tRNS') layout.transparency = body.take(body.remaining)
    else if (type === 'eXIf') hasExif = true
    else if (type === 'acTL') admit(width, height, (frameCount = body.u32()))
    else if (type === 'fcTL' && frameCount > 0) frames.push(readFrameControl(body, width, height))
    else if (type === 'IDAT' || type === 'fdAT') {
      if (type === 'fdAT') body.skip(4)
      const data = body.take(body.remaining)
      // The still image is part of the animation only if a frame was announced before it.
      frames.at(-1)?.data.push(data)
      if (type === 'IDAT') still.push(data)
    }
  }

  if (frames.length !== frameCount)
    throw damaged('PNG', `it says it has ${frameCount} frames, but has ${frames.length}`)
  if (frameCount > 0) return playAnimation(width, height, layout, frames)
  if (hasExif) return (await import('./sharp.js')).decode(bytes, admit)
  return { width, height, frames: [unpackPixels(still, width, height, layout)] }
}

function* readChunks(bytes: Buffer): Generator<{ type: string; body: Reader }, undefined> {
  const file = new Reader('PNG', bytes, 'big-endian')
  if (file.take(8).toString('latin1') !== SIGNATURE)
    throw damaged('PNG', 'its line ends were converted, as if it were text')
  while (file.remaining > 0) {
    const length = file.u32()
    const start = file.at
    const type = file.text(4)
    const body = file.part(length)
    const checked = bytes.subarray(start, file.at)
    const checksum = file.u32()
    if (type === 'IEND') return
    if (type === 'CgBI')
      throw unsupported('PNG', "Apple's CgBI variant", 'Use the image from before Xcode converted it')
    if (!USED_CHUNKS.includes(type)) continue
    if (crc32(checked) !== checksum) throw damaged('PNG', `its ${type} chunk fails the checksum`)
    yield { type, body }
  }
  throw cutOff('PNG')
}

function readLayout(header: Reader): PngLayout {
  const [depth, colorType, compression, filter, interlace] = header.take(5)
  const depths = colorType === 0 ? [1, 2, 4, 8, 16] : colorType === 3 ? [1, 2, 4, 8] : [8, 16]
  if (
    !(colorType in SAMPLES_PER_PIXEL) ||
    !depths.includes(depth) ||
    compression > 0 ||
    filter > 0 ||
    interlace > 1
  ) {
    throw damaged('PNG', 'its header names no known kind of image')
  }
  return { depth, colorType, isInterlaced: interlace === 1, palette: undefined, transparency: undefined }
}
