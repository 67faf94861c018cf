// Small files in each format that tsprite reads itself, written from the formats' specifications.
import { crc32, deflateSync } from 'node:zlib'

const integer =
  (size, order) =>
  (...values) =>
    Buffer.concat(
      values.map((value) => {
        const bytes = Buffer.alloc(size)
        bytes[`write${value < 0 ? 'Int' : 'UInt'}${order}`](value, 0, size)
        return bytes
      }),
    )
export const [le16, le32, be16, be32] = [
  integer(2, 'LE'),
  integer(4, 'LE'),
  integer(2, 'BE'),
  integer(4, 'BE'),
]
export const bytes = (...parts) =>
  Buffer.concat(parts.flat().map((part) => Buffer.from(typeof part === 'number' ? [part] : part, 'latin1')))
const zeros = (count) => Buffer.alloc(count)

const pixelsOf = ({ data }) =>
  Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)])
const rowsOf = (image) =>
  Array.from({ length: image.height }, (_, y) =>
    pixelsOf(image).slice(y * image.width, (y + 1) * image.width),
  )
const bgra = ([r, g, b, a]) => [b, g, r, a]

export function pngChunk(type, ...parts) {
  const body = bytes(type, ...parts)
  return bytes(be32(body.length - 4), body, be32(crc32(body)))
}

const pngData = (image) => deflateSync(bytes(...rowsOf(image).map((row) => [0, ...row.flat()])))
export const pngFile = (width, height, ...chunks) =>
  bytes(
    '\x89PNG\r\n\x1a\n',
    pngChunk('IHDR', be32(width, height), 8, 6, 0, 0, 0),
    ...chunks,
    pngChunk('IEND'),
  )

/** The header may claim another size than the pixels have. */
export const png = (image, { width, height } = image) =>
  pngFile(width, height, pngChunk('IDAT', pngData(image)))

/** A damaged PNG with its checksums put right, so that the damage gets past them. */
export function withPngChecksums(file) {
  for (
    let at = 8;
    at + 12 <= file.length && at + 12 + file.readUInt32BE(at) <= file.length;
    at += 12 + file.readUInt32BE(at)
  ) {
    const end = at + 8 + file.readUInt32BE(at)
    file.writeUInt32BE(crc32(file.subarray(at + 4, end)), end)
  }
  return file
}

/** `poster` is a still image that is not part of the animation. */
export function apng(frames, poster) {
  let sequence = 0
  const chunks = frames.flatMap(({ image, x = 0, y = 0, delay = 100, dispose = 0, blend = 0 }, i) => [
    pngChunk('fcTL', be32(sequence++, image.width, image.height, x, y), be16(delay, 1000), dispose, blend),
    i === 0 && !poster
      ? pngChunk('IDAT', pngData(image))
      : pngChunk('fdAT', be32(sequence++), pngData(image)),
  ])
  const { width, height } = frames[0].image
  return pngFile(
    width,
    height,
    pngChunk('acTL', be32(frames.length, 0)),
    ...(poster ? [pngChunk('IDAT', pngData(poster))] : []),
    ...chunks,
  )
}

export function bmpFile({ width, height }, depth, compression, table, pixels) {
  const start = 54 + table.length
  return bytes(
    'BM',
    le32(start + pixels.length, 0, start, 40, width, height),
    le16(1, depth),
    le32(compression),
    zeros(20),
    table,
    pixels,
  )
}

export function bmp(image, depth) {
  const rows = rowsOf(image)
    .reverse()
    .map((row) => bytes(row.flatMap((pixel) => bgra(pixel).slice(0, depth / 8))))
  return bmpFile(image, depth, 0, zeros(0), bytes(rows.map((row) => bytes(row, zeros(-row.length & 3)))))
}

export function tga(image, { packed = false, topDown = false } = {}) {
  const rows = topDown ? rowsOf(image) : rowsOf(image).reverse()
  const pixels = rows.flat().flatMap((pixel) => (packed ? [128, ...bgra(pixel)] : bgra(pixel)))
  return bytes(0, 0, packed ? 10 : 2, zeros(9), le16(image.width, image.height), 32, topDown ? 40 : 8, pixels)
}

