// Much of the stage only saves bytes, so a fault there still draws the right picture. This notices it.
import { expect, test } from 'vitest'
import { playScene } from '../../support/scenes.js'

// When a change makes a figure smaller, write the new one here.
test.each([
  ['portable', 195_600],
  ['conhost', 191_000],
  ['basic', 330_500],
])('seeded scenes take no more bytes than they did, in %s', async (dialect, most) => {
  const scenes = await Promise.all(
    [1, 2, 3, 4].map((seed) => playScene(seed, { columns: 60, rows: 20 }, { dialect })),
  )
  expect(
    Buffer.byteLength(
      scenes
        .flat()
        .map(({ text }) => text)
        .join(''),
    ),
  ).toBeLessThanOrEqual(most)
})
