import sharp from 'sharp'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { animation, decode, load, picture } from '../../support/decoded.js'
import { workspace } from '../../support/files.js'
import { apng, ase, bmp, bmpFile, bytes, hdr, le16, pic, png, ppm, psd, tga } from '../../support/formats.js'
import { art, decodeWithSharp, noise, toPng, toSharp } from '../../support/images.js'

const SPRITE = art('rg.', 'otw')
const SOLID = art('rgb', 'otw')
const pixel = (...rgba) => ({ width: 1, height: 1, data: Uint8Array.from(rgba) })
const expectFrames = async (file, ...images) =>
  expect(picture(await decode(await file))).toEqual(animation(...images))

test.each([
  ['PNG', png(SPRITE), SPRITE],
  ['24-bit BMP', bmp(SOLID, 24), SOLID],
  ['32-bit BMP', bmp(SPRITE, 32), SPRITE],
  ['32-bit BMP with no alpha', bmp(pixel(255, 0, 0, 0), 32), art('r')],
  ['16-bit BMP', bmpFile({ width: 2, height: -1 }, 16, 0, bytes(), le16(0x7c00, 0x7fff)), art('rw')],
  [
    'RLE BMP',
    bmpFile(
      { width: 4, height: 2 },
      8,
      1,
      bytes(0, 0, 255, 0, 255, 0, 0, 0),
      bytes(4, 0, 0, 0, 0, 2, 1, 0, 0, 3, 1, 0, 1, 0, 0, 1),
    ),
    art('.brb', 'rrrr'),
  ],
  ['TGA', tga(SPRITE), SPRITE],
  ['packed TGA', tga(SPRITE, { packed: true, topDown: true }), SPRITE],
  ['binary PPM', ppm(SOLID, false), SOLID],
  ['text PPM', ppm(SOLID, true), SOLID],
  ['text PBM', bytes('P1 2 2\r\n1001'), art('kw', 'wk')],
  ['binary PBM', bytes('P4 2 2\n', 0x80, 0x40), art('kw', 'wk')],
  ['16-bit PGM', bytes('P5 2 1 1000\n', 3, 232, 0, 0), art('wk')],
  ['PSD', psd(SPRITE), SPRITE],
  ['packed PSD', psd(SPRITE, { packed: true }), SPRITE],
  ['translucent PSD', psd(pixel(200, 100, 50, 51)), pixel(200, 100, 50, 51)],
  // 1, 0.5 and 0.25 at a gamma of 2.2.
  ['HDR', hdr(1, 1, [128, 64, 32, 129]), pixel(255, 186, 136, 255)],
  [
    'packed HDR',
    hdr(8, 1, [2, 2, 0, 8, 132, 128, 4, 0, 0, 0, 128, 136, 0, 136, 0, 136, 129]),
    art('rrrrkkkr'),
  ],
  ...[0, 1, 2].map((packing) => [`PIC with packing ${packing}`, pic(SPRITE, packing), SPRITE]),
  ['WebP', toSharp(SPRITE).webp({ lossless: true }).toBuffer(), SPRITE],
  ['GIF', toSharp(art('rg.')).gif().toBuffer(), art('rg.')],
  ['TIFF', toSharp(SOLID).tiff({ compression: 'lzw' }).toBuffer(), SOLID],
  [
    'SVG',
    bytes(
      '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="1"><rect width="1" height="1" fill="red"/></svg>',
    ),
    art('r.'),
  ],
])('reads %s', (_, file, image) => expectFrames(file, image))

test.each([
  { progressive: true },
  { adaptiveFiltering: true },
  { palette: true, colours: 4 },
  { palette: true, progressive: true },
])('reads PNG as sharp does: %o', async (options) => {
  for (const space of ['srgb', 'b-w', 'rgb16', 'grey16']) {
    const file = await toSharp(noise(13, 11)).toColourspace(space).png(options).toBuffer()
    await expectFrames(file, await decodeWithSharp(file))
  }
})

test.each(['png', 'webp'])('keeps the colours stored in a %s with a profile', async (format) => {
  const file = await toSharp(art('r')).withIccProfile('p3').toFormat(format, { lossless: true }).toBuffer()
  await expectFrames(file, pixel(234, 51, 34, 255))
})

test.each(['png', 'webp'])('turns a %s as its EXIF says', (format) =>
  expectFrames(
    toSharp(SOLID).withMetadata({ orientation: 6 }).toFormat(format, { lossless: true }).toBuffer(),
    art('or', 'tg', 'wb'),
  ),
)

test('a file that is saved again is read again', async () => {
  const folder = await workspace()
  for (const image of [SOLID, SPRITE]) {
    await folder.write({ 'a.webp': await toSharp(image).webp({ lossless: true }).toBuffer() })
    expect(await convert(folder.path('a.webp'))).toEqual(await convert(image))
  }
})

