// What cmd prints for a walk through a scene, played on real consoles.
import { describe, expect, test } from 'vitest'
import { CONHOST_VERSIONS, HAS_CONHOST, Session } from '../judges/conhost/session.js'
import { CELL, Pixels, pixelsIn } from '../judges/sixel.js'
import { built } from '../support/batch.js'
import { batch, HAS_CMD, HAS_NEWER_CMD, useCmd } from '../support/cmd.js'
import { corpusFiles } from '../support/corpus.js'
import { CAMPBELL, pixelAt } from '../support/expected.js'
import { decodeWithSharp, sheetOf } from '../support/images.js'
import { mapXml, objectLayer, tiledMap, tileLayer, TILES } from '../support/maps.js'
import { eachPixelOf } from '../support/sixel.js'
import { lookOf, Screen } from '../support/terminal.js'
import { FRAME_END, halvesAt, patchwork, scriptOf, walkOf } from '../support/walks.js'

const WINDOW = { columns: 120, rows: 30 }
/** A little over 5x3 screens, with an odd number of pixel rows. */
const WORLD = patchwork(631, 187, 1, { patch: 4 })
const LEVEL = { width: 631, height: 94 }
const SPRITES = [
  { name: 'a', mode: 'bg', width: 16, height: 16 },
  { name: 'b', mode: 'half', width: 13, height: 7 },
  { name: 'c', mode: 'bg', width: 3, height: 1 },
].map((sprite, i) => ({
  ...sprite,
  image: patchwork(sprite.width, sprite.height * (sprite.mode === 'half' ? 2 : 1), i + 2, {
    isCutOut: i < 2,
  }),
}))

const folderOf = (sprites, config, world = WORLD) =>
  built({
    'world.png': world,
    ...Object.fromEntries(sprites.map(({ name, image }) => [`${name}.png`, image])),
    'tsprite.json': JSON.stringify({
      levels: 'world.png',
      options: { mode: 'half', effort: 'fast' },
      overrides: Object.fromEntries(
        sprites.map(({ name, mode }) => [`${name}.png`, { mode, effort: 'normal' }]),
      ),
      macros: true,
      ...config,
    }),
  })

