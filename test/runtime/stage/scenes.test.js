import assert from 'node:assert/strict'
import { expect, test } from 'vitest'
import { pictureOfXterm } from '../../judges/libraries.js'
import { BLANK, TEXT } from '../../judges/picture.js'
import { playScene } from '../../support/scenes.js'
import { Screen, widenEmoji } from '../../support/terminal.js'

const SIZE = { columns: 36, rows: 12 }
const named = (color) => (color === BLANK || color === TEXT ? 'default' : color)

test('after every flush the screen is the composed picture, and nothing outside the stage is touched', async () => {
  const shifts = new Set()
  for (let seed = 1; seed <= 150 * Number(process.env.TSPRITE_RUNS ?? 1); seed++) {
    const screen = new Screen(SIZE.columns, SIZE.rows)
    if (seed % 2) widenEmoji(screen.terminal)
    for (const { name, text, expected, cells, left, top } of await playScene(seed, SIZE)) {
      await screen.write(text)
      for (const [, final] of text.matchAll(/\x1b\[\d*([P@LM])/g)) shifts.add(final)
      assert.equal(pictureOfXterm(screen.terminal).faultAgainst(expected), undefined, name)
      assert.equal(screen.scrolled, 0, name)
      cells.forEach((row, y) =>
        row.forEach(({ glyph, fg, bg, style, cells: count }, x) => {
          if (!glyph) return
          // This terminal may lay a grapheme's code points side by side, or leave some of its cells blank.
          const parts = Array.from({ length: count }, (_, i) => screen.cell(left + x + i, top + y))
          const shown = parts
            .map((part) => part.glyph)
            .join('')
            .replaceAll(' ', '')
          for (const part of parts)
            assert.deepEqual({ ...part, glyph: shown }, { glyph, fg: named(fg), bg: named(bg), style }, name)
        }),
      )
    }
  }
  expect([...shifts].sort()).toEqual(['@', 'L', 'M', 'P'])
})
