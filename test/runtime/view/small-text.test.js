// Text in a font that half blocks would smear is written in the terminal's own letters.
import { convert } from 'tsprite'
import { measure } from 'tsprite/runtime'
import { describe, expect, test } from 'vitest'
import { imageOf } from '../../support/images.js'
import { textOf } from '../../support/shown.js'
import { lookOf, Screen } from '../../support/terminal.js'
import { ANSWERS, displayOf } from '../../support/view.js'

const VIEW = { width: 320, height: 180 }
const CHARACTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'

/** Every letter is a block of 5x7 in a frame of 6x8, times `scale`. `rim` colours the block's edge. */
function fontOf(color, { rim = color, scale = 1 } = {}) {
  const width = 6 * CHARACTERS.length
  const colors = Array.from({ length: 8 * width }, (_, at) => {
    const [x, y] = [at % 6, Math.floor(at / width)]
    if (x === 5 || y === 7) return undefined
    return x % 4 === 0 || y % 6 === 0 ? rim : color
  })
  return convert(imageOf(width, colors), { as: 'stage', frame: '6x8', font: CHARACTERS, scale })
}
const [font, outlined, inked, large] = await Promise.all([
  fontOf(0xffcd45),
  fontOf(0xffffff, { rim: 0x101020 }),
  fontOf(0x101020, { rim: 0xffffff }),
  fontOf(0xffcd45, { scale: 4 }),
])

/** What the terminal shows once the hint has gone. `find` gives the first letter of some words, and the pixels that they cover. */
async function shown([columns, rows], draw, now) {
  let time = 0
  const display = displayOf(ANSWERS.cells, VIEW, { columns, rows }, { now: now ?? (() => (time += 1e4)) })
  const { stage } = display
  const screen = new Screen(columns, rows)
  await screen.write(stage.flush())
  stage.fill(0, 0, 320, 180, '204060')
  draw(stage)
  await screen.write(stage.flush())
  const lines = Array.from({ length: rows }, (_, y) => textOf(screen, y).replace(/[▀▄█]/g, ' '))
  function find(words) {
    const row = lines.findIndex((line) => line.includes(words))
    expect(row, `"${words}" in\n${lines.join('\n')}`).not.toBe(-1)
    const column = lines[row].indexOf(words)
    const cell = screen.terminal.buffer.active.getLine(row).getCell(column)
    const [start, end] = [
      display.onStage({ x: column, y: row }),
      display.onStage({ x: column + words.length, y: row + 1 }),
    ]
    const colors = [cell.getFgColor(), cell.getBgColor()]
    return { row, colors, left: start.x, right: end.x, middle: (start.y + end.y) / 2 }
  }
  const hasColor = (color) =>
    screen.cells().some((row) => row.some((cell) => lookOf(cell, 'half').upper === color))
  return { words: lines.join(' ').split(/ +/).filter(Boolean), find, hasColor }
}

describe.each([[[80, 24]], [[120, 30]], [[212, 58]], [[250, 70]]])('in %j cells', (window) => {
  test.each([
    ['left', 0],
    ['center', 0.5],
    ['right', 1],
  ])(
    'lines that are aligned %s keep their breaks, and lie in the room that measure gives',
    async (align, before) => {
      const words = 'THE OLD GATE IS SHUT\nFIND 3 KEYS'
      const { find } = await shown(window, (stage) => stage.text(words, 157, 51, { font, align, wrap: 80 }))
      ;['THE OLD GATE', 'IS SHUT', 'FIND 3 KEYS'].forEach((line, i) => {
        const { left, right, middle, colors } = find(line)
        const { width } = measure(font, line)
        expect(left).toBeGreaterThanOrEqual(157 - before * width)
        expect(right).toBeLessThanOrEqual(157 + (1 - before) * width)
        expect(Math.abs(left + before * (right - left) - 157)).toBeLessThan(4)
        expect(Math.abs(middle - (55 + 8 * i))).toBeLessThanOrEqual(i === 1 ? 6 : 4)
        expect(colors).toEqual([0xffcd45, 0x204060])
      })
    },
  )

  test('the lines of a paragraph are evenly spaced', async () => {
    const { find } = await shown(window, (stage) =>
      stage.text('AA BB CC DD EE', 9, 9, { font, wrap: 20, lineHeight: 11 }),
    )
    const rows = ['AA', 'BB', 'CC', 'DD', 'EE'].map((word) => find(word).row)
    expect(new Set(rows.slice(1).map((row, i) => row - rows[i])).size).toBe(1)
    expect(find('EE').middle).toBeLessThan(9 + 5 * 11)
  })

  test('words that are drawn twice for a shadow come once, wherever they stand', async () => {
    for (let at = 20; at < 28; at++) {
      const { words, find } = await shown(window, (stage) => {
        stage.text('SCORE 120', at + 1, at + 1, { font, fg: '000' })
        stage.text('SCORE 120', at, at, { font, fg: 'fff' })
      })
      expect([words, find('SCORE').colors]).toEqual([
        ['SCORE', '120'],
        [0xffffff, 0x204060],
      ])
    }
  })

  test('a large title stays a picture', async () => {
    const { words, hasColor } = await shown(window, (stage) => stage.text('GEM', 20, 20, { font: large }))
    expect([words, hasColor(0xffcd45)]).toEqual([[], true])
  })
})

