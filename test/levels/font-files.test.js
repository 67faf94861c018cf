// The kinds of file that a font comes in. test/consoles/freetype.test.js compares the outlines' pixels with FreeType's.
import fs from 'node:fs'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { unpack } from '../../modules/src/art/packing.js'
import { unpackFont } from '../../modules/src/fonts/outlines/container.js'
import { built } from '../support/batch.js'
import { variablesOf } from '../support/cmd.js'
import { CLI, outputOf, run, workspace } from '../support/files.js'
import { BDF, FNT, FONT_FILES, OTHER_FORMS, PAGE, publishedFont } from '../support/fonts.js'
import { art, imageOf } from '../support/images.js'
import { linkedProject } from '../support/playground.js'
import { lettersOn } from '../support/shown.js'

const STAGE = { as: 'stage' }
const alphasOf = ({ packed, width, height }) =>
  Array.from(unpack(packed, width * height), (pixel) => pixel >>> 24)
const rowsOf = (picture) =>
  alphasOf(picture)
    .map((alpha) => (alpha === 255 ? '#' : alpha ? '+' : '.'))
    .join('')
    .match(new RegExp(`.{${picture.width}}`, 'g'))
const fontOf = async (content, options, files) =>
  convert((await workspace({ 'font.fnt': content, ...files })).path('font.fnt'), { ...STAGE, ...options })

describe('outlines', () => {
  const TINY = publishedFont('tiny5')

  test.each([
    ['press-start-2p', 8, 8],
    ['silkscreen', 8, 6],
    ['tiny5', 8, 5],
    ['jersey-10', 18.67, 8],
  ])('%s is a pixel font of size %d', async (name, size, advance) => {
    const [own, named, tripled] = await Promise.all(
      [undefined, size, 3 * size].map((fontSize) => convert(publishedFont(name), { ...STAGE, fontSize })),
    )
    expect(own).toMatchObject({ warnings: [], metrics: { glyphs: { H: [40, advance] } } })
    expect(named).toEqual(own)
    expect(tripled).toEqual(await convert(publishedFont(name), { ...STAGE, scale: 3 }))
  })

  test('WOFF, WOFF2 and TTF give the same, with the characters of Latin-1 and their kerning', async () => {
    const sources = [TINY, publishedFont('tiny5', 'woff'), await unpackFont(fs.readFileSync(TINY))]
    const [first, ...others] = await Promise.all(
      sources.map((each) => convert(each, { ...STAGE, name: 'tiny' })),
    )
    expect(others).toEqual([first, first])
    expect(Object.keys(first.metrics.glyphs).join('')).toMatch(/^[ -~\xa0-\xff]{180,191}$/)
    expect(first.metrics.kerning).toEqual({})
    expect((await convert(publishedFont('jacquard-12'), { ...STAGE, font: 'rai' })).metrics.kerning).toEqual({
      ra: -1,
    })
    expect(Object.keys((await convert(TINY, { ...STAGE, font: 'Œa' })).metrics.glyphs)).toEqual(['Œ', 'a'])
  })

  test('a pixel font at another size gets a warning, and any other font needs a size', async () => {
    expect((await convert(TINY, { ...STAGE, fontSize: 12 })).warnings.join()).toContain('sharp at 8, 16, 24')
    await expect(convert(publishedFont('lato'))).rejects.toThrow(/lato.*not made of pixels.*fontSize=16/)
    await expect(convert(PAGE, { fontSize: 8 })).rejects.toThrow('fontSize is for TTF')
    await expect(convert(TINY, { text: '漢' })).rejects.toThrow('nothing to draw')
  })

  test('a smooth font is smooth as art and crisp in a string, where its thin strokes stay', async () => {
    const options = { fontSize: 9, text: 'l-i' }
    const smooth = await convert(publishedFont('lato'), { ...STAGE, ...options })
    expect(rowsOf(smooth).join()).toContain('+')
    const crisp = await convert(publishedFont('lato'), { ...options, mode: 'half' })
    const rows = await lettersOn({ columns: crisp.width, rows: crisp.height }, (stage) =>
      stage.draw(crisp, 0, 0),
    )
    const ink = alphasOf(smooth).reduce((sum, alpha) => sum + alpha / 255, 0)
    expect(rows.join('')).toMatch(/^[.w]+$/)
    expect(Math.abs(rows.join('').replaceAll('.', '').length - ink)).toBeLessThan(0.4 * ink)
    expect(crisp.warnings).toEqual([])
  })

  test.each(['woff2', 'woff', 'ttf'])('a %s that is cut off is refused', async (kind) => {
    const whole =
      kind === 'ttf' ? await unpackFont(fs.readFileSync(TINY)) : fs.readFileSync(publishedFont('tiny5', kind))
    for (const length of [8, 60, whole.length >> 1])
      await expect(convert(whole.subarray(0, length))).rejects.toThrow('the font is cut off or damaged')
  })

  test.each(['woff2', 'woff'])('a %s that would unpack to gigabytes is refused', async (kind) => {
    const bytes = fs.readFileSync(publishedFont('tiny5', kind))
    bytes.writeUInt32BE(2 ** 31, kind === 'woff' ? 56 : 16)
    await expect(convert(bytes)).rejects.toThrow('over the limit')
  })
})

