import { expect, test } from 'vitest'
import { FIXED_COLORS } from '../../../modules/src/shared/color/palettes.js'
import { ANSWERS, displayOf } from '../../support/view.js'

const hex = (color) => color.toString(16).padStart(6, '0')

function shownAs(color) {
  const { stage } = displayOf(
    ANSWERS.cells,
    { width: 1, height: 2 },
    { columns: 1, rows: 1 },
    { colors: 256 },
  )
  stage.fill(0, 0, 1, 2, color)
  return hex(FIXED_COLORS[/8;5;(\d+)/.exec(stage.flush())[1] - 16])
}

test.each([
  ['purple rock', '6b3e56', '875f87'],
  ['brown earth', '8f563b', 'af5f00'],
  ['dark water', '324b6b', '005f87'],
  ['dark red soil', '7a2d2d', '870000'],
  ['a night sky, which stays dark', '1a1c2c', '1c1c1c'],
  ['stone', '6a6d70', '6c6c6c'],
])('with 256 colours, %s keeps its hue', (_, color, shown) => expect(shownAs(color)).toBe(shown))

test('each of the fixed colours stays itself', () => {
  expect(FIXED_COLORS.map(hex).map(shownAs)).toEqual(FIXED_COLORS.map(hex))
})
