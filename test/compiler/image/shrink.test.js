import { hash } from 'node:crypto'
import fc from 'fast-check'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { unpack } from '../../../modules/src/shared/art/packing.js'
import { CAMPBELL } from '../../support/expected.js'
import { anyImage, forAll, seededRandom, sheetOf } from '../../support/images.js'
import { likeness } from '../../support/likeness.js'
import { assertDraws } from '../../support/oracle.js'
import {
  bars,
  bird,
  colorsOf,
  drawn,
  drawnFrames,
  enlarged,
  ghost,
  hoop,
  landscape,
  NOTHING,
  outlineOf,
  painted,
  pixelOf,
  rock,
  toJpeg,
} from '../../support/pictures.js'

const SPRITE = { w: 17, h: 24, kernel: 'sprite' }
const WHITE = [255, 255, 255]
const PHOTO = landscape(170, 240)
const paletteOf = (image) => new Set(colorsOf(image).filter((color) => color !== undefined))
const lengthOf = async (source, options) => (await convert(source, options)).sequence.length

describe('a picture', () => {
  test.each([
    ['a photo', PHOTO],
    ['a painting', rock()],
  ])('%s gets few colours, and stays near its means', async (_, source) => {
    const result = await drawn(source, SPRITE)
    expect(paletteOf(result).size).toBeLessThan(50)
    expect(likeness(source, result)).toEqual({ error: expect.toSatisfy((error) => error < 3), strays: 0 })
  })

  test.each(['bg', 'fg', 'half', 'sixel'])('is much shorter than a smooth one in %s', async (mode) => {
    const smooth = await lengthOf(PHOTO, { ...SPRITE, mode, kernel: 'smooth' })
    expect(await lengthOf(PHOTO, { ...SPRITE, mode })).toBeLessThan(0.35 * smooth)
  })

  test.each([{ mode: 'fg' }, { dialect: 'conhost' }, { effort: 'fast' }])(
    'is the same with %o',
    async (given) =>
      assertDraws(
        (await convert(rock(), { ...SPRITE, ...given })).sequence,
        await drawn(rock(), SPRITE),
        given,
      ),
  )

  test('is one and the same under area, scale and flip', async () => {
    const whole = await drawn(PHOTO, SPRITE)
    expect(await drawn(PHOTO, { ...SPRITE, area: '3,5,8,11', scale: '2x3', flip: 'x' })).toEqual(
      painted(16, 33, (x, y) => pixelOf(whole, 10 - (x >> 1), 5 + Math.floor(y / 3))),
    )
  })

  test('is simplified after its filter', async () => {
    const filter = ({ g }) => ({ r: g >> 3, g: g >> 3, b: 200 })
    const colors = [...paletteOf(await drawn(PHOTO, { ...SPRITE, filter }))]
    expect(colors.length).toBeLessThan(4)
    expect(colors.map((color) => color & 255)).toEqual(colors.map(() => 200))
  })

  test('gives the same bytes on every machine', async () => {
    const sprites = await Promise.all(['bg', 'half'].map((mode) => convert(PHOTO, { ...SPRITE, mode })))
    expect(hash('sha256', sprites.map(({ sequence }) => sequence).join()).slice(0, 16)).toBe(
      '9fd0601f3ace6d30',
    )
  })

  test('of any shape and size converts in every mode, and paints nothing where there is nothing', () =>
    forAll(
      60,
      anyImage,
      fc.record({
        w: fc.integer({ min: 1, max: 12 }),
        h: fc.integer({ min: 1, max: 13 }),
        mode: fc.constantFrom('bg', 'half', 'sixel'),
      }),
      async (image, options) => {
        const isEmpty = !outlineOf(image).includes(true)
        const { sequence, pixels } = await convert(image, { ...options, kernel: 'sprite' })
        expect(pixels.width).toBe(options.w)
        expect(sequence).not.toMatch(/NaN|undefined|;-/)
        if (isEmpty) expect(sequence).toBe('')
      },
    ))
})