describe.skipIf(!HAS_CMD)('a scene', () => {
  const cmd = useCmd()
  async function printed(folder, script, run = cmd) {
    await folder.write({ 'game.bat': script })
    const { text, complaints } = await run(folder.root, 'game.bat')
    expect(complaints).toEqual([])
    return text
  }
  const framesOf = async (...args) => (await printed(...args)).split(FRAME_END).slice(0, -1)

  const wantedHalves = (frame, window, hasPages) =>
    Array.from({ length: window.columns * window.rows }, (_, at) =>
      halvesAt(frame, WORLD, window, hasPages, at % window.columns, Math.floor(at / window.columns)),
    ).flat()

  async function assertOnConhost(version, frames, walk, window, hasPages, session = new Session(window)) {
    for (const text of frames) {
      session.write(text)
      session.capture(window)
    }
    const colors = new Int32Array(await session.run(version))
    const wrong = walk.map(
      (frame, i) =>
        wantedHalves(frame, window, hasPages).filter(
          (color, at, all) => colors[i * all.length + at] !== (color ?? CAMPBELL[0]),
        ).length,
    )
    expect(wrong).toEqual(walk.map(() => 0))
  }

  test.skipIf(!HAS_CONHOST).each([
    ['as it is', WINDOW, false],
    ['with macros, in a window of its own size', { columns: 86, rows: 24 }, true],
  ])('scrolls and clips by pages, %s', async (_, window, hasMacros) => {
    const folder = await folderOf(SPRITES, { window: `${window.columns}x${window.rows}` })
    const walk = walkOf(50, LEVEL, window, SPRITES, true)
    const frames = await framesOf(folder, scriptOf(walk, 'pages', hasMacros))
    for (const version of CONHOST_VERSIONS) await assertOnConhost(version, frames, walk, window, true)
  })

  test.skipIf(!HAS_CONHOST).each(['pages', 'plain'])(
    'shows up to twenty animated sprites, with %s',
    async (way) => {
      const hasPages = way === 'pages'
      const kinds = ['hero-run', '1up', 'esc'].map((file, i) => {
        const [width, height] = [16 - 3 * i, 8 - i]
        const images = [0, 1, 2].map((frame) =>
          patchwork(width, 2 * height, 10 * i + frame, { patch: 2 + i, isCutOut: true }),
        )
        return { file, name: ['hero_run', '_1up', 'esc'][i], mode: 'half', width, height, images }
      })
      const sheets = kinds.map(({ file, images }) => ({
        name: `${file}.${images[0].width}x${images[0].height}`,
        mode: 'half',
        image: sheetOf(images),
      }))
      const crowd = Array.from({ length: 20 }, (_, i) => kinds[i % 3])
      const walk = walkOf(24, LEVEL, WINDOW, crowd, hasPages).flatMap((frame, t) => {
        const { camera } = frame
        const hero = { ...kinds[0], x: camera.x - (t % 17), y: camera.y - (t % 9) }
        const placed = [...frame.placed.slice(0, (7 * t) % 20), hero].map((sprite, i) => ({
          ...sprite,
          frame: t + i - 3,
          image: sprite.images[(t + i) % 3],
        }))
        // Each is shown twice, and then with one sprite fewer.
        return [placed, placed, placed.slice(1)].map((each) => ({ ...frame, placed: each }))
      })
      const frames = await framesOf(await folderOf(sheets), scriptOf(walk, way, false), cmd.newer)
      await assertOnConhost(hasPages ? '1.25' : '1.19', frames, walk, WINDOW, hasPages)
      if (!hasPages && HAS_NEWER_CMD) expect(frames.filter((_, i) => i % 3 === 1).join('')).toBe('')
    },
  )

  // A window that shrinks keeps its rows as scrollback, which a player's window has too.
  test.skipIf(!HAS_CONHOST).each([
    ['pages', { columns: 120, rows: 60 }],
    ['pages', { columns: 60, rows: 15 }],
    ['plain', { columns: 120, rows: 60 }],
  ])('with %s, takes over a window of %j that is full of text', async (way, before) => {
    const [window, hasPages] = [{ columns: 86, rows: 24 }, way === 'pages']
    const walk = walkOf(8, LEVEL, window, SPRITES, hasPages)
    const frames = await framesOf(await folderOf(SPRITES, { window: '86x24' }), scriptOf(walk, way, false))
    for (const version of hasPages ? CONHOST_VERSIONS : ['1.19']) {
      const session = new Session(before)
      session.write('\x1b[41mEarlier output\x1b[m\r\n'.repeat(40))
      await assertOnConhost(version, frames, walk, window, hasPages, session)
    }
  })

  test('moves a screen at a time on a plain console, and leaves out what does not fit', async () => {
    const walk = walkOf(25, LEVEL, WINDOW, SPRITES, false)
    const frames = await framesOf(await folderOf(SPRITES), scriptOf(walk, 'plain', true))
    const screen = new Screen(WINDOW.columns, WINDOW.rows)
    for (const [i, text] of frames.entries()) {
      await screen.write(text)
      const shown = screen
        .cells()
        .flat()
        .flatMap((cell) => Object.values(lookOf(cell, 'half')))
      expect(shown.join()).toBe(
        wantedHalves(walk[i], WINDOW, false)
          .map((color) => color ?? 'default')
          .join(),
      )
    }
    if (HAS_CONHOST) await assertOnConhost('1.19', frames, walk, WINDOW, false)
  })

  test.skipIf(!HAS_CONHOST).each(['half', 'sixel'])(
    'clips sixel sprites over a level in %s',
    async (mode) => {
      const window = { columns: 40, rows: 14 }
      const sprite = {
        name: 's',
        mode: 'sixel',
        width: 5,
        height: 3,
        image: patchwork(47, 55, 7, { isCutOut: true }),
      }
      const [across, down] = mode === 'sixel' ? [1, 1] : [CELL.width, CELL.height / 2]
      const world = patchwork(1000 / across, 700 / down, 3, { patch: mode === 'sixel' ? 25 : 2 })
      const folder = await folderOf([sprite], { window: '40x14', options: { mode } }, world)
      // Wine cannot set a variable that has a ! in it, so another character stands in for those of the level.
      for (const name of folder.list('_scenes').filter((each) => /\d\.bat$/.test(each)))
        await folder.write({
          [`_scenes/${name}`]: folder
            .read(`_scenes/${name}`)
            .replace(/^@if not "!!".*\r\n|if "!!"=="" /gm, '')
            .replace(/\^\^/g, '^')
            .replaceAll('^!', '\x01'),
        })
      const walk = walkOf(25, { width: 100, height: 35 }, window, [sprite], true)
      const frames = await framesOf(folder, scriptOf(walk, 'pages', true))

      for (const version of CONHOST_VERSIONS) {
        const session = new Session(window, CELL.height)
        for (const text of frames) {
          session.write(text.replaceAll('\x01', '!'))
          session.capturePixels()
        }
        const faults = pixelsIn(await session.run(version), window).map((shown, i) => {
          const { view, placed } = walk[i]
          // A font's half blocks do not end exactly in the middle of a cell.
          const isSure = (x, y) => mode === 'sixel' || (x % 10 === 5 && y % 10 === 5)
          const wanted = new Pixels(window, (x, y) =>
            isSure(x, y)
              ? pixelAt(
                  world,
                  Math.floor((10 * view.left + x) / across),
                  Math.floor((20 * view.top + y) / down),
                )
              : -1,
          )
          eachPixelOf(sprite.image, 1, (x, y, color) => {
            const [left, top] = [10 * (placed[0].x - view.left) + x, 20 * (placed[0].y - view.top) + y]
            if (left >= 0 && top >= 0 && left < 400 && top < 280) wanted.fill(left, top, 1, 1, color)
          })
          return shown.faultAgainst(wanted)
        })
        expect(faults).toEqual(walk.map(() => undefined))
      }
    },
  )

  const SIX = ['pixelboy-ninja', '0x72-flask', '0x72-skeleton', '0x72-imp', '0x72-chest', 'pixelboy-sushi']
  const files = corpusFiles('sprites').filter(({ name }) => SIX.includes(name.replace('.png', '')))

  test.skipIf(files.length === 0).each([
    [false, 3200],
    [true, 700],
  ])('with six sprites and macros=%s, is one ECHO of at most %d characters', async (hasMacros, most) => {
    const sprites = await Promise.all(
      files.map(async ({ path }, i) => ({ name: `s${i}`, mode: 'bg', image: await decodeWithSharp(path) })),
    )
    expect(sprites.map(({ image }) => [image.width, image.height].join())).toEqual(Array(6).fill('16,16'))
    const frame = {
      camera: { x: 290, y: 57 },
      placed: sprites.map((sprite, i) => ({ ...sprite, x: 240 + 20 * i, y: 52 })),
    }
    const [, text] = await framesOf(await folderOf(sprites), scriptOf([frame, frame], 'pages', hasMacros))
    expect(text.split('\r\n')).toHaveLength(2)
    expect(text.length).toBeLessThanOrEqual(most)
  })

  test("tells a map's tiles and objects in cells, and forgets them with the level", async () => {
    const objects = [
      {
        id: 1,
        type: 'Gold coin',
        name: 'a & b %x% "c',
        x: 2,
        y: 3,
        width: 4,
        height: 2,
        properties: [{ name: 'is-rare', type: 'bool', value: true }],
      },
      { id: 2, type: 'gold coin', x: 0, y: 0 },
    ]
    const walls = tileLayer('high walls', 6, [0, 1, 2, 3, 4, 0, 4, 0, 0, 0, 0, 1], { visible: false })
    const map = tiledMap(6, 2, [walls, objectLayer('things', objects)])
    const config = {
      levels: '*.tmx',
      exclude: 'tiles.png',
      options: { mode: 'half' },
      overrides: { 'b.tmx': { scale: 3, flip: 'x' } },
    }
    const folder = await built({
      'a.tmx': mapXml(map),
      'b.tmx': mapXml({ ...map, layers: [walls] }),
      'tiles.png': TILES,
      'tsprite.json': JSON.stringify(config),
    })
    const asking = (...places) =>
      places.flatMap(([x, y]) => [
        `set /a scene.tile.x=${x}, scene.tile.y=${y}`,
        '%scene.tile:#=high_walls%',
        'echo =!scene.tile.id!',
      ])
    const coin = (field) => `!scene.object.gold_coin[1].${field}!`
    const text = await printed(
      folder,
      batch(
        'setlocal EnableDelayedExpansion',
        'call "%~dp0_scene.bat" a',
        `echo =!scene.width! !scene.height! !scene.object.gold_coin.count! ${['x', 'y', 'w', 'h', 'name', 'property.is_rare'].map(coin).join(' ')}`,
        ...asking([0, 0], [2, 0], [9, 0], [1, 1], [11, 1], [-1, 1], [12, 0], [2, -1], [2, 2]),
        'call "%~dp0_scene.bat" b',
        `echo =[${coin('x')}]`,
        ...asking([0, 3], [5, 5], [6, 2], [6, 3], [35, 3], [36, 3]),
      ),
    )
    expect(text.match(/(?<=^=).*/gm)).toEqual([
      '12 2 2 2 1 4 1 a & b %x% "c 1',
      ...'-1 0 3 3 0 -1 -1 -1 -1 [] 0 0 3 -1 3 -1'.split(' '),
    ])
  })

  test.each([
    [['call _scene.bat world'], 'needs delayed expansion'],
    [['setlocal EnableDelayedExpansion', 'call _scene.bat wrold'], 'there is no level called "wrold"'],
  ])('says what is wrong with %j', async (lines, message) => {
    const folder = await folderOf([], {}, patchwork(4, 4, 1))
    await folder.write({ 'game.bat': batch(...lines, 'echo status %errorlevel%') })
    const { text, complaints } = await cmd(folder.root, 'game.bat')
    expect(complaints.join() + text).toMatch(new RegExp(`${message}[^]*status 1`))
  })

  test('takes a console that it cannot ask for plain, and believes a player', async () => {
    const lines = ['call _console.bat', 'echo %tsprite.console%']
    const text = await printed(
      await folderOf(SPRITES, {}, patchwork(4, 4, 1)),
      batch(...lines, 'call _macros.bat', 'set tsprite.console=pages', ...lines),
    )
    expect(text).toBe('plain\r\npages\r\n')
  })

  test.skipIf(!HAS_CONHOST)(
    "two folders' macros keep their own slots, however often they are called",
    async () => {
      const [first, second] = await Promise.all(
        [SPRITES[0], SPRITES[2]].map(({ name, image }) => built({ [`${name}.png`]: image }, '--macros')),
      )
      await first.write(
        Object.fromEntries(['_load.bat', '_macros.bat'].map((name) => [`more/${name}`, second.read(name)])),
      )
      const calls = [
        '_load',
        '_macros',
        'more\\_load',
        'more\\_macros',
        '_load',
        '_macros',
        'more\\_macros',
      ].map((name) => `call ${name}.bat`)
      const text = await printed(
        first,
        batch('setlocal EnableDelayedExpansion', ...calls, 'echo \x1b[H!a!\x1b[20H!c!'),
      )
      expect(text).toContain('\x1b[H\x1b[0*z\x1b[20H\x1b[1*z')
      const session = new Session(WINDOW)
      session.write(text)
      session.capture()
      const colors = new Int32Array(await session.run('1.25'))
      const rowOf = (y, { image }) => [
        Array.from({ length: image.width }, (_, x) => colors[2 * (120 * y + x)]),
        Array.from({ length: image.width }, (_, x) => pixelAt(image, x, 0) ?? CAMPBELL[0]),
      ]
      for (const [shown, wanted] of [rowOf(0, SPRITES[0]), rowOf(19, SPRITES[2])])
        expect(shown).toEqual(wanted)
    },
  )
})
