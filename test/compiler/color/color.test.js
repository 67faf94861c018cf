import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { distance } from '../../../modules/src/shared/color/distance.js'
import { CORPUS, corpusFiles } from '../../support/corpus.js'
import { art, decodeWithSharp, imageOf, noise } from '../../support/images.js'
import { assertDraws } from '../../support/oracle.js'
import { Screen } from '../../support/terminal.js'

/** What xterm.js shows in the first row. */
async function shown(image, options, field = 'bg') {
  const screen = new Screen(image.width + 2, 1)
  await screen.write((await convert(image, options)).sequence)
  return screen
    .cells()[0]
    .slice(0, image.width)
    .map((cell) => cell[field])
}

test.each([
  // m = 127: ⌊639·65025/256⌋ + 4·65025 + ⌊640·65025/256⌋
  [0x000000, 0xffffff, 162308 + 260100 + 162562],
  [0xff0000, 0x000000, 162308],
  // m = 205: ⌊717·121/256⌋ + 4·100 + ⌊562·400/256⌋
  [0xc86432, 0xd35a46, 338 + 400 + 878],
  [0x000a00, 0x000000, 400],
])('the distance from %d to %d is the root of %d', (a, b, squared) => {
  expect([distance(a, b), distance(b, a)]).toEqual([Math.sqrt(squared), Math.sqrt(squared)])
})

describe('filter', () => {
  // The colour is 200, 100, 50.
  test.each([
    // 60 + 59 + 5.5 = 124.5
    ['greyscale', 0x7d7d7d],
    ['grayscale', 0x7d7d7d],
    // 164.95, 146.8, 114.35
    ['sepia', 0xa59372],
    ['invert', 0x379bcd],
    ['greyscale, invert', 0x828282],
    [({ r, g, b }) => ({ r: b, g: g * 9, b: -r }), 0x32ff00],
    [(color) => void (color.g = 0), 0xc80032],
    [['invert', ({ r }) => [r, r, r]], 0x373737],
    [() => ({ a: 0 }), 'default'],
  ])('%s', async (filter, color) => expect(await shown(art('o.'), { filter })).toEqual([color, 'default']))

  // 344.5, 306.8, 238.9
  test('sepia clamps', async () => expect(await shown(art('w'), { filter: 'sepia' })).toEqual([0xffffef]))

  test.each([() => 'red', () => ({ r: NaN }), async (color) => color, () => JSON.parse('{')])(
    '%s is an error that names the option',
    (filter) =>
      expect(convert(art('r'), { filter })).rejects.toMatchObject({
        code: 'OPTION',
        message: expect.stringContaining('the filter function'),
      }),
  )
})

test('alpha and matte', async () => {
  const image = { width: 4, height: 1, data: [0, 1, 51, 255].flatMap((alpha) => [200, 100, 50, alpha]) }
  expect(await shown(image, {})).toEqual(['default', 0xc86432, 0xc86432, 0xc86432])
  expect(await shown(image, { alpha: 51 })).toEqual(['default', 'default', 0xc86432, 0xc86432])
  expect(await shown(image, { matte: '00f' })).toEqual(['default', 0x0100fe, 0x2814d6, 0xc86432])
  expect(await shown(image, { matte: '00f', alpha: 0 })).toEqual([0x0000ff, 0x0100fe, 0x2814d6, 0xc86432])
})

test('snap includes equality, and follows the palette', async () => {
  // 20 and 22 away from Campbell's black.
  const image = imageOf(2, [0x0c160c, 0x0c170c])
  expect(await shown(image, { snap: 20 })).toEqual(['code 0', 0x0c170c])
  expect(await shown(art('rw'), { snap: 0, palette: 'xterm' })).toEqual(['code 9', 'code 15'])
  expect(await shown(art('rw'), { colors: 16, palette: [...Array(14).fill('000'), 'fff', 'e00'] })).toEqual([
    'code 15',
    'code 14',
  ])
})

