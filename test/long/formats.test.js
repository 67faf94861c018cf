// The conformance files, against their reference renderings or an independent decoder.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, parse } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parseAseprite } from '../../modules/src/compiler/image/formats/aseprite/parse.js'
import { CORPUS, corpusFiles } from '../support/corpus.js'
import { decode, load, visible } from '../support/decoded.js'
import { outputOf, run } from '../support/files.js'
import { decodeWithSharp } from '../support/images.js'

// Debian's own, by their full paths: others of these names may come first on the PATH.
const [PYTHON, MAGICK] = ['/usr/bin/python3', '/usr/bin/convert-im6']
const hasPillow = (await run(PYTHON, ['-c', 'import PIL'])).status === 0
const PILLOW_SCRIPT = `
import sys
from PIL import Image, ImageOps, ImageSequence
image = Image.open(sys.argv[1])
for i, frame in enumerate([ImageOps.exif_transpose(image)] if image.format in ('JPEG', 'PSD') else ImageSequence.Iterator(image)):
    if i > 0 or not image.info.get('default_image'):
        sys.stdout.buffer.write(frame.convert('RGBA').tobytes())`

const viaPillow = (path) => outputOf(run(PYTHON, ['-c', PILLOW_SCRIPT, path], { encoding: 'buffer' }))
const viaMagick = (path, ...steps) =>
  outputOf(run(MAGICK, [`${path}[0]`, ...steps, '-depth', '8', 'rgba:-'], { encoding: 'buffer' }))
const reference = (path, suffix) => join(dirname(path), 'ref', parse(path).name + suffix)
const framesOf = async (path) => (await decode(readFileSync(path))).frames

function expectNear(ours, theirs, tolerance = 0) {
  expect(ours.length).toBe(theirs.length)
  const expected = visible(theirs)
  expect(
    visible(ours).reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0),
  ).toBeLessThanOrEqual(tolerance)
}

/** Runs `check` on each file of a folder, naming the file that fails. */
const forEachFile = (folder, check) => async () => {
  for (const { name, path } of corpusFiles(`formats/${folder}`)) {
    await check(path, name).catch((error) => {
      throw new Error(`${name}: ${error.message}`, { cause: error })
    })
  }
}
const against = (folder, other, tolerance = () => 0) =>
  forEachFile(folder, async (path, name) =>
    expectNear(Buffer.concat(await framesOf(path)), await other(path, name), tolerance(name)),
  )

/** An earlier Aseprite, which made the references, was wrong where a layer's pixel has two equal channels. */
async function hideEqualChannels(path, images) {
  const bytes = readFileSync(path)
  for (const { name } of parseAseprite(bytes).layers) {
    const [data] = (await load(bytes, { layers: [name] })).frames
    for (let at = 0; at < data.length; at += 4)
      if (new Set(data.subarray(at, at + 3)).size < 3) for (const image of images) image[at + 3] = 0
  }
}

// A tolerance of 1 is for rounding.
describe.skipIf(!CORPUS)('format corpus', () => {
  const viaReference = async (path) => (await decodeWithSharp(reference(path, '.png'))).data
  test('BMP', against('bmp', viaReference))
  test('TGA', against('tga', viaReference))
  test(
    'PngSuite',
    against('pngsuite', async (path) => (await decodeWithSharp(path)).data),
  )

  test(
    'Aseprite',
    forEachFile('aseprite', async (path, name) => {
      // Its reference shows a bug that Aseprite mended in 1.3.15.1.
      if (name.startsWith('blend_saturation_bug')) return
      const frames = await framesOf(path)
      const references = frames.map((_, i) =>
        [`_0${i + 1}.png`, ...(i === 0 ? ['.png'] : [])]
          .map((suffix) => reference(path, suffix))
          .find(existsSync),
      )
      expect(references[0]).toBeDefined()
      for (const [i, file] of references.entries())
        if (file) expectNear(frames[i], (await decodeWithSharp(file)).data)
    }),
  )

  test(
    'GIF, against the reference frames',
    forEachFile('gif', async (path, name) => {
      if (!existsSync(reference(path, '.conf'))) return
      const names = [...readFileSync(reference(path, '.conf'), 'utf8').matchAll(/pixels = (.*)/g)].map(
        (match) => match[1],
      )
      const frames = await framesOf(path)
      // A frame with no delay counts as a frame here, as in browsers.
      if (name === 'dispose-restore-previous.gif') frames.shift()
      const expected = Buffer.concat(names.map((each) => readFileSync(join(dirname(path), 'ref', each))))
      expectNear(Buffer.concat(frames), expected)
    }),
  )

  test.each(['aseprite-blend', 'aseprite-more', 'aseprite-game', 'editor-exports'])(
    'more/%s',
    async (folder) => {
      const files = corpusFiles(`more/${folder}`).filter(({ name }) => /\.(?!png)\w+$/.test(name))
      expect(files.length).toBeGreaterThan(3)
      for (const { path } of files) {
        const isExport = folder === 'editor-exports'
        const rendering = isExport ? join(dirname(path), 'src.png') : path.replace(/\.\w+$/, '.png')
        const [first] = await framesOf(path)
        expect(first.length).toBeGreaterThan(0)
        // Six Aseprite files have no reference.
        if (!existsSync(rendering)) continue
        const { data } = await decodeWithSharp(rendering)
        // Where two channels are equal, these references show the same bug.
        const isOutdated = /blend_(hue|saturation)\./.test(path)
        if (isOutdated) await hideEqualChannels(path, [first, data])
        expectNear(first, data, Number(isExport || isOutdated))
      }
    },
  )

  describe.skipIf(!hasPillow)('against Pillow', () => {
    test('APNG', against('apng', viaPillow))
    // Pillow clears to the background colour, and browsers to transparent. test/consoles judges that by Chromium.
    test(
      'GIF',
      forEachFile('gif', async (path, name) => {
        if (name !== 'dispose-restore-background.gif')
          expectNear(Buffer.concat(await framesOf(path)), await viaPillow(path))
      }),
    )
    test(
      'WebP',
      against('webp', viaPillow, (name) => Number(name === 'anim.webp')),
    )
    // CMYK has no one conversion to RGB.
    test(
      'JPEG',
      against('jpeg', viaPillow, (name) => (name.includes('cmyk') ? 24 : 0)),
    )
  })

  describe.skipIf(!hasPillow || !existsSync(MAGICK))('against ImageMagick', () => {
    test(
      'PNM',
      against('pnm', (path) => viaMagick(path)),
    )
    test(
      'HDR',
      against(
        'hdr',
        (path) => viaMagick(path, '-set', 'colorspace', 'sRGB', '-gamma', '2.2'),
        () => 1,
      ),
    )
    // ImageMagick 6 cannot open the indexed one.
    test(
      'PSD',
      against(
        'psd',
        (path, name) => (name.includes('index') ? viaPillow(path) : viaMagick(path)),
        (name) => Number(/16bit|gimp/.test(name)),
      ),
    )
  })
})
