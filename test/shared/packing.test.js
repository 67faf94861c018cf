import fc from 'fast-check'
import { expect, test } from 'vitest'
import { pack } from '../../modules/src/shared/art/pack.js'
import { unpack } from '../../modules/src/shared/art/packing.js'
import { forAll, seededRandom } from '../support/images.js'

const pixelsIn = (text, count) => [...unpack(text, count)]

test('any pixels come back as they went in, from printable text', () => {
  const pixel = fc.oneof(
    fc.constant(0),
    fc
      .tuple(fc.integer({ min: 1, max: 255 }), fc.nat(0xffffff))
      .map(([alpha, color]) => (alpha << 24) | color),
  )
  const runs = fc.array(fc.tuple(fc.nat(60), fc.integer({ min: 1, max: 40 })), {
    minLength: 1,
    maxLength: 60,
    size: 'max',
  })
  return forAll(
    200,
    fc.array(pixel, { minLength: 1, maxLength: 60, size: 'max' }),
    runs,
    fc.integer({ min: 1, max: 50 }),
    async (colors, lengths, width) => {
      const once = lengths.flatMap(([color, count]) =>
        Array(count % 3 ? 1 : count).fill(colors[color % colors.length]),
      )
      const pixels = [...once, ...once.slice(1), ...once.toReversed()]
      const text = pack(Int32Array.from(pixels), width)
      expect(text).toMatch(/^[?-~]+$/)
      expect(pixelsIn(text, pixels.length)).toEqual(pixels)
    },
  )
})

test('the stored form keeps its meaning', () => {
  const [red, faint] = [0xffff0000 | 0, 0x400000ff]
  // A new colour, 3 more of it, transparent, a new colour, 2 from 5 back, 2 more from there, and the first colour.
  expect(pixelsIn('?___}NBBC?~f__o~A@DAAAD', 11)).toEqual([
    red,
    red,
    red,
    red,
    0,
    faint,
    red,
    red,
    red,
    0,
    red,
  ])
})

test('a repeated row costs next to nothing', () => {
  const pixels = Int32Array.from({ length: 100 * 100 }, (_, at) => (0xff << 24) | (at % 100))
  expect(pack(pixels, 100).length - pack(pixels.subarray(0, 100), 100).length).toBeLessThan(8)
})

test('damaged text ends, and stays within its pixels', () => {
  for (const text of ['', '~~~~~~~~~~~~', '@?~~~~~~@', 'B~~~~~@', 'é?'])
    expect(pixelsIn(text, 5)).toHaveLength(5)
})

test('colours beyond those that are remembered come back too', () => {
  const colors = Int32Array.from({ length: 2 ** 20 + 9 }, (_, i) => (255 << 24) | i)
  const pixels = Int32Array.from([...colors, colors.at(-1), colors[3], colors.at(-5)])
  expect(
    Buffer.compare(Buffer.from(unpack(pack(pixels, 1024), pixels.length).buffer), Buffer.from(pixels.buffer)),
  ).toBe(0)
})

test('what has stood before costs a few digits, however far back, and a known colour less than a new one', () => {
  const random = seededRandom(3)
  const noise = (count) => Array.from({ length: count }, () => 0xff000000 | random(2 ** 24))
  const lengthOf = (...parts) => pack(Int32Array.from(parts.flat()), 7).length
  const [motif, between] = [noise(200), noise(333)]
  expect(lengthOf(motif, between, motif) - lengthOf(motif, between)).toBeLessThan(8)
  expect(lengthOf(motif, motif.toReversed())).toBeLessThan(1.4 * lengthOf(motif))
})
