import { convert } from 'tsprite'
import { expect, test } from 'vitest'
import { workspace } from '../../support/files.js'
import { art } from '../../support/images.js'

const ATLAS = {
  frames: {
    big: { frame: { x: 0, y: 0, w: 4, h: 3 }, anchor: { x: 0.5, y: 1 } },
    small: { frame: { x: 4, y: 0, w: 2, h: 1 }, anchor: { x: 1, y: 1 } },
  },
}
async function packed(options) {
  const folder = await workspace({
    'a.png': art('rrrrgb', 'rrrr..', 'rrrr..'),
    'a.json': JSON.stringify(ATLAS),
  })
  return convert(folder.path('a.png'), { atlas: true, ...options })
}
const box = (x, y, width, height) => ({ x, y, width, height })

test.each([
  [{ mode: 'half' }, [4, 3], [2, 1.5, 2, 0.5], box(0, 0, 2, 1)],
  [{ mode: 'bg' }, [4, 6], [2, 3, 2, 1], box(0, 0, 2, 2)],
  [{ mode: 'half', scale: 2, flip: 'xy' }, [8, 6], [4, 0, 4, 2], box(4, 4, 4, 2)],
  [{ mode: 'half', area: '1,0,3,3' }, [3, 3], [1, 1.5, 1, 0.5], box(0, 0, 1, 1)],
])(
  'each frame keeps its own pivot and rectangle with %j',
  async (options, [width, height], numbers, small) => {
    const { pivot, pivots, pixels, boxes } = await packed(options)
    expect(pivots.flatMap(({ x, y }) => [x, y])).toEqual(numbers)
    expect([pivot, pixels, boxes]).toEqual([pivots[0], { width, height }, [box(0, 0, width, height), small]])
  },
)

test('frames of one size need no rectangles, and share the pivot that is given', async () =>
  expect(await convert(art('rg'), { frame: 1, pivot: '1,1' })).toMatchObject({
    boxes: [],
    pivots: [0, 1].map(() => ({ x: 1, y: 1 })),
  }))
