// The terminal's own letters over a picture in real pixels, and how little of that picture a change sends.
import { expect, test } from 'vitest'
import { rectWith } from '../../judges/windows.js'
import { PixelScreen } from '../../support/pixel-screen.js'
import { Screen } from '../../support/terminal.js'
import { ANSWERS, displayOf } from '../../support/view.js'

// At a scale of 2, a cell lies over 5 by 10 of the view's pixels, and the view starts in the second column.
// It starts in the second row too, except in sixel, which keeps a row free below it.
const VIEW = { width: 120, height: 80 }
const SIZE = { columns: 26, rows: 10 }

function opened(kind) {
  const { stage } = displayOf(ANSWERS[kind], VIEW, { ...SIZE })
  const pixels = new PixelScreen(SIZE, ANSWERS[kind].cell, { keepsUnpainted: kind === 'conhost' })
  const cells = new Screen(SIZE.columns, SIZE.rows)
  async function show(draw) {
    stage.fill(0, 0, 120, 80, '000')
    draw(stage)
    const text = stage.flush()
    await Promise.all([pixels.write(text), cells.write(text)])
    return text
  }
  const colorsAt = (column, row) => {
    const cell = cells.terminal.buffer.active.getLine(row).getCell(column + 1)
    return [cell.getFgColor(), cell.getBgColor()]
  }
  const letters = () => [...pixels.letters.values()].sort().join('')
  return { stage, show, pixels, colorsAt, letters }
}
const imagesIn = (text) => text.split('\x1bP').length - 1

test('in sixel a letter stands on the mean of the pixels under it, and follows a change of either colour', async () => {
  const { stage, show, colorsAt } = opened('sixel')
  expect([stage.columns, stage.rows]).toEqual([24, 8])
  const scene = (under, options) => (stage) => {
    stage.fill(0, 0, 120, 80, 'fff')
    stage.fill(10, 20, 5, 10, '000')
    stage.fill(10, 20, 5, 5, under)
    stage.text('a', 10, 20, options)
  }
  await show(scene('c86432', { fg: '123456' }))
  expect(colorsAt(2, 2)).toEqual([0x123456, 0x643219])
  await show(scene('c86432', { fg: '654321' }))
  expect(colorsAt(2, 2)).toEqual([0x654321, 0x643219])
  await show(scene('c86432', { fg: '654321', bg: '0a0b0c' }))
  expect(colorsAt(2, 2)).toEqual([0x654321, 0x0a0b0c])
})

test("in kitty a letter's background is painted into the picture, but only if it was given one", async () => {
  const { show, pixels } = opened('kitty')
  await show((stage) => {
    stage.fill(0, 0, 120, 80, '00f')
    stage.fill(50, 50, 2, 2, '0f0')
    stage.text('ab', 10, 20, { bg: 'f00' })
    stage.text('c', 50, 50)
  })
  expect(rectWith(pixels, pixels.pixelAt, 0xff0000)).toEqual({ x: 30, y: 60, width: 20, height: 20 })
  expect(rectWith(pixels, pixels.pixelAt, 0x00ff00)).toEqual({ x: 110, y: 120, width: 4, height: 4 })
})

test('what is drawn later covers the letters whose middles it reaches, and tints them if it is see-through', async () => {
  const { show, colorsAt, letters } = opened('sixel')
  const covered = (...fill) =>
    show((stage) => {
      stage.text('abc\ndef\nghi', 10, 20, { fg: 'c8c8c8', bg: '646464' })
      stage.fill(...fill)
    })
  await covered(17, 35, 1, 1, 'fff')
  expect(letters()).toBe('abcdfghi')
  await covered(13, 26, 4, 9, 'fff')
  expect(letters()).toBe('abcdefghi')
  await covered(15, 30, 5, 10, '000', 0.5)
  expect([letters(), colorsAt(3, 3), colorsAt(4, 3)]).toEqual([
    'abcdefghi',
    [0x646464, 0x323232],
    [0xc8c8c8, 0x646464],
  ])
})

test('an image wipes the letters in its cells, so those and no others are sent again', async () => {
  const { show, letters } = opened('sixel')
  const scene = (color) => (stage) => {
    stage.fill(16, 31, 1, 1, color)
    stage.text('αβγ\nδεζ\nηθι', 10, 20, { bg: '333' })
  }
  await show(scene('f00'))
  // It takes three rows of cells to hold whole bands of sixel.
  expect((await show(scene('0f0'))).match(/[α-ι]/g)).toEqual(['ε', 'θ'])
  expect(letters()).toBe('αβγδεζηθι')
})

test('changes that lie near each other share an image, and those far apart do not', async () => {
  const { show } = opened('sixel')
  const dots = async (...places) => {
    await show(() => {})
    return imagesIn(await show((stage) => places.forEach(([x, y]) => stage.fill(x, y, 1, 1, 'fff'))))
  }
  expect(await dots([0, 0], [10, 0])).toBe(1)
  expect(await dots([50, 0], [50, 10], [50, 20])).toBe(1)
  expect(await dots([0, 0], [119, 0])).toBe(2)
  expect(await dots([0, 0], [0, 60])).toBe(2)
})

test('Conhost is not sent the pixels of a changed cell that have stayed the same', async () => {
  const colorsSent = async (kind) => {
    const { show } = opened(kind)
    const scene = (color) => (stage) => [stage.fill(11, 21, 2, 2, 'f00'), stage.fill(14, 25, 1, 1, color)]
    await show(scene('0f0'))
    return (await show(scene('00f'))).includes(';2;100;0;0')
  }
  expect([await colorsSent('sixel'), await colorsSent('conhost')]).toEqual([true, false])
})
