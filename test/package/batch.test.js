// The Batch example as written, with the package installed from its tarball.
import { describe, expect, test } from 'vitest'
import { HAS_CONHOST, Session } from '../judges/conhost/session.js'
import { HAS_CMD, useCmd } from '../support/cmd.js'
import { pixelAt } from '../support/expected.js'
import { outputOf } from '../support/files.js'
import { decodeWithSharp } from '../support/images.js'
import { playedWith } from '../support/keys.js'
import { lookOf, Screen } from '../support/terminal.js'
import { FRAME_END } from '../support/walks.js'
import { copyOf } from './packed.js'

const WINDOW = { columns: 120, rows: 30 }

/** The upper and lower colour of each cell, once all of `text` has been written. */
async function shownBy(way, text) {
  if (way === 'plain') {
    const screen = new Screen(WINDOW.columns, WINDOW.rows)
    await screen.write(text)
    return screen
      .cells()
      .flat()
      .map((cell) => lookOf(cell, 'half'))
      .flatMap(({ upper, lower }) => [upper, lower])
  }
  const session = new Session(WINDOW)
  session.write(text)
  session.capture()
  return new Int32Array(await session.run('1.25'))
}

/** Asserts that the opaque pixels of one frame of a sheet are shown from this cell. */
async function assertHas(halves, path, { width, index }, left, top) {
  const sheet = await decodeWithSharp(path)
  for (let y = 0; y < sheet.height; y++) {
    for (let x = 0; x < width; x++) {
      const shown = halves[2 * ((top + (y >> 1)) * WINDOW.columns + left + x) + (y & 1)]
      expect(shown).toBe(pixelAt(sheet, index * width + x, y) ?? shown)
    }
  }
}

describe.skipIf(!HAS_CMD)('in cmd', () => {
  const cmd = useCmd()
  async function played(folder, keys, way) {
    await folder.write({ 'played.bat': playedWith(folder.read('game.bat'), keys, way) })
    const { text, complaints } = await cmd(folder.root, 'played.bat')
    expect(complaints).toEqual([])
    return shownBy(way, text.split(FRAME_END).slice(0, -1).join(''))
  }

  test.each([['plain', 58, 22], ...(HAS_CONHOST ? [['pages', 54, 12]] : [])])(
    'the wizard of the example takes a gem and stops at the pond, on a console that is %s',
    async (way, column, row) => {
      const folder = await copyOf('batch')
      await outputOf(folder.npm('run', 'build'))
      const halves = await played(folder, `${'s'.repeat(5)}${'d'.repeat(20)}${'s'.repeat(20)}wwwq`, way)
      await assertHas(halves, folder.path('art/digits.png'), { width: 5, index: 1 }, 6, 1)
      await assertHas(halves, folder.path('art/wizard.12x14.png'), { width: 12, index: 1 }, column, row)
    },
  )
})
