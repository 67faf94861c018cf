import { describe, expect, test } from 'vitest'
import { load } from '../../support/decoded.js'
import { drawn, ghost, NOTHING, outlineOf, painted, rock } from '../../support/pictures.js'

const HALOS = {
  'a faint fringe': (away) => (away < 0.8 ? [255, 255, 255, 12] : NOTHING),
  'a stronger fringe': (away) => (away < 0.6 ? [255, 255, 255, 50] : NOTHING),
  'a faint veil over all the rest': () => [255, 255, 255, 3],
  'a soft shadow': (away) => [0, 0, 0, Math.max(0, 90 * (1 - away))],
  'a hard shadow': (away) => (away < 0.5 ? [0, 0, 0, 70] : NOTHING),
  'a glow': (away) => [255, 240, 120, Math.max(0, 90 * (1 - away))],
}
const count = (image) => outlineOf(image).filter(Boolean).length

describe.each(['smooth', 'sprite'])('kernel=%s', (kernel) => {
  const options = { w: 17, h: 24, kernel }

  test.each(Object.keys(HALOS))('leaves out %s', async (name) => {
    const [bare, haloed] = [await drawn(rock(), options), await drawn(rock(HALOS[name]), options)]
    // A cell on the edge may tip over.
    expect(count(haloed) - count(bare)).toBeLessThan(0.08 * count(bare))
    expect(outlineOf(bare).every((isDrawn, at) => !isDrawn || outlineOf(haloed)[at])).toBe(true)
  })

  test.each([
    ['half solid', () => 120],
    ['pale', () => 40],
    ['nearly invisible', () => 20],
    ['fading', (y) => 130 - y / 3],
  ])('keeps a %s ghost that has solid eyes', async (_, alpha) => {
    const solid = await drawn(
      ghost(() => 255),
      options,
    )
    expect(count(await drawn(ghost(alpha), options))).toBeGreaterThan(0.95 * count(solid))
  })

  test('keeps a wing, and the glass in a frame', async () => {
    const fly = painted(80, 40, (x, y) => (x < 60 ? [90, 60, 30] : y < 20 ? [220, 230, 255, 90] : NOTHING))
    expect(count(await drawn(fly, { w: 8, h: 4, kernel }))).toBe(28)
    const isGlass = (x, y) => x >= 30 && x < 50 && y >= 10 && y < 30
    const window = painted(80, 40, (x, y) => (isGlass(x, y) ? [180, 220, 255, x + y] : [90, 60, 30]))
    expect(count(await drawn(window, { w: 8, h: 4, kernel }))).toBe(32)
  })

  test.each([{ as: 'stage' }, { matte: '000' }, { alpha: 5 }])('leaves a fringe to %o', async (given) => {
    const { frames } = await load(rock(HALOS['a faint fringe']), { ...options, ...given })
    expect([...frames[0].subarray(4 * 17 * 12).slice(4, 8)]).toEqual([255, 255, 255, 12])
  })
})

test('kernel=auto loses the halo of what it smooths', async () => {
  const source = rock(HALOS['a faint fringe'])
  expect(await drawn(source, { w: 17, h: 24 })).toEqual(
    await drawn(source, { w: 17, h: 24, kernel: 'smooth' }),
  )
})
