// The examples and the docs' games, as written, with the package installed from its tarball.
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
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
