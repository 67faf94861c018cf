import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { CORPUS, corpusFiles } from '../../support/corpus.js'
import { animation, load, picture } from '../../support/decoded.js'
import { pixelAt } from '../../support/expected.js'
import { art, decodeWithSharp, imageOf, noise } from '../../support/images.js'

const SOURCE = art('rgbw', 'otk.')
const colorsOf = ({ width, height, frames, data = frames[0] }) =>
  new Set(
    Array.from({ length: width * height }, (_, at) =>
      pixelAt({ width, height, data }, at % width, Math.floor(at / width)),
    ),
  )

test.each([
  [{ crop: '1,0,2,2' }, [art('gb', 'tk')]],
  [{ key: '00ff00' }, [art('r.bw', 'otk.')]],
  [{ width: 8 }, [art('rrggbbww', 'oottkk..')]],
  [{ w: 2, h: 'auto' }, [art('t.')]],
  [{ w: 'auto', h: 4, area: { x: 1, y: 1, w: 2, h: 2 } }, [art('rg', 'ot')]],
  [{ crop: [0, 0, 2, 1], scale: '2x1' }, [art('rrgg')]],
  [{ crop: [0, 0, 2, 1], scale: 2, flip: 'x' }, [art('ggrr', 'ggrr')]],
  [{ flip: 'y' }, [art('otk.', 'rgbw')]],
  [{ flip: 'xy', area: '0,0,2,2' }, [art('to', 'gr')]],
  [{ frame: '2x1' }, [art('rg'), art('bw'), art('ot'), art('k.')]],
  [{ frame: '2x1', frames: '2-1' }, [art('ot'), art('bw')]],
  [{ frame: '2x2', frames: 1, crop: '0,1,2,1', flip: 'x' }, [art('.k')]],
])('%o', async (options, frames) =>
  expect(picture(await load(SOURCE, options))).toEqual(animation(...frames)),
)

test.each([
  [{ crop: '3,0,2,2' }, 'COORD', 'crop=3,0,2,2 reaches outside the 4x2 image'],
  [{ width: 2, area: '0,0,3,1' }, 'COORD', 'outside the 2x2 resized image'],
  [{ frame: '3x2' }, 'COORD', 'frame=3x2 does not divide the 4x2 sheet'],
  [{ frame: '2x2', frames: '0-2' }, 'OPTION', 'frame 2, but the image has frames 0 to 1'],
  [{ tag: 'run' }, 'OPTION', 'No tag is defined'],
  [{ w: 9000, h: 9000, area: '0,0,1,1' }, 'RESIZE', 'resizing to 9000x9000'],
])('%o is refused', (options, code, text) =>
  expect(convert(SOURCE, options)).rejects.toMatchObject({ code, message: expect.stringContaining(text) }),
)

test('width and height count cells, and a sheet has delays', async () => {
  expect(await convert(SOURCE, { h: 5, mode: 'half' })).toMatchObject({
    width: 4,
    height: 3,
    delays: [100],
    tags: {},
  })
  expect((await convert(SOURCE, { frame: '2x2', delay: 40 })).delays).toEqual([40, 40])
})

test("the caller's pixels are not changed", async () => {
  const image = art('rg')
  await convert(image, { key: 'f00' })
  expect(image).toEqual(art('rg'))
})

describe('kernel', () => {
  test('nearest keeps translucent colours as they are', async () => {
    const { frames } = await load(
      { width: 1, height: 1, data: [200, 100, 50, 3] },
      { w: 2, kernel: 'nearest' },
    )
    expect([...frames[0]]).toEqual([200, 100, 50, 3, 200, 100, 50, 3])
  })

  test('smooth averages', async () => {
    expect([...(await load(art('kw', 'ww'), { w: 1, h: 1, kernel: 'smooth' })).frames[0]]).toEqual([
      191, 191, 191, 255,
    ])
  })

  test.each([4, 8, 12, 32])(
    'smooth grows no halo and takes no colour from a key, at %d cells',
    async (size) => {
      const image = art(...['mmmmmmmm', 'mmmmmmmm', ...Array(4).fill('mmoooomm'), 'mmmmmmmm', 'mmmmmmmm'])
      const result = await load(image, { w: size, h: size, kernel: 'smooth', key: 'f0f' })
      expect(colorsOf(result)).toEqual(new Set([undefined, 0xc86432]))
      expect(result.frames[0].filter((value, i) => i % 4 === 3 && value > 0).length).toBeLessThanOrEqual(
        size ** 2 / 4,
      )
    },
  )

  test('auto smooths photos, grey ones too, but not pixel art', async () => {
    const grey = imageOf(
      80,
      Array.from({ length: 6400 }, (_, i) => 0x010101 * ((i * 37) % 251)),
    )
    for (const [image, kernel] of [
      [noise(40, 40), 'smooth'],
      [grey, 'smooth'],
      [noise(32, 32), 'nearest'],
      [SOURCE, 'nearest'],
    ]) {
      const options = { w: 7, h: 7 }
      expect((await load(image, options)).frames).toEqual((await load(image, { ...options, kernel })).frames)
    }
  })

  test.skipIf(!CORPUS)('auto adds no colour to a corpus sprite', async () => {
    const gained = []
    for (const { name, path } of corpusFiles('sprites')) {
      const image = await decodeWithSharp(path)
      const known = colorsOf(image)
      if ([...colorsOf(await load(image, { w: 17, h: 24 }))].some((color) => !known.has(color)))
        gained.push(name)
    }
    expect(gained).toEqual([])
  })
})
