// Files as they are really published: irregular, long, large or in an editor's own way.
import { constants, deflateRawSync, deflateSync } from 'node:zlib'
import sharp from 'sharp'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { animation, decode, load, picture } from '../../support/decoded.js'
import { CLI, outputOf, workspace } from '../../support/files.js'
import {
  apng,
  ase,
  be32,
  bytes,
  gif,
  ico,
  le16,
  pcx,
  png,
  pngChunk,
  pngFile,
  psd,
  qoi,
} from '../../support/formats.js'
import { art, imageOf, noise, sheetOf, toPng, toSharp } from '../../support/images.js'
import { stringOf } from '../../support/sprites.js'

const SPRITE = art('rg.w', 'otwk', 'bbbb')
const pixels = (...values) => ({ width: values.length / 4, height: 1, data: Uint8Array.from(values) })
const expectFrames = async (file, ...frames) =>
  expect(picture(await decode(file))).toEqual(animation(...frames))

test.each([
  ['QOI', qoi(SPRITE), SPRITE],
  [
    'QOI runs, differences and indexes',
    bytes('qoif', be32(5, 1), 3, 0, 0xfe, 10, 20, 30, 0xc0, 0x76, 0xa2, 0x79, 9),
    imageOf(5, [0x0a141e, 0x0a141e, 0x0b131e, 0x0c1521, 0x0a141e]),
  ],
  ['PCX', pcx(SPRITE), SPRITE],
  [
    'PCX with a palette',
    bytes(
      10,
      5,
      1,
      8,
      le16(0, 0, 2, 0),
      Buffer.alloc(53),
      1,
      le16(4),
      Buffer.alloc(60),
      0xc2,
      1,
      0,
      0,
      12,
      255,
      0,
      0,
      0,
      255,
      Buffer.alloc(763),
    ),
    art('ggr'),
  ],
  ['the largest image of an ICO', ico(art('r'), SPRITE), SPRITE],
  ['a PNG in an ICO', ico(art('r'), { ...SPRITE, png: png(SPRITE) }), SPRITE],
  [
    'a PSD that is not blended with white',
    psd(pixels(90, 160, 220, 128, 0, 0, 0, 0), { isOverWhite: false }),
    pixels(90, 160, 220, 128, 0, 0, 0, 0),
  ],
])('reads %s', (_, file, image) => expectFrames(file, image))

test('a GIF is cleared to transparent, and is that where no frame covers it', () =>
  expectFrames(
    gif(3, 1, [{ image: art('rg'), dispose: 2 }, { image: art('b'), x: 2, dispose: 3 }, { image: art('r') }]),
    art('rg.'),
    art('..b'),
    art('r..'),
  ))

test('a delay of up to 10 ms plays as 100', async () => {
  const steps = [0, 10, 20].map((delay, i) => ({ image: art('rgb'[i]), delay }))
  const frames = await Promise.all(steps.map(({ image }) => toPng(image)))
  const webp = await sharp(frames, { join: { animated: true } })
    .webp({ lossless: true, delay: [0, 10, 20] })
    .toBuffer()
  for (const file of [gif(1, 1, steps), apng(steps), webp])
    expect((await convert(file)).delays).toEqual([100, 100, 20])
})

describe('Aseprite', () => {
  const { file, layer, cel } = ase

  // From the formulas of the W3C's compositing rules, for 200,100,50 under 20,150,160.
  test.each([
    [1, [16, 59, 31]], [2, [204, 191, 179]], [6, [217, 243, 134]], [8, [31, 127, 102]], [11, [188, 132, 148]], [16, [220, 250, 210]],
  ])('blends in mode %d', (blend, color) =>
    expectFrames(file(2, 1, [[layer(), layer({ blend }), cel(0, art('o')), cel(1, art('tt'))]]), pixels(...color, 255, 20, 150, 160, 255))) // prettier-ignore

  test('puts a linked cel in its own place', () =>
    expectFrames(file(2, 1, [[layer(), cel(0, art('r'))], [ase.link(0, 0, { x: 1 })]]), art('r.'), art('.r')))

  test('keeps a z-index inside its group', () =>
    expectFrames(
      file(1, 1, [
        [layer({ type: 1 }), layer({ level: 1 }), layer(), cel(1, art('r'), { z: 5 }), cel(2, art('g'))],
      ]),
      art('g'),
    ))

  test('gives repeat counts, and warns of two tags of one name', async () => {
    const { tags, warnings } = await convert(
      file(1, 1, [[layer(), ase.tags(['a', 0, 0, 0, 3], ['a', 1, 1]), cel(0, art('r'))], []]),
    )
    expect(tags).toEqual({ a: { from: 0, to: 0, direction: 'forward', repeat: 3 } })
    expect(warnings).toEqual([expect.stringMatching(/two tags are called "a".*frames=1-1/)])
  })
})

