import { describe, expect, test } from 'vitest'
import { tagsByName } from '../../../modules/src/compiler/image/tags.js'
import { readOptions, resolveOptions } from '../../../modules/src/compiler/options/resolve.js'
import { gridLayout } from '../../../modules/src/compiler/sheets/grid.js'

function layoutOf(size, options, { count = 1, isFrameGuessed } = {}) {
  const [width, height] = size.split('x').map(Number)
  return gridLayout({ width, height, count }, { ...resolveOptions(readOptions(options)), isFrameGuessed })
}

const OTHERWISE = 'the size of one frame, or margin=0 to ignore what is left over.'

describe('a frame that does not divide the sheet', () => {
  test.each([
    ['7x8', '8x8', 'Give the size of one frame.'],
    ['8x7', '8x8', 'Give the size of one frame.'],
    ['17x8', '8x8', `It would with spacing=1. Otherwise give ${OTHERWISE}`],
    ['8x17', '8x8', `It would with spacing=1. Otherwise give ${OTHERWISE}`],
    ['32x8', '7x8', `Give ${OTHERWISE}`],
    ['30x8', '7x8', `It would with spacing=16. Otherwise give ${OTHERWISE}`],
    ['10x10', '8x8', `It would with margin=1 or margin=2. Otherwise give ${OTHERWISE}`],
    ['9x9', '8x8', `It would with margin=1. Otherwise give ${OTHERWISE}`],
    ['18x18', '8x8', `It would with margin=1 or spacing=2. Otherwise give ${OTHERWISE}`],
    ['28x19', '8x8', `It would with margin=1&spacing=1 or margin=2&spacing=1. Otherwise give ${OTHERWISE}`],
    ['19x10', '8x8', `It would with margin=1&spacing=1 or margin=2&spacing=1. Otherwise give ${OTHERWISE}`],
    ['10x19', '8x8', `It would with margin=1&spacing=1 or margin=2&spacing=1. Otherwise give ${OTHERWISE}`],
    ['9x8', '8x8', `Give ${OTHERWISE}`],
  ])('%s by %s', (size, frame, offer) => {
    const message = `frame=${frame} does not divide the ${size} sheet. ${offer}`
    expect(() => layoutOf(size, { frame })).toThrow(expect.objectContaining({ code: 'COORD', message }))
  })

  test('is given up with a warning where it came from the name of the file', () => {
    const { count, warnings } = layoutOf('9x8', { frame: 8 }, { isFrameGuessed: true })
    expect([count, ...warnings]).toEqual([1, expect.stringMatching(/^it is taken whole.* does not divide/)])
  })
})

test.each([
  ['8x9', { frame: 8, margin: 1 }, 'frame=8x8 does not fit in the 8x9 sheet inside its margin. Give'],
  ['8x7', { frame: 8, spacing: 1 }, 'frame=8x8 does not fit in the 8x7 sheet. Give'],
  ['8x8', { sheet: '1,0,8,8' }, 'sheet=1,0,8,8 reaches outside the 8x8 image'],
])('%s cannot be cut by %j', (size, options, problem) =>
  expect(() => layoutOf(size, options)).toThrow(
    expect.objectContaining({ code: 'COORD', message: expect.stringContaining(problem) }),
  ),
)

test('a file with frames of its own is not cut again', () => {
  expect(() => layoutOf('8x8', { frame: 4 }, { count: 3 })).toThrow(
    'frame=4x4 cuts a sheet, but this file has 3 frames',
  )
  expect(layoutOf('8x8', { frame: 8 }, { count: 3 }).pieceAt(2).cut.frame).toBe(2)
})

test('of two tags with one name, the first counts', () => {
  const warnings = []
  const tags = [
    { from: 0, to: 1 },
    { from: 2, to: 3 },
  ]
  expect(
    tagsByName(
      tags.map((tag) => ['run', tag]),
      warnings,
    ),
  ).toEqual({ run: tags[0] })
  expect(warnings).toEqual([expect.stringMatching(/two tags are called "run".*frames=2-3/)])
})
