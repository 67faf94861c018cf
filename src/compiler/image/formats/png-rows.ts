// Reads parts of a large PNG as it streams by, with only two of its rows in memory.
import { createInflateRaw } from 'node:zlib'
import type { Rect, Size } from '../../../shared/shapes.js'
import { admit, checkPassed } from '../image.js'
import {
  interlacePasses,
  pixelConverter,
  type PngLayout,
  rowBits,
  shortOfPixels,
  unfilter,
  withoutZlibHeader,
} from './png-pixels.js'

/** Reads parts of a large PNG without holding all of it. */
export async function streamCuts(
  chunks: Buffer[],
  { width, height }: Size,
  layout: PngLayout,
  cuts: Rect[],
): Promise<Uint8Array[]> {
  const bottom = layout.isInterlaced
    ? height
    : cuts.reduce((most, { y, height }) => Math.max(most, y + height), 0)
  checkPassed(width * bottom)
  admit(width, 4, 1)
  const results = cuts.map((each) => new Uint8Array(4 * each.width * each.height))
  const stream = createInflateRaw({ chunkSize: 1 << 20 }).end(withoutZlibHeader(chunks))
  const pieces = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>
  let piece: Buffer = Buffer.alloc(0)

  try {
    for (const { left, top, across, down, rows, stride } of interlacePasses(width, bottom, layout)) {
      // The row above, and then this one.
      const raw = Buffer.alloc(2 * stride)
      const converters = results.map((data) => pixelConverter(raw, data, layout))
      for (let row = 0, y = top; row < rows; row++, y += down) {
        raw.copyWithin(0, stride)
        for (let at = stride; at < raw.length;) {
          if (piece.length === 0) {
            const next = await pieces.next().catch(() => undefined)
            if (!next?.value) throw shortOfPixels(layout)
            piece = next.value
          }
          const count = piece.copy(raw, at)
          piece = piece.subarray(count)
          at += count
        }
        unfilter(raw, stride, stride, Math.ceil(rowBits(layout) / 8), row > 0)
        cuts.forEach((each, i) => {
          if (y < each.y || y >= each.y + each.height) return
          for (
            let column = Math.max(0, Math.ceil((each.x - left) / across)), x;
            (x = left + column * across) < each.x + each.width;
            column++
          )
            converters[i](stride + 1, column, (y - each.y) * each.width + x - each.x)
        })
      }
    }
  } finally {
    stream.destroy()
  }
  return results
}