const USUAL = [120, 30]

test('a view that fits keeps its font', async () => {
  const { words, hasColor } = await shown([320, 90], (stage) => stage.text('GEM', 20, 20, { font }))
  expect([words, hasColor(0xffcd45)]).toEqual([[], true])
})

test.each([
  ['an outline of its own', { font: outlined }, [0xffffff, 0x101020]],
  ['a light outline of its own', { font: inked }, [0x101020, 0xffffff]],
  ['fg', { font: outlined, fg: '0f0' }, [0x00ff00, 0x204060]],
  ['a see-through fg', { font, fg: '80ffffff' }, [0x90a0b0, 0x204060]],
  ['outline', { font, outline: '300' }, [0xffcd45, 0x330000]],
])('the letters of a font with %s have its colours', async (_, options, colors) => {
  expect((await shown(USUAL, (stage) => stage.text('GEM', 20, 20, options))).find('GEM').colors).toEqual(
    colors,
  )
})

test('a shadow is the background of words that could not be read without it', async () => {
  const { find } = await shown(USUAL, (stage) => {
    stage.fill(0, 0, 320, 180, 'eef')
    stage.text('GEM', 21, 21, { font, fg: '102030' })
    stage.text('GEM', 20, 20, { font, fg: 'fff' })
  })
  expect(find('GEM').colors).toEqual([0xffffff, 0x102030])
})

test('what is drawn later covers or fades them, in the last cell too', async () => {
  const { words, find } = await shown([46, 30], (stage) => {
    stage.text('HIDDEN', 20, 20, { font })
    stage.fill(10, 10, 100, 30, '000')
    stage.text('Z', 320, 172, { font, fg: 'c8c8c8', align: 'right' })
    stage.fill(0, 0, 320, 180, '000', 0.5)
  })
  expect([words, find('Z').colors]).toEqual([['Z'], [0x646464, 0x102030]])
})

test('a character that the font lacks stays a gap, and cannot act on the terminal', async () => {
  expect((await shown(USUAL, (stage) => stage.text('AxB\x1b[2JC', 9, 9, { font }))).words).toEqual([
    'A',
    'B',
    '2JC',
  ])
})

test('in a tiny window, lines and words give way to each other, and stay on the screen', async () => {
  const { words } = await shown([40, 12], (stage) => {
    ;['START', 'OPTIONS', 'QUIT'].forEach((item, i) => stage.text(item, 100, 60 + 8 * i, { font }))
    stage.text('LIVES', 0, 0, { font })
    stage.text('3', 32, 0, { font })
    stage.text('SCORE', 290, 0, { font })
  })
  expect(words).toEqual(['LIVES3', 'SCORE', 'START', 'OPTIONS', 'QUIT'])
})

test('the hint covers no words', async () => {
  const { find } = await shown(
    USUAL,
    (stage) => stage.text('PRESS SPACE', 130, 172, { font }),
    () => 0,
  )
  expect(find('smaller font').row).toBe(find('PRESS SPACE').row - 1)
})
