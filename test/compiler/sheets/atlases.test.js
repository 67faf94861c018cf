import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { workspace } from '../../support/files.js'
import { build } from '../../support/folders.js'
import { art, imageOf } from '../../support/images.js'
import { stringOf, txtOf } from '../../support/sprites.js'

const strings = (...images) => Promise.all(images.map((image) => stringOf(image)))
const sprite = async (files, options, image = 'a.png') =>
  convert((await workspace(files)).path(image), { atlas: true, ...options })

/** Each pixel's red says which column it is. */
const STRIP = imageOf(
  12,
  Array.from({ length: 12 }, (_, x) => ((100 + x) << 16) | 0x0102),
)
const columnsOf = ({ frames }) => frames.map((frame) => /48;2;(\d+)/.exec(frame)[1] - 100)
const dot = (x, more) => ({ frame: { x, y: 0, w: 1, h: 1 }, ...more })
const hash = (names, more, rest = {}) =>
  `{"frames":{${names.map((name, x) => `"${name}":${JSON.stringify(dot(x, more))}`)}},${JSON.stringify({ rest: 0, ...rest }).slice(1)}`
const strip = (json, options) => sprite({ 'a.png': STRIP, 'a.json': json }, options)

describe("Aseprite's export", () => {
  const numbered = (format, ...numbers) => numbers.map((number) => format.replace('@', number))
  const tagged = (text) =>
    text.split(' ').map((each) => {
      const [name, from, to] = each.split(/[:,]/)
      return { name, from: Number(from), to: Number(to) }
    })
  const exported = (names, tags, meta) =>
    strip(hash(names, { duration: 50 }, { meta: { frameTags: tagged(tags), ...meta } }))
  const hero = (...numbers) => numbered('hero @.ase', ...numbers)

  // prettier-ignore
  test.each([
    ['all frames', hero(0, 1, 2), 'a:0,1 b:2,2', 'a:0,1 b:2,2'],
    ['numbers from 1', numbered('@', '01', '02', '10'), 'a:0,1 b:9,9', 'a:0,1 b:2,2', ],
    ['one name for all', ['x', 'x', 'x'], 'a:1,2', 'a:1,2'],
    ['the number first', numbered('@_hero2', 0, 1, 2), 'a:1,2', 'a:1,2'],
    ['names of no pattern', ['head', 'arm', 'leg'], 'a:1,2', 'a:1,2'],
    ['{tag}{tagframe}', ['run0', 'run1', 'jump0'], 'run:0,1 jump:2,2', 'run:0,1 jump:2,2'],
    ['a tag round others', ['run0', 'run1', 'jump0'], 'all:0,2 run:0,1 jump:2,2', 'all:0,2 run:0,1 jump:2,2'],
    ['Ignore Empty', hero(0, 2, 3, 4), 'a:0,2 b:3,4', 'a:0,1 b:2,3', 'Ignore Empty off'],
    ['Ignore Empty, from 1', hero(1, 3, 4), 'a:0,1 b:2,3', 'a:0,0 b:1,2', 'Ignore Empty off'],
    ['an empty first frame', hero(1, 2, 3), 'a:0,1 b:2,3', 'a:0,0 b:1,2', 'lacks frames of "a",'],
    ['an empty last frame', hero(0, 1, 2), 'a:0,1 b:2,3 c:4,4', 'a:0,1 b:2,2', 'lacks frames of "b", "c"'],
    ['a tag one past the end', hero(0, 1), 'a:0,2', 'a:0,1', 'lacks frames'],
    ['one tag', hero(0, 1, 2), 'a:0,1 b:2,4', 'b:0,2', 'hold only "b"'],
    ['one tag, by its numbers', hero(2, 3), 'a:0,1 b:2,3', 'b:0,1', 'All frames'],
    ['one tag, by its name', numbered('hero #b @.ase', 0, 1), 'a:0,1 b:2,3', 'b:0,1', 'named after "a"'],
    ['one tag that leaves out one frame', numbered('hero #b @.ase', 0, 1), 'a:0,0 b:1,2', 'b:0,1', 'named after "a"'],
    ['Split Tags', [...numbered('h #a @.ase', 0, 1), ...numbered('h #b @.ase', 0, 1)], 'a:1,2 b:2,3', 'a:0,1 b:2,3'],
    ['two files', [...hero(0, 1), ...numbered('foe @.ase', 0, 1)], 'hero-run:0,1 foe-run:0,1', 'hero-run:0,1 foe-run:2,3'],
    ['two files with plain tags', [...hero(0, 1), ...numbered('foe @.ase', 0, 1, 2)], 'a:0,0 b:1,1 c:0,2', 'a:0,0 b:1,1 c:2,4'],
    ['two files with one tag', [...hero(0, 1), ...numbered('foe @.ase', 0, 1)], 'a:0,1 a:0,1', 'a:0,1 hero/a:0,1 foe/a:2,3', '{title}-{tag}'],
    ['a file without tags', [...hero(0, 1), ...numbered('foe @.ase', 0, 1, 2), 'gem.ase'], 'a:1,2', 'a:3,4', 'whose each tag is'],
    ['Split Layers', [...numbered('h (body) @.ase', 0, 1), ...numbered('h (hat) @.ase', 0, 1)], 'a:1,1', 'a:1,1 body/a:1,1 hat/a:3,3', 'Split Layers off'],
    ['both splits', ['h (x) #a 0', 'h (x) #b 0', 'h (y) #a 0', 'h (y) #b 0'], 'a:0,0 b:1,1', 'a:0,0 b:1,1 x/a:0,0 x/b:1,1 y/a:2,2 y/b:3,3', 'Split Layers off'],
  ])('with %s', async (_, names, tags, expected, warning) => {
    const result = await exported(names, tags, { layers: [{ name: 'x' }, { name: 'y' }] })
    expect(columnsOf(result)).toEqual([...names.keys()])
    expect(Object.entries(result.tags).map(([name, { from, to }]) => `${name}:${from},${to}`).sort()).toEqual(expected.split(' ').sort())
    expect(result.warnings).toEqual(warning ? [expect.stringContaining(warning)] : [])
  })

  test('of 1.2 may have counted its tags anew', async () =>
    expect((await exported(hero(0, 2, 3), 'a:0,0 b:1,2', { version: '1.2.17' })).tags.b).toMatchObject({
      from: 1,
      to: 2,
    }))

  test('loses its inner padding, trimmed or not', async () => {
    const frame = { frame: { x: 0, y: 0, w: 4, h: 3 }, spriteSourceSize: { x: 1, y: 0, w: 2, h: 1 } }
    const frames = [
      { ...frame, trimmed: true, sourceSize: { w: 3, h: 1 } },
      { ...frame, trimmed: false, sourceSize: { w: 2, h: 1 } },
    ]
    const result = await sprite({
      'a.png': art('....', '.rg.', '....'),
      'a.json': JSON.stringify({ frames }),
    })
    expect(result.frames).toEqual(await strings(art('.rg'), art('rg.')))
  })
})

