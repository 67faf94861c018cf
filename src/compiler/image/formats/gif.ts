// GIF is read here and not by sharp, whose disposal differs from a browser's and which cannot stop at a frame.
import { admit, cutInTurn, type Image, playedDelay } from '../image.js'
import { setPixel } from '../picture.js'
import { cutOff, damaged, Reader } from '../reader.js'
import { applyPatches, type Patch } from './canvas.js'

const [EXTENSION, IMAGE, TRAILER, GRAPHIC_CONTROL] = [0x21, 0x2c, 0x3b, 0xf9]
/** Some writers took 4 for the third, and browsers follow them. */
const DISPOSALS: Patch['disposal'][] = ['keep', 'keep', 'clear', 'restore', 'restore']
const MOST_CODES = 4096
// Each as [first row, step].
const INTERLACED = [[0, 8], [4, 8], [2, 4], [1, 2]] // prettier-ignore

const readPalette = (file: Reader, flags: number): Buffer | undefined =>
  flags & 0x80 ? file.take(6 << (flags & 7)) : undefined

/** A file may end without the last block's terminator. Whether pixels are missing shows when they are unpacked. */
function readBlocks(file: Reader): Buffer {
  const blocks: Buffer[] = []
  for (let size; file.remaining > 0 && (size = file.u8()) > 0;) blocks.push(file.take(size))
  return Buffer.concat(blocks)
}

/** Reads a file's structure. Pixels are decoded when they are asked for. */
export function open(bytes: Buffer): Image {
  const file = new Reader('GIF', bytes, 'little-endian')
  file.skip(6)
  let [width, height] = [file.u16(), file.u16()]
  const [screenFlags] = file.take(3)
  const shared = readPalette(file, screenFlags)
  const steps: Patch[] = []
  const delays: number[] = []
  let control: Buffer | undefined

  while (file.remaining > 0) {
    const kind = file.u8()
    if (kind === EXTENSION) {
      const [label, body] = [file.u8(), readBlocks(file)]
      if (label === GRAPHIC_CONTROL && body.length >= 4) control = body
      if (control && file.remaining === 0) throw cutOff('GIF')
    } else if (kind === IMAGE) {
      const area = { x: file.u16(), y: file.u16(), width: file.u16(), height: file.u16() }
      const flags = file.u8()
      const palette = readPalette(file, flags) ?? shared
      const [codeSize, data] = [file.u8(), readBlocks(file)]
      const hidden = control && control[0] & 1 ? control[3] : -1
      const pixels = (): Uint8Array => {
        if (area.width * area.height > 0) admit(area.width, area.height, 1)
        return colored(
          unpack(data, codeSize, area.width * area.height),
          area.width,
          (flags & 0x40) !== 0,
          palette,
          hidden,
        )
      }
      steps.push({
        ...area,
        disposal: DISPOSALS[((control?.[0] ?? 0) >> 2) & 7] ?? 'keep',
        isBlended: true,
        pixels,
      })
      delays.push(playedDelay(10 * (control?.readUInt16LE(1) ?? 0)))
      control = undefined
    } else if (kind === TRAILER || kind !== 0) {
      // Stray zeros between blocks are passed over. Anything else is junk after the last frame, or damage.
      if (kind !== TRAILER && steps.length === 0) throw damaged('GIF', 'it has a block of no known kind')
      break
    }
  }
  if (steps.length === 0) throw cutOff('GIF')

  // A browser makes the screen large enough for the first frame.
  width = Math.max(width, steps[0].x + steps[0].width)
  height = Math.max(height, steps[0].y + steps[0].height)
  admit(width, height, 1)
  const size = { width, height }
  return {
    ...size,
    count: steps.length,
    delays: steps.length > 1 ? delays : undefined,
    read: (cuts) => cutInTurn(size, cuts, applyPatches(size, steps)),
  }
}

/** LZW. Every entry of its table is a stretch of what has been unpacked, so only its place and length are kept. */
function unpack(data: Buffer, codeSize: number, count: number): Uint8Array {
  if (codeSize > 11) throw damaged('GIF', 'its pixels do not decompress')
  const indexes = new Uint8Array(count)
  const [starts, lengths] = [new Int32Array(MOST_CODES), new Int32Array(MOST_CODES)]
  const clear = 1 << codeSize
  let [bits, next, previous] = [codeSize + 1, clear + 2, -1]
  for (let at = 0, bit = 0; at < count;) {
    if (bit + bits > 8 * data.length) throw cutOff('GIF')
    const first = bit >> 3
    const code =
      ((data[first] | (data[first + 1] << 8) | (data[first + 2] << 16)) >> (bit & 7)) & ((1 << bits) - 1)
    bit += bits
    if (code === clear) {
      ;[bits, next, previous] = [codeSize + 1, clear + 2, -1]
      continue
    }
    if (code === clear + 1) throw damaged('GIF', 'it holds fewer pixels than it says')
    if (previous >= 0 && next < MOST_CODES) {
      starts[next] = previous
      lengths[next++] = at - previous + 1
    }
    if (code >= next) throw damaged('GIF', 'its pixels do not decompress')
    previous = at
    if (code < clear) indexes[at++] = code
    else
      for (let from = starts[code], end = from + lengths[code]; from < end && at < count;)
        indexes[at++] = indexes[from++]
    if (next >= 1 << bits && bits < 12) bits++
  }
  return indexes
}

function colored(
  indexes: Uint8Array,
  width: number,
  isInterlaced: boolean,
  palette: Buffer | undefined,
  hidden: number,
): Uint8Array {
  const data = new Uint8Array(4 * indexes.length)
  const colors = new Uint8Array(3 * 256)
  colors.set(palette ?? [])
  let at = 0
  for (const [first, step] of isInterlaced ? INTERLACED : [[0, 1]]) {
    for (let start = first * width; start < indexes.length; start += step * width) {
      for (let x = 0; x < width; x++, at++) {
        const entry = 3 * indexes[at]
        if (indexes[at] !== hidden)
          setPixel(data, start + x, colors[entry], colors[entry + 1], colors[entry + 2], 255)
      }
    }
  }
  return data
}
