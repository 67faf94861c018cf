import fc from 'fast-check'
import { convert } from 'tsprite'
import { place } from 'tsprite/runtime'
import { describe, expect, test } from 'vitest'
import { remembering } from '../../modules/src/runtime/remember.js'
import { anyImage, art, forAll, seededRandom, sheetOf } from '../support/images.js'
import { assertShows } from '../support/oracle.js'
import { assertPortable } from '../support/portable.js'
import { lookOf, Screen } from '../support/terminal.js'

const SIZE = { columns: 9, rows: 6 }
const anyWay = fc.record({
  cursor: fc.constantFrom('save', 'relative'),
  dialect: fc.constantFrom('portable', 'conhost', 'basic'),
  colors: fc.constantFrom('truecolor', 256, 16),
  end: fc.constantFrom('last', 'origin', 'any'),
  reset: fc.boolean(),
})

describe('place', () => {
  test.each([
    { mode: 'bg' },
    { mode: 'fg' },
    { mode: 'half' },
    { mode: 'fg', chars: ' Cm█𝐀', pick: 'random', style: 'underline,bold' },
    { mode: 'half', colors: 'none' },
  ])('is right at every offset round all four edges: %o', (look) =>
    forAll(4, anyImage, anyWay, async (image, way) => {
      const options = { ...way, ...look }
      const sprite = await convert(image, options)
      const screen = new Screen(SIZE.columns, SIZE.rows)
      for (let y = -sprite.height - 1; y <= SIZE.rows; y++) {
        for (let x = -sprite.width - 1; x <= SIZE.columns; x++) {
          await screen.paintScene()
          await screen.write(place(sprite, x, y, SIZE))
          assertShows(screen, image, x, y, options)
        }
      }
    }),
  )

  test('uses the compiled string as it is where it fits, flush in a corner too', () =>
    forAll(
      60,
      anyImage,
      fc.constantFrom('bg', 'fg', 'half'),
      fc.constantFrom('last', 'origin', 'any'),
      async (image, mode, end) => {
        const { sequence, width, height } = await convert(image, { mode, end })
        expect(place(sequence, 3, 2, { columns: width + 3, rows: height + 2 })).toBe(`\x1b[3;4H${sequence}`)
      },
    ))

  test('keeps to the portable dialect when it rewrites', () =>
    forAll(60, anyImage, fc.constantFrom('bg', 'fg', 'half'), fc.boolean(), async (image, mode, isStyled) => {
      const style = isStyled && mode !== 'half' ? '1,2,3,4,5,9,21,53,20,26' : undefined
      for (const dialect of ['portable', 'basic', 'rows'])
        assertPortable(place(await convert(image, { mode, style, dialect }), -1, 0, SIZE), { isPlaced: true })
    }))

  test.each([
    [
      'bg',
      '\x1b[;48;2;200;100;50m\x1b7\x1b[2B    \x1b8\x1b[8C \x1b[48;5;21m\x1b[X\x1b[2B\x1b[5D\x1b[4X\x1b[48;5;46m\x1bM\b\b\b\x1b[8X\x1b8\x1b[48;2;;;m \x1b[7b\x1b[2B \x1b[48;2;20;150;160m \x1b[m',
    ],
    [
      'fg',
      '\x1b[;38;2;;;m█\x1b[7b\x1b[2B█\x1b[38;2;200;100;50m\x1b[9D█\x1b[3b\x1b[2A\x1b[4C█\x1b[38;5;21m\x1b7█\x1b8\x1b[2B\x1b[5D█\x1b[3b\x1b[38;5;46m\x1bM\x1b[7D█\x1b[7b\x1b[38;2;20;150;160m\x1b[B█\x1b[m',
    ],
    [
      'half',
      '\x1b[;38;2;;;m▀\x1b[48;5;46m▀▀▀▀▀▀▀\x1b[38;2;200;100;50m▀\x1b[49m\x1b[B\x1b[9D▀▀▀▀\x1b[38;5;21m▀▀▀▀\x1b7\x1bM\x1b[C▀\x1b8\x1b[38;2;;;m▀\x1b[38;2;20;150;160m▀\x1b[m',
    ],
  ])('reads a %s string of version 0.1, with its empty parameters and REP', async (mode, text) => {
    const screen = new Screen(SIZE.columns, SIZE.rows)
    await screen.paintScene()
    const clipped = place(text, -1, 1, SIZE)
    await screen.write(clipped)
    assertShows(screen, art('kkkkkkkkob', '.gggggggg.', 'oooobbbbkt'), -1, 1, { mode })
    // An index may have been asked for, so it stays.
    assertPortable(clipped, { isPlaced: true, colors: 256 })
  })

  test.each([
    { block: true },
    { block: true, dialect: 'basic' },
    { dialect: 'rows' },
    { dialect: 'rows', block: true },
  ])('puts a string of %o at the column asked for', async (options) => {
    const image = art('rgb', 'bgr')
    const sprite = await convert(image, options)
    for (const [x, y, size] of [
      [4, 1, SIZE],
      [6, 4, SIZE],
      [7, 5, SIZE],
      [-1, -1, SIZE],
      [4, 1],
    ]) {
      // prettier-ignore
      const screen = new Screen(SIZE.columns, SIZE.rows, { convertEol: true })
      await screen.paintScene()
      await screen.write(place(sprite, x, y, size))
      assertShows(screen, image, x, y)
    }
  })

  test('takes a string, a sprite or a module, and any common form of screen size', async () => {
    const sprite = await convert(art('rgb', 'bgr'))
    const clipped = place(sprite.sequence, 7, 0, SIZE)
    expect(clipped).not.toContain(sprite.sequence)
    expect(place({ default: sprite.sequence }, 7.9, 0.2, { cols: 9, rows: 6 })).toBe(clipped)
    expect(place(sprite, 7, 0, { width: 9, height: 6 })).toBe(clipped)
    expect(place(sprite, 100, 200)).toBe(`\x1b[201;101H${sprite.sequence}`)
    expect(place(sprite, -3, 0)).toBe('')
  })

  test('clips a delta and an eraser, and leaves the colours at default', async () => {
    const sprite = await convert(sheetOf([art('rgb'), art('w.k')]), { frame: '3x1' })
    const screen = new Screen(4, 1)
    const row = () => [0, 1, 2].map((x) => lookOf(screen.cell(x, 0)).bg)
    await screen.write(place(sprite, -1, 0, screen) + place(sprite.deltas[1], -1, 0, screen))
    expect(row()).toEqual(['default', 0, 'default'])
    await screen.write(place(sprite.erase, -1, 0, screen))
    expect(row()).toEqual(['default', 'default', 'default'])
    await screen.write(place(sprite, 2, 0, screen))
    expect(await screen.pen()).toEqual({ fg: 'default', bg: 'default', style: '' })
  })

  test('gives a short string for any damaged one', async () => {
    const random = seededRandom(5)
    const { sequence } = await convert(art('rrrrrrrrgb', '.bbbbbbbw.', 'rgrgrgrgrg'), { mode: 'half' })
    const junk = ['\x1b', '\x1b[', '999999999999', ';', 'b', 'X', 'm', '\ud800', '\n', '\x1b8', '38;2', '\0']
    for (let run = 0; run < 3000 * Number(process.env.TSPRITE_RUNS ?? 1); run++) {
      const parts = [...sequence]
      for (let edits = 1 + random(5); edits > 0; edits--)
        parts.splice(random(parts.length), random(3), junk[random(junk.length)])
      expect(place(parts.join(''), random(12) - 6, random(4) - 2, SIZE).length).toBeLessThan(4000)
    }
  })
})

test('a game that outgrows the cache by a tenth still finds most of its strings there', () => {
  let made = 0
  const lookUp = remembering(() => ++made)
  const missesInLastFrame = (count) => {
    const strings = Array.from({ length: count }, (_, i) => String(i).padEnd(1000))
    for (let frame = 0; frame < 20; frame++) {
      made = 0
      for (const text of strings) lookUp(text)
    }
    return made
  }
  expect(missesInLastFrame(1800)).toBe(0)
  expect(missesInLastFrame(2070)).toBeLessThan(300)
})
