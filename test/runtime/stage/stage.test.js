import { PassThrough } from 'node:stream'
import fc from 'fast-check'
import { convert } from 'tsprite'
import { Stage, touches } from 'tsprite/stage'
import { describe, expect, test } from 'vitest'
import { PALETTES } from '../../../modules/src/shared/color/palettes.js'
import { pixelAt } from '../../support/expected.js'
import { anyImage, art, forAll, imageOf, noise } from '../../support/images.js'
import { assertShows } from '../../support/oracle.js'
import { lookOf, Screen, tokensOf } from '../../support/terminal.js'

const SIZE = { columns: 24, rows: 8 }
const half = (image, options) => convert(image, { mode: 'half', ...options })
const terminal = (size = SIZE) => ({ ...size, write() {} })

async function shown(draw, options) {
  const [stage, screen] = [new Stage(SIZE, options), new Screen(SIZE.columns, SIZE.rows)]
  draw(stage)
  await screen.write(stage.flush())
  return screen
}
const halvesAt = (screen, x, y) => Object.values(lookOf(screen.cell(x, y), 'half'))

test('the transparent half of a cell shows what lies below', async () => {
  const [grass, dot] = await Promise.all([half(art('g', 'g')), half(art('r', '.'))])
  const screen = await shown((stage) => {
    for (const x of [0, 1]) stage.draw(grass, x, 0)
    for (const [x, y] of [[0, 0], [1, 0.5], [2, 0]]) stage.draw(dot, x, y) // prettier-ignore
  })
  expect([0, 1, 2].map((x) => halvesAt(screen, x, 0))).toEqual([
    [0xff0000, 0x00ff00],
    [0x00ff00, 0xff0000],
    [0xff0000, 'default'],
  ])
})

test('a sprite with no colours is drawn in the text colour, over the scene', async () => {
  const [grass, shape] = await Promise.all([half(art('gg', 'gg')), half(art('rr', '.r'), { colors: 'none' })])
  const screen = await shown((stage) => [grass, shape].forEach((sprite) => stage.draw(sprite, 0, 0)))
  expect([0, 1].map((x) => halvesAt(screen, x, 0))).toEqual([
    ['default text', 0x00ff00],
    ['default text', 'default text'],
  ])
})

test('a sprite is mirrored in its frame, and a bare string within what it draws', async () => {
  const sprite = await convert(art('.rg..'))
  const screen = await shown((stage) =>
    [sprite, sprite.sequence].forEach((each, y) => stage.draw(each, 0, y, { flip: 'x' })),
  )
  const row = (y) => [1, 2, 3].map((x) => halvesAt(screen, x, y)[0])
  expect([row(0), row(1)]).toEqual([
    ['default', 0x00ff00, 0xff0000],
    [0x00ff00, 0xff0000, 'default'],
  ])
})

test.each([256, 16])('colors=%d takes the nearest for a sprite', (colors) =>
  forAll(20, anyImage, async (image) => {
    const sprite = await half(image)
    const screen = await shown((stage) => stage.draw(sprite, 0, 0), { colors })
    assertShows(screen, image, 0, 0, { mode: 'half', colors }, () => true)
  }),
)

test.each([
  ['truecolor', { fg: 0xff0000, bg: 0x123456 }],
  [256, { fg: 0xff0000, bg: 0x3a3a3a }],
  [16, { fg: 'code 1', bg: 'code 0' }],
])('colors=%s takes the nearest for text', async (colors, expected) => {
  const screen = await shown((stage) => stage.text('a', 0, 0, { fg: '#f00', bg: '123456' }), { colors })
  expect(screen.cell(0, 0)).toMatchObject({ glyph: 'a', ...expected })
})

test('frame wraps round, both ways', async () => {
  const sprite = await convert(art('rgb'), { frame: '1x1' })
  const screen = await shown((stage) =>
    [3, 7.9, -1, -6].forEach((frame, x) => stage.draw(sprite, x, 0, { frame })),
  )
  expect([0, 1, 2, 3].map((x) => screen.cell(x, 0).bg)).toEqual([0xff0000, 0x00ff00, 0x0000ff, 0xff0000])
})

test.each(['bg', 'fg'])('all 16 colour codes keep their number in mode=%s', async (mode) => {
  const image = imageOf(16, PALETTES.campbell)
  const sprite = await convert(image, { mode, colors: 16 })
  const screen = await shown((stage) => stage.draw(sprite, 0, 0))
  expect(PALETTES.campbell.map((_, x) => halvesAt(screen, x, 0)[0])).toEqual(
    PALETTES.campbell.map((_, x) => `code ${x}`),
  )
})

