import { expect, test } from 'vitest'
import { readOptions, resolveOptions } from '../../../modules/src/compiler/options/resolve.js'
import { Prompt } from '../../../modules/src/compiler/output/prompt.js'
import { previewText, statsText } from '../../../modules/src/compiler/output/stats.js'
import { bareLines } from '../../../modules/src/compiler/output/txt.js'
import { compile } from '../../../modules/src/compiler/sprite/compile.js'
import { HERO, RUN } from '../../support/batch.js'
import { pixelAt } from '../../support/expected.js'
import { art, noise, sheetOf } from '../../support/images.js'
import { Screen } from '../../support/terminal.js'

const TERMINAL = { columns: 8, rows: 4, colors: 'truecolor', isDumb: false }
const drawingOf = (image, options) => compile({ image }, resolveOptions(readOptions(options)))
const promptFor = async (image, options = {}, terminal) =>
  new Prompt(await drawingOf(image, options), { ...TERMINAL, ...terminal }, readOptions(options))

test.each([
  [{}, 8],
  [{ reset: false, dialect: 'portable' }, 8],
  [{ dialect: 'rows' }, 8],
  [{ dialect: 'portable', cursor: 'relative' }, 7],
  [{ dialect: 'auto', cursor: 'relative' }, 8],
])('a block that is too large is cut to the width, and scrolls whole: %j', async (options, columns) => {
  const image = noise(10, 10)
  image.data.fill(0, 4 * 30, 4 * 60)
  const screen = new Screen(8, 4, { convertEol: true })
  await screen.write(`${await (await promptFor(image, options)).block(0)}$`)
  for (let y = 0; y < 10; y++)
    for (let x = 0; x < 8; x++)
      expect(screen.cell(x, y).bg).toBe((x < columns && pixelAt(image, x, y)) || 'default')
  expect(screen.cell(0, 10)).toMatchObject({ glyph: '$', bg: 'default' })
})

test.each([
  [{}, {}, /48;2;255;0;0/],
  [{}, { colors: '256' }, /^\x1b\[0;48;5;196m {9}\x1b\[0m$/],
  [{ style: 'bold' }, { colors: '16' }, /^\x1b\[0;1;(41|101)m {9}/],
  [{ style: 'bold' }, { colors: 'none', isDumb: true }, /^█{9}$/],
  [{ colors: 'truecolor' }, { colors: '16' }, /48;2;255;0;0/],
  [{ dialect: 'basic' }, { colors: '16' }, /48;2;255;0;0/],
])('a frame suits the terminal unless it is told not to: %j on %j', async (options, terminal, pattern) => {
  const text = await (await promptFor(art('r'.repeat(9)), options, terminal)).bare(0)
  expect(text).toMatch(pattern)
})

test.each([
  [{}, '\x1bP9;1q'],
  [{ dialect: 'conhost' }, '\x1bP;1q"2;1'],
])(
  'a sixel block is portable unless a dialect is named, and ends on a new line: %j',
  async (options, start) => {
    const text = await (await promptFor(art('r', 'r'), { mode: 'sixel', ...options })).block(0)
    expect([text.slice(0, start.length), text.slice(-5)]).toEqual([start, '-\x1b\\\r\n'])
  },
)

test('the figures of a still and of an animation', async () => {
  const [still, run] = [
    await drawingOf(HERO, { mode: 'fg' }),
    await drawingOf(sheetOf(RUN), { frame: '4x3' }),
  ]
  const { length } = still.frames[0]
  expect(statsText(still)).toBe(
    `cells:      4x3, 8 painted\ncolours:    5\ncharacters: ${length}\nbytes:      ${length + 16}\nthreshold:  0\n`,
  )
  expect(previewText(still)).toBe(`4x3 cells, ${length} characters`)
  const [all, most] = [run.frames.join('').length, run.frames[0].length]
  expect(statsText(run)).toContain(
    `frames:     3\ncolours:    7\ncharacters: ${all}, at most ${most} a frame\n`,
  )
  expect(previewText(run)).toBe(`4x3 cells, 3 frames of up to ${most} characters`)
})

test('an empty frame keeps its line, unless it is the only one', () =>
  expect([bareLines(['']), bareLines(['a', ''])]).toEqual(['\n', 'a\n\x1b[0m\n']))
