// Softimage PIC. Each row is stored as packets that hold some of the four channels each.
import type { Admit, Decoded } from '../picture.js'
import { damaged, Reader, unsupported } from '../reader.js'

const [PLAIN, RUNS_ONLY, MIXED] = [0, 1, 2]
const MOST_PACKETS = 10
const ALPHA = 3

interface Packet {
  packing: number
  channels: number[]
}

/** Decodes a whole file. `admit` is asked before its pixels are allocated. */
export function decode(bytes: Buffer, admit: Admit): Decoded {
  const file = new Reader('PIC', bytes, 'big-endian')
  file.skip(88)
  if (file.text(4) !== 'PICT') throw damaged('PIC', 'it holds no picture')
  const width = file.u16()
  const height = file.u16()
  file.skip(8)
  admit(width, height, 1)

  const packets = readPackets(file)
  file.expect(height * packets.length)
  const data = new Uint8Array(4 * width * height)
  for (let y = 0; y < height; y++) {
    const row = data.subarray(4 * y * width, 4 * (y + 1) * width)
    for (let at = ALPHA; at < row.length; at += 4) row[at] = 255
    for (const packet of packets) readRow(file, packet, row)
  }
  return { width, height, frames: [data] }
}

function readPackets(file: Reader): Packet[] {
  const packets: Packet[] = []
  while (packets.length < MOST_PACKETS) {
    const [hasNext, depth, packing, mask] = file.take(4)
    if (depth !== 8 || packing > MIXED)
      throw unsupported('PIC', `packing ${packing} at ${depth} bits a channel`)
    const channels = [0, 1, 2, ALPHA].filter((channel) => mask & (0x80 >> channel))
    if (channels.length === 0) throw damaged('PIC', 'a packet has no channel')
    packets.push({ packing, channels })
    if (!hasNext) return packets
  }
  throw damaged('PIC', 'it has too many channels')
}

function readRow(file: Reader, { packing, channels }: Packet, row: Uint8Array): void {
  const width = row.length / 4
  for (let x = 0; x < width;) {
    const code = packing === PLAIN ? 0 : file.u8()
    const isRun = packing === RUNS_ONLY || code >= 128
    const count = packing === RUNS_ONLY ? code : code === 128 ? file.u16() : isRun ? code - 127 : code + 1
    const repeated = isRun ? file.take(channels.length) : undefined
    for (const end = Math.min(width, x + count); x < end; x++) {
      for (let i = 0; i < channels.length; i++) row[4 * x + channels[i]] = repeated?.[i] ?? file.u8()
    }
  }
}
