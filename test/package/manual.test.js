// The README's snippets and the JavaScript tutorial as written, from the tarball in an empty folder.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { blocksOf, examplesOf } from '../support/docs.js'
import { workspace } from '../support/files.js'
import { art, decodeWithSharp } from '../support/images.js'
import { assertShows } from '../support/oracle.js'
import { lookOf, Screen } from '../support/terminal.js'
import { HAS_TMUX, openShell } from '../support/tmux.js'
import { source, typed } from './packed.js'

/** Colours of the art, as a terminal is sent them. */
const [HAT, GEM, ORANGE] = ['123;79;201', '240;72;122', '200;100;50']

/** The pixels of the tutorial's score, which hides what is behind it. */
async function scoreIn(shell) {
  const screen = new Screen(71, 26, { convertEol: true })
  await screen.write(await shell.text('-e'))
  return [1, 2, 3].flatMap((y) => [3, 4, 5].map((x) => lookOf(screen.cell(x, y), 'half')))
}

describe.skipIf(!HAS_TMUX)('as written', () => {
  test("the README's image and game", async () => {
    const [installing, drawing, playing] = blocksOf('README.md', 'sh')
    const hero = fs.readFileSync(source.path('playground/art/hero.png'))
    const folder = await workspace({ ...examplesOf('README.md'), 'hero.png': hero })
    await typed(folder, installing)

    const screen = new Screen(80, 50, { convertEol: true })
    await screen.write(await typed(folder, drawing))
    const image = await decodeWithSharp(hero)
    assertShows(Object.assign(screen, { scene: screen.cells() }), image, 0, screen.cursor.y - image.height)
    expect(await typed(folder, 'npx tsprite hero.png')).toContain('48;2;')

    const shell = await openShell(folder)
    await shell.type(playing.trim())
    await shell.shows(/^ {0,9}[▀▄]/m)
    await expect.poll(async () => (await shell.keys('Right'), shell.text())).not.toMatch(/^ {0,9}[▀▄]/m)
    await folder.write({ 'hero.png': art('oo', 'oo') })
    await shell.showsColor(ORANGE)
    await shell.keys('C-c')
    await shell.assertAsFound()
  })

  test('the JavaScript tutorial', async () => {
    const [settingUp, playing, shipping] = blocksOf('docs/tutorial-js.md', 'sh')
    const [wizard, forest, config] = blocksOf('docs/tutorial-js.md', 'js')
    const folder = await workspace()
    await typed(folder, settingUp)
    await folder.write({ 'game.js': wizard })
    const shell = await openShell(folder)
    await shell.type(playing.trim())
    await shell.showsColor(HAT)
    expect(await shell.text('-e')).not.toContain(GEM)

    await folder.write({ 'game.js': forest })
    await shell.showsColor(GEM)
    const zero = await scoreIn(shell)
    await expect.poll(async () => (await shell.keys('Right'), scoreIn(shell))).not.toEqual(zero)
    await shell.keys('q')
    expect(await shell.assertAsFound()).toBe(0)

    await typed(await folder.write({ 'vite.config.js': config }), shipping)
    const friend = await openShell(await workspace({ 'forest.mjs': folder.read('forest.mjs') }))
    await friend.type('node forest.mjs')
    await friend.showsColor(GEM)
  })
})
