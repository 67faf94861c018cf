import { expect, test } from 'vitest'
import { oklabOf } from '../../modules/src/shared/color/oklab.js'
import { channels } from '../support/expected.js'
import { seededRandom } from '../support/images.js'
import { oklab } from '../support/likeness.js'

test('Oklab by plain arithmetic equals Oklab by powers and roots', () => {
  const random = seededRandom(1)
  const greys = Array.from({ length: 256 }, (_, level) => 0x010101 * level)
  for (const color of [1, 0x100, 0x10000, ...greys, ...greys.map(() => random(2 ** 24))]) {
    const { l, a, b } = oklabOf(color)
    expect([l, a, b]).toEqual(oklab(channels(color)).map((value) => expect.closeTo(value, 3)))
  }
})

test('red has its published value', () =>
  expect(oklabOf(0xff0000)).toEqual({
    l: expect.closeTo(62.8, 1),
    a: expect.closeTo(22.5, 1),
    b: expect.closeTo(12.6, 1),
  }))