describe("a packer's JSON", () => {
  test('has animations, which win over a run of names', async () => {
    const json = hash(
      ['w_1', 'w_2', 'w_3', 'x'],
      {},
      { animations: { w: ['w_1', 'w_2', 'w_3', 'w_2'], y: ['x', 'z'] } },
    )
    expect(columnsOf(await strip(json, { tag: 'w' }))).toEqual([0, 1, 2, 1])
    expect(await strip(json, { frames: '3,0-2' })).toMatchObject({
      tags: { w: { from: 1, to: 3, order: [1, 2, 3, 2] }, y: { from: 0, to: 0 } },
      warnings: [expect.stringContaining('"y" names frames that the atlas lacks')],
    })
  })

  test('may have a run that is longer than the limit', async () => {
    const frames = Array.from({ length: 5000 }, (_, i) => dot(i % 12, { filename: `tile_${i}.png` }))
    expect(columnsOf(await strip(JSON.stringify({ frames }), { frames: '0-3' }))).toEqual([0, 1, 2, 3])
    await expect(strip(JSON.stringify({ frames }))).rejects.toThrow('5,000 frames are over the limit')
  })

  test.each([
    [{ x: 0, y: 1, w: 1, h: 1 }],
    [{ x: 11, y: 0, w: 2, h: 1 }],
    [{ x: -1, y: 0, w: 1, h: 1 }],
    [{ x: 0, y: -1, w: 1, h: 1 }],
  ])('may not reach outside its image: %j', (frame) =>
    expect(strip(JSON.stringify({ frames: [{ frame }] }))).rejects.toThrow('reaches outside the 12x1 image'),
  )

  test('keeps only what lies in its polygons', async () => {
    const frames = [
      {
        frame: { x: 0, y: 0, w: 2, h: 2 },
        vertices: [
          [0, 0],
          [2, 0],
          [0, 2],
        ],
        triangles: [[0, 1, 2]],
      },
    ]
    const files = { 'a.png': art('rg', 'bw'), 'a.json': JSON.stringify({ frames }) }
    expect((await sprite(files)).frames).toEqual(await strings(art('rg', 'b.')))
    expect((await sprite(files, { crop: '0,1,2,1' })).frames).toEqual(await strings(art('b.')))
  })

  const PAGES = { 'a-0.png': art('r'), 'a-1.png': art('g') }
  const page = (index) => ({ image: `a-${index}.png`, frames: [dot(0, { filename: `w_${2 - index}` })] })

  test('may cover several images', async () => {
    const files = { ...PAGES, 'a.json': JSON.stringify({ textures: [page(0), page(1)] }) }
    expect((await sprite(files, { tag: 'w' }, 'a-1.png')).frames).toEqual(await strings(art('g'), art('r')))
    await expect(sprite({ ...files, 'a-0.png': '' }, {}, 'a-1.png')).rejects.toThrow(
      'a-0.png: the file is empty',
    )
  })

  test("may name the other pages' files", async () => {
    const json = (index) =>
      JSON.stringify({
        ...page(index),
        meta: { ...page(index), related_multi_packs: [`a-${1 - index}.json`] },
      })
    const files = { ...PAGES, 'a-0.json': json(0) }
    expect((await sprite({ ...files, 'a-1.json': json(1) }, {}, 'a-0.png')).frames).toEqual(
      await strings(art('g'), art('r')),
    )
    expect((await sprite(files, {}, 'a-0.png')).warnings).toEqual([
      expect.stringMatching(/left out.*a-1.json/),
    ])
  })
})