describe('what stays exact', () => {
  test.each(['bg', 'half'])('flat areas, even of nearly one colour, in %s', async (mode) => {
    const source = painted(170, 240, (x, y) =>
      Math.hypot(x - 85, y - 120) < 50 ? pixelOf(PHOTO, x, y) : y < 115 ? [250, 250, 250] : [246, 247, 250],
    )
    const { sequence } = await convert(source, { ...SPRITE, mode })
    expect(sequence).toContain('2;250;250;250')
    expect(sequence).toContain('2;246;247;250')
    const colors = colorsOf(await drawn(source, SPRITE))
    expect(new Set(colors.slice(0, 17 * 6))).toEqual(new Set([0xfafafa]))
    expect(new Set(colors.slice(17 * 18))).toEqual(new Set([0xf6f7fa]))
  })

  test('but not each step of a slow gradient', async () => {
    const sky = painted(200, 400, (_, y) => [40, 60 + Math.floor(y / 14), 200])
    expect(paletteOf(await drawn(sky, { w: 50, h: 100, kernel: 'sprite' })).size).toBeLessThan(10)
  })

  test.each([
    [170, 120, 0],
    [51, 48, 0],
    [100, 71, 0],
    [100, 71, 0.5],
    [25, 18, 0.5],
  ])('pixel art that comes back from %dx%d', async (width, height, shift) =>
    expect(await drawn(enlarged(bird(), width, height, shift), { ...SPRITE, h: 12 })).toEqual(bird()),
  )

  test.each([{}, { w: 17 }, { w: 40, h: 30 }, { w: 20, h: 'auto', maxChars: 900 }])(
    'a picture with nothing to shrink, at %o',
    async (size) =>
      expect(await convert(bird(), { ...size, kernel: 'sprite' })).toEqual(
        await convert(bird(), { ...size, kernel: 'nearest' }),
      ),
  )

  test('the colours of pixel art that is halved, also where it was enlarged first', async () => {
    const art = bird(32, 24)
    const options = { w: 16, h: 12, kernel: 'sprite' }
    const result = await drawn(art, options)
    expect([...paletteOf(result)].filter((color) => !paletteOf(art).has(color))).toEqual([])
    expect(await drawn(enlarged(art, 256, 192), options)).toEqual(result)
  })

  test('pixel art loses the noise of a JPEG', async () => {
    const inks = [WHITE, [200, 30, 30], [30, 60, 190], [20, 20, 20]]
    const art = painted(17, 24, (x, y) => inks[x < 3 || x > 13 ? 0 : 1 + (y >> 3)])
    const jpeg = await toJpeg(enlarged(art, 153, 216), 80)
    expect(await lengthOf(jpeg, SPRITE)).toBeLessThan(1.5 * (await lengthOf(art)))
  })
})

