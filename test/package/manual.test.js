// The README's snippets and the TypeScript tutorial as written, from the tarball in an empty folder.
import fs from 'node:fs'
import sharp from 'sharp'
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
  test("the README's import, folders, watcher and game", async () => {
    const [withVite, typing, withRollup, withCommand, watching, installing, playing] = blocksOf(
      'README.md',
      'sh',
    )
    const [viteConfig, main, rollupConfig, folderConfig] = blocksOf('README.md', 'js')
    const hero = await sharp(source.path('bench/pictures/wizard.svg')).png().toBuffer()
    const folder = await workspace({
      ...filesOf([viteConfig, main, rollupConfig, ...blocksOf('README.md', 'ts')]),
      // It does not list tsprite/client, so the types can come only from the README's own step.
      'tsconfig.json': blocksOf(TUTORIAL, 'jsonc')[0]
        .replace(', "tsprite/client"]', '], "checkJs": true')
        .replace(/}\s*$/, ', "include": ["*"] }'),
      'package.json': '{ "type": "module" }',
      'hero.png': hero,
      'art/hero.png': fs.readFileSync(source.path('playground/art/hero.png')),
    })
    await typed(folder, installing)
    await install(folder, 'typescript', '@types/node')
    await typed(folder, typing)
    await assertTypesCheck(folder)

    const [long, short] = await Promise.all(
      ['auto', 'sprite'].map((kernel) => stringOf(hero, { w: 17, h: 24, kernel })),
    )
    expect(short.length).toBeLessThan(long.length / 2)
    for (const building of [withVite, withRollup]) {
      fs.rmSync(folder.path('dist'), { recursive: true, force: true })
      const printed = (await typed(folder, building)).split('\n').slice(-3)
      expect(printed).toEqual([long, `${long.length} ${short.length}`, ''])
    }

    await assertTypesCheck(await folder.write(filesOf([folderConfig])))
    await typed(folder, withVite + withCommand)
    for (const name of ['hero.bat', 'hero.txt', '_load.bat'])
      expect(folder.read(`dist/sprites/${name}`)).toBe(folder.read(`sprites/${name}`) ?? 'missing')

    await folder.write({ 'hero.png': fs.readFileSync(folder.path('art/hero.png')) })
    const shell = await openShell(folder, WINDOW)
    await shell.type(watching.trim())
    await shell.shows(/import hero from/)
    await shell.showsColor(HAT)
    await shell.keys('s')
    await shell.shows("hero.png?tsprite'")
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