describe('a file that browsers draw whole', () => {
  const IMAGE = imageOf(
    100,
    [...Array(3)].flatMap(() => Array.from({ length: 100 }, (_, x) => x * 0x020301)),
  )
  const rows = bytes([0, 1, 2].map((y) => bytes(0, [...IMAGE.data.subarray(400 * y, 400 * (y + 1))])))
  const withData = (data, ...before) => pngFile(100, 3, ...before, pngChunk('IDAT', data))

  test.each([
    ['too small a window', withData(bytes(0x08, 0x1d, deflateSync(rows).subarray(2)))],
    ['a wrong zlib checksum', withData(bytes(deflateSync(rows).subarray(0, -4), be32(0)))],
    ['far too much data', withData(deflateSync(bytes(rows, Buffer.alloc(200_000))))],
    ['no checksum after IEND', png(IMAGE).subarray(0, -4)],
    ['no IEND', png(IMAGE).subarray(0, -12)],
    ['a damaged eXIf chunk', withData(deflateSync(rows), bytes(be32(2), 'eXIfMM', be32(0)))],
  ])('is read: a PNG with %s', (_, file) => expectFrames(file, IMAGE))

  test('is read: a GIF with no trailer, and a JPEG with stray bytes or no end', async () => {
    await expectFrames(gif(1, 1, [{ image: art('r') }]).subarray(0, -1), art('r'))
    const jpeg = await toSharp(noise(16, 16)).jpeg().toBuffer()
    const scan = jpeg.indexOf('ffda', 0, 'hex')
    for (const file of [bytes(jpeg.subarray(0, scan), 1, 2, 3, jpeg.subarray(scan)), jpeg.subarray(0, -2)])
      expect(picture(await decode(file))).toEqual(picture(await decode(jpeg)))
  })

  test('is still refused if pixels are missing', () =>
    expect(convert(withData(deflateSync(rows.subarray(0, 900))))).rejects.toThrow('fewer than it says'))
})

describe('limits count what is selected', () => {
  test.each([false, true])('a large PNG is streamed, interlaced %s', async (progressive) => {
    const image = noise(1100, 1000)
    const file = await toSharp(image)
      .png({ progressive, adaptiveFiltering: true, compressionLevel: 1 })
      .toBuffer()
    const options = { frame: '11x10', frames: '9999,0,4321' }
    expect(picture(await load(file, options))).toEqual(picture(await load(image, options)))
  })

  test.skipIf(process.platform !== 'linux')('under a cap on memory and time', async () => {
    const SIDE = 16_000
    const flushed = (data) => deflateRawSync(data, { finishFlush: constants.Z_FULL_FLUSH })
    const blank = flushed(Buffer.alloc(100 * (1 + 4 * SIDE)))
    const last = deflateRawSync(bytes(Buffer.alloc(100 * (1 + 4 * SIDE) - 4), 255, 0, 0, 255))
    const frames = Array.from({ length: 6000 }, (_, i) => [ase.cel(0, art(i === 5999 ? 'r' : 'g'))])
    frames[0].unshift(ase.layer(), ase.tags(['end', 5999, 5999]))
    const folder = await workspace({
      'sheet.png': pngFile(SIDE, SIDE, pngChunk('IDAT', 0x78, 1, Array(SIDE / 100 - 1).fill(blank), last)),
      'long.gif': gif(
        1000,
        1000,
        Array.from({ length: 6000 }, (_, i) => ({ image: art(i === 5999 ? 'r' : 'g') })),
      ),
      'long.ase': ase.file(1000, 1000, frames),
    })
    for (const args of [
      `sheet.png --frame 1 --frames ${SIDE * SIDE - 1}`,
      'long.gif --frames 5999 --trim',
      'long.ase --tag end --trim',
    ]) {
      const command = ['-c', `ulimit -d 600000 && exec "$@" ${args}`, 'sh', process.execPath, CLI]
      expect(await outputOf(folder.run('sh', command, { timeout: 60_000 }))).toBe(
        `${await stringOf(art('r'))}\n`,
      )
    }
  })
})

test.each([
  [pixels(255, 0, 0, 255, 255, 255, 0, 5), {}, 'Add alpha=128'],
  [
    sheetOf([art('r'), art('.'), art('g'), art('.'), art('.')]),
    { frame: 1 },
    '2 empty frames, so the sprite blinks out. Add frames=0-2',
  ],
  [art('r.r.', 'r.r.', 'r...', 'r...'), { frame: 2 }, 'an empty frame, so the sprite blinks out'],
  [art('rrr.', 'rrr.', 'r...', 'r...'), { frame: 2 }, undefined],
  [imageOf(1, [0xff00fe]), { key: 'f0f' }, 'The nearest is ff00fe, which keyRange=2 would reach'],
  [imageOf(3, [0xff00ff, 0xff00fe, 0xfe02fd]), { key: 'f0f' }, 'only 1 of the 3 pixels that are near it'],
  [noise(32, 32), { w: 4 }, 'turns 32x32 into 4x32. Add h=auto'],
  [noise(8, 8), { w: 16 }, undefined],
])('warns, and names the mend: %#', async (image, options, mend) =>
  expect((await convert(image, options)).warnings).toEqual(mend ? [expect.stringContaining(mend)] : []),
)
