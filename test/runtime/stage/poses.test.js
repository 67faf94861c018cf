import { convert } from 'tsprite'
import { Stage } from 'tsprite/stage'
import { afterEach, expect, test, vi } from 'vitest'
import { art } from '../../support/images.js'
import { colorsOn, lettersOn } from '../../support/shown.js'

const half = (image, options) => convert(image, { mode: 'half', ...options })
const RUN = {
  ...(await half(art('rgb'), { frame: 1 })),
  tags: { run: { from: 1, to: 2, direction: 'forward' } },
}
const drawn = (sprite, pose, x = 0, y = 0) =>
  lettersOn({ columns: 5, rows: 2 }, (stage) => stage.draw(sprite, x, y, pose))

afterEach(() => vi.restoreAllMocks())

test.each([
  [{ time: 100 }, 'g'],
  [{ tag: 'run' }, 'g'],
  [{ tag: 'run', time: 250 }, 'g'],
  [{ tag: 'run', time: 250, once: true }, 'b'],
  [{ frame: 2, tag: 'enemy', time: 0 }, 'b'],
  [{ tint: 'fff' }, 'w'],
  [{ tint: 'fff', amount: -1, opacity: 7 }, 'r'],
  [{ opacity: NaN }, '.'],
])('%j shows %s', async (pose, letter) => expect((await drawn(RUN, pose))[0][0]).toBe(letter))

test('a sprite of an odd height is turned over in its own pixels', async () => {
  const rows = await drawn(await half(art('r', 'g', 'b')), { flip: 'y' })
  expect(rows.map(([letter]) => letter)).toEqual(['b', 'g', 'r', '.'])
})

test("an atlas's small frame is mirrored in its own place, or about its own pivot", async () => {
  const sprite = {
    ...(await half(art('wwwwrg..'), { frame: '4x1' })),
    boxes: [4, 2].map((width) => ({ x: 0, y: 0, width, height: 1 })),
    pivots: [0, 2].map((x) => ({ x, y: x / 4 })),
  }
  expect((await drawn(sprite, { frame: 1, flip: 'x' }))[0]).toBe('gr...')
  expect((await drawn(sprite, { frame: 1, anchor: 'pivot' }, 2, 1))[0]).toBe('rg...')
  expect((await drawn(sprite, { frame: 1, anchor: 'pivot', flip: 'xy' }, 2, 1))[1]).toBe('..gr.')
})

test('a sprite that an early release compiled is mirrored in its cells, and has one pivot', async () => {
  const { frames, width, height } = await half(art('rg.'))
  const early = { frames, width, height, pivot: { x: 1, y: 0 } }
  expect(await drawn(early, { flip: 'xy' })).toEqual(['.....', '.gr..', '.....', '.....'])
  expect((await drawn(early, { anchor: 'pivot' }))[0]).toBe('g....')
})

test.each([
  [RUN, { flip: true }, 'flip cannot be true: expected x, y, xy or false'],
  [RUN, { tag: 'rnu' }, 'tag cannot be "rnu": expected run'],
  [RUN, { time: '5' }, 'time cannot be "5": expected a number of milliseconds'],
  [RUN, { anchor: 'feet' }, 'anchor cannot be "feet": expected pivot or corner'],
  [RUN, { tint: 'red' }, 'tint cannot be "red": expected a colour such as'],
  [RUN, { tint: 'f00', amount: '50%' }, 'amount cannot be "50%": expected a number from 0 to 1'],
  [RUN, { opacity: true }, 'opacity cannot be true'],
  [RUN.sequence, { tag: 'run' }, 'one from "import * as"'],
  [RUN.sequence, { anchor: 'pivot' }, 'a bare string has no pivot'],
  [7, {}, 'a sprite cannot be 7: expected a frame, sprite or module'],
])('a pose that makes no sense says what was expected: %#', (sprite, pose, message) =>
  expect(() => new Stage({ columns: 1, rows: 1 }).draw(sprite, 0, 0, pose)).toThrow(message),
)

test.each([
  [RUN, { frame: 'run' }, 'give tag and time'],
  [RUN, { flip: 'horizontal' }, 'expected x, y, xy or false'],
  [RUN.sequence, { frame: 1 }, 'a bare string has only one frame'],
])(
  'a mistake that has always drawn something still does, and warns once: %#',
  async (sprite, pose, message) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    for (const sound of [{ frame: '1' }, { frame: NaN }, { flip: 'none' }, { flip: 'yx' }])
      await drawn(RUN, sound)
    expect(warn).not.toHaveBeenCalled()
    for (let time = 0; time < 2; time++) expect((await drawn(sprite, pose))[0]).toBe('r....')
    expect(warn.mock.calls).toEqual([[expect.stringContaining(message)]])
  },
)