describe('thin lines', () => {
  test.each([
    ['white', WHITE, 0xffffff],
    ['nothing', NOTHING, undefined],
  ])('all leave a trace on %s', async (_, paper, blank) => {
    const row = colorsOf(await drawn(bars(paper), SPRITE)).slice(0, 17)
    const marks = row.map((color) => (color === blank ? ' ' : '#')).join('')
    expect(marks.match(/#+/g)).toHaveLength(4)
  })

  test.each([
    ['white', WHITE],
    ['nothing', NOTHING],
  ])('stay dark and unbroken on %s', async (_, paper) => {
    const result = await drawn(hoop(paper), { w: 17, h: 17, kernel: 'sprite' })
    const isDark = (x, y) => pixelOf(result, x, y)[3] > 0 && pixelOf(result, x, y)[1] < 215
    const [near, far] = [
      [1, 2, 3, 4, 5, 6, 7, 8],
      [8, 9, 10, 11, 12, 13, 14, 15],
    ]
    for (let along = 3; along < 14; along++)
      for (const side of [near, far])
        expect([side.some((x) => isDark(x, along)), side.some((y) => isDark(along, y))]).toEqual([true, true])
    expect(isDark(8, 8)).toBe(false)
  })

  test('an aerial stays on a solid figure', async () => {
    const robot = painted(100, 100, (x, y) => (y >= 50 || (x >= 48 && x < 52) ? [200, x, y] : NOTHING))
    const outline = outlineOf(await drawn(robot, { w: 10, h: 10, kernel: 'sprite' }))
    expect(outline.filter(Boolean)).toHaveLength(55)
  })
})

describe('colors', () => {
  test.each([
    ['256', /^0?$|48;5;\d+$/],
    ['16', /^0?$|\b(4|10)[0-7]$/],
    ['8', /^0?$|\b4[0-7]$/],
  ])('%s is kept to', async (colors, pattern) => {
    const settings = (await convert(PHOTO, { ...SPRITE, colors })).sequence.match(/(?<=\[)[\d;]*(?=m)/g)
    expect(settings.filter((each) => !pattern.test(each))).toEqual([])
    expect(settings.length).toBeGreaterThan(3)
  })

  test('256 is shorter than in a smooth picture', async () =>
    expect(await lengthOf(PHOTO, { ...SPRITE, colors: 256 })).toBeLessThan(
      0.85 * (await lengthOf(PHOTO, { ...SPRITE, colors: 256, kernel: 'smooth' })),
    ))

  test('16 goes by the palette', async () => {
    const source = painted(60, 60, (x, y) => [200 + (x % 7), 20 + (y % 5), 30])
    const palette = CAMPBELL.toReversed().map((color) => color.toString(16).padStart(6, '0'))
    expect((await convert(source, { ...SPRITE, colors: 16 })).sequence).toMatch(/[[;]41m/)
    expect((await convert(source, { ...SPRITE, colors: 16, palette })).sequence).toMatch(/[[;]106m/)
  })
})

describe('maxChars', () => {
  /** It spends no bytes on errors below this. */
  const UNSEEN = 1

  test('fills its room, with a better picture than a threshold gives', async () => {
    const errors = []
    for (const maxChars of [1200, 1500, 1900, 2400]) {
      const options = { ...SPRITE, maxChars, dialect: 'rows' }
      const sprite = await convert(rock(), options)
      expect(sprite.sequence.length).toBeLessThanOrEqual(maxChars)
      expect(sprite).toMatchObject({ threshold: 0, warnings: [] })
      const errorOf = async (kernel) => likeness(rock(), await drawn(rock(), { ...options, kernel })).error
      errors.push(await errorOf('sprite'))
      expect(errors.at(-1)).toBeLessThanOrEqual(Math.max(UNSEEN, await errorOf('smooth')))
    }
    expect(errors).toEqual(errors.toSorted((a, b) => b - a))
    expect(await lengthOf(PHOTO, { ...SPRITE, maxChars: 900 })).toBeGreaterThan(800)
  })

  test('keeps a flat ground exact to the last', async () => {
    const { sequence } = await convert(
      rock(() => WHITE),
      { ...SPRITE, maxChars: 400 },
    )
    expect(sequence).toContain('2;255;255;255')
  })

  test('says what can be reached', async () => {
    const least = await lengthOf(painted(17, 24, () => [120, 120, 120]))
    await expect(convert(PHOTO, { ...SPRITE, maxChars: 20 })).rejects.toThrow(
      new RegExp(`the least size reachable is (${least}|${least - 1}) characters`),
    )
  })
})

describe('an animation', () => {
  const ballAt = (left, grain) => {
    const random = seededRandom(left)
    return painted(170, 240, (x, y) =>
      Math.hypot(x - left, y - 120) < 20
        ? [250, 240 - (x - left), 20]
        : pixelOf(PHOTO, x, y).map((value, i) => (i < 3 ? value + random(grain) : value)),
    )
  }
  const LEFTS = [20, 60, 100, 140]
  const options = { ...SPRITE, frame: '170x240' }

  test.each([1, 4])('does not shimmer where nothing moves, with a grain of %d', async (grain) => {
    const frames = await drawnFrames(sheetOf(LEFTS.map((left) => ballAt(left, grain))), options)
    frames.forEach((frame, i) => {
      const [now, before] = [colorsOf(frame), colorsOf(frames.at(i - 1))]
      const isAway = (at, left) => Math.hypot(10 * (at % 17) + 5 - left, 10 * Math.floor(at / 17) - 115) > 28
      const still = [...now.keys()].filter((at) => isAway(at, LEFTS[i]) && isAway(at, LEFTS.at(i - 1)))
      expect(still.filter((at) => now[at] !== before[at])).toEqual([])
    })
    expect(new Set(frames.flatMap(colorsOf)).size).toBeLessThan(50)
  })

  test.each(['bg', 'half'])('has short deltas in %s', async (mode) => {
    const sheet = sheetOf(LEFTS.map((left) => ballAt(left, 1)))
    const { frames, deltas } = await convert(sheet, { ...options, mode })
    expect(deltas.join('').length).toBeLessThan(0.35 * frames.join('').length)
  })
})

describe('art', () => {
  const pixelsOf = async (source) => [
    ...unpack((await convert(source, { ...SPRITE, as: 'stage' })).packed, 408),
  ]

  test('has the colours of the string, and the soft edge of a solid shape is solid', async () => {
    const source = rock((away) => (away < 0.02 ? [90, 90, 70, 200] : NOTHING))
    const colors = colorsOf(await drawn(source, SPRITE))
    expect(await pixelsOf(source)).toEqual(
      colors.map((color) => (color === undefined ? 0 : color | 0xff000000)),
    )
  })

  test('keeps its alpha', async () => {
    const pixels = await pixelsOf(ghost(() => 90))
    expect([pixels[17 * 16 + 8], pixels[17 * 9 + 5] >>> 24]).toEqual([0x5ac8d2fa, 255])
  })
})
