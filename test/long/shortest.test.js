import { convert } from 'tsprite'
import { expect, test } from 'vitest'
import { art } from '../support/images.js'
import { shortestLength, tinyImages } from '../support/shortest.js'

test('the search finds what can be worked out by hand', () => {
  // ESC[48;2;200;100;50m is 18 bytes, and ESC[48;2;20;150;160m too.
  expect(shortestLength(art('oo'))).toBe(18 + 2)
  expect(shortestLength(art('.o', '.o'))).toBe(18 + 3 + 3 + 3 + 1)
  expect(shortestLength(art('ototototo'))).toBe(18 + 4 + 18 + 3 + 1 + 3 * (3 + 1) - 2)
})

test('on tiny grids the planner lands near the shortest string there is', async () => {
  const excess = { normal: 0, max: 0 }
  let total = 0
  for (const image of tinyImages(40)) {
    const least = shortestLength(image)
    total += least
    for (const effort of ['normal', 'max']) {
      const { length } = (await convert(image, { effort, dialect: 'conhost', end: 'any', reset: false }))
        .sequence
      expect(length).toBeGreaterThanOrEqual(least)
      excess[effort] += length - least
    }
  }
  expect(excess.normal / total).toBeLessThan(0.05)
  expect(excess.max / total).toBeLessThan(0.02)
})