export function ppm(image, isText) {
  const samples = pixelsOf(image).flatMap((pixel) => pixel.slice(0, 3))
  return bytes(
    `P${isText ? 3 : 6}\n# a comment\n${image.width} ${image.height}\n255\n`,
    isText ? samples.join(' ') : samples,
  )
}

export function psd(image, { packed = false, mode = 3, hasMerged = true, isOverWhite = true } = {}) {
  const overWhite = (pixel, channel) =>
    channel === 3 || !isOverWhite
      ? pixel[channel]
      : Math.round(255 - ((255 - pixel[channel]) * pixel[3]) / 255)
  const rows = [0, 1, 2, 3].flatMap((channel) =>
    rowsOf(image).map((row) => row.map((pixel) => overWhite(pixel, channel))),
  )
  const data = packed
    ? [be16(1, ...rows.map((row) => row.length + 1)), ...rows.map((row) => [row.length - 1, ...row])]
    : [be16(0), ...rows]
  const versionInfo = bytes('8BIM', be16(1057, 0), be32(6, 1), Number(hasMerged), 0)
  const layers = bytes(be32(2), be16(-1))
  return bytes(
    '8BPS',
    be16(1),
    zeros(6),
    be16(4),
    be32(image.height, image.width),
    be16(8, mode),
    be32(0, versionInfo.length),
    versionInfo,
    be32(layers.length),
    layers,
    ...data,
  )
}

