import * as library from 'get-east-asian-width'
import { Stage } from 'tsprite/stage'
import { expect, onTestFinished, test } from 'vitest'
import { DEV } from '../../../modules/src/runtime/stage/notice.js'
import { eastAsianWidth } from '../../../modules/src/shared/widths.js'
import { textOf } from '../../support/shown.js'
import { Screen } from '../../support/terminal.js'

async function written(text) {
  const [stage, screen] = [new Stage({ columns: 20, rows: 1 }), new Screen(20, 1)]
  stage.text(text, 0, 0)
  await screen.write(stage.flush())
  return screen
}

test.each([
  ['\x1b[38;2;1;2;3mhi\x1b[39m', 'hi'],
  ['\x1b]8;;http://a\x07link\x1b]8;;\x1b\\', 'link'],
  ['a\x1b(Bb\x9b1mc\x1b', 'abc'],
  ['a\tb\r\x07\u202ec\ud800', 'a bc'],
  ['\u0301a\u00adb', 'ab'],
  ['e\u0301', 'é'],
  [`q${'\u0307'.repeat(99)}!`, `q${'\u0307'.repeat(15)}!`],
])('%j shows as %j', async (text, shown) => expect(textOf(await written(text), 0).trimEnd()).toBe(shown))

test.each([
  ['妖', 2],
  ['Ａ', 2],
  ['ｱ', 1],
  ['⌚', 2],
  ['❤', 1],
  ['❤️', 2],
  ['1️⃣', 2],
  ['🇸🇪', 2],
  ['🇸', 2],
  ['👍🏽', 4],
  ['👩‍🚀', 4],
  ['🏴󠁧󠁢󠁳󠁣󠁴󠁿', 2],
  ['𝔸', 1],
  ['ผู้', 1],
  ['जी', 2],
  ['한'.normalize('NFD'), 2],
])('%s keeps whole, and has %d cells whatever the terminal makes of it', async (grapheme, cells) => {
  const screen = await written(`${grapheme}|`)
  expect(screen.cell(cells, 0).glyph).toBe('|')
  expect(textOf(screen, 0).replaceAll(' ', '')).toBe(`${grapheme.normalize()}|`)
})

test('an alignment that is not known is named', () =>
  expect(() => new Stage({}).text('a', 0, 0, { align: 'middle' })).toThrow('expected left, center, right'))

test("the table of widths is the library's, or else `npm run widths` is due", () => {
  const differing = []
  for (let code = 0; code < 0x40010; code++)
    if (eastAsianWidth(code) !== library.eastAsianWidth(code)) differing.push(code)
  expect(differing).toEqual([])
})

test('a notice from tsprite dev is written for the width, over all that the game draws', async () => {
  onTestFinished(() => delete globalThis[DEV])
  globalThis[DEV] = (columns) => `in ${columns}`
  const screen = await written('Game over')
  expect(textOf(screen, 0).trim()).toBe('in 20over')
  expect(screen.cell(0, 0)).toMatchObject({ fg: 0xffffff, bg: 0xaa0000 })
})
