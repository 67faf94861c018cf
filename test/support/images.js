import fc from 'fast-check'
import sharp from 'sharp'
import { channels } from './expected.js'

export const INKS = {
  r: 0xff0000,
  g: 0x00ff00,
  b: 0x0000ff,
  w: 0xffffff,
  k: 0x000000,
  m: 0xff00ff,
  o: 0xc86432,
  t: 0x1496a0,
}

/** `colors` in reading order; undefined is transparent. */
export function imageOf(width, colors) {
  const data = Uint8Array.from(
    colors.flatMap((color) => (color === undefined ? [0, 0, 0, 0] : [...channels(color), 255])),
  )
  return { width, height: colors.length / width, data }
}

/** An image from rows of letters, where a dot is transparent. */
export const art = (...rows) =>
  imageOf(
    rows[0].length,
    [...rows.join('')].map((letter) => INKS[letter]),
  )

export const toSharp = ({ width, height, data }) => sharp(data, { raw: { width, height, channels: 4 } })
export const toPng = (image) => toSharp(image).png().toBuffer()

/** An independent decoding. */
export async function decodeWithSharp(input) {
  const { data, info } = await sharp(input, { ignoreIcc: true })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true })
  return { width: info.width, height: info.height, data }
}

export function seededRandom(seed) {
  let state = seed
  return (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit)
}

export function noise(width, height, seed = 1) {
  const random = seededRandom(seed)
  return imageOf(
    width,
    Array.from({ length: width * height }, () => random(2 ** 24)),
  )
}

/** Frames side by side. */
export function sheetOf(frames) {
  const { width, height } = frames[0]
  const rows = Array.from({ length: height }, (_, y) =>
    frames.flatMap((frame) => [...frame.data.subarray(4 * width * y, 4 * width * (y + 1))]),
  )
  return { width: width * frames.length, height, data: Uint8Array.from(rows.flat()) }
}

// Zeros, 256-colour entries, one that Windows 10 gets wrong, and near neighbours all have paths of their own.
const anyColor = fc.oneof(
  fc.integer({ min: 0, max: 0xffffff }),
  fc.constantFrom(
    0,
    0xffffff,
    0xff0000,
    0x0000ff,
    0xd7af5f,
    0x808080,
    0x0c0c0c,
    0xc50f1f,
    0x646464,
    0x666a60,
    0x6a6464,
  ),
)

/** Frames of one size and palette, with runs, rows like the one above, and frames like the one before. */
export const anyFrames = (most) =>
  fc
    .record({
      width: fc.integer({ min: 1, max: 22 }),
      height: fc.integer({ min: 1, max: 12 }),
      count: fc.integer({ min: Math.min(2, most), max: most }),
      palette: fc.array(fc.option(anyColor, { nil: undefined, freq: 4 }), { minLength: 1, maxLength: 9 }),
      calm: fc.integer({ min: 0, max: 9 }),
      seed: fc.nat(),
    })
    .map(({ width, height, count, palette, calm, seed }) => {
      const random = seededRandom(seed)
      const colors = []
      for (let at = 0; at < width * height * count; at++) {
        const like = at - (at >= width * height && random(4) > 0 ? width * height : random(2) ? 1 : width)
        colors.push(like >= 0 && random(10) < calm ? colors[like] : palette[random(palette.length)])
      }
      return Array.from({ length: count }, (_, i) =>
        imageOf(width, colors.slice(i * width * height, (i + 1) * width * height)),
      )
    })

export const anyImage = anyFrames(1).map(([image]) => image)

/** Seeded, so a failure comes back. TSPRITE_RUNS multiplies the runs for a longer hunt. */
export function forAll(runs, ...parts) {
  const numRuns = runs * Number(process.env.TSPRITE_RUNS ?? 1)
  return fc.assert(fc.asyncProperty(...parts), { seed: 20261220, numRuns })
}
