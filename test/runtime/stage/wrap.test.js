import { convert } from 'tsprite'
import { measure } from 'tsprite/runtime'
import { Stage } from 'tsprite/stage'
import { expect, test } from 'vitest'
import { art } from '../../support/images.js'
import { lettersOn, textOf } from '../../support/shown.js'
import { Screen } from '../../support/terminal.js'

test.each([
  ['one two six', 7, ['one two', 'six']],
  ['one two six', 6, ['one', 'two', 'six']],
  [' a  b   c ', 5, [' a  b', 'c']],
  ['a\n\nb c', 1, ['a', '', 'b', 'c']],
  ['a enormous b', 5, ['a', 'enorm', 'ous b']],
  ['妖怪退治', 5, ['妖怪', '退治']],
  ['ab', 0, ['a', 'b']],
])('%j within %d', async (words, wrap, lines) => {
  const [stage, screen] = [new Stage({ columns: 12, rows: 5 }), new Screen(12, 5)]
  stage.text(words, 0, 0, { wrap })
  await screen.write(stage.flush())
  const shown = [0, 1, 2, 3, 4].map((y) => textOf(screen, y).trimEnd())
  expect(shown.join('\n').trimEnd()).toBe(lines.join('\n'))
})

test('a font is wrapped in its own pixels, and measured alike', async () => {
  const font = await convert(art('r.gg'), { as: 'stage', frame: '2x1', font: 'ab' })
  const options = { font, wrap: 7, align: 'right' }
  expect(measure(font, 'a b ab', options)).toEqual({ width: 6, height: 2 })
  expect(await lettersOn({ columns: 6, rows: 1 }, (stage) => stage.text('a b ab', 6, 0, options))).toEqual([
    'r...gg',
    '..r.gg',
  ])
  expect(() => measure(font, 'a', { wrap: true })).toThrow('wrap cannot be true: expected a width')
})