describe('BDF', () => {
  test('has its glyphs at their places, at its own size and at multiples of it', async () => {
    const rows = ['.#.............#.', '###..............', '#.##.......#.....', '....#######......']
    expect(rowsOf(await fontOf(BDF, { text: 'Aé Ж' }))).toEqual(rows)
    const doubled = rows.flatMap((row) => Array(2).fill(row.replace(/./g, '$&$&')))
    expect(rowsOf(await fontOf(BDF, { text: 'Aé Ж', fontSize: 8 }))).toEqual(doubled)
    expect((await fontOf(BDF)).metrics).toEqual({
      lineHeight: 4,
      gap: 2,
      glyphs: { A: [0, 4], é: [1, 9], ' ': [2, 2] },
      kerning: {},
    })
  })

  test('numbers its glyphs by its own character set, and may have grey pixels', async () => {
    const russian = BDF.replace('"ISO10646"', '"KOI8"').replace('"1"', '"R"')
    expect(Object.keys((await fontOf(russian, { font: 'éИ' })).metrics.glyphs)).toEqual(['И'])
    expect(alphasOf(await fontOf(BDF.replace('75 75', '75 75 2'), { text: 'A' })).slice(0, 8)).toEqual([
      85, 0, 0, 0, 255, 170, 0, 0,
    ])
  })

  test('of 20,000 glyphs keeps only those of Latin-1', async () => {
    const more = Array.from(
      { length: 20_000 },
      (_, i) => `STARTCHAR u\nENCODING ${0x4e00 + i}\nDWIDTH 8 0\nBBX 8 1 0 0\nBITMAP\nFF\nENDCHAR\n`,
    )
    expect(await fontOf(BDF.replace('ENDFONT', `${more.join('')}ENDFONT`))).toEqual(await fontOf(BDF))
  })

  test.each([
    [BDF.replace('ENDFONT', ''), {}, 'cut off'],
    [BDF.replace('E0\n', ''), {}, 'line 14: this glyph has 2 rows, but its BBX says 3'],
    [BDF.replace('7f00', '7f'), {}, 'not 9 pixels in hexadecimal'],
    [BDF.replace('A0\nENDCHAR', 'A0'), {}, 'no ENDCHAR'],
    [BDF.replace('BBX 3 3', 'BBX 99999 3'), {}, 'from 0 to 4096'],
    [BDF, { fontSize: 6 }, 'has only the size 4'],
  ])('that is wrong is refused: %#', (text, options, message) =>
    expect(fontOf(text, options)).rejects.toThrow(message),
  )
})

