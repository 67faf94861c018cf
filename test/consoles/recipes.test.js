import { describe, expect, test } from 'vitest'
import { WINE } from '../judges/wine.js'
import { batch, useWine } from '../support/cmd.js'
import { blocksOf } from '../support/docs.js'
import { outputOf, workspace } from '../support/files.js'
import { sheetOf } from '../support/images.js'
import { BLUE, RED } from '../support/sprites.js'
import { Screen } from '../support/terminal.js'

describe.skipIf(!WINE)('the Batch page under Wine', () => {
  const wine = useWine()
  test('its first example draws', async () => {
    const folder = await workspace({
      'art/hero.png': RED,
      'art/run.4x2.png': sheetOf([RED, BLUE]),
      'game.bat': batch(...blocksOf('docs/batch.md', 'bat')[0].split('\n')),
    })
    await outputOf(folder.tsprite('build', 'art', '--out', 'sprites'))
    const screen = new Screen(30, 8)
    await screen.write((await wine(folder.root, 'game.bat')).text)
    const row = (left, y) => [0, 1, 2, 3].map((x) => screen.cell(left + x, y).bg)
    expect(row(1, 2)).toEqual([0xff0000, 0xff0000, 0xff0000, 0xffffff])
    expect(row(19, 3)).toEqual([0, 0x0000ff, 0x0000ff, 0x0000ff])
  })
})
