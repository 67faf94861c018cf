// `as=stage`, `tags` and `border`.
import sharp from 'sharp'
import { convert } from 'tsprite'
import { frameAt, measure, place } from 'tsprite/runtime'
import { describe, expect, test } from 'vitest'
import { variablesOf } from '../../support/cmd.js'
import { outputOf, workspace } from '../../support/files.js'
import { build, messages } from '../../support/folders.js'
import { FONT_FILES } from '../../support/fonts.js'
import { ase } from '../../support/formats.js'
import { art } from '../../support/images.js'
import { EVERY_OPTION } from '../../support/options.js'
import { mapXml, tiledMap, tileLayer, TILES } from '../../support/maps.js'
import { colorsOn, lettersOn } from '../../support/shown.js'

const artOf = (source, options) => convert(source, { as: 'stage', ...options })
const FAINT_WHITE = { width: 1, height: 1, data: [255, 255, 255, 64] }

describe('art', () => {
  test('is plain data that counts pixels, and draws after it has been stored', async () => {
    const folder = await workspace({ 'hero.png': art('rg', 'b.', '.w') })
    const hero = await artOf(folder.path('hero.png'), { frame: '1x3', pivot: '1,3', delay: 70 })
    expect(hero).toMatchObject({
      name: 'hero.png',
      width: 1,
      height: 3,
      pivot: { x: 1, y: 3 },
      delays: [70, 70],
    })
    const stored = JSON.stringify(hero)
    expect(stored).not.toContain('\\u001b')
    expect(JSON.parse(stored)).toStrictEqual(hero)
    const shown = await lettersOn({ columns: 2, rows: 2 }, (stage) =>
      stage.draw(JSON.parse(stored), 2, 4, { time: 70, anchor: 'pivot' }),
    )
    expect(shown).toEqual(['..', '.g', '..', '.w'])
  })

  test.each([
    [{}, '00f', 0x4040ff],
    [{}, undefined, 0x404040],
    [{ alpha: 65 }, '00f', 0x0000ff],
    [{ matte: 'f00' }, '00f', 0xff4040],
    [{ filter: 'invert' }, 'fff', 0xbfbfbf],
    [{ filter: (color) => ({ ...color, a: 255 }) }, '00f', 0xffffff],
  ])('keeps its alpha: %j over %s', async (options, below, wanted) => {
    const faint = await artOf(FAINT_WHITE, options)
    const [[shown]] = await colorsOn(1, 2, (stage) => {
      if (below) stage.fill(0, 0, 1, 2, below)
      stage.draw(faint, 0, 0)
    })
    expect(shown).toBe(wanted)
  })

  test('is warned of being empty, but not of being faint', async () => {
    expect((await artOf(art('.'))).warnings).toEqual([expect.stringContaining('nothing to draw')])
    expect((await artOf({ ...FAINT_WHITE, data: [9, 9, 9, 9] })).warnings).toEqual([])
  })

  test('may be larger than any string, up to its own limit', async () => {
    expect(await artOf(art('r'), { scale: 1000 })).toMatchObject({ width: 1000, height: 1000 })
    await expect(artOf(art('r'), { scale: 4097 })).rejects.toThrow('the limit for art of 16,777,216 pixels')
  })

  test('of a font has its metrics in pixels', async () => {
    const font = await artOf((await workspace(FONT_FILES)).path('font.fnt'))
    expect(measure(font, 'AV')).toEqual({ width: 7, height: 3 })
    expect(await lettersOn({ columns: 6, rows: 1 }, (stage) => stage.text('AV', 0, 0, { font }))).toEqual([
      'rr.g.g',
      'r.r.g.',
    ])
  })

  test('of a map is its level', async () => {
    const folder = await workspace({
      'a.tmx': mapXml(tiledMap(2, 1, [tileLayer('a', 2, [1, 2])])),
      'tiles.png': TILES,
    })
    expect(await artOf(folder.path('a.tmx'))).toMatchObject({ width: 4, height: 2, layers: ['a'] })
    await expect(artOf(folder.path('a.tmx'), { scale: 2 })).rejects.toThrow('a level takes only')
  })

  test('passes over no option in silence', async () => {
    // A clear column, and then reds and blues that are ever more opaque.
    const pixel = (_, i) =>
      i % 12 === 0 ? [0, 0, 0, 0] : i % 5 === 0 ? [0, 1, 255, 255] : [255, 0, 0, (i * 4) % 256]
    const raw = { width: 12, height: 8, channels: 4 }
    const image = await sharp(Buffer.from(Array.from({ length: 96 }, pixel).flat()), { raw })
      .png()
      .toBuffer()
    // These mean something only beside another.
    const partners = { keyRange: { key: '00f' }, kernel: { width: 5 }, height: { width: 3 } }
    const outcome = (options) => artOf(image, options).then(JSON.stringify, (error) => error.code)
    const ignored = []
    for (const [name, value] of Object.entries(EVERY_OPTION))
      if (
        name !== 'as' &&
        (await outcome({ ...partners[name], [name]: value })) === (await outcome(partners[name]))
      )
        ignored.push(name)
    expect(ignored).toEqual([])
    await expect(artOf(image, { threshold: null })).rejects.toThrow(
      'threshold is for escape strings, and as=stage gives art',
    )
  })

  test('names itself when a tag is unknown, and is no string to place', async () => {
    const fox = await artOf(art('r'), { tags: 'run:0', name: 'fox' })
    expect(() => frameAt(fox, 0, { tag: 'rnu' })).toThrow('the tag of fox cannot be "rnu": expected run.')
    expect(() => place(fox, 0, 0)).toThrow('is drawn on a stage')
  })

  test('cannot be written by the command or a folder', async () => {
    const folder = await workspace({ 'in/a.png': art('r') })
    expect((await folder.tsprite('in/a.png', '--as', 'stage')).stderr).toContain(
      'which the command line cannot write',
    )
    expect((await folder.tsprite('build', 'in', '-o', 'out', '--as', 'stage')).stderr).toContain(
      'which a folder cannot write',
    )
    await folder.write({ 'in/tsprite.json': '{\n"overrides": {\n"a.png": {\n"as": "stage" } } }' })
    expect(messages(await build(folder))).toEqual([
      expect.stringMatching(/tsprite\.json: line 4: .*which a folder cannot write/),
    ])
  })
})

