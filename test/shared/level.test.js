// Levels in the form in which users store them, so that each number can be set by itself.
import { artOf, tileAt } from 'tsprite/runtime'
import { expect, test } from 'vitest'
import { isAnimated } from '../../modules/src/shared/art/level.js'
import { lettersOn } from '../support/shown.js'

/** A tile of one pixel, which is red for 100 ms, green for 20 and blue for 50. The second look is always white. */
const LOOKS = [
  [
    0,
    1,
    1,
    1,
    170,
    [
      [100, 0, 1, 1],
      [20, 1, 1, 1],
      [50, 2, 1, 1],
    ],
  ],
  [0, 1, 1, 1, 0, [[0, 3, 1, 1]]],
]
const axis = (start, count, drift = 0, rest = 0) => [start, 1, count, false, drift, rest]
const plane = (name, look, across, down) => ({
  names: [name],
  isVisible: true,
  across,
  down,
  squares: Array(across[2] * down[2]).fill(0),
  contents: [[look, look, 0, 0]],
})
const levelOf = (planes, regions) => ({
  pixels: { width: 6, height: 4 },
  layers: planes.map(({ names }) => names[0]),
  compiled: {
    pixels: [1, '@ABC'],
    palettes: [[0, 0xffff0000, 0xff00ff00, 0xff0000ff, 0xffffffff].map((color) => color | 0)],
    looks: LOOKS,
    tiles: [{ id: 'a' }, { id: 'b' }],
    planes,
    regions,
  },
})
const drawn = async (level, pose, x = 0, y = 0) =>
  (await lettersOn({ columns: 6, rows: 2 }, (stage) => stage.draw(level, x, y, pose))).join(' ')

test('a tile shows each of its pictures for its own time, round and round and before 0 too', async () => {
  const level = levelOf([plane('a', 0, axis(0, 1), axis(0, 1))])
  let seen = ''
  for (const time of [0, 99, 100, 119, 120, 169, 170, 280, -1, -60]) seen += (await drawn(level, { time }))[0]
  expect(seen).toBe('rrggbbrgbg')
  expect(LOOKS.map(isAnimated)).toEqual([true, false])
  expect([0, 1].map((look) => artOf(level, { look }).delays)).toEqual([[100, 20, 50], [100]])
  expect(artOf(level, { look: 1 }).pivots).toEqual([{ x: 0, y: 0 }])
})

test("a room's layers end with the room, for the eye and for tileAt", async () => {
  const level = levelOf([plane('a', 1, axis(-2, 8), axis(-1, 6))], [[2, 1, 3, 2, 0, 1]])
  const wanted = '...... ..www. ..www. ......'
  expect(await drawn(level)).toBe(wanted)
  const rows = [0, 1, 2, 3].map((y) =>
    [0, 1, 2, 3, 4, 5].map((x) => (tileAt(level, 'a', x, y) ? 'w' : '.')).join(''),
  )
  expect(rows.join(' ')).toBe(wanted)
  expect(await drawn(level, {}, -4, -2)).toBe('w..... ...... ...... ......')
  expect(await drawn(level, {}, 3, 2)).toBe('...... ...... ...... .....w')
})

test('a layer starts where it says, and several can be asked for', async () => {
  const level = levelOf([
    plane('a', 0, axis(1, 2), axis(2, 1)),
    plane('b', 1, axis(4, 1), axis(0, 2)),
    plane('c', 1, axis(0, 1), axis(0, 1)),
  ])
  expect(await drawn(level, { layers: ['a', 'b'] })).toBe('....w. ....w. .rr... ......')
  expect([0, 1, 2, 3].map((x) => tileAt(level, 'a', x, 2)?.id)).toEqual([undefined, 'a', 'a', undefined])
})

test("a distant layer goes along with a share of the camera's way from where it rests", async () => {
  const level = levelOf([plane('a', 1, axis(3, 1, 0.5, 1), axis(1, 1))])
  // The camera looks at x = 3, 5 and 1, which is 2, 4 and 0 from there.
  const columns = []
  for (const x of [0, -2, 2]) columns.push((await drawn(level, {}, x)).split(' ')[1].indexOf('w'))
  expect(columns).toEqual([4, 3, 5])
})
