import fc from 'fast-check'
import { convert } from 'tsprite'
import { place } from 'tsprite/runtime'
import { Stage } from 'tsprite/stage'
import { expect, test } from 'vitest'
import { built, partsOf } from '../../support/batch.js'
import { variablesOf } from '../../support/cmd.js'
import { channels } from '../../support/expected.js'
import { anyFrames, anyImage, art, forAll, imageOf, noise, sheetOf } from '../../support/images.js'
import { pixelMapOf, readSixel } from '../../support/sixel.js'

const SIXEL = { mode: 'sixel' }
const anyDialect = fc.constantFrom('portable', 'conhost')
const dataOf = async (image, options) =>
  /q(.*)\x1b\\/.exec((await convert(image, { ...SIXEL, ...options })).sequence)[1]

test('each drawn pixel gets its colour to the nearest percent, and no other is touched', () =>
  forAll(
    80,
    anyImage,
    anyDialect,
    fc.constantFrom(1, 1, 2, 7),
    fc.constantFrom('fast', 'normal'),
    async (image, dialect, scale, effort) => {
      const sprite = await convert(image, { ...SIXEL, dialect, scale, effort })
      expect(readSixel(sprite.sequence)).toEqual(pixelMapOf(image, scale))
      const [width, height] = [image.width * scale, image.height * scale]
      expect(sprite).toMatchObject({
        pixels: { width, height },
        width: Math.ceil(width / 10),
        height: Math.ceil(height / 20),
      })
      if (dialect === 'portable') expect(sprite.sequence).not.toMatch(/"|;;|;[^\d]/)
    },
  ))

test('each delta turns the frame before into its own', () =>
  forAll(30, anyFrames(3), anyDialect, async (images, dialect) => {
    const [{ width, height }] = images
    const { deltas, erase } = await convert(sheetOf(images), {
      ...SIXEL,
      dialect,
      frame: `${width}x${height}`,
    })
    images.forEach((image, i) => {
      const isErasing = erase !== '' && deltas[i].startsWith(erase)
      const shown = isErasing
        ? readSixel(deltas[i].slice(erase.length))
        : readSixel(deltas[i], pixelMapOf(images.at(i - 1)))
      expect(shown).toEqual(pixelMapOf(image))
    })
  }))

test('an early colour paints through what a later one covers', async () =>
  expect(await dataOf(art('rrrrgrrrr', 'rrrrgrrrr'), { dialect: 'conhost' })).toBe(
    '"2;1#0;2;100;;!9@$#1;2;;100;!4?@',
  ))

test('a colour that lies to the right needs no return, and the last of a band goes on in the next', async () =>
  expect(await dataOf(art(...Array(6).fill('rg'), '.g'))).toBe('#0;2;100;0;0#0~#1;2;0;100;0#1~-?@'))

test('the cursor comes back, unless it may end anywhere', async () => {
  const { sequence } = await convert(art('r'), SIXEL)
  expect(sequence).toBe(
    `\x1b7${(await convert(art('r'), { ...SIXEL, end: 'any', cursor: 'relative' })).sequence}\x1b8`,
  )
})

test('a block ends on a new line, below its last band', async () =>
  expect((await convert(art('r'), { ...SIXEL, block: true })).sequence).toBe(
    '\x1bP9;1q#0;2;100;0;0#0@-\x1b\\\r\n',
  ))

test("in a .bat, a font's glyph ends at the next whole cell", async () => {
  const folder = await built({ 'a.png': art('r'.repeat(21)) }, '--mode', 'sixel', '--font', '1')
  expect(variablesOf(folder.read('a.bat'))['a[1]']).toMatch(/^\x1b7.*\x1b8\x1b\[3C$/)
})

test('over 256 colours are reduced with a warning, and threshold and maxChars reduce them further', async () => {
  const image = imageOf(
    40,
    Array.from({ length: 1600 }, (_, i) => 6 * (i % 40) * 256 + 6 * Math.floor(i / 40)),
  )
  const { sequence, warnings } = await convert(image, SIXEL)
  const [shown, wanted] = [readSixel(sequence), pixelMapOf(image)]
  const errors = [...wanted].flatMap(([at, color]) =>
    channels(color).map((level, i) => Math.abs(level - channels(shown.get(at))[i])),
  )
  expect([warnings, shown.size]).toEqual([[expect.stringContaining('256 colours')], 1600])
  expect(Math.max(...errors)).toBeLessThan(16)
  expect((await convert(image, { ...SIXEL, maxChars: 900 })).sequence.length).toBeLessThanOrEqual(900)
  expect((await convert(noise(16, 16), SIXEL)).warnings).toEqual([])
})

test.each([
  [{ chars: 'x' }, 'chars'],
  [{ pick: 'bright' }, 'pick'],
  [{ style: 'bold' }, 'style'],
  [{ colors: 16 }, 'colors=16'],
  [{ snap: 3 }, 'snap'],
  [{ dialect: 'rows' }, 'dialect=rows'],
  [{ cursor: 'relative' }, 'cursor=relative'],
  [{ optimize: 'speed' }, 'optimize=speed'],
  [{ extras: 'shape' }, 'extras=shape'],
])('%j is refused by name', (options, name) =>
  expect(convert(art('r'), { ...SIXEL, ...options })).rejects.toThrow(`${name} cannot go with mode=sixel`),
)

test('a picture too large is refused before it is made', () =>
  expect(convert(noise(30, 30), { ...SIXEL, scale: 100 })).rejects.toThrow('the limit for sixel'))

test('a stage and place refuse it', async () => {
  const sprite = await convert(art('r'), SIXEL)
  for (const draw of [() => place(sprite, 0, 0), () => new Stage({ columns: 2, rows: 2 }).draw(sprite, 0, 0)])
    expect(draw).toThrow('mode cannot be "sixel": expected bg, fg or half')
})

test('a .bat splits a long picture into parts that each draw alone, and macros hold them', async () => {
  const inks = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff]
  const image = imageOf(
    150,
    [...noise(150, 120).data.filter((_, i) => i % 4 === 0)].map((level) => inks[level >> 6]),
  )
  const folder = await built({ 'big.png': image }, '--mode', 'sixel', '--macros')
  const parts = partsOf(variablesOf(folder.read('big.bat'), true), 'big[0]')
  expect(parts.length).toBeGreaterThan(1)
  expect(parts.reduce((pixels, part) => readSixel(part, pixels), new Map())).toEqual(pixelMapOf(image))
  expect(folder.notes).toContain(`stores ${parts.length} strings.`)
})
