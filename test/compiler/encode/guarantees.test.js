import fc from 'fast-check'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { anyImage, art, forAll, imageOf, noise, seededRandom } from '../../support/images.js'
import { assertDraws } from '../../support/oracle.js'
import { rowByRow } from '../../support/row-by-row.js'
import { lookOf, Screen, tokensOf } from '../../support/terminal.js'

const draws = async (image, options) => assertDraws((await convert(image, options)).sequence, image, options)
const anyEnd = fc.constantFrom('last', 'origin', 'any')
const anyWay = fc.record({
  cursor: fc.constantFrom('save', 'relative'),
  dialect: fc.constantFrom('portable', 'conhost', 'basic'),
  end: anyEnd,
  reset: fc.boolean(),
  effort: fc.constantFrom('fast', 'normal'),
})
const MODES = ['bg', 'fg', 'half']

test('default options draw exactly', () => forAll(150, anyImage, (image) => draws(image, {})))

describe.each(MODES)('mode=%s', (mode) => {
  const crossed = ['truecolor', 256, 16, 8, 'none'].flatMap((colors) =>
    ['save', 'relative'].flatMap((cursor) =>
      ['portable', 'conhost', 'basic'].map((dialect) => ({ colors, cursor, dialect })),
    ),
  )
  test.each(crossed)('colors=$colors cursor=$cursor dialect=$dialect draws right with each end', (options) =>
    forAll(4, anyImage, fc.boolean(), async (image, reset) => {
      for (const end of ['last', 'origin', 'any']) await draws(image, { ...options, mode, end, reset })
    }),
  )

  test('effort=max draws right', () =>
    forAll(10, anyImage, anyWay, (image, way) => draws(image, { ...way, mode, effort: 'max' })))

  test('no cell is further than the threshold from its pixel', () =>
    forAll(
      40,
      anyImage,
      fc.oneof(fc.integer({ min: 0, max: 765 }), fc.constantFrom(0.5, 5, 12.5, 20)),
      fc.constantFrom({}, {}, { colors: 256 }, { colors: 16 }, { colors: 8 }, { snap: 0 }, { snap: 90 }),
      (image, threshold, colors) => draws(image, { mode, threshold, ...colors }),
    ))

  test('a block makes room at the bottom of the screen, and ends on a fresh line', () =>
    forAll(20, anyImage, fc.constantFrom('portable', 'conhost', 'basic', 'rows'), async (image, dialect) => {
      const { sequence: bare, height } = await convert(image, { mode })
      fc.pre(bare !== '')
      const [plain, scrolled] = [0, 1].map(() => new Screen(24, 14, { convertEol: true }))
      await plain.write(bare)
      await scrolled.write(
        `\x1b[14;1H\x1b[41m${(await convert(image, { mode, dialect, block: true })).sequence}`,
      )
      expect(scrolled.cursor).toEqual({ x: 0, y: 13 })
      for (let y = 0; y <= height; y++) {
        const row = (screen, top) =>
          Array.from({ length: 24 }, (_, x) => lookOf(screen.cell(x, top + y), mode))
        expect(row(scrolled, 13)).toEqual(row(plain, 0))
      }
    }))
})

describe('optimize=speed', () => {
  const anyLook = fc.record({
    mode: fc.constantFrom('bg', 'bg', 'bg', 'fg', 'half'),
    colors: fc.constantFrom('truecolor', 'truecolor', 16, 'none'),
  })
  test('keeps every guarantee', () =>
    forAll(150, anyImage, anyWay, anyLook, (image, way, look) =>
      draws(image, { ...way, ...look, optimize: 'speed' }),
    ))

  test('does at effort=max too', () =>
    forAll(6, anyImage, (image) => draws(image, { optimize: 'speed', effort: 'max' })))

  test('paints two colours in one run of text', async () => {
    const { sequence } = await convert(art('ootototoo.'), { optimize: 'speed' })
    expect(sequence).toBe('\x1b[m\x1b[38;2;20;150;160;48;2;200;100;50m  █ █ █  \x1b[m')
  })
})

// Long rows that reach the last column are where ECH, REP and the saved cursor meet.
test('wide solid images draw exactly', async () => {
  const random = seededRandom(1)
  for (let run = 0; run < 300 * Number(process.env.TSPRITE_RUNS ?? 1); run++) {
    const width = 10 + random(30)
    const image = imageOf(
      width,
      Array.from({ length: width * (2 + random(2)) }, () => [0xc86432, 0x1496a0, 0x0a0b0c, 1][random(4)]),
    )
    await draws(image, { effort: run % 2 ? 'fast' : 'normal', dialect: run % 4 < 2 ? 'portable' : 'conhost' })
  }
})

test('the threshold holds over thousands of colours', async () => {
  for (const threshold of [3, 20, 150]) await draws(noise(60, 40), { threshold })
})

test('any chars, pick and style draw right', () =>
  forAll(
    120,
    anyImage,
    anyWay,
    fc.record({
      mode: fc.constantFrom('bg', 'fg'),
      colors: fc.constantFrom('truecolor', 16, 'none'),
      chars: fc.constantFrom(' ', '#', ' ░▒▓█', 'aé', '𝐀 '),
      pick: fc.constantFrom('first', 'bright', 'random'),
      style: fc.constantFrom(
        undefined,
        undefined,
        'underline',
        'invert',
        'bold,strike',
        '1,2,3,4,5,9,21,53,20,26',
      ),
    }),
    (image, way, glyphs) => draws(image, { ...way, ...glyphs }),
  ))

