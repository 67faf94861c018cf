// The tiles of a Tiled layer: a list, CSV, or base64 that may be compressed.
import zlib from 'node:zlib'
import { systemCode } from '../../errors.js'
import type { Fields } from '../../files/fields.js'
import { grouped } from '../../limits.js'
import { quoted } from '../../options/suggest.js'
import type { Budget } from '../budget.js'
import type { Chunk } from '../map.js'

type Inflate = (bytes: Buffer, options: { maxOutputLength: number }) => Buffer

const LARGEST_TILE = 0xffff_ffff
const SAVE_AS_ZLIB =
  'In Tiled, set Tile Layer Format under Map Properties to "Base64 (zlib compressed)", and save it.'

/** A layer's chunks, with the numbers that the file has. A finite map's layer is one chunk. */
export function chunksOf(layer: Fields, isInfinite: boolean, budget: Budget): Chunk[] {
  const listed = layer.children('chunks')
  const data = layer.get('data') ?? ''
  const hasData = Array.isArray(data) ? data.length > 0 : layer.text('data').trim() !== ''
  if (listed.length === 0 && isInfinite && !hasData) return []
  return (listed.length > 0 ? listed : [layer]).map((chunk) => {
    const [width, height] = ['width', 'height'].map((side) => chunk.whole(side, { least: 0 }))
    const [x, y] = ['x', 'y'].map((axis) => (chunk === layer ? 0 : chunk.whole(axis)))
    budget.spend('squares', width * height)
    return { x, y, width, height, tiles: tilesOf(chunk, layer, width * height) }
  })
}

function tilesOf(chunk: Fields, layer: Fields, count: number): Uint32Array {
  const fault = (problem: string, mend?: string): Error =>
    chunk.error(`layer ${quoted(layer.text('name'))} ${problem}`, mend)
  const miscount = (found: string): Error => fault(`has ${found} tiles, but its size takes ${grouped(count)}`)

  if (layer.text('encoding') !== 'base64' || Array.isArray(chunk.get('data'))) {
    const tiles = new Uint32Array(count)
    let found = 0
    for (const value of valuesOf(chunk)) {
      const tile = typeof value === 'string' && /\d/.test(value) ? Number(value) : value
      if (typeof tile !== 'number' || !Number.isInteger(tile) || tile < 0 || tile > LARGEST_TILE)
        throw fault(`has ${quoted(value)} where a tile's number should be`)
      tiles[found++] = tile
    }
    if (found !== count) throw miscount(grouped(found))
    return tiles
  }

  const compression = layer.text('compression')
  const inflate = inflaterFor(compression)
  if (!inflate)
    throw fault(`is compressed with ${quoted(compression)}, which this Node cannot read`, SAVE_AS_ZLIB)
  let bytes: Buffer
  try {
    bytes = inflate(Buffer.from(chunk.text('data'), 'base64'), { maxOutputLength: Math.max(1, 4 * count) })
  } catch (error) {
    throw systemCode(error) === 'ERR_BUFFER_TOO_LARGE'
      ? miscount('more')
      : fault(`has damaged ${compression} data`)
  }
  if (bytes.length !== 4 * count) throw miscount(grouped(Math.floor(bytes.length / 4)))
  return new Uint32Array(count).map((_, i) => bytes.readUInt32LE(4 * i))
}

/** One at a time, since a list of a large layer's texts would take many times its memory. */
function* valuesOf(chunk: Fields): Iterable<unknown> {
  if (Array.isArray(chunk.get('data'))) return yield* chunk.items('data')
  const text = chunk.text('data').trim()
  for (let start = 0; start < text.length;) {
    const comma = text.indexOf(',', start)
    const end = comma < 0 ? text.length : comma
    yield text.slice(start, end)
    start = end + 1
  }
}

function inflaterFor(compression: string): Inflate | undefined {
  if (compression === '') return (bytes) => bytes
  if (compression === 'zlib' || compression === 'gzip') return zlib.unzipSync
  // Node has it from 22.15 on.
  return compression === 'zstd' ? (zlib as { zstdDecompressSync?: Inflate }).zstdDecompressSync : undefined
}
