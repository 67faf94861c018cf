// What Wine's cmd prints for the Batch page, drawn on the real Conhost.
import { describe, expect, test } from 'vitest'
import { conhosts } from '../judges/conhost/judge.js'
import { CONHOST_VERSIONS, HAS_CONHOST, Session } from '../judges/conhost/session.js'
import { Picture } from '../judges/picture.js'
import { faultsOn } from '../judges/trial.js'
import { batch, useCmd } from '../support/cmd.js'
import { blocksOf } from '../support/docs.js'
import { pixelAt } from '../support/expected.js'
import { outputOf, workspace } from '../support/files.js'
import { art, imageOf, seededRandom, sheetOf } from '../support/images.js'
import { playedWith } from '../support/keys.js'
import { BLUE, RED } from '../support/sprites.js'
import { FRAME_END, patchwork } from '../support/walks.js'

const SIZE = { columns: 120, rows: 50 }
const CLEAR = '\x1b[m\x1b[2J\x1b[H'
const HERO = art('.oo.', 'otto')
const [FIRST, ...OTHERS] = blocksOf('docs/batch.md', 'bat').map((block) => block.split('\n'))
const recipeOf = (name) => batch(...FIRST.slice(0, 5), ...OTHERS.find(([line]) => line === `rem ${name}`))

describe.skipIf(!HAS_CONHOST)('on Conhost', () => {
  const cmd = useCmd()
  async function printed(folder, ...args) {
    const { text, complaints } = await cmd(folder.root, 'game.bat', args)
    expect(complaints).toEqual([])
    return text
  }
  async function assertShown(pages, size = SIZE) {
    for (const conhost of conhosts) expect(await faultsOn(conhost, pages, size)).toEqual([])
  }

  test('the first example and the recipes draw', async () => {
    const folder = await workspace({ 'art/hero.png': HERO, 'art/run.4x2.png': sheetOf([RED, BLUE]) })
    await outputOf(folder.tsprite('build', 'art', '--out', 'sprites', '--extras', 'shape'))
    const run = async (script) => CLEAR + (await printed(await folder.write({ 'game.bat': script })))
    const recipe = (name) => run(recipeOf(name))
    const picture = (image, x, y, color) => new Picture(SIZE, color).draw(image, x, y, {})

    const hurt = imageOf(4, [
      undefined,
      0xff2828,
      0xff2828,
      undefined,
      0xff2828,
      0x1496a0,
      0x1496a0,
      0xff2828,
    ])
    await assertShown([
      {
        name: 'first',
        text: await run(batch(...FIRST)),
        expected: picture(HERO, 1, 1).draw(BLUE, 19, 2, {}),
      },
      { name: 'move', text: await recipe('move'), expected: picture(HERO, 2, 1, 0x5aa0dc) },
      { name: 'recolour', text: await recipe('recolour'), expected: picture(hurt, 1, 1) },
    ])
  })

  async function project(files) {
    const folder = await workspace({ 'art/hero.png': HERO, ...files })
    await outputOf(folder.tsprite('build', 'art', '--out', 'sprites'))
    return folder
  }

  test('the scene has at most 25 lines, and follows the hero', async () => {
    const script = OTHERS.find((lines) => lines.includes('    %scene.begin%'))
    expect(script.length).toBeLessThanOrEqual(25)
    const forest = patchwork(300, 30, 1)
    const folder = await project({
      'art/forest.png': forest,
      'art/tsprite.json': '{ "levels": ["forest.png"] }',
      'game.bat': playedWith(script.join('\n'), `${'d'.repeat(30)}swwaq`, 'pages'),
    })
    const text = (await printed(folder)).split(FRAME_END).slice(0, -1).join('')
    const size = { columns: 120, rows: 30 }
    const view = imageOf(
      120,
      Array.from({ length: 3600 }, (_, i) => pixelAt(forest, 18 + (i % 120), Math.floor(i / 120))),
    )
    await assertShown(
      [{ name: 'scene', text, expected: new Picture(size).draw(view, 0, 0, {}).draw(HERO, 60, 9, {}) }],
      size,
    )
  })

  test('the score is drawn from a font', async () => {
    const digits = [RED, BLUE, HERO]
    const folder = await project({
      'art/digits.png': sheetOf(digits),
      'art/tsprite.json': '{ "overrides": { "digits.png": { "frame": "4x2", "font": "012" } } }',
      'game.bat': recipeOf('score'),
    })
    const expected = [1, 2, 0].reduce(
      (picture, digit, i) => picture.draw(digits[digit], 1 + 4 * i, 1, {}),
      new Picture(SIZE),
    )
    await assertShown([{ name: 'score', text: CLEAR + (await printed(folder)), expected }])
  })

  test('the window takes the size that is asked for', async () => {
    const session = new Session(SIZE)
    session.write(await printed(await project({ 'game.bat': recipeOf('size') })))
    // The last cell of the window is where the cursor stops.
    session.write('\x1b[999;999H\x1b[48;2;1;2;3m\x1b[X')
    session.capture({ columns: 100, rows: 40 })
    for (const version of CONHOST_VERSIONS) {
      const halves = new Int32Array(await session.run(version))
      expect(halves.indexOf(0x010203)).toBe(halves.length - 2)
    }
  })

  test('one ECHO places ten 32x32 sprites ten times each, with macros', async () => {
    const random = seededRandom(3)
    const colors = [undefined, 0xc86432, 0x1496a0, 0x0a0b0c, 0xffffff]
    const images = Array.from({ length: 10 }, () =>
      imageOf(
        32,
        Array.from({ length: 1024 }, () => colors[random(5)]),
      ),
    )
    const places = Array.from({ length: 100 }, (_, i) => [i % 10, random(88), random(17)])
    const folder = await workspace({
      ...Object.fromEntries(images.map((image, i) => [`art/s${i}.png`, image])),
      'game.bat': batch(
        'setlocal EnableDelayedExpansion',
        'call s\\_load.bat',
        'call s\\_macros.bat',
        `echo ${places.map(([i, x, y]) => `\x1b[${y + 1};${x + 1}H!s${i}!`).join('')}\x1b[H`,
      ),
    })
    await outputOf(folder.tsprite('build', 'art', '--out', 's', '--macros'))
    const expected = places.reduce(
      (picture, [i, x, y]) => picture.draw(images[i], x, y, {}),
      new Picture(SIZE),
    )
    await assertShown([{ name: 'a hundred', text: await printed(folder), expected }])
  })
})
