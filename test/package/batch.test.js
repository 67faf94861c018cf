// The Batch example, tutorial and README script as written, with the package installed from its tarball.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { HAS_CONHOST, Session } from '../judges/conhost/session.js'
import { HAS_CMD, HAS_NEWER_CMD, useCmd } from '../support/cmd.js'
import { blocksOf } from '../support/docs.js'
import { pixelAt } from '../support/expected.js'
import { outputOf, workspace } from '../support/files.js'
import { art, decodeWithSharp, toSharp } from '../support/images.js'
import { playedWith } from '../support/keys.js'
import { assertShows } from '../support/oracle.js'
import { lookOf, Screen } from '../support/terminal.js'
import { FRAME_END } from '../support/walks.js'
import { copyOf, typed } from './packed.js'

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
  async function printed(folder, script, run = cmd) {
    await folder.write({ 'played.bat': script.replace(/\r?\n/g, '\r\n') })
    const { text, complaints } = await run(folder.root, 'played.bat', [], '\n')
    expect(complaints).toEqual([])
    return text
  }
  async function played(folder, script, keys, way, run) {
    const text = await printed(folder, playedWith(script, keys, way), run)
    return shownBy(way, text.split(FRAME_END).slice(0, -1).join(''))
  }

  test("the README's script draws the hero", async () => {
    const [, , , building, , installing] = blocksOf('README.md', 'sh')
    const hero = art('.rr.', 'gbbg')
    const folder = await workspace({ 'art/hero.png': hero })
    await typed(folder, installing + building)
    const screen = new Screen(20, 5)
    await screen.paintScene()
    await screen.draw((await printed(folder, blocksOf('README.md', 'bat')[0])).trimEnd(), 0, 0)
    assertShows(screen, hero, 0, 0)
  })

  test("the tutorial's steps draw, and its game needs only the sprites beside it", async () => {
    const folder = await workspace()
    await typed(folder, blocksOf('docs/tutorial-batch.md', 'sh')[0])
    const [first, second] = blocksOf('docs/tutorial-batch.md', 'bat')
    const wizard = [folder.path('art/wizard.12x14.png'), { width: 12, index: 0 }]
    await assertHas(await shownBy('plain', await printed(folder, first)), ...wizard, 3, 1)

    const friend = await workspace({}, 'a game ')
    fs.cpSync(folder.path('sprites'), friend.path('sprites'), { recursive: true })
    const halves = await played(friend, second, `${'d'.repeat(20)}q`, 'plain')
    await assertHas(halves, wizard[0], { width: 12, index: 2 }, 58, 12)
    await assertHas(halves, folder.path('art/digits.png'), { width: 5, index: 1 }, 1, 1)
  })

  async function example() {
    const folder = await copyOf('batch')
    await outputOf(folder.npm('run', 'build'))
    return folder
  }
  const WAYS = [['plain', 58, 22], ...(HAS_CONHOST ? [['pages', 54, 12]] : [])]

  test.each(WAYS)(
    'the wizard of the example takes a gem, stops at the pond and turns, with %s',
    async (way, column, row) => {
      const folder = await example()
      const route = `${'s'.repeat(5)}${'d'.repeat(20)}${'s'.repeat(20)}www`
      const script = `set "scene.esc=\x1b"\n${folder.read('game.bat')}`
      const sheet = await decodeWithSharp(folder.path('art/wizard.12x14.png'))
      const halves = await played(folder, script, `${route}.q`, way)
      await assertHas(halves, folder.path('art/digits.png'), { width: 5, index: 1 }, 6, 1)
      await assertHas(halves, folder.path('art/wizard.12x14.png'), { width: 12, index: 0 }, column, row)

      await toSharp(sheet).flop().png().toFile(folder.path('mirrored.png'))
      const turned = await played(folder, script, `${route}da.q`, way)
      await assertHas(turned, folder.path('mirrored.png'), { width: 12, index: 3 }, column, row)
    },
  )

  const scriptOf = (name) =>
    fs.readFileSync(new URL(`../consoles/games/${name}.bat`, import.meta.url), 'utf8')

  // Wine 8 runs both branches of the example's IF.
  test.skipIf(!HAS_NEWER_CMD).each(WAYS)(
    'the example and the tutorial of 2639841 still play, with %s',
    async (way, column, row) => {
      const folder = await example()
      const [digits, wizard] = ['digits.png', 'wizard.12x14.png'].map((name) => folder.path(`art/${name}`))
      const route = `s....d${'.'.repeat(19)}s${'.'.repeat(19)}w..xq`
      const walked = await played(folder, scriptOf('2639841-example'), route, way, cmd.newer)
      await assertHas(walked, digits, { width: 5, index: 1 }, 6, 1)
      await assertHas(walked, wizard, { width: 12, index: 0 }, column, row)
      const taught = await played(folder, scriptOf('2639841-tutorial'), `d${'.'.repeat(19)}q`, way)
      await assertHas(taught, digits, { width: 5, index: 1 }, 1, 1)
    },
  )

  test.each(WAYS)('the example and the tutorial of ed835fc still play, with %s', async (way, column, row) => {
    const folder = await example()
    const [digits, wizard] = ['digits.png', 'wizard.12x14.png'].map((name) => folder.path(`art/${name}`))
    const walked = await played(
      folder,
      scriptOf('ed835fc-example'),
      `${'s'.repeat(5)}${'d'.repeat(20)}${'s'.repeat(20)}wwwq`,
      way,
    )
    await assertHas(walked, digits, { width: 5, index: 1 }, 6, 1)
    await assertHas(walked, wizard, { width: 12, index: 1 }, column, row)
    const taught = await played(folder, scriptOf('ed835fc-tutorial'), `${'d'.repeat(20)}q`, way)
    await assertHas(taught, digits, { width: 5, index: 1 }, 1, 1)
    await assertHas(taught, wizard, { width: 12, index: 0 }, 58, 12)
  })
})
