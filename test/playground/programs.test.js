import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { onPath, outputOf, removeFolder } from '../support/files.js'
import { copyPlayground, VITE } from '../support/playground.js'
import { shareShown, textOf } from '../support/shown.js'
import { Screen } from '../support/terminal.js'

let folder
beforeAll(async () => {
  folder = copyPlayground()
  await outputOf(folder.node(VITE, 'build'))
})
afterAll(() => removeFolder(folder.root))

test('the demo draws its imported sprite', async () => {
  const screen = new Screen(80, 24, { convertEol: true })
  await screen.write(await outputOf(folder.node('dist/demo.js')))
  expect(await shareShown(screen, 'hero.png', 2, 1)).toBe(1)
})

// script(1) gives the game a real terminal.
describe.skipIf(process.platform !== 'linux' || !onPath('script'))('the game in a terminal', () => {
  test.each(['q', '\x03'])('plays, and restores the terminal on %j', async (quit) => {
    const screen = new Screen(80, 24)
    const child = spawn(
      'script',
      ['-qec', `stty cols 80 rows 24; echo before; "${process.execPath}" dist/play.js; stty -a`, '/dev/null'],
      { cwd: folder.root, env: { PATH: process.env.PATH, COLORTERM: 'truecolor' } },
    )
    onTestFinished(() => void child.kill())
    let output = ''
    child.stdout.setEncoding('utf8').on('data', (data) => {
      output += data
      void screen.write(data)
    })
    const heroAt = (x) => expect.poll(() => shareShown(screen, 'walk.12x14.png', x, 8, 12)).toBe(1)
    await heroAt(16)
    expect(await shareShown(screen, 'world.png', 0, 0, 80, 23)).toBeGreaterThan(0.6)
    for (let x = 22; x <= 46; x += 6) {
      child.stdin.write('\x1b[C')
      await heroAt(x)
    }
    expect(textOf(screen, 23)).toMatch(/Gems: [1-9]/)
    // From here the camera follows.
    child.stdin.write('\x1b[C')
    await expect.poll(() => shareShown(screen, 'world.png', -2, 0, 82, 23)).toBeGreaterThan(0.6)

    child.stdin.write(quit)
    await once(child, 'close')
    await screen.write('')
    expect(textOf(screen, 0).trim()).toBe('before')
    expect(output).toMatch(/\x1b\[\?25h[^]* icanon [^]* echo /)
  })
})
