import { convert } from 'tsprite'
import { Stage } from 'tsprite/stage'
import { expect, test } from 'vitest'
import { art } from '../../support/images.js'
import { colorsOn, lettersOf, lettersOn, textOf } from '../../support/shown.js'
import { Screen } from '../../support/terminal.js'

const DOT = await convert(art('r'), { as: 'stage' })
const stageOf = (columns, rows, units = 'pixels') => new Stage({ columns, rows }, { units })

test.each([6, 7])(
  'what it follows keeps its place on a stage %d wide, and so does a label',
  async (columns) => {
    const [stage, screen] = [stageOf(columns, 3), new Screen(columns, 3)]
    const seen = new Set()
    for (let x = -3; x < 3; x += 0.13) {
      stage.camera(x, 2 * x)
      stage.draw(DOT, x, 2 * x)
      stage.fill(x - 1, 2 * x, 1, 1, '00f')
      stage.text('abc', x, 2 * x - 2, { align: 'center' })
      await screen.write(stage.flush())
      seen.add([textOf(screen, 0).trimEnd(), lettersOf(screen)[3].slice(0, 6)].join())
    }
    expect([...seen]).toEqual([' abc,..br..'])
  },
)

test.each([
  [50.9, 20.2, undefined, { x: 45, y: 16 }],
  [0, 0, { width: 100, height: 50 }, { x: 0, y: 0 }],
  [99, 49, { width: 100, height: 50 }, { x: 90, y: 42 }],
  [0, 999, { x: -20, y: 30, width: 15, height: 10 }, { x: -15, y: 32 }],
  [0, 0, { x: 100, y: 100, width: 6, height: 4 }, { x: 98, y: 98 }],
  [99, 99, { pixels: { width: 30, height: 20 }, compiled: {} }, { x: 20, y: 12 }],
  [99, 99, { ...DOT, width: 30, height: 20 }, { x: 20, y: 12 }],
])('at %d,%d within %j it shows %j', (x, y, within, corner) => {
  expect(stageOf(10, 4).camera(x, y, within)).toEqual({ ...corner, width: 10, height: 8 })
})

test('on a stage of cells it counts cells, but a level still counts pixels', () => {
  const stage = stageOf(10, 4, 'cells')
  expect(stage.camera(5, 10.5)).toEqual({ x: 0, y: 8.5, width: 10, height: 4 })
  expect(stage.camera(5, 99, { width: 10, height: 20 }).y).toBe(16)
  expect(stage.camera(5, 99, { pixels: { width: 10, height: 20 } }).y).toBe(6)
})

test('the screen comes back with no arguments, and with each frame', async () => {
  for (const back of ['camera', 'skip', 'flush']) {
    const shown = await lettersOn({ columns: 2, rows: 1 }, (stage) => {
      stage.camera(100, 100)
      stage[back]()
      stage.resize()
      stage.draw(DOT, 1, 0)
    })
    expect(shown[0]).toBe('.r')
  }
})

test('a point or bounds that are none are refused', () => {
  const stage = stageOf(2, 1)
  expect(() => stage.camera(1)).toThrow("a camera's y cannot be undefined")
  expect(() => stage.camera(NaN, 0)).toThrow("a camera's x cannot be NaN")
  expect(() => stage.camera(0, 0, { w: 3, h: 3 })).toThrow('expected a level, or { x, y, width, height }')
})

test("Tiled's #aarrggbb is a colour, and its alpha counts", async () => {
  const font = await convert(art('r'), { as: 'stage', font: 'a', recolor: '#ffff0000:#ff00ff00' })
  const [row] = await colorsOn(7, 2, (stage) => {
    stage.fill(0, 0, 7, 2, '#ff0000ff')
    stage.fill(1, 0, 1, 2, '#33ff0000')
    stage.fill(2, 0, 1, 2, '#00ff0000')
    stage.draw(DOT, 3, 0, { tint: '#3300ff00' })
    stage.text('a', 4, 0, { font, fg: '#33ffffff' })
    stage.text(' ', 5, 0, { bg: '#33ff0000' })
    stage.text('a', 6, 0, { font })
  })
  expect(row).toEqual([0x0000ff, 0x3300cc, 0x0000ff, 0xcc3300, 0x3333ff, 0x3300cc, 0x00ff00])
})

test('so does a room, but not a rectangle that only has neighbours', () => {
  const rectangle = { x: 0, y: 6, width: 10, height: 20, neighbours: [] }
  const room = { ...rectangle, name: 'a', world: { x: 0, y: 0 }, properties: {} }
  expect([room, rectangle].map((within) => stageOf(10, 4, 'cells').camera(5, 99, within).y)).toEqual([9, 22])
})