describe('BMFont', () => {
  const WORD = { text: 'VAV' }
  const usual = () => fontOf(FNT, WORD, FONT_FILES)

  test.each(Object.keys(OTHER_FORMS))('is the same as %s', async (form) =>
    expect(await fontOf(OTHER_FORMS[form], WORD, { 'font.png': PAGE })).toEqual(await usual()),
  )

  test.each([
    ['its own name', { 'Font.PNG': PAGE }],
    ['its own name and number', { 'font_0.png': PAGE }],
    [
      'an atlas',
      {
        'skin.png': art('wwwwwwwww', 'wwrr.g.gb', 'wwr.r.g.b'),
        'skin.atlas': 'skin.png\nsize: 9,3\nmy page\n  xy: 2, 1\n  size: 7, 2\n',
      },
    ],
  ])('finds a page with a stale name by %s', async (_, files) =>
    expect(await fontOf(FNT, WORD, files)).toEqual(await usual()),
  )

  const glyph = (id, x, more) =>
    `char id=${id} x=${x} y=0 width=2 height=1 xoffset=0 yoffset=0 xadvance=1 ${more ?? ''}`
  const small = (...lines) => ['common lineHeight=1', 'page id=0 file=font.png', ...lines].join('\n')
  const pageOf = (...pixels) => ({
    'font.png': { width: pixels.length, height: 1, data: Uint8Array.from(pixels.flat()) },
  })

  test('lays a glyph over the one before it', async () => {
    const page = pageOf([255, 0, 0, 255], [255, 0, 0, 255], [0, 0, 255, 51], [0, 0, 255, 255])
    const pixelsWith = async (options) =>
      [
        ...unpack(
          (await fontOf(small(glyph(65, 0), glyph(66, 2)), { text: 'AB', ...options }, page)).packed,
          3,
        ),
      ].map((pixel) => pixel >>> 0)
    expect(await pixelsWith({})).toEqual([0xffff0000, 0xffcc0033, 0xff0000ff])
    expect(await pixelsWith({ alpha: 128 })).toEqual([0xffff0000, 0xffff0000, 0xff0000ff])
  })

  test('warns of a page with no transparency, until its paper is keyed out', async () => {
    const files = { 'font.png': imageOf(3, [0xffffff, 0xff00ff, 0xff00ff]) }
    expect((await fontOf(small(glyph(65, 0)), {}, files)).warnings.join()).toContain('Add key=ff00ff')
    expect((await fontOf(small(glyph(65, 0)), { key: 'ff00ff' }, files)).warnings).toEqual([])
  })

  test('turns a distance field into pixels, and says so', async () => {
    const font = await fontOf(
      small('distanceField fieldType=msdf distanceRange=4', glyph(65, 0)),
      { text: 'A' },
      pageOf([200, 10, 250, 255], [200, 10, 20, 255]),
    )
    expect([rowsOf(font), font.warnings.join()]).toEqual([['#'], expect.stringContaining('distance field')])
  })

  test('of millions of blank lines is read in a small heap', async () => {
    const folder = await workspace({ ...FONT_FILES, 'font.fnt': FNT + '\n'.repeat(2_400_000) })
    expect(
      await run(process.execPath, ['--max-old-space-size=128', CLI, 'font.fnt', '-o', 'a.txt'], {
        cwd: folder.root,
      }),
    ).toMatchObject({ status: 0 })
  })
})

test.each([
  ['a.fnt', 'RSRC\0\0\0\0 a font of Godot'],
  ['a.pcf', '\x01fcp\0\0\0\0'],
  ['a.fon', 'MZ\x90\0'],
])('%s is refused as a font', async (name, content) =>
  expect(convert((await workspace({ [name]: content })).path(name))).rejects.toThrow(
    'this font is in a format that is not read',
  ),
)

test('a folder builds the new kinds only if they are named, and then their glyphs chain', async () => {
  const files = { 'tiny.woff2': fs.readFileSync(publishedFont('tiny5')), 'fixed.bdf': BDF, 'page.png': PAGE }
  const scripts = (folder) => folder.list().filter((name) => /^[a-z]+\.bat$/.test(name))
  expect(scripts(await built({ ...files, 'tsprite.json': '{ "overrides": { "*": {} } }' }))).toEqual([
    'page.bat',
  ])
  const named = await built({
    ...files,
    'tsprite.json': '{ "overrides": { "*.woff2": { "font": "01" }, "fixed.bdf": {} } }',
  })
  expect(scripts(named)).toEqual(['fixed.bat', 'page.bat', 'tiny.bat'])
  expect(variablesOf(named.read('tiny.bat'))).toMatchObject({
    'tiny.advance': '4',
    'tiny[1]': expect.stringContaining('\x1b'),
  })
})

test('a font is imported from a package', async () => {
  const folder = await linkedProject((await workspace()).root).write({
    'node_modules/fonts/package.json': '{ "exports": { "./files/*.woff2": "./files/*.woff2" } }',
    'node_modules/fonts/files/tiny.woff2': fs.readFileSync(publishedFont('tiny5')),
    'main.mjs':
      "import font from 'fonts/files/tiny.woff2?as=stage&tsprite'\nconsole.log(font.metrics.lineHeight)",
  })
  expect(await outputOf(folder.node('--import', 'tsprite/register', 'main.mjs'))).toBe('9\n')
})
