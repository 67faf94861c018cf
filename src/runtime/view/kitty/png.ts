import type { Canvas } from '../../../shared/art/canvas.js'
import { trueColorOf } from '../../../shared/art/pixel.js'
import { blue, green, red } from '../../../shared/color/color.js'
import type { Size } from '../../../shared/shapes.js'
import { Palette } from '../palette.js'

/** What is needed of Node. A page has none, and its xterm.js has sixel. */
export interface NodeTools {
  zlib: {
    deflateSync(data: Uint8Array, options: { level: number }): Uint8Array
    crc32(data: Uint8Array): number
  }
  Buffer: BufferConstructor
}

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a)
/** PNG's colour types, and its filter that takes each byte as a difference from the one above. */
const [TRUE_COLOR, INDEXED] = [2, 3]
const FILTER_UP = 2
const MOST_INDEXED = 256
/** Beyond this, zlib takes much longer for a few bytes less. */
const LEVEL = 2

/** An encoder of canvases of one size as enlarged PNGs. A terminal would blur them if it did the enlarging. */
export class PngEncoder {
  readonly #node: NodeTools
  readonly #view: Size
  readonly #scale: number
  readonly #palette: Palette
  /** The rows to compress, by the bytes that a pixel takes. Those that repeat a row are all zeros, and never change. */
  readonly #rows = new Map<number, Uint8Array>()

  constructor(view: Size, scale: number, node: NodeTools) {
    this.#node = node
    this.#view = view
    this.#scale = scale
    this.#palette = new Palette(view.width * view.height)
  }

  /** The file, in base 64. */
  encode(canvas: Canvas): string {
    const { Buffer, zlib } = this.#node
    const palette = this.#palette
    const isIndexed = palette.fill(canvas, canvas.edges, MOST_INDEXED)
    const header = Buffer.alloc(13)
    header.writeUInt32BE(canvas.width * this.#scale, 0)
    header.writeUInt32BE(canvas.height * this.#scale, 4)
    header.set([8, isIndexed ? INDEXED : TRUE_COLOR], 8)
    const colors = Array.from(palette.colors.subarray(0, palette.count), trueColorOf)
    const rows = isIndexed ? this.#indexedRows() : this.#trueColorRows(canvas)
    return Buffer.concat([
      SIGNATURE,
      this.#chunk('IHDR', header),
      ...(isIndexed
        ? [
            this.#chunk(
              'PLTE',
              colors.flatMap((color) => [red(color), green(color), blue(color)]),
            ),
          ]
        : []),
      this.#chunk('IDAT', zlib.deflateSync(rows, { level: LEVEL })),
      this.#chunk('IEND', []),
    ]).toString('base64')
  }

  #indexedRows(): Uint8Array {
    const { width, height } = this.#view
    const scale = this.#scale
    const { places } = this.#palette
    const rows = this.#rowsOf(1)
    for (let y = 0, from = 0; y < height; y++) {
      let to = y * scale * (1 + width * scale) + 1
      for (const end = from + width; from < end; from++) {
        const place = places[from]
        for (const next = to + scale; to < next; to++) rows[to] = place
      }
    }
    return rows
  }

  #trueColorRows({ pixels, width, height }: Canvas): Uint8Array {
    const scale = this.#scale
    const rows = this.#rowsOf(3)
    for (let y = 0, from = 0; y < height; y++) {
      let to = y * scale * (1 + 3 * width * scale) + 1
      for (const end = from + width; from < end; from++) {
        const color = trueColorOf(pixels[from])
        for (let copy = 0; copy < scale; copy++) {
          rows[to++] = red(color)
          rows[to++] = green(color)
          rows[to++] = blue(color)
        }
      }
    }
    return rows
  }

  #rowsOf(pixelBytes: number): Uint8Array {
    const known = this.#rows.get(pixelBytes)
    if (known) return known
    const scale = this.#scale
    const rowBytes = 1 + pixelBytes * scale * this.#view.width
    const rows = new Uint8Array(rowBytes * scale * this.#view.height)
    for (let y = 0; y < scale * this.#view.height; y++) if (y % scale > 0) rows[y * rowBytes] = FILTER_UP
    this.#rows.set(pixelBytes, rows)
    return rows
  }

  #chunk(type: string, data: ArrayLike<number>): Uint8Array {
    const chunk = this.#node.Buffer.alloc(12 + data.length)
    chunk.writeUInt32BE(data.length)
    chunk.write(type, 4)
    chunk.set(data, 8)
    chunk.writeUInt32BE(this.#node.zlib.crc32(chunk.subarray(4, -4)), 8 + data.length)
    return chunk
  }
}
