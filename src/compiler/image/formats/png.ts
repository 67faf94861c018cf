// PNG is read here and not by sharp, which shows only one image of an APNG, and whose start-up and
// hand-over to native code take longer than a sprite takes to decode.
import { crc32 } from 'node:zlib'
import { admit, checkHeader, cutInTurn, type Image } from '../image.js'
import { cutOff, damaged, Reader, unsupported } from '../reader.js'
import { cut } from '../sample.js'
import { type AnimationFrame, readFrameControl } from './apng.js'
import { applyPatches } from './canvas.js'
import { HasMoreData, type PngLayout, SAMPLES_PER_PIXEL, unpackPixels } from './png-pixels.js'
import { streamCuts } from './png-rows.js'

/** Up to here it is quicker to unpack all of an image at once. */
const MOST_PIXELS_AT_ONCE = 1_000_000
const SIGNATURE = '\x89PNG\r\n\x1a\n'
/** Stands for a chunk where the file ends with no IEND. That matters only if pixels are missing. */
const END_OF_FILE = ''
const USED_CHUNKS = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'acTL', 'fcTL', 'fdAT', 'eXIf']

/** Reads a file's structure. Pixels are decoded when they are asked for. */
export async function open(bytes: Buffer): Promise<Image> {
  const chunks = readChunks(bytes)
  const header = chunks.next().value
  if (header?.type === END_OF_FILE) throw cutOff('PNG')
  if (header?.type !== 'IHDR') throw damaged('PNG', 'it does not start with its header')
  const width = header.body.u32()
  const height = header.body.u32()
  const layout = readLayout(header.body)
  checkHeader(width, height, 1)

  const still: Buffer[] = []
  const frames: AnimationFrame[] = []
  let frameCount = 0
  let isTurned = false
  for (const { type, body } of chunks) {
    if (type === 'PLTE') layout.palette = body.take(body.remaining)
    else if (type === 'tRNS') layout.transparency = body.take(body.remaining)
    else if (type === 'eXIf') isTurned = orientationIn(body.take(body.remaining)) > 1
    else if (type === END_OF_FILE) layout.isCutOff = true
    else if (type === 'acTL') frameCount = body.u32()
    else if (type === 'fcTL' && frameCount > 0) frames.push(readFrameControl(body, width, height))
    else if (type === 'IDAT' || type === 'fdAT') {
      if (type === 'fdAT') body.skip(4)
      const data = body.take(body.remaining)
      // The still image is part of the animation only if a frame was announced before it.
      frames.at(-1)?.data.push(data)
      if (type === 'IDAT') still.push(data)
    }
  }

  if (frames.length < frameCount)
    throw layout.isCutOff
      ? cutOff('PNG')
      : damaged('PNG', `it says it has ${frameCount} frames, but has ${frames.length}`)
  const size = { width, height }
  if (frameCount > 0) {
    admit(width, height, 1)
    const steps = frames.map((frame) => ({
      ...frame,
      pixels: () => unpackPixels(frame.data, frame.width, frame.height, layout),
    }))
    return {
      ...size,
      count: frameCount,
      delays: frames.map(({ delay }) => delay),
      read: (cuts) => cutInTurn(size, cuts, applyPatches(size, steps)),
    }
  }
  if (isTurned) return (await import('./sharp.js')).open(bytes)
  return {
    ...size,
    count: 1,
    read(cuts) {
      if (width * height > MOST_PIXELS_AT_ONCE) return streamCuts(still, size, layout, cuts)
      try {
        const data = unpackPixels(still, width, height, layout)
        return cuts.map((each) => cut({ width, height, data }, each).data)
      } catch (error) {
        if (error instanceof HasMoreData) return streamCuts(still, size, layout, cuts)
        throw error
      }
    },
  }
}

/** The EXIF orientation, which is one short number under tag 0x112. */
function orientationIn(exif: Buffer): number {
  const [big, little] = ['0112000300000001', '1201030001000000'].map((entry) => exif.indexOf(entry, 0, 'hex'))
  return big >= 0 ? exif[big + 9] : little >= 0 ? exif[little + 8] : 1
}

function* readChunks(bytes: Buffer): Generator<{ type: string; body: Reader }, undefined> {
  const file = new Reader('PNG', bytes, 'big-endian')
  if (file.take(8).toString('latin1') !== SIGNATURE)
    throw damaged('PNG', 'its line ends were converted, as if it were text')
  while (file.remaining >= 8) {
    const length = file.u32()
    const start = file.at
    const type = file.text(4)
    if (type === 'IEND') return
    if (type === 'CgBI')
      throw unsupported('PNG', "Apple's CgBI variant", 'Use the image from before Xcode converted it')
    if (file.remaining < length + 4) {
      if (type === 'IDAT' || type === 'fdAT')
        yield { type, body: file.part(Math.min(length, file.remaining)) }
      break
    }
    const body = file.part(length)
    const checked = bytes.subarray(start, file.at)
    const checksum = file.u32()
    if (!USED_CHUNKS.includes(type)) continue
    if (crc32(checked) === checksum) yield { type, body }
    // A browser does without a damaged chunk that holds no pixels and no frame.
    else if (type !== 'eXIf' && type !== 'tRNS') throw damaged('PNG', `its ${type} chunk fails the checksum`)
  }
  yield { type: END_OF_FILE, body: file }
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
  return {
    depth,
    colorType,
    isInterlaced: interlace === 1,
    palette: undefined,
    transparency: undefined,
    isCutOff: false,
  }
}