describe('tags', () => {
  const SHEET = art('rgbwkmot')
  const tagsOf = async (options) => (await artOf(SHEET, { frame: 1, ...options })).tags

  test.each([
    'idle:0-3,back:3-1,down:0+4+6-7',
    'idle: 0 - 3, back:3 2 1, down:0 4 6-7',
    { idle: '0-3', back: '3-1', down: [0, 4, 6, 7] },
  ])('%j', async (tags) => {
    expect(await tagsOf({ tags })).toEqual({
      idle: { from: 0, to: 3, direction: 'forward' },
      back: { from: 1, to: 3, direction: 'reverse' },
      down: { from: 0, to: 7, direction: 'forward', order: [0, 4, 6, 7] },
    })
  })

  test("count the image's frames, whichever are kept", async () => {
    const { tags, warnings } = await artOf(SHEET, { frame: 1, frames: '2,4,6', tags: 'a:6+2,b:2-3' })
    expect(tags).toEqual({ a: { from: 0, to: 2, direction: 'forward', order: [2, 0] } })
    expect(warnings).toEqual([expect.stringContaining('"b" is left out')])
    const one = await artOf(SHEET, { frame: 1, tags: 'a:2+0,b:1', tag: 'a' })
    const shown = await lettersOn({ columns: 2, rows: 1 }, (stage) =>
      [0, 1].forEach((frame) => stage.draw(one, frame, 0, { frame })),
    )
    expect(shown[0]).toBe('br')
  })

  test("join a file's own, and win over them", async () => {
    const file = ase.file(1, 1, [[ase.layer(), ase.tags(['a', 0, 0], ['b', 0, 0]), ase.cel(0, art('r'))], []])
    expect((await artOf(file, { tags: 'b:1,c:0-1' })).tags).toMatchObject({
      a: { to: 0 },
      b: { from: 1 },
      c: { to: 1 },
    })
  })

  test('reach strings and Batch', async () => {
    expect((await convert(SHEET, { frame: 1, tags: 'a:1-2' })).tags.a.to).toBe(2)
    const folder = await workspace({ 'a.png': SHEET })
    const bat = await outputOf(folder.tsprite('a.png', '--frame', '1', '--tags', 'down:0+4+2', '--as', 'bat'))
    expect(variablesOf(bat)).toMatchObject({ 'a.tags': 'down', 'a.tag.down.order': '0 4 2' })
  })

  test.each([
    ['run', '"run" has no name'],
    ['down:0,4', 'Join frames with +'],
    ['run:', '"run" has no frames'],
    ['a:0,a:1', '"a" is there twice'],
    ['a:x', 'expected names with their frames'],
    ['a:7-8', 'the tag "a" asks for frame 8, but the image has frames 0 to 7'],
  ])('%s is refused', (tags, message) => expect(tagsOf({ tags })).rejects.toThrow(message))
})

