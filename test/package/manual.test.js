// The README's snippets and the TypeScript tutorial as written, from the tarball in an empty folder.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { blocksOf, filesOf } from '../support/docs.js'
import { workspace } from '../support/files.js'
import { art } from '../support/images.js'
import { stringOf } from '../support/sprites.js'
import { lookOf, Screen } from '../support/terminal.js'
import { HAS_TMUX, openShell } from '../support/tmux.js'
import { install, source, typed } from './packed.js'

/** Colours of the art, as a terminal is sent them. */
const [HAT, GEM, ORANGE] = ['123;79;201', '240;72;122', '200;100;50']

const TUTORIAL = 'docs/tutorial-js.md'
/** The view of both games fits, so its colours are exact. */
const WINDOW = { columns: 160, rows: 45 }

const assertTypesCheck = async (folder) =>
  expect(await folder.npx('tsc')).toMatchObject({ status: 0, stdout: '' })

/** The pixels of the tutorial's score, which hides what is behind it. */
async function scoreIn(shell) {
  const screen = new Screen(WINDOW.columns + 1, WINDOW.rows + 2, { convertEol: true })
  await screen.write(await shell.text('-e'))
  return [1, 2, 3].flatMap((y) => [3, 4, 5].map((x) => lookOf(screen.cell(x, y), 'half')))
}

describe.skipIf(!HAS_TMUX)('as written', () => {
  test("the README's import, watcher and game", async () => {
    const [building, installing, , watching, playing] = blocksOf('README.md', 'sh')
    const hero = fs.readFileSync(source.path('playground/art/hero.png'))
    const folder = await workspace({
      ...filesOf([...blocksOf('README.md', 'ts'), ...blocksOf(TUTORIAL, 'jsonc')]),
      'package.json': '{ "type": "module" }',
      'hero.png': hero,
      'art/hero.png': hero,
    })
    await typed(folder, installing)
    await install(folder, 'typescript', '@types/node')
    await assertTypesCheck(folder)

    const string = await stringOf(hero, { w: 17, h: 24 })
    expect((await typed(folder, building)).endsWith(`\n${string}\n`)).toBe(true)
    expect(folder.read('main.ts')).toContain(`'\\x1b${string.slice(1, string.indexOf('m') + 1)}…'`)

    const shell = await openShell(folder, WINDOW)
    await shell.type(watching.trim())
    await shell.shows(/import hero from/)
    await shell.showsColor(HAT)
    await shell.keys('q')
    expect(await shell.assertAsFound()).toBe(0)

    await shell.type(playing.trim())
    await shell.showsColor(HAT)
    const atRest = await shell.text('-e')
    await expect.poll(async () => (await shell.keys('Right'), shell.text('-e'))).not.toBe(atRest)
    await folder.write({ 'hero.png': art('oo', 'oo') })
    await shell.showsColor(ORANGE)
    await shell.keys('C-c')
    await shell.assertAsFound()
  })

  test('the TypeScript tutorial', async () => {
    const [settingUp, playing, testing, shipping] = blocksOf(TUTORIAL, 'sh')
    const [wizard, rules, forest, ...forTesting] = blocksOf(TUTORIAL, 'ts')
    const folder = await workspace()
    const save = async (...blocks) => assertTypesCheck(await folder.write(filesOf(blocks)))
    await typed(folder, settingUp)
    await save(...blocksOf(TUTORIAL, 'jsonc'), wizard)
    const shell = await openShell(folder, WINDOW)
    await shell.type(playing.trim())
    await shell.showsColor(HAT)
    expect(await shell.text('-e')).not.toContain(GEM)

    await save(rules, forest)
    await shell.showsColor(GEM)
    const zero = await scoreIn(shell)
    await expect.poll(async () => (await shell.keys('Right'), scoreIn(shell))).not.toEqual(zero)
    await shell.keys('C-c')
    await shell.assertAsFound()

    await save(...forTesting)
    expect(await typed(folder, testing)).toContain('1 passed')

    await typed(folder, shipping)
    expect(folder.list('dist')).toEqual(['game.js'])
    const friend = await openShell(await workspace({ 'forest.mjs': folder.read('forest.mjs') }), WINDOW)
    await friend.type('node forest.mjs')
    await friend.showsColor(GEM)
  })
})
