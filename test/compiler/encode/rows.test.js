import boxen from 'boxen'
import fc from 'fast-check'
import { Box, renderToString, Text } from 'ink'
import { createElement } from 'react'
import { convert } from 'tsprite'
import { expect, onTestFinished, test } from 'vitest'
import { xtermJs } from '../../judges/libraries.js'
import { BLANK, Picture, TEXT } from '../../judges/picture.js'
import { HAS_PTY, runInXterm } from '../../judges/programs.js'
import { isRightLook, pixelsOf } from '../../support/expected.js'
import { onPath, workspace } from '../../support/files.js'
import { anyImage, art, forAll, sheetOf } from '../../support/images.js'
import { assertPortable } from '../../support/portable.js'
import { lookOf, Screen } from '../../support/terminal.js'

const SIZE = { columns: 30, rows: 16 }
const anyMode = fc.constantFrom('bg', 'fg', 'half')
const anyLook = fc.oneof(
  fc.record({ mode: anyMode, colors: fc.constantFrom('truecolor', 256, 16) }),
  fc.constant({ mode: 'fg', chars: ' .#', pick: 'bright', style: 'underline,bold' }),
)

test('each row is full width, stands alone and ends at default colours', () =>
  forAll(60, anyImage, anyLook, async (image, look) => {
    const options = { ...look, dialect: 'rows' }
    const { sequence, width, height } = await convert(image, options)
    assertPortable(sequence, options)
    const rows = sequence.split('\n')
    expect(rows).toHaveLength(height)
    const screen = new Screen(width + 1, 1)
    for (const [y, row] of rows.entries()) {
      await screen.paintScene()
      await screen.write(`\x1b[4m\r${row}`)
      expect(screen.cursor.x).toBe(width)
      for (let x = 0; x < width; x++) {
        const [cell, pixels] = [screen.cell(x, 0), pixelsOf(image, x, y, look)]
        if (pixels.every((pixel) => pixel === undefined))
          expect(cell).toMatchObject({ glyph: ' ', bg: 'default', style: '' })
        else expect(isRightLook(lookOf(cell, look.mode), pixels, look)).toBe(true)
      }
      expect(await screen.pen()).toEqual({ fg: 'default', bg: 'default', style: '' })
    }
  }))

test('a delta is the whole frame or nothing, and the eraser is blank rows', async () => {
  const sheet = sheetOf([art('r.', '.g'), art('r.', '.g'), art('..', '..')])
  const { frames, deltas, erase } = await convert(sheet, { frame: 2, dialect: 'rows' })
  expect(deltas).toEqual([frames[0], '', erase])
  expect(erase).toBe('\x1b[0m  \n\x1b[0m  ')
})

test.each([{ end: 'origin' }, { as: 'bat' }])('%o is refused', (options) =>
  expect(convert(art('r'), { ...options, dialect: 'rows' })).rejects.toThrow(/dialect=rows.*Drop one/),
)

const BOXES = {
  boxen: (text) => boxen(text),
  Ink: (text) =>
    renderToString(
      createElement(Box, { borderStyle: 'single', alignSelf: 'flex-start' }, createElement(Text, null, text)),
    ),
}

test.each(Object.keys(BOXES))('a sprite stands whole inside %s', (name) =>
  forAll(25, anyImage, anyMode, async (image, mode) => {
    const { sequence, width, height } = await convert(image, { mode, dialect: 'rows' })
    const isBorder = (x, y) =>
      x <= width + 1 && y <= height + 1 && (x % (width + 1) === 0 || y % (height + 1) === 0)
    const expected = Picture.from(SIZE, (x, y) => [isBorder(x, y) ? TEXT : BLANK]).draw(image, 1, 1, { mode })
    const [picture] = await xtermJs.show([{ text: BOXES[name](sequence) }], SIZE)
    expect(picture.halves).toEqual(expected.halves)
  }),
)

test.skipIf(!HAS_PTY || !onPath('less')).each(['bg', 'fg', 'half'])(
  'less -R shows a %s sprite',
  async (mode) => {
    const image = art('.rrrrk.', 'gb..bgo', 'ttt.www')
    const folder = await workspace({
      'sprite.txt': (await convert(image, { mode, dialect: 'rows', block: true })).sequence,
    })
    const { child, look } = runInXterm("less -R -c -~ '-Ps ' sprite.txt", SIZE, folder.root)
    onTestFinished(() => void child.kill())
    const expected = new Picture(SIZE).draw(image, 0, 0, { mode })
    // Its prompt.
    for (let x = 0; x < SIZE.columns; x++) expected.set(x, SIZE.rows - 1, TEXT)
    await expect.poll(() => look().faultAgainst(expected)).toBeUndefined()
  },
)
