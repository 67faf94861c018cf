import { constants, inflateRawSync } from 'node:zlib'
import { systemCode, TspriteError } from '../../errors.js'
import { packedSample, setPixel } from '../picture.js'
import { cutOff, damaged, INFLATE_SLACK } from '../reader.js'

/** How a PNG stores its pixels. */
export interface PngLayout {
  depth: number
  colorType: number
  isInterlaced: boolean
  palette: Buffer | undefined
  transparency: Buffer | undefined
  isCutOff: boolean
}

/** By colour type: grey, RGB, palette, grey with alpha, RGBA. */
export const SAMPLES_PER_PIXEL: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 }

// Each pass as [first column, first row, column step, row step].
const ONE_PASS = [[0, 0, 1, 1]]
// prettier-ignore
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]]

/** How many bits a row of pixels takes. */
export const rowBits = ({ depth, colorType }: PngLayout): number => depth * SAMPLES_PER_PIXEL[colorType]

type InterlacePass = Record<'left' | 'top' | 'across' | 'down' | 'columns' | 'rows' | 'stride', number>

/** The passes of an interlaced image, or the one of any other. */
export function interlacePasses(width: number, height: number, layout: PngLayout): InterlacePass[] {
  return (layout.isInterlaced ? ADAM7 : ONE_PASS).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across)
    const rows = columns > 0 ? Math.ceil((height - top) / down) : 0
    return { left, top, across, down, columns, rows, stride: 1 + Math.ceil((columns * rowBits(layout)) / 8) }
  })
}

/** Some writers get the header's window size or the checksum at the end wrong, and browsers mind neither. */
export const withoutZlibHeader = (chunks: Buffer[]): Buffer => Buffer.concat(chunks).subarray(2)

/** The error for a PNG whose data ends too soon. */
export const shortOfPixels = ({ isCutOff }: PngLayout): TspriteError =>
  isCutOff ? cutOff('PNG') : damaged('PNG', 'its pixels do not decompress, or are fewer than it says')

/** The error for a stream that goes on far past the image, and so cannot be inflated in one go. */
export class HasMoreData extends TspriteError {}

/** RGBA from the compressed data of one image or frame. */
export function unpackPixels(chunks: Buffer[], width: number, height: number, layout: PngLayout): Uint8Array {
  const bits = rowBits(layout)
  const passes = interlacePasses(width, height, layout)
  const size = passes.reduce((sum, pass) => sum + pass.rows * pass.stride, 0)
  let raw: Buffer
  try {
    raw = inflateRawSync(withoutZlibHeader(chunks), {
      maxOutputLength: size + INFLATE_SLACK,
      finishFlush: constants.Z_SYNC_FLUSH,
    })
  } catch (error) {
    const fault = shortOfPixels(layout)
    throw systemCode(error) === 'ERR_BUFFER_TOO_LARGE' ? new HasMoreData('IMAGE', fault.message) : fault
  }
  if (raw.length < size) throw shortOfPixels(layout)

  const data = new Uint8Array(4 * width * height)
  const convert = pixelConverter(raw, data, layout)
  const isPlainRgba = layout.colorType === 6 && layout.depth === 8 && !layout.isInterlaced
  let at = 0
  for (const { left, top, across, down, columns, rows, stride } of passes) {
    for (let row = 0; row < rows; row++, at += stride) {
      unfilter(raw, at, stride, Math.ceil(bits / 8), row > 0)
      const first = (top + row * down) * width + left
      if (isPlainRgba) data.set(raw.subarray(at + 1, at + stride), 4 * first)
      else for (let column = 0; column < columns; column++) convert(at + 1, column, first + column * across)
    }
  }
  return data
}

/** Undoes, in place, the filter of the row whose type byte is at `start`. */
export function unfilter(
  raw: Buffer,
  start: number,
  stride: number,
  step: number,
  hasRowAbove: boolean,
): void {
  const type = raw[start]
  if (type > 4) throw damaged('PNG', 'a row has an unknown filter')
  if (type === 0) return
  for (let at = start + 1; at < start + stride; at++) {
    const hasLeft = at - start > step
    const left = hasLeft ? raw[at - step] : 0
    const above = hasRowAbove ? raw[at - stride] : 0
    if (type === 1) raw[at] += left
    else if (type === 2) raw[at] += above
    else if (type === 3) raw[at] += (left + above) >> 1
    else raw[at] += paeth(left, above, hasLeft && hasRowAbove ? raw[at - stride - step] : 0)
  }
}

function paeth(left: number, above: number, corner: number): number {
  const offLeft = Math.abs(above - corner)
  const offAbove = Math.abs(left - corner)
  const offCorner = Math.abs(left + above - 2 * corner)
  return offLeft <= offAbove && offLeft <= offCorner ? left : offAbove <= offCorner ? above : corner
}

type Converter = (rowStart: number, column: number, target: number) => void

/** The function that turns a PNG's stored pixels into RGBA. */
export function pixelConverter(
  raw: Buffer,
  data: Uint8Array,
  { depth, colorType, palette, transparency }: PngLayout,
): Converter {
  if (colorType === 6 && depth === 8) {
    return (start, column, target) => {
      const at = start + 4 * column
      setPixel(data, target, raw[at], raw[at + 1], raw[at + 2], raw[at + 3])
    }
  }
  if (colorType === 3) {
    if (!palette) throw damaged('PNG', 'it has no palette')
    return (start, column, target) => {
      const entry = packedSample(raw, start, column, depth)
      setPixel(
        data,
        target,
        palette[3 * entry],
        palette[3 * entry + 1],
        palette[3 * entry + 2],
        transparency?.[entry] ?? 255,
      )
    }
  }

  const count = SAMPLES_PER_PIXEL[colorType]
  const hasAlpha = count % 2 === 0
  const colorStep = count > 2 ? 1 : 0
  const sampleAt = (start: number, index: number): number =>
    depth === 16 ? raw.readUInt16BE(start + 2 * index) : packedSample(raw, start, index, depth)
  const byteOf = (sample: number): number =>
    depth === 16 ? sample >> 8 : (sample * 255) / ((1 << depth) - 1)
  const hidden =
    transparency?.length === 2 * count
      ? [0, 1, 2].map((i) => transparency.readUInt16BE(2 * i * colorStep))
      : []
  return (start, column, target) => {
    const first = column * count
    const r = sampleAt(start, first)
    const g = sampleAt(start, first + colorStep)
    const b = sampleAt(start, first + 2 * colorStep)
    const isHidden = r === hidden[0] && g === hidden[1] && b === hidden[2]
    const alpha = hasAlpha ? byteOf(sampleAt(start, first + count - 1)) : isHidden ? 0 : 255
    setPixel(data, target, byteOf(r), byteOf(g), byteOf(b), alpha)
  }
}
