// The kinds of file that a font comes in. test/consoles/freetype.test.js compares the outlines' pixels with FreeType's.
import fs from 'node:fs'
import { convert } from 'tsprite'
import { describe, expect, test, vi } from 'vitest'
import { unpack } from '../../../modules/src/shared/art/packing.js'
import { onOnePage } from '../../../modules/src/compiler/fonts/drawn.js'
import { unpackFont } from '../../../modules/src/compiler/fonts/outlines/container.js'
import { built } from '../../support/batch.js'
import { variablesOf } from '../../support/cmd.js'
import { CLI, outputOf, run, workspace } from '../../support/files.js'
import { BDF, FNT, FONT_FILES, OTHER_FORMS, PAGE, publishedFont } from '../../support/fonts.js'
import { art, imageOf } from '../../support/images.js'
import { linkedProject } from '../../support/playground.js'
import { lettersOn } from '../../support/shown.js'
import { ttf, words } from '../../support/ttf.js'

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

describe('an old or unusual TrueType font', () => {
  const L = '0,0 0,5 1,5 1,1 3,1 3,0'
  const L_ROWS = ['#....', '#....', '#....', '#....', '###..']
  const drawn = async (font, text, options) => rowsOf(await convert(font, { ...STAGE, text, ...options }))

  test('has its letters at U+F000 if its map is for symbols, and only then', async () => {
    expect(await drawn(ttf({ '\uf04c': L }, { map: [3, 0] }), 'L')).toEqual(L_ROWS)
    expect(await drawn(ttf({ '\uf04c': L }, { map: [3, 0] }), '\uf04c')).toEqual(L_ROWS)
    await expect(drawn(ttf({ '\uf04c': L }), 'L')).rejects.toThrow(/characters "L".*such as .*U\+F04C/)
  })

  test('with no map from Unicode is refused as that', () =>
    expect(drawn(ttf({ L }, { map: [3, 3] }), 'L')).rejects.toThrow('no map from Unicode'))

  test.each([undefined, 8])('of bitmaps is refused as that, with fontSize=%s', (fontSize) =>
    expect(drawn(ttf({ L: '' }, { tables: { EBDT: words(2, 0) } }), 'L', { fontSize })).rejects.toThrow(
      'bitmaps or pictures with no outlines',
    ),
  )

  const list = (...pairs) => [pairs.length, 0, 0, 0, pairs]
  const [AV, VA] = [(amount) => [1, 2, amount], (amount) => [2, 1, amount]]
  test.each([
    ["Microsoft's", words(0, 1, 0, 26, 1, list(AV(-100), VA(200))), { AV: -1, VA: 2 }],
    ["Apple's", words(1, 0, 0, 1, 0, 22, 0, 0, list(AV(-100))), { AV: -1 }],
    ['two lists', words(0, 2, 0, 20, 1, list(AV(-100)), 0, 20, 1, list(AV(-100))), { AV: -2 }],
    ['an upright list first', words(0, 2, 0, 20, 0, list(AV(-100)), 0, 20, 1, list(VA(100))), { VA: 1 }],
    ['a cut list', words(0, 1, 0, 26, 1, list(AV(-100), VA(200))).subarray(0, -2), { AV: -1 }],
  ])('is kerned by a kern table: %s', async (_, kern, kerning) =>
    expect((await convert(ttf({ A: L, V: L }, { tables: { kern } }), STAGE)).metrics.kerning).toEqual(
      kerning,
    ),
  )

  test('finds its size though its corners are cut, and cuts them alike', async () => {
    const font = ttf({ L, O: '0,1 0,4 1,5 3,5 4,4 4,1 3,0 1,0' })
    expect(await drawn(font, 'L')).toEqual(L_ROWS)
    expect(await drawn(font, 'O')).toEqual(Array(5).fill('####.'))
    expect((await drawn(font, 'O', { fontSize: 8 }))[0]).toBe('+##+.')
    await expect(drawn(ttf({ A: '0,0 2,5 4,0' }), 'A')).rejects.toThrow('not made of pixels')
  })
})

