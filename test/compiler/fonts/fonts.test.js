import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { convert } from 'tsprite'
import { measure } from 'tsprite/runtime'
import { expect, test } from 'vitest'
import { built } from '../../support/batch.js'
import { variablesOf } from '../../support/cmd.js'
import { CORPUS } from '../../support/corpus.js'
import { pixelAt } from '../../support/expected.js'
import { workspace } from '../../support/files.js'
import { FNT, FONT_FILES } from '../../support/fonts.js'
import { art, decodeWithSharp, imageOf } from '../../support/images.js'
import { assertShows } from '../../support/oracle.js'
import { lettersOf, lettersOn } from '../../support/shown.js'
import { Screen } from '../../support/terminal.js'
import { Stage } from 'tsprite/stage'

const HALF = { mode: 'half' }
const DIGITS = art('r.g.b.w.', 'r...bb..')
const GRID = { frame: '2x2', font: '012' }
const fontOf = async (options, text = FNT) =>
  convert((await workspace({ ...FONT_FILES, 'font.fnt': text })).path('font.fnt'), { ...HALF, ...options })
const written = (columns, rows, ...text) => lettersOn({ columns, rows }, (stage) => stage.text(...text))
const drawn = (sprite) =>
  lettersOn({ columns: sprite.width, rows: sprite.height }, (stage) => stage.draw(sprite, 0, 0))

test('a grid names its frames, and a glyph that it lacks leaves a gap', async () => {
  const font = await convert(DIGITS, { ...GRID, ...HALF })
  expect(font).toMatchObject({ frames: { length: 3 }, warnings: [] })
  expect(await written(8, 2, '2x0\n1', 1, 0, { font })).toEqual([
    '.b...r..',
    '.bb..r..',
    '.g......',
    '........',
  ])
  expect(await written(8, 1, 10, 4, 0, { font, align: 'center', fg: 'fff' })).toEqual([
    '..w.w...',
    '....w...',
  ])
  expect(measure(font, '2x0\n1')).toEqual({ width: 6, height: 4 })
  expect(measure(await convert(DIGITS, { ...GRID, scale: '2x1' }), 12)).toEqual({ width: 8, height: 4 })
})

test('where a grid names a character twice, the first counts', async () =>
  expect((await convert(DIGITS, { frame: 2, font: '0_1_' })).metrics.glyphs._).toEqual([1, 2]))

test('font=ascii runs from space to ~', async () => {
  const { metrics } = await convert(imageOf(96, Array(96).fill(1)), { frame: 1, font: 'ascii' })
  expect([' ', 'A', '~'].map((each) => metrics.glyphs[each][0])).toEqual([0, 33, 94])
})

const XML = `<?xml version="1.0"?><font>${FNT.replace(/^info.*\n|chars.*\n/gm, '')
  .replace('my page.png', '"my page.png"')
  .replace(/=(-?\d+)/g, '="$1"')
  .replace(/.+/g, '<$&/>')}</font>`

test.each([FNT, XML])('a BMFont has offsets, advances and kerning, however sloppy its file', async (text) => {
  const font = await fontOf({}, text)
  expect(await written(11, 2, 'VA a', 1, 0, { font })).toEqual([
    'g.grr......',
    '.g.r.r.....',
    '........b..',
    '........b..',
  ])
  expect(measure(font, 'VA a?')).toEqual({ width: 10, height: 3 })
})

test('scale and trim move the metrics too, and font= keeps only some glyphs', async () => {
  const font = await fontOf({ scale: 2, trim: true, font: 'VAZ' })
  expect(font).toMatchObject({
    frames: { length: 2 },
    warnings: [expect.stringContaining('no glyph for "Z"')],
  })
  expect(await written(12, 1, 'VA', 2, 0, { font })).toEqual(['gg..ggrrrr..', 'gg..ggrrrr..'])
})

test('text is an ordinary sprite, whose pivot is where the words start', async () => {
  const sprite = await fontOf({ text: 'VA?\na' })
  expect(await drawn(sprite)).toEqual([
    'g.grr...',
    '.g.r.r..',
    ...Array(3).fill('........'),
    '.b......',
    '.b......',
    '........',
  ])
  expect(sprite).toMatchObject({
    pivot: { x: 1, y: 0 },
    warnings: [expect.stringContaining('no glyph for "?"')],
  })
  expect(sprite.metrics).toBeUndefined()
  expect(
    await drawn(await convert(DIGITS, { ...GRID, ...HALF, text: '1 0', flip: 'x', trim: true })),
  ).toEqual(['r...g', 'r....'])
})