describe('flush', () => {
  const world = half(noise(120, 60))
  const frameAt = async (stage, x, y) => {
    stage.draw(await world, x, y)
    return stage.flush()
  }

  test('is empty where nothing has changed, and whole again after resize', async () => {
    const stage = new Stage(SIZE)
    const first = await frameAt(stage, 0, 0)
    expect(first).toMatch(/^\x1b\[\?2026h.*\x1b\[m\x1b\[\?2026l$/)
    expect(await frameAt(stage, 0, 0)).toBe('')
    stage.resize(SIZE)
    expect(await frameAt(stage, 0, 0)).toBe(first)
  })

  test.each([
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
    [2, 1],
  ])('shifts a pan by %d,%d instead of painting it', async (dx, dy) => {
    const stage = new Stage(terminal({ columns: 60, rows: 20 }))
    const whole = await frameAt(stage, -5, -5)
    expect((await frameAt(stage, dx - 5, dy - 5)).length).toBeLessThan(whole.length / 10)
  })

  test('shifts three bands that each move at a speed of their own', async () => {
    const bands = await Promise.all([1, 2, 3].map((seed) => half(noise(120, 8, seed))))
    const stage = new Stage(terminal({ columns: 60, rows: 12 }))
    const [whole, next] = [0, 1].map((tick) => {
      bands.forEach((band, i) => stage.draw(band, -tick * (i + 1), 4 * i))
      return stage.flush()
    })
    expect(next.length).toBeLessThan(whole.length / 10)
  })

  test('scrolls a plain size only if it is told that nothing lies beside it', async () => {
    for (const fullWidth of [false, true]) {
      const stage = new Stage(SIZE, { fullWidth })
      await frameAt(stage, 0, 0)
      expect((await frameAt(stage, 0, -1)).includes('\x1b[M')).toBe(fullWidth)
    }
  })

  test.each([1, -1])('leaves the columns beside a fullWidth stage empty as it pans by %d', async (step) => {
    const [stage, screen] = [new Stage(SIZE, { fullWidth: true }), new Screen(30, 8)]
    for (let tick = 0; tick < 3; tick++)
      await screen.write(`\x1b[41m${await frameAt(stage, step * tick - 9, -tick)}`)
    expect(screen.cells().flatMap((row) => row.slice(24).filter((cell) => cell.bg !== 'default'))).toEqual([])
  })

  test.each([1, -1])("scrolls by %d above a program's own scroll region", async (step) => {
    const stages = [0, 1].map(() => new Stage(SIZE, { fullWidth: true }))
    const screens = [0, 1].map(() => new Screen(24, 12))
    await screens[0].write(
      `\x1b[9;12r\x1b[10Hlog${await frameAt(stages[0], 0, -5)}${await frameAt(stages[0], 0, step - 5)}`,
    )
    await screens[1].write(`\x1b[10Hlog${await frameAt(stages[1], 0, step - 5)}`)
    const [scrolled, painted] = screens.map((screen) =>
      screen
        .cells()
        .flat()
        .map((cell) => lookOf(cell, 'half')),
    )
    expect(scrolled).toEqual(painted)
  })

  test('keeps to SGR and moves in the basic dialect, and never takes the saved cursor', async () => {
    for (const [dialect, finals] of [
      ['basic', /^\x1b\[[\d;]*[A-DHm]$/],
      ['portable', /^\x1b(M|\[)/],
    ]) {
      const stage = new Stage(terminal(), { dialect })
      const text = (await frameAt(stage, 0, 0)) + (await frameAt(stage, -1, -1))
      expect(tokensOf(text).filter((token) => token[0] === '\x1b' && !finals.test(token))).toEqual([])
    }
  })
})

describe('does no harm', () => {
  test.each([NaN, Infinity, -Infinity, 1e15, -1e15, 2 ** 31, undefined])(
    'at the position %d',
    async (far) => {
      const sprite = await half(art('rg', 'bw'))
      const stage = new Stage(SIZE)
      stage.flush()
      for (const [x, y] of [
        [far, 0],
        [0, far],
      ]) {
        stage.draw(sprite, x, y, { flip: 'xy', frame: far })
        stage.text('far', x, y)
        expect(touches(sprite, 0, 0, sprite, x, y)).toBe(false)
      }
      expect(stage.flush()).toBe('')
    },
  )

  test('on a stream that is no terminal, or a tiny or shrinking one', async () => {
    const stream = new PassThrough()
    const stage = new Stage(stream, { x: 2 })
    expect([stage.columns, stage.rows]).toEqual([78, 24])
    const sprite = await half(noise(30, 30))
    for (const [columns, rows] of [
      [9, 4],
      [3, 1],
      [1, 1],
    ]) {
      stage.draw(sprite, 0, 0)
      // Between the drawing and the flush, and with no call of resize().
      Object.assign(stream, { columns, rows })
      const screen = new Screen(12, 6)
      await screen.write(stage.flush())
      expect(
        screen
          .cells()
          .flat()
          .filter((cell) => cell.bg !== 'default'),
      ).toHaveLength(Math.max(0, columns - 2) * rows)
    }
  })

  test('with a mistake, which is named', () => {
    expect(() => new Stage(SIZE, { dialect: 'rows' })).toThrow(
      'dialect cannot be "rows": expected auto, portable',
    )
    expect(() => new Stage(SIZE, { colors: 8 })).toThrow('colors cannot be "8"')
    expect(() => new Stage(SIZE).text('a', 0, 0, { fg: 'red' })).toThrow('fg cannot be "red"')
    expect(() => new Stage(SIZE).draw(undefined, 0, 0)).toThrow('expected a frame, sprite or module')
  })
})

test('touches says whether two sprites share a drawn pixel', () => {
  const near = fc.integer({ min: -12, max: 12 })
  return forAll(150, anyImage, anyImage, near, near, fc.boolean(), async (a, b, dx, dy, isFlipped) => {
    const isDrawn = (image, x, y) => x >= 0 && x < image.width && y >= 0 && pixelAt(image, x, y) !== undefined
    const shares = Array.from({ length: b.width * b.height }, (_, at) => [
      at % b.width,
      Math.floor(at / b.width),
    ]).some(([x, y]) => isDrawn(b, isFlipped ? b.width - 1 - x : x, y) && isDrawn(a, x + dx, y + dy))
    const pose = { flip: isFlipped && 'x' }
    expect(touches(await half(a), 100, -7.5, await half(b), 100 + dx, dy / 2 - 7.5, {}, pose)).toBe(shares)
  })
})