describe('BDF', () => {
  const inCharset = (registry, encoding, code) =>
    BDF.replace('ISO10646', registry)
      .replace('"1"', `"${encoding}"`)
      .replace('ENCODING 65', `ENCODING ${code}`)

  test.each([
    ['GB2312.1980', 0, 0x3021, '啊'],
    ['GB2312.1980', 1, 0xb0a1, '啊'],
    ['JISX0208.1983', 0, 0x2422, 'あ'],
    ['JISX0201.1976', 0, 0xb1, 'ｱ'],
    ['KSC5601.1987', 0, 0x3021, '가'],
    ['Big5.ETen', 0, 0xa440, '一'],
    ['Microsoft', 'CP1252', 0x80, '€'],
  ])('in %s-%s has the glyph %d as %s', async (registry, encoding, code, text) =>
    expect(rowsOf(await fontOf(inCharset(registry, encoding, code), { text }))[1]).toBe('###.'),
  )

  test('has the character set of its long name, if it names no other', async () => {
    const font = BDF.replace(/CHARSET.*\n/g, '').replace('iso10646-1', 'koi8-r')
    expect(Object.keys((await fontOf(font, { font: 'И' })).metrics.glyphs)).toEqual(['И'])
  })

  test('of several fonts has each glyph from the first that has it, and warns of one that is damaged', async () => {
    const second = BDF.replace('ENCODING 1046', 'ENCODING 66').replace('E0\n', '00\n')
    const { metrics, warnings } = await fontOf(BDF + second + second.replace('ENDFONT', ''))
    expect(Object.keys(metrics.glyphs).join('')).toBe('Aé B')
    expect(warnings).toEqual([expect.stringContaining('a later font in this file is left out')])
    expect(await fontOf(BDF + second, { text: 'A' })).toEqual(await fontOf(BDF, { text: 'A' }))
  })

  test.each([
    [{ fontSize: 512 }, /over the limit for art.*smaller fontSize, or keep fewer characters with font=/],
    [{ fontSize: 512, as: 'string' }, /cells is over the limit.*smaller fontSize/],
    [{ fontSize: 512, text: 'A'.repeat(99) }, /smaller fontSize, or a shorter text/],
  ])('that is too large is refused before it is drawn: %j', async (options, message) => {
    const glyphs = Array.from(
      { length: 90 },
      (_, i) =>
        `STARTCHAR c\nENCODING ${160 + i}\nDWIDTH 4 0\nBBX 4 4 0 0\nBITMAP\n${'F0\n'.repeat(4)}ENDCHAR\n`,
    )
    await expect(fontOf(BDF.replace('ENDFONT', `${glyphs.join('')}ENDFONT`), options)).rejects.toThrow(
      message,
    )
  })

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
    expect((await fontOf(BDF, { fontSize: 12 })).metrics).toEqual({
      lineHeight: 12,
      gap: 6,
      glyphs: { A: [0, 12], é: [1, 27], ' ': [2, 6] },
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
    [BDF, { text: 'x' }, 'such as "A" (U+0041), "é" (U+00E9), "Ж" (U+0416).'],
    [BDF.replace('ISO10646', 'CNS11643'), { text: 'é' }, 'character set "CNS11643-1" is not known'],
    [BDF.replace(/\nENCODING \d+/g, '\nENCODING -1'), {}, 'none of its glyphs has an ENCODING'],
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

  const SIZED = FNT.replace('pages=1', 'pages=1 scaleW=7 scaleH=2')
  const [LARGER, ALIKE] = [art('wwwwwwww', 'wwwwwww.'), art('wwwwwww', 'wwwwww.')]

  test("takes the page with its own name and size, where the one that it names is another font's", async () =>
    expect(await fontOf(SIZED, WORD, { 'my page.png': LARGER, 'font.png': PAGE })).toEqual(await usual()))

  test.each([
    [{ 'my page.png': LARGER }, ['has the size 8x2 and not 7x2']],
    [{ 'font.png': LARGER }, ['has the size 8x2 and not 7x2']],
    [{ 'my page.png': ALIKE, 'font.png': PAGE }, ["font.png has the font's own name and the same size"]],
    [{ 'my page.png': PAGE, 'font.png': PAGE }, []],
    [{ 'my page.png': PAGE, 'font.png': LARGER }, []],
  ])('warns only of a page that may be the wrong one: %#', async (files, wanted) =>
    expect((await fontOf(SIZED, WORD, files)).warnings).toEqual(
      wanted.map((each) => expect.stringContaining(each)),
    ),
  )

  test.each([
    ['charset="RUSSIAN" unicode=0', 198, 'Ж'],
    ['charset="ANSI" unicode=0', 128, '€'],
    ['charset=238 unicode=0', 163, 'Ł'],
    ['charset="RUSSIAN" unicode=1', 198, 'Æ'],
    ['charset="" unicode=0', 198, 'Æ'],
    ['charset="ANSI" unicode=0', 1046, 'Ж'],
  ])('with %s has the id %d as %s', async (info, id, letter) => {
    const font = FNT.replace('charset= unicode=', info).replaceAll('=86', `=${id}`)
    const { metrics, warnings } = await fontOf(font, {}, { 'my page.png': PAGE })
    expect([metrics.glyphs[letter], metrics.kerning, warnings]).toEqual([[1, 3], { [`${letter}A`]: -1 }, []])
  })

  test('has its character set in the binary form too, and warns of one that is not known', async () => {
    const binary = Buffer.from(OTHER_FORMS.binary)
    binary[12] = 204
    binary[binary.indexOf(86)] = 198
    expect((await fontOf(binary, {}, { 'font.png': PAGE })).metrics.glyphs).toHaveProperty('Ж')
    const oem = FNT.replace('charset= unicode=', 'charset="OEM" unicode=0').replaceAll('=86', '=198')
    expect((await fontOf(oem, {}, { 'my page.png': PAGE })).warnings.join()).toContain('"OEM" is not known')
  })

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

test('glyphs are drawn only when their page is read, so that a limit can come first', () => {
  const draw = vi.fn(() => Uint8Array.of(255))
  const [{ image }] = onOnePage(new Map([['A', { x: 0, y: 0, width: 1, height: 1, advance: 1, draw }]])).pages
  expect([image.width, image.height, draw.mock.calls.length]).toEqual([1, 1, 0])
  expect([...image.read([{ x: 0, y: 0, width: 1, height: 1, frame: 0 }])[0]]).toEqual([255, 255, 255, 255])
})
