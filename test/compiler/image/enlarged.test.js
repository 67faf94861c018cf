import { expect, test } from 'vitest'
import { isEnlargedFrom, ownSizeOf } from '../../../modules/src/compiler/image/enlarged.js'
import { bars, bird, enlarged, landscape, painted, rock } from '../../support/pictures.js'

test.each([
  [170, 120, 0],
  [34, 24, 0],
  [128, 90, 0],
  [500, 353, 0.5],
])('art of 17x12 is found in %dx%d', (width, height, shift) => {
  const frames = [enlarged(bird(), width, height, shift)]
  expect(ownSizeOf(frames)).toEqual({ width: 17, height: 12 })
  expect(isEnlargedFrom(frames, { width: 17, height: 12 })).toBe(true)
  expect(isEnlargedFrom(frames, { width: 16, height: 12 })).toBe(false)
  expect(isEnlargedFrom(frames, { width: 17, height: 11 })).toBe(false)
})

test.each([
  ['art at its own size', bird()],
  ['art that is only wider', enlarged(bird(), 34, 12)],
  ['a photo', landscape(160, 120)],
  ['a painting', rock()],
  ['some lines', bars([255, 255, 255])],
  ['a flag', painted(60, 40, (x, y) => [x < 20 ? 0 : 200, y < 20 ? 0 : 200, 0])],
])('%s has no other size of its own', (_, image) => expect(ownSizeOf([image])).toBeUndefined())

test('every frame must keep to the grid, and hidden colours need not', () => {
  const [art, stray] = [enlarged(bird(), 170, 120), enlarged(bird(), 170, 120)]
  stray.data[0] = 99
  expect(ownSizeOf([art, stray])).toEqual({ width: 17, height: 12 })
  stray.data[3] = 255
  expect(ownSizeOf([art, stray])).toBeUndefined()
})