export const hdr = (width, height, data) =>
  bytes(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`, data)

/** `packing` is 0 for plain, 1 for runs only and 2 for mixed. Colour and alpha go in a packet each. */
export function pic(image, packing) {
  const packRow = (values) =>
    values.flatMap((value, x) =>
      packing === 0 ? value : packing === 1 ? [1, ...value] : x % 2 ? [0, ...value] : [128, 0, 1, ...value],
    )
  const rows = rowsOf(image).flatMap((row) => [
    packRow(row.map((pixel) => pixel.slice(0, 3))),
    packRow(row.map((pixel) => pixel.slice(3))),
  ])
  return bytes(
    'S\x80\xf6\x34',
    zeros(84),
    'PICT',
    be16(image.width, image.height),
    zeros(8),
    1,
    8,
    packing,
    0xe0,
    0,
    8,
    packing,
    0x10,
    ...rows,
  )
}

const GIF_COLORS = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff]

/** Frames of red, green and blue. Each pixel follows a clear code, so nothing has to be compressed. */
export function gif(width, height, frames) {
  const blocks = frames.map(({ image, x = 0, y = 0, dispose = 0, delay = 50 }) => {
    const indexes = pixelsOf(image).map(([r, g, b, a]) =>
      a === 0 ? 3 : GIF_COLORS.indexOf((r << 16) | (g << 8) | b),
    )
    const data = [...indexes.flatMap((index) => [128, index]), 129]
    const parts = Array.from({ length: Math.ceil(data.length / 255) }, (_, i) =>
      data.slice(255 * i, 255 * (i + 1)),
    )
    const control = bytes(0x21, 0xf9, 4, (dispose << 2) | Number(indexes.includes(3)), le16(delay / 10), 3, 0)
    return bytes(
      control,
      0x2c,
      le16(x, y, image.width, image.height),
      0,
      7,
      parts.flatMap((part) => [part.length, ...part]),
      0,
    )
  })
  const palette = GIF_COLORS.flatMap((color) => [color >> 16, (color >> 8) & 255, color & 255])
  return bytes('GIF89a', le16(width, height), 0x81, 2, 0, palette, blocks, 0x3b)
}

export const qoi = (image) =>
  bytes(
    'qoif',
    be32(image.width, image.height),
    4,
    0,
    pixelsOf(image).flatMap((pixel) => [0xff, ...pixel]),
    zeros(7),
    1,
  )

/** In four planes. */
export function pcx(image) {
  const samples = rowsOf(image).flatMap((row) =>
    [0, 1, 2, 3].flatMap((plane) => row.map((pixel) => pixel[plane])),
  )
  const header = bytes(
    10,
    5,
    1,
    8,
    le16(0, 0, image.width - 1, image.height - 1),
    zeros(53),
    4,
    le16(image.width),
    zeros(60),
  )
  return bytes(
    header,
    samples.flatMap((sample) => (sample < 0xc0 ? sample : [0xc1, sample])),
  )
}

/** Each entry is a PNG, or an image up to 8 wide that is stored in 24 bits with a mask. */
export function ico(...entries) {
  const bodies = entries.map((entry) => {
    if (entry.png) return entry.png
    const body = bmp(entry, 24).subarray(14)
    body.writeInt32LE(2 * entry.height, 8)
    const maskOf = (row) => row.reduce((bits, pixel, x) => bits | (pixel[3] ? 0 : 128 >> x), 0)
    return bytes(
      body,
      rowsOf(entry)
        .reverse()
        .flatMap((row) => [maskOf(row), 0, 0, 0]),
    )
  })
  const startOf = (i) => 6 + 16 * entries.length + bytes(bodies.slice(0, i)).length
  const list = entries.map(({ width, height }, i) =>
    bytes(width, height, le16(0, 1, 24), le32(bodies[i].length, startOf(i))),
  )
  return bytes(le16(0, 1, entries.length), list, bodies)
}

const chunk = (type, ...parts) => bytes(le32(6 + bytes(...parts).length), le16(type), ...parts)
const name = (text) => bytes(le16(Buffer.byteLength(text)), Buffer.from(text))
const celStart = (layer, type, { x = 0, y = 0, opacity = 255, z = 0 } = {}) => [
  le16(layer, x, y),
  opacity,
  le16(type, z),
  zeros(5),
]

export const ase = {
  /** Each frame is a list of chunks, and lasts 100 ms and 10 more than the one before. */
  file(width, height, frames, depth = 32) {
    const bodies = frames.map((chunks, i) =>
      bytes(
        le32(16 + bytes(chunks).length),
        le16(0xf1fa, chunks.length, 100 + 10 * i, 0),
        le32(chunks.length),
        chunks,
      ),
    )
    return bytes(
      le32(128 + bytes(bodies).length),
      le16(0xa5e0, frames.length, width, height, depth),
      le32(3),
      zeros(110),
      bodies,
    )
  },
  layer: ({ flags = 1, type = 0, level = 0, blend = 0, opacity = 255, title = 'Layer' } = {}) =>
    chunk(
      0x2004,
      le16(flags, type, level, 0, 0, blend),
      opacity,
      zeros(3),
      name(title),
      type === 2 ? le32(0) : [],
    ),
  cel: (layer, { width, height, data }, place) =>
    chunk(0x2005, celStart(layer, 2, place), le16(width, height), deflateSync(bytes([...data]))),
  link: (layer, frame, place) => chunk(0x2005, celStart(layer, 1, place), le16(frame)),
  /** Each key is [frame, x, y, w, h, pivot x, pivot y]. */
  slice: (title, ...keys) => chunk(0x2022, le32(keys.length, 2, 0), name(title), le32(...keys.flat())),
  /** `bounds` and `centre` are x, y, width and height. */
  ninePatch: (title, bounds, centre) =>
    chunk(0x2022, le32(1, 1, 0), name(title), le32(0, ...bounds, ...centre)),
  tilemap: (layer, tiles) =>
    chunk(
      0x2005,
      celStart(layer, 3),
      le16(tiles.length, 1, 32),
      le32(0x1fffffff, 0x80000000, 0x40000000, 0x20000000),
      zeros(10),
      deflateSync(le32(...tiles)),
    ),
  /** Square tiles, one below the other. */
  tileset({ width, height, data }) {
    const packed = deflateSync(data)
    return chunk(
      0x2023,
      le32(0, 2, height / width),
      le16(width, width, 1),
      zeros(14),
      name(''),
      le32(packed.length),
      packed,
    )
  },
  palette: (image) =>
    chunk(
      0x2019,
      le32(image.width, 0, image.width - 1),
      zeros(8),
      ...pixelsOf(image).map((pixel) => [0, 0, ...pixel]),
    ),
  tags: (...tags) =>
    chunk(
      0x2018,
      le16(tags.length),
      zeros(8),
      ...tags.map(([title, from, to, direction = 0, repeat = 0]) =>
        bytes(le16(from, to), direction, le16(repeat), zeros(10), name(title)),
      ),
    ),
}
