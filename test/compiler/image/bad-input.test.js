import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import sharp from 'sharp'
import { gzipSync } from 'node:zlib'
import { convert, TspriteError } from 'tsprite'
import { describe, expect, onTestFinished, test } from 'vitest'
import { CLI, workspace } from '../../support/files.js'
import {
  apng,
  ase,
  be32,
  bmp,
  bmpFile,
  bytes,
  gif,
  hdr,
  ico,
  pcx,
  qoi,
  le16,
  pic,
  png,
  ppm,
  psd,
  tga,
  withPngChecksums,
} from '../../support/formats.js'
import { art, noise, seededRandom, toPng, toSharp } from '../../support/images.js'

const SPRITE = art('rg.w', 'otwk', 'bbbb')
const refusal = (code, text) => ({ name: 'TspriteError', code, message: expect.stringContaining(text) })

const OUR_FORMATS = {
  png: png(SPRITE),
  'interlaced png': await toSharp(SPRITE).png({ palette: true, progressive: true }).toBuffer(),
  apng: apng([{ image: SPRITE }, { image: art('r.'), x: 1, blend: 1, dispose: 1 }]),
  bmp: bmp(SPRITE, 24),
  'rle bmp': bmpFile(
    { width: 4, height: 2 },
    4,
    2,
    bytes(0, 0, 255, 0, 255, 0, 0, 0),
    bytes(4, 1, 0, 0, 0, 2, 1, 0, 0, 3, 16, 16, 0, 1),
  ),
  'bit field bmp': bmpFile({ width: 2, height: 1 }, 16, 3, le16(0xf800, 0, 0x7e0, 0, 0x1f, 0), le16(1, 2)),
  tga: tga(SPRITE, { packed: true }),
  'mapped tga': bytes(0, 1, 1, le16(0, 2), 16, le16(0, 0, 2, 1), 8, 0, le16(0x7c00, 0x1f), 0, 1),
  ppm: ppm(SPRITE, false),
  'text ppm': ppm(SPRITE, true),
  psd: psd(SPRITE, { packed: true }),
  hdr: hdr(8, 1, [2, 2, 0, 8, 132, 128, 4, 0, 0, 0, 128, 136, 0, 136, 0, 136, 129]),
  pic: pic(SPRITE, 2),
  gif: gif(3, 1, [
    { image: art('rgb'), dispose: 3 },
    { image: art('b.', 'rg'), x: 1, dispose: 2 },
  ]),
  qoi: qoi(SPRITE),
  pcx: pcx(SPRITE),
  ico: ico(SPRITE),
  aseprite: ase.file(4, 3, [
    [
      ase.palette(art('rg')),
      ase.tileset(art('r', 'g')),
      ase.layer({ type: 1, opacity: 99 }),
      ase.layer({ level: 1 }),
      ase.layer({ type: 2, blend: 13 }),
      ase.tags(['a', 0, 1]),
      ase.cel(1, SPRITE),
      ase.slice('s', [0, 1, 1, 2, 2, 1, 1]),
    ],
    [ase.link(1, 0), ase.tilemap(2, [1, 0])],
  ]),
}

describe('names the cause', () => {
  test.each([
    ['', 'the file is empty'],
    ['version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n', 'a Git LFS pointer'],
    ['\ufeff\n<!DOCTYPE html><html><body><svg></svg></body></html>', 'an HTML page'],
    ['gimp xcf v011', 'a GIMP project, which is not read. Export a PNG'],
    ['PK\x03\x04 mimetypeapplication/x-krita', 'a Krita project'],
    ['PK\x03\x04 mimetypeimage/openraster', 'an OpenRaster project'],
    ['{"modelVersion":2,"piskel":{}}', 'a Piskel project'],
    ['PK\x03\x04 data.json', 'a Pixelorama project'],
    ['pico-8 cartridge // http://www.pico-8.com', 'a PICO-8 cartridge'],
    [gzipSync(Buffer.of(255, 255, 255, 255, 1, 0, 0, 0)), 'a REXPaint project'],
    ['just some text', 'not an image in a known format'],
  ])('of %j', async (content, cause) => {
    const path = (await workspace({ 'hero.png': content })).path('hero.png')
    await expect(convert(path)).rejects.toMatchObject({ ...refusal('IMAGE', cause), file: path })
    await expect(convert(pathToFileURL(path))).rejects.toThrow(`${path}: `)
  })

  test('of a cut-off file, in every format', async () => {
    const large = toSharp(noise(64, 64))
    const frames = sharp([await toPng(noise(32, 32, 1)), await toPng(noise(32, 32, 2))], {
      join: { animated: true },
    })
    const others = await Promise.all(
      [large.clone().jpeg(), large.clone().webp(), large.clone().gif(), frames.gif()].map((each) =>
        each.toBuffer(),
      ),
    )
    for (const file of [...Object.values(OUR_FORMATS), ...others]) {
      await convert(file)
      // A small PNG's last bytes hold no pixel, and it is read without them.
      const kept = Math.floor(file.length * 0.85) - (file[1] === 0x50 ? 20 : 0)
      await expect(convert(file.subarray(0, kept))).rejects.toMatchObject(refusal('IMAGE', 'cut off'))
    }
  })

  test('of a missing file and of a folder', async () => {
    const folder = await workspace()
    await expect(convert(folder.path('no.png'))).rejects.toMatchObject(
      refusal('FILE', 'no.png: cannot read it: there is no such file'),
    )
    await expect(convert(folder.root)).rejects.toMatchObject(refusal('FILE', 'it is a folder'))
  })

  test.skipIf(!process.seteuid)('of a file that may not be read', async () => {
    const path = (await workspace({ 'hero.png': SPRITE })).path('hero.png')
    fs.chmodSync(path, 0)
    // Nothing is forbidden to root.
    if (process.geteuid() === 0) {
      process.seteuid('nobody')
      onTestFinished(() => process.seteuid(0))
    }
    await expect(convert(path)).rejects.toMatchObject(refusal('FILE', 'permission denied'))
  })

  test.each([
    [undefined],
    [42],
    [{ width: 1, height: 1 }],
    [{ width: 0, height: 1, data: [] }],
    [{ width: 2, height: 1, data: [1, 2, 3] }],
  ])('of the input %j', (input) => expect(convert(input)).rejects.toMatchObject(refusal('IMAGE', 'RGBA')))

  test('of an empty string', async () => {
    expect(await convert(art('..'))).toMatchObject({
      sequence: '',
      erase: '',
      warnings: [expect.stringContaining('every pixel is transparent')],
    })
  })
})