describe('XML and libGDX', () => {
  // The frame is "rg" over "bw" over "ot", at 1,0 in 3x4.
  const FRAME = art('.rg', '.bw', '.ot', '...')
  const [CLOCKWISE, COUNTER] = [art('obrm', 'twg.'), art('gwtm', 'rbo.')]
  const XML = `<?xml version="1.0"?><TextureAtlas imagePath="sheet.png">
    <SubTexture name="w0001" x="3" y="0" width="1" height="1" frameWidth="0" frameHeight="0" pivotX="1" pivotY="2"/>
    <SubTexture name="w0000" x="0" y="0" width="3" height="2" rotated="true" frameX="-1" frameY="0" frameWidth="3" frameHeight="4"/>
  </TextureAtlas>`
  const OLD = `\nsheet.png\nsize: 4,2\nformat: RGBA8888\nw\n  rotate: false\n  xy: 3, 0\n  size: 1, 1\n  orig: 1, 1\n  offset: 0, 0\n  index: 10
w\n  rotate: true\n  xy: 0, 0\n  size: 2, 3\n  orig: 3, 4\n  offset: 1, 1\n  index: 2\n`
  const NEW =
    'a.png\r\nsize:4,2\r\nw\r\nindex:2\r\nbounds:0,0,2,3\r\noffsets:1,1,3,4\r\nrotate:90\r\n\r\nb.png\r\nw\r\nindex:3\r\nbounds:0,0,1,1\r\n'

  test.each([
    [{ 'a.png': CLOCKWISE, 'a.xml': XML }],
    [{ 'a.png': CLOCKWISE, 'a.xml': Buffer.from(`\ufeff${XML}`, 'utf16le') }],
    [{ 'a.png': COUNTER, 'a.atlas': OLD }],
    [{ 'a.png': COUNTER, 'b.png': art('m'), 'a.atlas': NEW }],
  ])('are found, turned back and untrimmed: %#', async (files) => {
    expect((await sprite(files, { tag: 'w' })).frames).toEqual(
      await strings(FRAME, art('m..', '...', '...', '...')),
    )
    expect((await sprite(files, { frames: 0, crop: '2,1,1,2' })).frames).toEqual(await strings(art('w', 't')))
  })

  test.each([
    ['a.xml', '<TextureAtlas><sprite/></TextureAtlas>', 'a.xml: line 1: it has no <SubTexture>'],
    ['a.xml', '<a>\n<SubTexture width="x" height="1"/></a>', 'line 2: width is "x"'],
    ['a.atlas', 'some\nwords', 'not an atlas in a known format'],
    ['a.atlas', 'a.png\nw\nbounds: 0,0,1,1\nrotate: 180', 'line 2: a region is turned by 180 degrees'],
  ])('are refused when damaged: %s %#', (name, text, message) =>
    expect(sprite({ 'a.png': STRIP, [name]: text })).rejects.toThrow(message),
  )

  test('cut an image in a folder only where they are named', async () => {
    const folder = await workspace({ 'in/a.png': art('rg'), 'in/a.atlas': 'a.png\nw\nbounds:1,0,1,1' })
    expect((await build(folder, { options: { atlas: true } })).warnings).toEqual([
      expect.stringContaining('"atlas": "a.atlas"'),
    ])
    expect(folder.read('out/a.txt')).toBe(await txtOf(art('rg')))
    await build(folder, { overrides: { 'a.png': { atlas: 'a.atlas' } } })
    expect(folder.read('out/a.txt')).toBe(await txtOf(art('g')))
  })
})