test('reverse video and underline left on by the game do not show', async () => {
  const screen = new Screen(10, 2)
  await screen.write(`\x1b[4;7m${(await convert(art('rrrrrrrr', 'g.......'))).sequence}`)
  expect([screen.cell(7, 0), screen.cell(0, 1)]).toMatchObject([
    { bg: 0xff0000, style: '' },
    { bg: 0x00ff00, style: '' },
  ])
})

test('dialect=basic with colors=16 is all that colorama translates', () =>
  forAll(60, anyImage, anyEnd, fc.constantFrom(...MODES), fc.boolean(), async (image, end, mode, reset) => {
    const { sequence, erase } = await convert(image, { dialect: 'basic', colors: 16, end, mode, reset })
    const code = '(0|3[0-79]|4[0-79]|9[0-7]|10[0-7])'
    const allowed = new RegExp(`^([ ▀▄█]|\x1b\\[\\d*[ABCD]|\x1b\\[${code}(;${code})*m)$`)
    expect(tokensOf(sequence + erase).filter((token) => !allowed.test(token))).toEqual([])
  }))

test('only conhost repeats with REP, or takes an index for an exact colour, and never for black', async () => {
  const image = art('r'.repeat(30), 'k'.repeat(30))
  const drawn = async (dialect) => (await convert(image, { mode: 'half', dialect })).sequence
  expect(await drawn('conhost')).toBe('\x1b[;38;5;196;48;2;0;0;0m▀\x1b[29b\x1b[m')
  for (const dialect of ['auto', 'portable'])
    expect(await drawn(dialect)).toBe(`\x1b[m\x1b[38;2;255;0;0;48;2;0;0;0m${'▀'.repeat(30)}\x1b[m`)
})

test('colors=none with block is plain text', async () => {
  const image = art('.w..', '....', 'wkw.')
  expect((await convert(image, { colors: 'none', block: true })).sequence).toBe(' █\n\n███\n')
  expect((await convert(image, { colors: 'none', block: true, mode: 'half' })).sequence).toBe(' ▀\n▀▀▀\n')
})

describe('size', () => {
  const bytes = async (image, options) => Buffer.byteLength((await convert(image, options)).sequence)

  test('apart from the reset, nothing is longer than row by row', async () => {
    const check = async (image) => {
      expect(await bytes(image, { reset: false, effort: 'fast' })).toBeLessThanOrEqual(rowByRow(image).length)
    }
    await forAll(300, anyImage, check)
    for (const width of [1, 2, 3, 5, 8, 12, 40])
      for (const height of [1, 2, 9, 30]) await check(noise(width, height))
  })

  test('a higher effort is never longer', () =>
    forAll(15, anyImage, fc.constantFrom(...MODES), async (image, mode) => {
      const sizes = await Promise.all(
        ['max', 'normal', 'fast'].map((effort) => bytes(image, { mode, effort })),
      )
      expect(sizes).toEqual(sizes.toSorted((a, b) => a - b))
    }))

  test('each colour is set once, and runs under the later ones', async () => {
    const { sequence } = await convert(art(...Array(6).fill('ototototototototo')))
    expect(sequence.match(/48;2/g)).toHaveLength(2)
    expect(sequence).toMatch(/\x1b\[17X/)
  })
})

describe('the oracle itself', () => {
  const image = art('rr', 'rr')
  const red = '\x1b[48;2;255;0;0m'
  test('passes a right string', () => assertDraws(`${red}\x1b[2X\x1b[B  \x1b[m`, image))
  test('passes row by row', () =>
    forAll(10, anyImage, (each) => assertDraws(rowByRow(each), each, { reset: false })))
  test.each([
    ['a wrong colour', `\x1b[48;2;254;0;0m\x1b[2X\x1b[B  \x1b[m`],
    ['a cell too many', `${red}\x1b[3X\x1b[B  \x1b[m`],
    ['a move after printing at the edge', `${red}  \x1b[2D\x1b[B  \x1b[m`],
    ['a colour that ESC 8 takes back', `\x1b7${red}  \x1b8\x1b[B  \x1b[m`],
    ['a colour that only ESC 8 brings back', `${red}\x1b7  \x1b[m\x1b8\x1b[B  \x1b[m`],
    ['ESC D', `${red}\x1b[2X\x1bD  \x1b[m`],
    ['a dropped semicolon', `\x1b[48;2;255m\x1b[2X\x1b[B  \x1b[m`],
    ['an empty component', `\x1b[48;2;255;;m\x1b[2X\x1b[B  \x1b[m`],
    ['an index for an exact colour', `\x1b[48;5;196m\x1b[2X\x1b[B  \x1b[m`],
    ['a leading empty reset', `\x1b[;48;2;255;0;0m\x1b[2X\x1b[B  \x1b[m`],
    ['eleven parameters', `\x1b[0;38;2;1;1;1;48;2;255;0;0m\x1b[2X\x1b[B  \x1b[m`],
    ['REP', `${red}\x1b[2X\x1b[B \x1b[b\x1b[m`],
    ['no reset', `${red}\x1b[2X\x1b[B  `],
    ['the wrong end', `${red}\x1b[2X\x1b[B\x1b[2X\x1b[m`],
  ])('rejects %s', (_, text) => expect(assertDraws(text, image)).rejects.toThrow())
})
