// The warnings that name a better size, kernel or key.
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { pairsAdvisedIn } from '../../../modules/src/compiler/output/import-line.js'
import { load } from '../../support/decoded.js'
import { workspace } from '../../support/files.js'
import { art, sheetOf } from '../../support/images.js'
import {
  bars,
  bird,
  disc,
  enlarged,
  FACE,
  hoop,
  landscape,
  NOTHING,
  rock,
  toJpeg,
} from '../../support/pictures.js'

const SMALL = { w: 17, h: 24 }
const [WHITE, MAGENTA, RED] = [
  [255, 255, 255],
  [255, 0, 255],
  [230, 50, 50],
]
const LARGE_BIRD = enlarged(bird(), 170, 120)
const BOXED = art('mmmm', 'mrbm', 'mmmm')
const FLAG = enlarged(art('wrrrrw', 'wbobbw', 'wkktkw', 'wgkkkw'), 170, 240)

const warningsOf = async (source, options) => (await load(await source, options)).warnings
const adviceFor = async (source, options) =>
  (await warningsOf(source, options)).map((text) => pairsAdvisedIn(text).join('&'))

describe.each([
  ['enlarged art', LARGE_BIRD, {}, 'w=17&h=12', [{ scale: 1 }, { w: 'source' }, { mode: 'sixel' }]],
  ['enlarged art with square pixels', LARGE_BIRD, { scale: '2x1' }, 'w=17&h=12', [{ h: 120 }]],
  ['an enlarged sheet', sheetOf([LARGE_BIRD, LARGE_BIRD]), { frame: '170x120' }, 'w=17&h=12', [{ w: 170 }]],
  ['enlarged art for a stage', LARGE_BIRD, { as: 'stage' }, 'w=17&h=12', [{ scale: 1 }]],
  ['a magenta ground', BOXED, {}, 'key=ff00ff', [{ key: 'none' }]],
  ['magenta in a JPEG', toJpeg(disc(RED, MAGENTA)), {}, 'key=edge', [{ key: 'none' }]],
  ['holes', FACE, { key: 'corner' }, 'key=edge', [{ key: 'ffffff' }, { keyRange: 0 }]],
  ['a ring', toJpeg(disc(RED, WHITE)), { key: 'corner' }, 'key=edge', [{ keyRange: 100 }]],
  [
    'a photo',
    landscape(170, 240),
    SMALL,
    'kernel=sprite',
    [{ kernel: 'auto' }, { threshold: 0 }, { as: 'stage' }],
  ],
  ['a painting', rock(), SMALL, 'kernel=sprite', [{ kernel: 'smooth' }, { colors: 16 }, { maxChars: 7900 }]],
  ['flat art in a JPEG', toJpeg(FLAG, 80), SMALL, 'kernel=sprite', [{ kernel: 'nearest' }]],
  ['lines on paper', bars(WHITE), SMALL, 'kernel=sprite', [{ kernel: 'auto' }]],
  ['lines on nothing', bars(NOTHING), { ...SMALL, as: 'stage' }, 'kernel=sprite', [{ kernel: 'nearest' }]],
  ['a flipped hoop', hoop(WHITE), { ...SMALL, flip: 'x', trim: true }, 'kernel=sprite', [{ kernel: 'auto' }]],
])('%s', (_, source, options, advised, choices) => {
  test(`is advised ${advised}, which ends the warning`, async () => {
    expect(await adviceFor(source, options)).toEqual([advised])
    const taken = Object.fromEntries(new URLSearchParams(advised))
    expect(await warningsOf(source, { ...options, ...taken })).toEqual([])
  })

  test.each(choices)('gets no advice once %o is chosen', async (choice) =>
    expect(await warningsOf(source, { ...options, ...choice })).toEqual([]),
  )
})

test('an image gets one piece of advice at a time', async () => {
  const both = enlarged(art('mmmmmm', 'mrgbtm', 'mgbtrm', 'mbtrgm', 'mmmmmm'), 60, 50)
  expect(await adviceFor(both)).toEqual(['key=ff00ff'])
  expect(await adviceFor(both, { key: 'ff00ff' })).toEqual(['w=6&h=5'])
})

test.each([
  ['pixel art at its own size', bird(), {}],
  ['pixel art that is halved', bird(34, 24), { w: 17, h: 12 }],
  ['enlarged art that is brought back', LARGE_BIRD, { w: 17, h: 12 }],
  ['flat art that shrinks cleanly', FLAG, SMALL],
  ['a photo at its own size', landscape(40, 40), {}],
  ['a magenta figure that is cut out', art('mmmm', 'm..m', 'mmmm'), {}],
  ['a hole in a figure on magenta', art('mmmmm', 'mrrrm', 'mrmrm', 'mrrrm', 'mmmmm'), { key: 'corner' }],
  ['a figure with no holes', art('www', 'wrw', 'www'), { key: 'corner' }],
])('%s gets no warning', async (_, source, options) => expect(await warningsOf(source, options)).toEqual([]))

test("the command gives advice, but not to a script that calls it as the C tool's did", async () => {
  const folder = await workspace({ 'box.png': BOXED })
  expect((await folder.tsprite('box.png')).stderr).toContain('box.png: it stands on magenta')
  expect((await folder.tsprite('-f', 'box.png')).stderr).toBe('')
})

test('a folder takes kernel=sprite and key=edge, and advises the files that lack them', async () => {
  const picture = rock(() => WHITE)
  const options = { ...SMALL, kernel: 'sprite', key: 'edge' }
  const folder = await workspace({ 'art/rock.png': picture })
  expect((await folder.tsprite('build', 'art', '--out', 'out', '--w', '17', '--h', '24')).stderr).toContain(
    'kernel=sprite',
  )
  await folder.write({ 'art/tsprite.json': JSON.stringify({ options }) })
  expect((await folder.tsprite('build', 'art', '--out', 'out')).stderr).not.toContain('kernel=sprite')
  const { sequence } = await convert(picture, { ...options, dialect: 'conhost' })
  expect(folder.read('out/rock.txt')).toContain(sequence)
})
