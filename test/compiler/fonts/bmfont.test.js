// What writers of .fnt files do. fonts.test.js has what a game does with a font.
import { convert } from 'tsprite'
import { expect, test } from 'vitest'
import { workspace } from '../../support/files.js'
import { art } from '../../support/images.js'
import { lettersOn } from '../../support/shown.js'

const PAGES = { 'first page.png': art('rg', 'bw'), 'a=b c=d.png': art('ot', 'mk') }
const HEAD = ['common lineHeight=2', 'page id=3 file="first page.png"']
const glyph = (id, more = '') => `char id=${id} x=0 y=0 width=1 height=2 xadvance=1 ${more}`.trim()

async function fontOf(text, options) {
  const folder = await workspace({ ...PAGES, 'font.fnt': text })
  return convert(folder.path('font.fnt'), { mode: 'half', ...options })
}
const fontWith = (lines, options) => fontOf([...HEAD, ...lines].join('\n'), options)
const written = (font, words, y = 0, rows = 1) =>
  lettersOn({ columns: 4, rows }, (stage) => stage.text(words, 0, y, { font }))

test.each(['\n', '\r\n', '\r'])(
  'glyphs come from the pages that they name, with lines ended by %j',
  async (end) => {
    const lines = [
      ...HEAD,
      'page file="a=b c=d.png" id=0',
      glyph(65),
      glyph(66, 'page=0'),
      glyph(67, 'page=3'),
    ]
    const font = await fontOf(lines.join(end))
    expect(await written(font, 'ABC')).toEqual(['ror.', 'bmb.'])
    expect(font.warnings).toEqual([])
  },
)

test('pages with no id count from 0, and a value with no quotes loses the spaces after it', async () => {
  const lines = [
    'common lineHeight=2',
    'page file=first page.png  ',
    'page file="a=b c=d.png"',
    glyph(65, 'page=1'),
  ]
  expect(await written(await fontOf(lines.join('\n')), 'A')).toEqual(['o...', 'm...'])
})

test.each(['', '"', '\\"', '\\', '<', '&', '\n', 'space'])(
  'in XML, letter="%s" spoils nothing',
  async (letter) => {
    const char = (id, x) =>
      `<char id="${id}" letter="${letter}" x="${x}" y="0" width="1" height="2" xadvance="1"/>`
    const xml = `<font><common lineHeight="2"/><page file="first page.png"/>${char(65, 1)}${char(66, 0)}</font>`
    expect(await written(await fontOf(xml), 'AB')).toEqual(['gr..', 'wb..'])
  },
)

test('a glyph may reach above its line, in a font and in a text', async () => {
  const lines = [glyph(65, 'yoffset=-2'), glyph(66)]
  const wanted = ['r...', 'b...', '.r..', '.b..']
  expect(await written(await fontWith(lines), 'AB', 2, 2)).toEqual(wanted)
  const sprite = await fontWith(lines, { text: 'AB\n' })
  expect(sprite).toMatchObject({ pixels: { width: 2, height: 6 }, pivot: { x: 0, y: 1 }, warnings: [] })
  expect(await lettersOn({ columns: 4, rows: 2 }, (stage) => stage.draw(sprite, 0, 0))).toEqual(wanted)
})

test('a glyph with no pixels takes no room in the frames, wherever it says that it is', async () => {
  const space = 'char id=32 x=90 y=90 width=0 height=0 yoffset=40 xadvance=3'
  expect(await fontWith([glyph(65), space])).toMatchObject({
    pixels: { width: 1, height: 2 },
    metrics: { gap: 3 },
  })
})

test('the metrics have only real characters, and the pairs of those that are kept', async () => {
  const pairs = [[65, 66, -1], [66, 65, 0], [65, 67, 2], [-1, 65, 2]] // prettier-ignore
  const lines = [
    ...[0, 65, 66, 67, 0x10ffff, 2 ** 32 - 1].map((id) => glyph(id)),
    ...pairs.map(([first, second, amount]) => `kerning first=${first} second=${second} amount=${amount}`),
  ]
  expect(Object.keys((await fontWith(lines)).metrics.glyphs)).toEqual(['\0', 'A', 'B', 'C', '\u{10ffff}'])
  expect((await fontWith(lines, { font: 'AB' })).metrics).toEqual({
    lineHeight: 2,
    gap: 1,
    glyphs: { A: [0, 1], B: [1, 1] },
    kerning: { AB: -1 },
  })
})

test('words of which the font has no glyph are blank, with one warning', async () => {
  expect(await fontWith([glyph(65), glyph(66)], { text: 'xy', font: 'z' })).toMatchObject({
    sequence: '',
    warnings: expect.toSatisfy((all) => all.filter((each) => each.includes('no glyph')).length === 1),
  })
  const { frames, warnings } = await fontWith([glyph(65), glyph(66)], { font: 'xy' })
  expect([frames.length, warnings]).toEqual([1, [expect.stringContaining('no glyph for "xy"')]])
})

test('a packed font is read where each glyph has all the channels', async () => {
  const lines = [`${HEAD[0]} packed=1`, HEAD[1], glyph(65, 'chnl=15'), glyph(66)]
  expect(await written(await fontOf(lines.join('\n')), 'AB')).toEqual(['rr..', 'bb..'])
})

test.each([
  [['info face=A', HEAD[1], glyph(65)], /font.fnt: it has no common entry. Export the font again/],
  [HEAD, /font.fnt: it has no char entry/],
  [['common lineHeight=0', HEAD[1], glyph(65)], /line 1: lineHeight is "?0/],
  [[...HEAD, glyph(-2)], /line 3: id is "?-2/],
  [[...HEAD, glyph(65, 'page=0')], /line 3: a glyph is on a page that the file does not name/],
  [[...HEAD, glyph(65, 'x=-1')], /line 3: x is "?-1/],
  [[...HEAD, glyph(65, 'y=1')], /line 3: the glyph for "A" reaches outside the 2x2/],
  [['<font><common/>', '<char id="A"/></font>'], /font.fnt: line 2: id is "A"/],
])('a damaged font is refused: %#', (lines, message) =>
  expect(fontOf(lines.join('\n'))).rejects.toMatchObject({
    code: 'IMAGE',
    message: expect.stringMatching(message),
  }),
)

test('a font of too many glyphs is refused, unless font= chooses among them', async () => {
  const lines = Array.from({ length: 20_000 }, (_, i) => glyph(65 + i))
  await expect(fontWith(lines)).rejects.toThrow(/20,000 glyphs are over the limit.*with font=/)
  expect((await fontWith(lines, { font: 'AB' })).frames).toHaveLength(2)
})
