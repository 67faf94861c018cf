// The examples and the docs' games, as written, with the package installed from its tarball.
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { convert } from 'tsprite'
import { describe, expect, onTestFinished, test } from 'vitest'
import { CHROMIUM, launchBrowser, screenshotOf } from '../judges/browser.js'
import { rectWith } from '../judges/windows.js'
import { examplesOf } from '../support/docs.js'
import { outputOf } from '../support/files.js'
import { art } from '../support/images.js'
import { HAS_TMUX, openShell } from '../support/tmux.js'
import { copyOf, source } from './packed.js'

/** Colours of the examples' art, as a terminal is sent them. */
const [HAT, EARTH, LETTER, ORANGE, WATER] = [
  '123;79;201',
  '143;90;52',
  '255;205;69',
  '200;100;50',
  '47;112;196',
]

test('the platformer has at most 150 lines', () =>
  expect(
    ['main.js', 'game.js', 'controls.js', 'movement.js']
      .map((name) => source.read(`examples/platformer/${name}`))
      .join('')
      .split('\n').length,
  ).toBeLessThanOrEqual(151))

test('the web example builds', async () => {
  const folder = await copyOf('web')
  await outputOf(folder.npm('run', 'build'))
  const { packed } = await convert(folder.path('wizard.aseprite'), { as: 'stage' })
  // The minifier may spell a backslash or a backtick in another way.
  const [longest] = packed.split(/[\\`]/).sort((a, b) => b.length - a.length)
  expect(folder.read(`dist/${folder.list('dist').find((name) => name.endsWith('.js'))}`)).toContain(longest)
})

test.skipIf(!CHROMIUM)('the web example follows its window, and keeps the wizard in sight', async () => {
  const folder = await copyOf('web')
  await outputOf(folder.npm('run', 'build'))
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage({ viewport: { width: 900, height: 400 } })
  await page.route('http://game.test/**', (route) =>
    route.fulfill({ path: folder.path('dist', new URL(route.request().url()).pathname) }),
  )
  await page.goto('http://game.test/index.html')
  const rectOf = async (color) => rectWith(...(await screenshotOf(page)), color)
  const [sky, hat] = [() => rectOf(0x9fd8f5), () => rectOf(0x7b4fc9)]
  await page.keyboard.down('ArrowRight')
  await expect.poll(async () => (await hat())?.x).toBeGreaterThan(600)

  await page.setViewportSize({ width: 400, height: 400 })
  await expect.poll(async () => (await sky())?.width).toBeLessThan(385)
  await expect.poll(async () => (await hat())?.x).toBeLessThan(385)
  await page.keyboard.up('ArrowRight')
  await page.setViewportSize({ width: 900, height: 400 })
  await expect.poll(async () => (await sky())?.width).toBeGreaterThan(600)
})

describe.skipIf(!HAS_TMUX)('in a terminal', () => {
  test('the platformer plays, takes a saved tileset, and quits', async () => {
    const folder = await copyOf('platformer')
    // The whole view fits, so its colours are exact.
    const shell = await openShell(folder, { columns: 240, rows: 61 })
    await shell.type('npm start')
    for (const color of [HAT, EARTH, LETTER]) await shell.showsColor(color)
    // The water is a screen away, behind a step.
    await expect
      .poll(async () => (await shell.keys('Right', 'Space', 'Right'), shell.text('-e')))
      .toContain(WATER)
    await folder.write({ 'art/tiles.png': art(...Array(24).fill('o'.repeat(24))) })
    await shell.showsColor(ORANGE)
    await shell.keys('q')
    await expect.poll(() => shell.tmux('display', '-p', '#{alternate_on}')).toBe('0\n')
  })

  test("the docs' level and font draw", async () => {
    const folder = await copyOf('platformer')
    await folder.write(
      Object.fromEntries(
        Object.entries({ ...examplesOf('docs/levels.md'), ...examplesOf('docs/fonts.md') }).map(
          ([name, code]) => [`art/${name}`, code],
        ),
      ),
    )
    const shell = await openShell(folder, { columns: 240, rows: 61 })
    for (const [name, color] of [
      ['level.js', EARTH],
      ['title.js', LETTER],
    ]) {
      await shell.type(`node --import tsprite/register art/${name}`)
      await shell.showsColor(color)
      await shell.keys('C-c')
      expect(await shell.assertAsFound()).toBe(130)
    }
  })

  test("under Vite's runner a save leaves one loop", async () => {
    const folder = await copyOf('platformer', 'vite')
    await folder.write({
      'hot.js': `import fs from 'node:fs'
        import { play } from 'tsprite/terminal'
        const id = Math.random()
        play(() => fs.appendFileSync('log', id + '\\n'))`,
      'runner.js': `import { createServer, createServerModuleRunner } from 'vite'
        import tsprite from 'tsprite/vite'
        const server = await createServer({ configFile: false, plugins: [tsprite()], server: { middlewareMode: true, ws: false } })
        await createServerModuleRunner(server.environments.ssr).import('/hot.js')`,
    })
    const shell = await openShell(folder)
    await shell.type('node runner.js')
    const loops = () => new Set(folder.read('log')?.trim().split('\n')).size
    for (const count of [1, 2, 3]) {
      await expect.poll(loops).toBe(count)
      await sleep(300)
      if (count < 3) fs.appendFileSync(folder.path('hot.js'), '\n')
    }
    await folder.write({ log: '' })
    await expect.poll(() => folder.read('log').length).toBeGreaterThan(200)
    expect(loops()).toBe(1)
  })
})