test.each([
  ['cells', 3, 0.5],
  ['pixels', 6, 1],
])('a stage in %s is %d high, and a pixel is %d', async (units, height, pixel) => {
  const stage = new Stage({ columns: 5, rows: 3 }, { units })
  expect([stage.width, stage.height]).toEqual([5, height])
  const tall = await half(art('r', 'r'))
  expect([1, 2].map((pixels) => stage.touches(tall, 0, 9, tall, 0, 9 + pixels * pixel))).toEqual([
    true,
    false,
  ])
})

test('a frame that is skipped leaves no trace', () => {
  const stage = new Stage({ columns: 5, rows: 3 })
  stage.flush()
  stage.fill(0, 0, Infinity, Infinity, 'f00')
  stage.skip()
  expect(stage.flush()).toBe('')
})

const artOf = (image, options) => convert(image, { as: 'stage', ...options })
const onPixels = (sprite, pose, x = 0, y = 0) =>
  lettersOn({ columns: 6, rows: 3 }, (stage) => stage.draw(sprite, x, y, pose)).then((rows) => rows.join(' '))

test.each([
  ['x', '...... ...... .gr... ..b... ..w... ......'],
  ['y', '...... ...... .w.... .b.... .rg... ......'],
  ['xy', '...... ...... ..w... ..b... .gr... ......'],
])("an atlas's frame is flipped by %s within its own box, upright or resampled", async (flip, rows) => {
  const frame = await artOf(art('.....', '.....', '.rg..', '.b...', '.w...', '.....'))
  const boxed = { ...frame, boxes: [{ x: 1, y: 2, width: 2, height: 3 }] }
  expect(await onPixels(boxed, { flip })).toBe(rows)
  expect(await onPixels(boxed, { flip, size: { width: 2, height: 3 } })).toBe(rows)
})

test('each of the four borders keeps its own size', async () => {
  const panel = await artOf(art('rrgb', 'wwkm', 'oott', 'bbgr'), { border: '2,1,1,2' })
  expect(await onPixels(panel, { size: { width: 6, height: 6 } })).toBe(
    'rrgggb wwkkkm wwkkkm wwkkkm ootttt bbgggr',
  )
})

test('art that a save has given other pixels, or the same in another shape, is drawn anew', async () => {
  const sprite = await artOf(art('rgbw'))
  const saves = [
    [art('rgbw')],
    [art('rgbw'), { frame: '2x1' }],
    [art('rg', 'bw')],
    [art('rg', 'bw'), { frame: '2x1' }],
    [art('wb', 'gr'), { frame: '2x1' }],
  ]
  const seen = []
  for (const save of saves)
    seen.push((await onPixels(Object.assign(sprite, await artOf(...save)))).slice(0, 13))
  expect(seen).toEqual(['rgbw.. ......', 'rg.... ......', 'rg.... bw....', 'rg.... ......', 'wb.... ......'])
})

test('a frame is stretched about its pivot within its box, and a border wider than the frame leaves it a middle', async () => {
  const frame = await artOf(art('....', '....', '.rgb'))
  const boxed = { ...frame, boxes: [{ x: 1, y: 2, width: 3, height: 1 }], pivots: [{ x: 2, y: 2 }] }
  const size = { width: 6, height: 1 }
  expect(await onPixels(boxed, { size, anchor: 'pivot' }, 2)).toMatch(/^rrggbb \./)
  for (const [left, right, row] of [
    [9, 0, 'rgbbbb'],
    [1, 9, 'rggggb'],
  ])
    expect(
      await onPixels({ ...boxed, border: { left, top: 0, right, bottom: 0 } }, { size }, -1, -2),
    ).toMatch(new RegExp(`^${row} `))
})

test('where a box is larger than its picture, the rest is clear', async () => {
  const boxed = { ...(await artOf(art('rg', 'bw'))), boxes: [{ x: 0, y: 0, width: 3, height: 3 }] }
  expect(await onPixels(boxed, { scale: 2 })).toBe('rrgg.. rrgg.. bbww.. bbww.. ...... ......')
})

test('a long row keeps its one hole, and a see-through colour mixes with each pixel below it', async () => {
  const long = await artOf(art('r'.repeat(40), `${'r'.repeat(39)}.`, `.${'r'.repeat(39)}`))
  const rows = await lettersOn({ columns: 40, rows: 2 }, (stage) => {
    stage.fill(0, 0, 40, 3, '00f')
    stage.draw(long, 0, 0)
  })
  expect(rows.map((row) => row.indexOf('b'))).toEqual([-1, 39, 0, -1])
  const [below, veil] = [await artOf(art('rrbb')), await artOf(art('kkkk'))]
  const [row] = await colorsOn(
    4,
    1,
    (stage) => (stage.draw(below, 0, 0), stage.draw(veil, 0, 0, { opacity: 0.2 })),
  )
  expect(row).toEqual([0xcc0000, 0xcc0000, 0xcc, 0xcc])
})