describe('border', () => {
  const PANEL = art('.......', '.rrrrrr', '.rrrrrr', '.rrrrrr', '.rrrrrr')
  const sidesOf = async (source, options) => Object.values((await artOf(source, options)).border ?? {})

  test.each([
    [{}, []],
    [{ border: 1 }, [1, 1, 1, 1]],
    [{ border: '1,0,3,2', flip: 'xy' }, [3, 2, 1, 0]],
    [{ border: [1, 0, 3, 2], scale: '2x3' }, [2, 0, 6, 6]],
    [{ border: 1, trim: true }, [1, 1, 1, 1]],
    [{ border: 1, crop: '2,1,3,3' }, [1, 1, 1, 1]],
  ])('%j', async (options, wanted) => expect(await sidesOf(PANEL, options)).toEqual(wanted))

  test('must leave a middle', () =>
    expect(sidesOf(PANEL, { border: 3 })).rejects.toThrow('leaves no middle to stretch in the 7x5 frame'))

  test("comes from a slice's centre, in an Aseprite file or its atlas", async () => {
    const withSlices = (...slices) => ase.file(7, 5, [[ase.layer(), ase.cel(0, PANEL), ...slices]])
    const box = ase.ninePatch('box', [1, 1, 6, 4], [1, 2, 2, 1])
    const two = withSlices(ase.ninePatch('other', [0, 0, 3, 3], [1, 1, 1, 1]), box)
    expect(await sidesOf(two, { slice: 'box' })).toEqual([1, 2, 3, 1])
    expect(await sidesOf(two, { slice: 'box', border: 1 })).toEqual([1, 1, 1, 1])
    expect(await sidesOf(two)).toEqual([])
    expect(await sidesOf(withSlices(box), { trim: true })).toEqual([1, 2, 3, 1])

    const keys = [{ frame: 0, bounds: { x: 1, y: 1, w: 6, h: 4 }, center: { x: 1, y: 2, w: 2, h: 1 } }]
    const atlas = {
      frames: [{ frame: { x: 0, y: 0, w: 7, h: 5 } }],
      meta: { slices: [{ name: 'box', keys }] },
    }
    const folder = await workspace({ 'a.png': PANEL, 'a.json': JSON.stringify(atlas) })
    expect(await sidesOf(folder.path('a.png'), { atlas: true, slice: 'box' })).toEqual([1, 2, 3, 1])
  })

  test("is in a sprite too, in a stage's pixels", async () => {
    expect((await convert(PANEL, { border: 1 })).border).toEqual({ left: 1, top: 2, right: 1, bottom: 2 })
  })
})