test.each([
  [
    () => convert(DIGITS, { font: '01' }),
    'font names 2 characters, but the image has 1 frame. Add frame=WxH',
  ],
  [() => convert(DIGITS, { frame: 2, font: '01234' }), 'has 4 frames. Check frame'],
  [() => convert(DIGITS, { text: 'a' }), 'the option text needs a font'],
  [() => fontOf({ frame: 2 }), 'Drop frame'],
  [
    () => fontOf({}, FNT.replace('x=6', 'x=7')),
    /font.fnt: line 7: the glyph for "a" reaches outside the 7x2/,
  ],
  [() => fontOf({}, FNT.replace('xadvance=4', 'xadvance=')), /font.fnt: line 5: xadvance is ""/],
  [() => fontOf({}, FNT.replace('my page', 'gone')), /its page "gone.png" was looked for at/],
  [() => fontOf({}, 'BMF\x02'), 'of version 2'],
  [
    () => fontOf({}, FNT.replace('pages=1', 'packed=1').replace('letter', 'chnl=4 letter')),
    'packed into colour channels',
  ],
  [async () => measure(await convert(DIGITS), 'a'), 'font cannot be this object'],
])('what makes no font is refused: %#', (make, message) => expect(make()).rejects.toThrow(message))

test('in a .bat the glyphs chain, and letters that differ in case stay apart', async () => {
  const config = {
    overrides: { 'font.fnt': HALF, 'digits.png': { frame: 2, font: '2:a', ...HALF } },
    exclude: 'my page.png',
  }
  const folder = await built({
    ...FONT_FILES,
    'digits.png': DIGITS,
    'other.fnt': FNT,
    'tsprite.json': JSON.stringify(config),
  })
  const variables = variablesOf(folder.read('_load.bat'))
  expect(Object.keys(variables).sort().join()).toBe(
    'digits.advance,digits.h,digits.maxChars,digits.w,digits[#58],digits[2],digits[a],font.advance,font.h,font.maxChars,font.w,font[ ],font[A],font[V],font[_a]',
  )
  expect(folder.notes).toContain('other.fnt: passed over')
  const screen = new Screen(15, 2)
  await screen.write(
    ['font[A]', 'font[ ]', 'font[_a]', 'font[V]', 'digits[a]', 'digits[2]']
      .map((name) => variables[name])
      .join(''),
  )
  expect(lettersOf(screen)).toEqual([
    '.rr....g.gb.r..',
    '.r.r....g.bbr..',
    '......b........',
    '......b........',
  ])
  expect(folder.read('digits.txt').split('\r\n')[1]).toBe(variables['digits[#58]'])
})

test.skipIf(!CORPUS).each(['PressStart2P.fnt', 'pixthulhu/font-export.fnt', 'terra-mother/font-export.fnt'])(
  '%s matches a layout made directly from its numbers',
  async (name) => {
    const path = join(CORPUS, 'fonts', name)
    const source = fs.readFileSync(path, 'utf8')
    const page = await decodeWithSharp(join(dirname(path), /file="(.*?)"/.exec(source)[1]))
    const rows = source.match(/^char .*/gm).map((line) => line.match(/-?\d+/g).map(Number))
    const glyphs = new Map(rows.map(([id, ...numbers]) => [String.fromCharCode(id), numbers]))
    const words = [...glyphs.keys()].filter((each) => each >= ' ').join('')
    const [font, sprite] = await Promise.all([
      convert(path, { ...HALF, effort: 'fast' }),
      convert(path, { ...HALF, effort: 'fast', text: words }),
    ])
    const [width, height, margin] = [Math.min(2040, sprite.width + 16), 2 * sprite.height + 16, 8]
    const colors = Array(width * height).fill(undefined)
    let pen = margin
    for (const [x, y, across, down, left, top, advance] of [...words].map((each) => glyphs.get(each))) {
      for (let i = 0; i < across * down; i++) {
        const [column, row] = [i % across, Math.floor(i / across)]
        const at = (margin + top + row) * width + pen + left + column
        if (pen + left + column < width) colors[at] = pixelAt(page, x + column, y + row) ?? colors[at]
      }
      pen += advance
    }
    expect(measure(font, words).width).toBe(pen - margin)
    for (const draw of [
      (stage) => stage.text(words, margin, margin, { font }),
      (stage) => stage.draw(sprite, margin, margin, { anchor: 'pivot' }),
    ]) {
      const [stage, screen] = [
        new Stage({ columns: width, rows: height / 2 }, { units: 'pixels' }),
        new Screen(width, height / 2),
      ]
      draw(stage)
      await screen.write(stage.flush())
      assertShows(screen, imageOf(width, colors), 0, 0, HALF, () => true)
    }
  },
)
