// The options `outline` and `lineHeight`.
import { convert } from 'tsprite'
import { measure } from 'tsprite/runtime'
import { Stage } from 'tsprite/stage'
import { expect, onTestFinished, test, vi } from 'vitest'
import { imageOf } from '../../support/images.js'
import { textOf } from '../../support/shown.js'
import { lookOf, Screen } from '../../support/terminal.js'

const [W, _] = [0xffffff, undefined]
// An I of 1x2 in a frame of 2x2.
const font = await convert(imageOf(2, [W, _, W, _]), { as: 'stage', frame: '2x2', font: 'I' })
const NAMES = { 0xffffff: 'W', 0xff0000: 'R', 0x0000ff: '.', 0x80007f: 'r', 0x8080ff: 'w' }

async function drawn(words, x, y, options) {
  const [stage, screen] = [new Stage({ columns: 6, rows: 4 }, { units: 'pixels' }), new Screen(6, 4)]
  stage.fill(0, 0, 6, 8, '00f')
  stage.text(words, x, y, options)
  await screen.write(stage.flush())
  const halves = (row) =>
    ['upper', 'lower'].map((half) => row.map((cell) => NAMES[lookOf(cell, 'half')[half]]).join(''))
  return { screen, picture: () => screen.cells().flatMap(halves) }
}

test("an outline is one pixel round a font's letters, and covers none of them", async () => {
  const { picture } = await drawn('II', 1, 1, { font, outline: 'f00' })
  expect(picture().slice(0, 5)).toEqual(['RRRRR.', 'RWRWR.', 'RWRWR.', 'RRRRR.', '......'])
})

test('a see-through outline is even, and does not show through see-through letters', async () => {
  const { picture } = await drawn('II', 1, 1, { font, outline: '80ff0000', fg: '80ffffff' })
  expect(picture().slice(0, 2)).toEqual(['rrrrr.', 'rwrwr.'])
})

test('the outline of a letter just off the stage shows', async () => {
  expect((await drawn('I', -1, 0, { font, outline: 'f00' })).picture()[0]).toBe('R.....')
})

test("lineHeight sets a font's lines apart, and measure agrees", async () => {
  const { picture } = await drawn('I\nI', 0, 0, { font, lineHeight: 5 })
  expect(
    picture()
      .map((row) => row[0])
      .join(''),
  ).toBe('WW...WW.')
  expect(measure(font, 'I\nI', { lineHeight: 5 })).toEqual({ width: 2, height: 10 })
})

test("the terminal's own letters stand on the outline, and on the rows that lineHeight gives", async () => {
  const { screen } = await drawn('a\nb', 0, 0, { outline: 'f00', lineHeight: 6 })
  expect([0, 1, 2, 3].map((row) => textOf(screen, row).trim())).toEqual(['a', '', '', 'b'])
  expect(screen.terminal.buffer.active.getLine(3).getCell(0).getBgColor()).toBe(0xff0000)
})

test("a game's own fields of these names are passed over with a warning, as they once were in silence", async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const own = { font, outline: true, lineHeight: 1.5 }
  expect((await drawn('I\nI', 1, 1, own)).picture()).toEqual((await drawn('I\nI', 1, 1, { font })).picture())
  expect(measure(font, 'I\nI', own).height).toBe(4)
  expect(warn.mock.calls.join()).toMatch(/outline cannot be true.*lineHeight cannot be 1.5/)
})
