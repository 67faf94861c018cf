// Checks a string against every guarantee, by drawing it in xterm.js.
import assert from 'node:assert/strict'
import { isRightLook, pixelsOf } from './expected.js'
import { assertPortable } from './portable.js'
import { lookOf, Screen } from './terminal.js'

const isSame = (a, b) => a.glyph === b.glyph && a.fg === b.fg && a.bg === b.bg && a.style === b.style

/** Checks every cell of the screen. `isWiped(x, y)` allows a blank where the image has nothing. */
export function assertShows(screen, image, left, top, options = {}, isWiped = () => false) {
  assert.equal(screen.scrolled, 0, 'the screen scrolled')
  screen.cells().forEach((row, y) =>
    row.forEach((cell, x) => {
      const isInside = x >= left && x < left + image.width && y >= top
      const pixels = isInside ? pixelsOf(image, x - left, y - top, options) : []
      let isRight
      if (pixels.some((pixel) => pixel !== undefined))
        isRight = isRightLook(lookOf(cell, options.mode), pixels, options)
      else if (isWiped(x - left, y - top))
        isRight = cell.glyph === ' ' && !cell.style && (cell.bg === 'default' || options.colors === 'none')
      else isRight = isSame(cell, screen.scene[y][x])
      if (!isRight)
        assert.fail(`cell ${x - left},${y - top} shows ${JSON.stringify(cell)} for ${JSON.stringify(pixels)}`)
    }),
  )
}

/** Without ESC 8 or ECH, a glyph in the last column needs one more beside it. */
export function needsSpareColumn({ cursor, dialect, mode = 'bg', colors, chars, style }) {
  const printsGlyphs = mode !== 'bg' || colors === 'none' || chars !== undefined || style !== undefined
  return dialect === 'basic' || (cursor === 'relative' && printsGlyphs)
}

export function lastPainted(image, height, options) {
  for (let y = height - 1; y >= 0; y--) {
    for (let x = image.width - 1; x >= 0; x--) {
      if (pixelsOf(image, x, y, options).some((pixel) => pixel !== undefined)) return { x, y }
    }
  }
}

/**
 * Draws `text` over a scene with foreign colours in force: mid-screen and flush in each corner, which is
 * flush against each edge, and under both meanings of ESC 8.
 */
export async function assertDraws(text, image, options = {}) {
  assertPortable(text, options)
  const { end = 'last', reset = true, colors } = options
  const height = options.mode === 'half' ? Math.ceil(image.height / 2) : image.height
  const last = lastPainted(image, height, options)
  const columns = image.width + 4
  const right = needsSpareColumn(options) ? 3 : 4

  const places = [[2, 1], [0, 0], [right, 0], [0, 2], [right, 2]] // prettier-ignore
  const drawAt = async ([x, y], restoresColors) => {
    const screen = new Screen(columns, height + 2, { restoresColors })
    await screen.paintScene()
    const box = await screen.draw(text, x, y)
    assertShows(screen, image, x, y, options)
    assert(box.left >= x && box.top >= y && box.bottom < y + height, 'the cursor left the sprite')

    const clamped = (cursor) => ({ ...cursor, x: Math.min(cursor.x, columns - 1) })
    if (end === 'origin' || !last) assert.deepEqual(screen.cursor, { x, y })
    else if (end === 'last')
      assert.deepEqual(clamped(screen.cursor), clamped({ x: x + last.x + 1, y: y + last.y }))
    if (last && reset && (colors !== 'none' || options.style)) {
      assert.deepEqual(await screen.pen(), { fg: 'default', bg: 'default', style: '' })
    }
    screen.terminal.dispose()
  }
  const meanings = text.includes('\x1b8') ? [true, false] : [true]
  await Promise.all(
    places.flatMap((place) => meanings.map((restoresColors) => drawAt(place, restoresColors))),
  )
}