test('a threshold merges near colours across the sprite, into one that spells short', async () => {
  const colors = await shown(imageOf(3, [0x656565, 0xff0000, 0x676767]), {
    dialect: 'conhost',
    threshold: 20,
  })
  // Entry 241 of the 256 colours, which is 9 and 15 away from the two greys.
  expect(colors).toEqual([0x626262, 0xff0000, 0x626262])
  expect((await convert(imageOf(1, [0x0c650b]), { threshold: 20 })).sequence).toContain('48;2;9;99;9m')
})

describe('pick', () => {
  const glyphs = async (image, options) => (await shown(image, { mode: 'fg', ...options }, 'glyph')).join('')

  // L is 0, 54, 182, 18, 255 and 117; a ninth of 255 is 28.33.
  test('bright', async () =>
    expect(await glyphs(art('krgbwo'), { chars: '0123456789', pick: 'bright' })).toBe('026194'))
  test('named sets', async () => {
    expect(await glyphs(art('krgw'), { chars: 'blocks', pick: 'bright' })).toBe(' ░▓█')
    expect(await glyphs(art('krgw'), { chars: 'ascii', pick: 'bright' })).toBe(' :*@')
  })

  test('random depends on the seed alone', async () => {
    const [a, again, b] = await Promise.all(
      [1, 1, 2].map((seed) => glyphs(art('r'.repeat(40)), { chars: 'abc', pick: 'random', seed })),
    )
    expect(again).toBe(a)
    expect(b).not.toBe(a)
    expect(new Set(a).size).toBe(3)
  })

  test('a function', async () => {
    expect(await glyphs(art('rb'), { chars: ['x', 'y'], pick: ({ r }, chars) => chars[r ? 1 : 0] })).toBe(
      'yx',
    )
    await expect(convert(art('r'), { pick: () => '\n' })).rejects.toThrow(
      /pick function returned "\\n".*control character/,
    )
  })

  test('first, with a warning if there are more', async () => {
    expect(await glyphs(art('kw'), { chars: 'ab' })).toBe('aa')
    expect((await convert(art('k'), { chars: 'ab' })).warnings).toEqual([
      expect.stringContaining('pick=bright'),
    ])
  })
})

test('style', async () => {
  const style = 'bold, faint,italic,double-underline,overline,blink,invert,conceal,9'
  expect(await shown(art('rrrrrrr.'), { style }, 'style')).toEqual([
    ...Array(7).fill('Bold,Dim,Italic,Underline,Overline,Blink,Inverse,Invisible,Strikethrough'),
    '',
  ])
})

describe('maxChars', () => {
  test('raises the threshold no more than it must, and reports it', async () => {
    const image = noise(20, 20)
    const { sequence, threshold } = await convert(image, { maxChars: 3000 })
    expect(sequence.length).toBeLessThanOrEqual(3000)
    expect((await convert(image, { threshold: threshold - 1 })).sequence.length).toBeGreaterThan(3000)
    await assertDraws(sequence, image, { threshold })
    expect((await convert(image, { maxChars: 90_000, threshold: 2.5 })).threshold).toBe(2.5)
  })

  test('gives the least size reachable, which is then reached', async () => {
    const { message } = await convert(noise(20, 20), { maxChars: 10 }).catch((error) => error)
    const least = Number(/the least size reachable is (\d+)/.exec(message)[1])
    expect((await convert(noise(20, 20), { maxChars: least })).sequence).toHaveLength(least)
  })

  test.skipIf(!CORPUS)('8000 fits every corpus sprite', async () => {
    for (const { path } of corpusFiles('sprites')) {
      const { sequence, threshold } = await convert(path, { maxChars: 8000 })
      expect(sequence.length).toBeLessThanOrEqual(8000)
      if (threshold > 0) await assertDraws(sequence, await decodeWithSharp(path), { threshold })
    }
  })
})
