import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { HAS_CMD, useCmd } from '../support/cmd.js'
import { outputOf } from '../support/files.js'
import { copyPlayground, VITE } from '../support/playground.js'
import { shareShown, textOf } from '../support/shown.js'
import { Screen } from '../support/terminal.js'

let folder
beforeAll(async () => {
  folder = copyPlayground()
  await outputOf(folder.node(VITE, 'build'))
})
afterAll(() => folder.remove())

describe.skipIf(!HAS_CMD)('the Batch demo', () => {
  const cmd = useCmd()
  test('draws a frame under Wine', async () => {
    const { text, complaints } = await cmd(folder.path('dist/batch'), 'demo.bat', ['/once'])
    expect(complaints).toEqual([])
    const screen = new Screen(80, 24)
    await screen.write(text)
    expect(await shareShown(screen, 'walk.12x14.png', 17, 8, 12)).toBe(1)
    expect(await shareShown(screen, 'gem.8x8.png', 43, 10, 8)).toBe(1)
    expect(await shareShown(screen, 'glade.png', 0, 0)).toBeGreaterThan(0.9)
    expect(textOf(screen, 22)).toContain('Gems: 0')
  })
})