describe('animations', () => {
  test.each(['gif', 'webp'])('%s gives frames and delays', async (format) => {
    const frames = [art('rg', 'b.'), art('.w', 'kr')]
    const file = await sharp(await Promise.all(frames.map(toPng)), { join: { animated: true } })
      .toFormat(format, { lossless: true, delay: [70, 250] })
      .toBuffer()
    await expectFrames(file, ...frames)
    expect((await convert(file)).delays).toEqual([70, 250])
    expect((await convert(file, { delay: 30 })).delays).toEqual([30, 30])
    await expect(convert(file, { frame: '1x2' })).rejects.toThrow('this file has 2 frames of its own')
  })

  test('APNG blends and disposes, and leaves out a poster', async () => {
    const steps = [
      { image: art('rrr'), delay: 40 },
      { image: art('g.'), blend: 1, dispose: 2 },
      { image: art('.b'), x: 1, dispose: 1 },
      { image: art('w'), x: 2 },
    ]
    for (const poster of [undefined, art('kkk')])
      await expectFrames(apng(steps, poster), art('rrr'), art('grr'), art('r.b'), art('r.w'))
    expect((await convert(apng(steps))).delays).toEqual([40, 100, 100, 100])
  })
})

describe('Aseprite', () => {
  const { file, layer, cel } = ase

  test('draws visible layers in order, clipped to the canvas', () =>
    expectFrames(
      file(3, 1, [[
        layer(), layer(), layer({ flags: 0, blend: 3 }), layer({ type: 1, flags: 0 }), layer({ level: 1 }), layer({ flags: 65 }),
        cel(1, art('bb'), { x: -1 }), cel(0, art('rr')), cel(2, art('www')), cel(4, art('www')), cel(5, art('www')),
      ]]),
      art('br.'),
    )) // prettier-ignore

  test('applies z-index', () =>
    expectFrames(file(1, 1, [[layer(), layer(), cel(0, art('r'), { z: 1 }), cel(1, art('g'))]]), art('r')))

  test('multiplies layer and cel opacity', () =>
    expectFrames(
      file(1, 1, [[layer(), layer({ opacity: 102 }), cel(0, art('k')), cel(1, art('w'), { opacity: 128 })]]),
      pixel(51, 51, 51, 255),
    ))

  test("flattens a group before applying the group's opacity", () =>
    expectFrames(
      file(1, 1, [
        [
          layer({ type: 1, opacity: 51 }),
          layer({ level: 1 }),
          layer({ level: 1 }),
          cel(1, art('r')),
          cel(2, art('b')),
        ],
      ]),
      pixel(0, 0, 255, 51),
    ))

  test('reads indexed and grey modes', async () => {
    const indexed = (flags) =>
      file(
        2,
        1,
        [[ase.palette(art('rg')), layer({ flags }), cel(0, { width: 2, height: 1, data: [0, 1] })]],
        8,
      )
    await expectFrames(indexed(1), art('.g'))
    await expectFrames(indexed(9), art('rg'))
    await expectFrames(
      file(1, 1, [[layer(), cel(0, { width: 1, height: 1, data: [77, 200] })]], 16),
      pixel(77, 77, 77, 200),
    )
  })

  test('reads tilemaps, with flipped tiles', () =>
    expectFrames(
      file(10, 2, [
        [
          ase.tileset(art('..', '..', 'rg', 'bw')),
          layer({ type: 2 }),
          ase.tilemap(0, [1, 0, 0x80000001, 0x40000001, 0x20000001]),
        ],
      ]),
      art('rg..grbwrb', 'bw..wbrggw'),
    ))

  test('gives linked cels, durations and tags, and plays a tag in its direction', async () => {
    const tags = ase.tags(['idle', 0, 1], ['back', 1, 3, 1], ['swing', 1, 3, 2])
    const walk = file(1, 1, [[layer(), tags, cel(0, art('r'))], [cel(0, art('g'))], [ase.link(0, 0)], []])
    await expectFrames(walk, art('r'), art('g'), art('r'), art('.'))
    expect(await convert(walk)).toMatchObject({
      delays: [100, 110, 120, 130],
      tags: { back: { from: 1, to: 3, direction: 'reverse' } },
    })
    expect((await load(walk, { tag: 'back' })).delays).toEqual([130, 120, 110])
    expect(await load(walk, { tag: 'swing' })).toMatchObject({
      delays: [110, 120, 130, 120],
      tags: { swing: { from: 0, to: 3, direction: 'forward' } },
    })
    expect((await load(walk, { frames: '1-3' })).tags).toEqual({
      back: { from: 0, to: 2, direction: 'reverse' },
      swing: { from: 0, to: 2, direction: 'pingpong' },
    })
    await expect(convert(walk, { tag: 'Idle' })).rejects.toThrow('unknown tag "Idle". Did you mean "idle"?')
  })
})

test.each([
  [
    'blend mode 19 on layer "Shade"',
    ase.file(1, 1, [[ase.layer({ blend: 19, title: 'Shade' }), ase.cel(0, art('r'))]]),
  ],
  ['Lab colour', psd(SPRITE, { mode: 9 })],
  ['layers with no merged image', psd(SPRITE, { hasMerged: false })],
  ['compression 4', bmpFile(SOLID, 24, 4, bytes(), bytes())],
])('refuses %s by name', (feature, file) =>
  expect(convert(file)).rejects.toMatchObject({ code: 'IMAGE', message: expect.stringContaining(feature) }),
)