describe('limits', () => {
  const HUGE = { width: 60_000, height: 60_000 }
  const patched = (file, at, patch) => bytes(file.subarray(0, at), patch, file.subarray(at + patch.length))
  const OVERSIZED = {
    'a.png': png(SPRITE, HUGE),
    'a.bmp': bmpFile(HUGE, 24, 0, bytes(), bytes(0)),
    'a.tga': patched(tga(SPRITE), 12, le16(60_000, 60_000)),
    'a.ppm': bytes('P6 60000 60000 255\n'),
    'a.psd': patched(psd(SPRITE), 14, be32(30_000, 30_000)),
    'a.hdr': hdr(60_000, 60_000, [0]),
    'a.pic': patched(pic(SPRITE, 0), 92, le16(60_000, 60_000)),
    'a.ase': ase.file(60_000, 60_000, [[]]),
    'cel.ase': ase.file(1, 1, [[ase.layer(), ase.cel(0, { ...HUGE, data: [0] })]]),
    'frames.ase': ase.file(1, 1, Array(5000).fill([])),
    'a.gif': gif(60_000, 60_000, [{ image: art('r') }]),
    'a.qoi': patched(qoi(SPRITE), 4, be32(60_000, 60_000)),
    'a.pcx': patched(pcx(SPRITE), 8, le16(60_000, 60_000)),
    'a.svg': bytes('<svg xmlns="http://www.w3.org/2000/svg" width="30000" height="30000"/>'),
  }

  // The cap is on memory really written to, and far below what any of these would take. The timeout stops a hang.
  test.skipIf(process.platform !== 'linux')(
    'are met from the header, under a cap on memory and time',
    async () => {
      const folder = await workspace({ ...OVERSIZED, 'big.png': '' })
      fs.truncateSync(folder.path('big.png'), 2 ** 31)
      for (const name of [...Object.keys(OVERSIZED), 'big.png']) {
        const command = [
          '-c',
          'ulimit -d 600000 && exec "$@"',
          'sh',
          process.execPath,
          CLI,
          name,
          '--width',
          '8',
          '--height',
          '8',
        ]
        expect(await folder.run('sh', command, { timeout: 30_000 })).toMatchObject({
          status: 1,
          stderr: expect.stringMatching(/^tsprite: .*over the limit of/),
        })
      }
    },
  )

  test('a photo with no size is told about w and h, before it is decoded', () =>
    expect(convert(png(SPRITE, { width: 4000, height: 3000 }))).rejects.toMatchObject(
      refusal('MEMORY', 'give a size with w and h'),
    ))

  test.each([
    [{ w: 1000, h: 1000 }, 'cells a frame'],
    [{ scale: 1e9 }, 'cells a frame'],
    [{ w: 20_000, h: 1 }, 'cells a side'],
    [{ frame: '1x1', w: 700, h: 700 }, 'cells over all 12 frames'],
  ])('%o is too large', (options, limit) =>
    expect(convert(SPRITE, options)).rejects.toMatchObject(refusal('MEMORY', limit)),
  )

  test('an image within the limits but larger than any screen gets a warning', async () => {
    const { warnings } = await convert({
      width: 640,
      height: 480,
      data: new Uint8Array(4 * 640 * 480).fill(255),
    })
    expect(warnings).toEqual([expect.stringContaining('Give a size with w and h')])
  })

  test('a sheet may not have too many frames', () =>
    expect(convert(noise(80, 80), { frame: 1 })).rejects.toMatchObject(refusal('MEMORY', '6,400 frames')))
})

test.each(Object.keys(OUR_FORMATS))('a mutated %s gives a result or a TspriteError', async (format) => {
  const random = seededRandom(7)
  for (let run = 0; run < 400 * Number(process.env.TSPRITE_RUNS ?? 1); run++) {
    const mutant = [...OUR_FORMATS[format]]
    for (let edits = 1 + random(4); edits > 0; edits--) {
      const value = random(2) ? random(256) : [0, 1, 2, 127, 128, 255][random(6)]
      const [removed, added] = random(10) > 0 ? [1, 1] : [random(5), random(5)]
      mutant.splice(random(mutant.length), removed, ...Array(added).fill(value))
    }
    const file = format.includes('png') ? withPngChecksums(Buffer.from(mutant)) : Buffer.from(mutant)
    const outcome = await convert(file, { effort: 'fast' }).catch((error) => error)
    if (outcome instanceof Error)
      expect(outcome, `${file.toString('hex')}\n${outcome.stack}`).toBeInstanceOf(TspriteError)
    else expect(outcome.frames.length).toBeGreaterThan(0)
  }
  expect(process.resourceUsage().maxRSS / 1024).toBeLessThan(1000)
})
