// What Wine's cmd prints for the Batch page and the Batch demo, drawn on the real Conhost.
import fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { conhosts } from '../judges/conhost/judge.js'
import { HAS_CONHOST } from '../judges/conhost/session.js'
import { BLANK, Picture, TEXT } from '../judges/picture.js'
import { faultsOn } from '../judges/trial.js'
import { batch, useCmd } from '../support/cmd.js'
import { sheetFrames } from '../support/corpus.js'
import { blocksOf } from '../support/docs.js'
import { outputOf, REPOSITORY, workspace } from '../support/files.js'
import { art, decodeWithSharp, imageOf, seededRandom, sheetOf } from '../support/images.js'
import { BLUE, RED } from '../support/sprites.js'

const SIZE = { columns: 120, rows: 50 }
const CLEAR = '\x1b[m\x1b[2J\x1b[H'
const PLAYGROUND = join(REPOSITORY, 'playground')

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
    const hero = art('.oo.', 'otto')
    const folder = await workspace({ 'art/hero.png': hero, 'art/run.4x2.png': sheetOf([RED, BLUE]) })
    await outputOf(folder.tsprite('build', 'art', '--out', 'sprites', '--extras', 'shape'))
    const [first, ...others] = blocksOf('docs/batch.md', 'bat').map((block) => block.split('\n'))
    const run = async (lines) => CLEAR + (await printed(await folder.write({ 'game.bat': batch(...lines) })))
    const recipe = (name) => run([...first.slice(0, 4), ...others.find(([line]) => line === `rem ${name}`)])
    const picture = (image, x, y, color) => new Picture(SIZE, color).draw(image, x, y, {})

    const frames = (await recipe('animate')).split('\r\n').slice(0, -1)
    expect(frames).toHaveLength(4)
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
      { name: 'first', text: await run(first), expected: picture(hero, 1, 1).draw(BLUE, 19, 2, {}) },
      ...frames.map((text, i) => ({
        name: `frame ${i}`,
        text: CLEAR + text,
        expected: picture([RED, BLUE][i % 2], 1, 1),
      })),
      { name: 'move', text: await recipe('move'), expected: picture(hero, 2, 1, 0x5aa0dc) },
      { name: 'recolour', text: await recipe('recolour'), expected: picture(hurt, 1, 1) },
    ])
  })

  // Few of the demo's own strings can be macros, for their block glyphs. In bg they all are.
  test('the demo draws the same with and without macros', async () => {
    const folder = await workspace({ 'game.bat': fs.readFileSync(join(PLAYGROUND, 'public/batch/demo.bat')) })
    const [[gem], [walk]] = await Promise.all(
      ['gem.8x8.png', 'walk.12x14.png'].map((name) => sheetFrames(join(PLAYGROUND, 'art', name))),
    )
    const glade = await decodeWithSharp(join(PLAYGROUND, 'art/glade.png'))
    const pages = []
    for (const mode of ['half', 'bg']) {
      await outputOf(folder.tsprite('build', join(PLAYGROUND, 'art'), '--out', 'sprites', '--mode', mode))
      const expected = new Picture(SIZE, BLANK)
        .draw(glade, 0, 0, { mode })
        .draw(gem, 43, 10, { mode })
        .draw(walk, 17, 8, { mode })
      for (let x = 0; x < 40; x++) expected.set(x, 22, TEXT)
      for (const flags of [['/once'], ['/once', '/macros']]) {
        const text = await printed(folder, ...flags)
        if (mode === 'bg') expect(text.includes('48;2;')).toBe(flags.length === 1)
        pages.push({ name: `${mode} ${flags}`, text: CLEAR + text, expected })
      }
    }
    await assertShown(pages)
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
