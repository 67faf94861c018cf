// `tsprite watch`, in tmux.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { convert } from 'tsprite'
import { Playback } from '../../modules/src/cli/watch/playback.js'
import { lineOf } from '../../modules/src/cli/watch/lines.js'
import { CLI, Workspace, workspace } from '../support/files.js'
import { FONT_FILES, publishedFont } from '../support/fonts.js'
import { art } from '../support/images.js'
import { ldtkLayer, ldtkLevel, ldtkProject, ldtkTile } from '../support/ldtk.js'
import { TILES } from '../support/maps.js'
import { rock } from '../support/pictures.js'
import { BLUE, RED } from '../support/sprites.js'
import { Screen } from '../support/terminal.js'
import { HAS_TMUX, openShell } from '../support/tmux.js'
import { MAP, saveEachKind, TAGGED } from '../support/watched.js'

/** Runs the command in a workspace. tmux leaves erased cells out of a capture, so xterm.js is shown the same output. */
async function watching(given, args = '') {
  const folder = given instanceof Workspace ? given : await workspace(given)
  const shell = await openShell(folder, { columns: 100, rows: 24 })
  await shell.tmux('pipe-pane', `cat > ${folder.path('.output')}`)
  await shell.type(`node ${CLI} watch ${args}`)
  const cells = async () => {
    const screen = new Screen(100, 24)
    await screen.write(folder.read('.output') ?? '')
    return screen.cells()
  }
  const colors = async () =>
    (await cells()).flat().flatMap(({ glyph, fg, bg }) => (glyph === ' ' ? [bg] : [fg, bg]))
  const shows = (color) => expect.poll(colors).toContain(color)
  const hides = (color) => expect.poll(colors).not.toContain(color)
  return { folder, shell, cells, colors, shows, hides }
}

describe.skipIf(!HAS_TMUX)('tsprite watch', () => {
  test('jumps to each kind of file as it is saved, writes nothing, and gives the terminal back', async () => {
    const { folder, shell, shows } = await watching({ 'art/.keep': '' }, 'art')
    await shell.shows('There is no art in art yet')
    const names = await saveEachKind(folder, async (name, color) => {
      await shell.shows(`from './art/${name}?`)
      await shows(color)
    })
    await shell.keys('q')
    expect(await shell.assertAsFound()).toBe(0)
    expect(fs.readdirSync(folder.path('art')).sort()).toEqual(['.keep', ...names].sort())
  })

  test('starts at the newest file, steps through the others, and keeps a broken one on show', async () => {
    const folder = await workspace({ 'a.png': RED, 'b/b.png': BLUE, 'c.png': art('g') })
    for (const name of ['a.png', 'c.png']) fs.utimesSync(folder.path(name), 1, 1)
    const { shell, shows } = await watching(folder)
    const { sequence } = await convert(BLUE)
    await shell.shows(`b/b.png  4x2  2 colours  ${sequence.length} characters`)
    await shell.shows(/^import b from '.\/b\/b.png\?as=stage&tsprite'\s+n\/p file 2\/3/m)
    await shell.keys('n', 'n')
    await shell.shows(/^a.png/m)
    await shows(0xff0000)
    await folder.write({ 'a.png': fs.readFileSync(folder.path('a.png')).subarray(0, 40) })
    await shell.shows(/^a.png: the PNG/)
    await shows(0xff0000)
    await folder.write({ 'a.png': BLUE })
    await expect.poll(() => shell.text()).not.toContain('the PNG')
    fs.rmSync(folder.path('a.png'))
    await shell.shows('file 1/2')
  })

  test('offers the import that a warning advises, for pixels and for strings', async () => {
    const { folder, shell } = await watching({ 'box.png': art('mmmm', 'mrbm', 'mmmm') }, '--w 17 --h 24')
    await shell.shows("Better: import box from './box.png?width=17&height=24&as=stage&key=ff00ff&tsprite'")
    await folder.write({ 'rock.png': rock() })
    await shell.shows("Better: import rock from './rock.png?width=17&height=24&kernel=sprite&tsprite'")
  })

  test('steps through tags and frames, zooms, and changes the backdrop', async () => {
    const { shell, shows, hides } = await watching({ 'hero.ase': TAGGED }, 'hero.ase')
    await shell.shows('tag walk (all)')
    await shell.keys('t', 't')
    await shell.shows(/tag walk {2},/)
    await shell.keys('Space')
    await shell.shows('space play')
    const frame = Number(/frame (\d)/.exec(await shell.text())[1])
    await shell.keys('.')
    await shell.shows(`frame ${3 - frame}`)
    await shows(frame === 1 ? 0x0000ff : 0x00ff00)
    await hides(frame === 1 ? 0x00ff00 : 0x0000ff)
    await shell.keys('-', 'b', 'b', 'b', 'b')
    await shell.shows('zoom 12')
    await shows(0xff00ff)
  })

  test('obeys tsprite.json, a size in a name and flags, and shows the string that they give', async () => {
    const rules = (options) =>
      JSON.stringify({ options, exclude: 'old', variants: { 'run.png': { left: { flip: 'x' } } } })
    const { folder, shell, cells, shows, hides } = await watching(
      { 'art/tsprite.json': rules({ colors: 16 }), 'art/run.2x1.png': art('otot'), 'art/old/x.png': RED },
      '--scale 3',
    )
    await shell.shows("import run from './art/run.2x1.png?frame=2x1&scale=3x3&as=stage&tsprite'")
    await shell.shows('file 1/2')
    await shows(0xc86432)
    await shell.keys('s')
    const options = { frame: '2x1', scale: 3, colors: 16, as: 'bat' }
    const { sequence } = await convert(art('otot'), options)
    await shell.shows(`6x3 cells  2 colours  ${sequence.length} of cmd.exe's 8,191`)
    await shell.shows('scale=3x3&colors=16&dialect=conhost&tsprite')
    await hides(0xc86432)

    const painted = (rows) =>
      rows
        .slice(0, 20)
        .map((row) => row.map(({ bg }) => bg).filter((bg) => bg !== 'default'))
        .filter((row) => row.length > 0)
    const alone = new Screen(100, 24)
    await alone.write(sequence)
    expect(painted(alone.cells())).toHaveLength(3)
    await expect.poll(async () => painted(await cells())).toEqual(painted(alone.cells()))

    await folder.write({ 'art/tsprite.json': rules({ colours: 'many' }) })
    await shell.shows(/^art\/tsprite.json: .*colors cannot be "many"/)
    await folder.write({ 'art/tsprite.json': rules({ filter: 'invert' }) })
    await shows(0x379bcd)
  })

  test('pans a map, and follows a tileset outside the folder', async () => {
    const data = [2, ...Array(199).fill(1)]
    const { folder, shell, colors, shows, hides } = await watching(
      { 'art/map.tmj': MAP('../tiles.png', data), 'tiles.png': art('rrgg', 'rrgg') },
      'art',
    )
    await shell.shows('art/map.tmj  400x2')
    await shows(0xff0000)
    await hides(0x00ff00)
    for (const key of ['', 's']) {
      if (key) await shell.keys(key)
      await expect.poll(async () => (await shell.keys('Left'), colors())).toContain(0x00ff00)
      await expect.poll(async () => (await shell.keys('Right'), colors())).not.toContain(0x00ff00)
    }
    await folder.write({ 'tiles.png': art('bbgg', 'bbgg') })
    await shows(0x0000ff)
  })

  const ATLAS = JSON.stringify({
    frames: { run_1: { frame: { x: 0, y: 0, w: 1, h: 1 } }, run_2: { frame: { x: 1, y: 0, w: 1, h: 1 } } },
  })

  test('plays the atlas beside an image, and passes over a JSON that is none', async () => {
    const { folder, shell } = await watching({ 'hero.png': art('rb'), 'hero.json': '{ "lives": 3 }' })
    await shell.shows("import hero from './hero.png?as=stage&tsprite'")
    await folder.write({ 'hero.json': ATLAS })
    await shell.shows("import hero from './hero.png?atlas&as=stage&tsprite'")
    await shell.shows('t tag run')
  })

  test('shows an asset whole, as its folder builds it, and names the atlas', async () => {
    const { shell } = await watching({ 'hero.png': art('rb'), 'hero.json': ATLAS, 'tsprite.json': '{}' })
    await shell.shows('it is taken whole, though hero.json is its atlas')
    await shell.shows('hero.png  2x1')
  })

  test('offers an import of a world that is typed as a level', async () => {
    const world = ldtkProject([
      ldtkLevel('One', [ldtkLayer('Ground', 'Tiles', { gridTiles: [ldtkTile(0, 0)] })]),
    ])
    const { shell } = await watching({ 'w.ldtk': JSON.stringify(world), 'tiles.png': TILES }, 'w.ldtk')
    await shell.shows("import w from './w.ldtk?level=all&as=stage&tsprite'")
  })

  test('shows a smooth font at a usual size', async () => {
    const { shell, shows } = await watching({ 'lato.woff2': fs.readFileSync(publishedFont('lato')) })
    await shell.shows("import lato from './lato.woff2?fontSize=16&as=stage&tsprite'")
    await shows(0xffffff)
  })

  test('a font shows its letters as strings too', async () => {
    const { shell, shows } = await watching(FONT_FILES, 'font.fnt')
    await shell.shows(/font.fnt {2}\d glyphs, \d high/)
    await shell.keys('s')
    await shell.shows('s pixels')
    for (const color of [0xff0000, 0x00ff00, 0x0000ff]) await shows(color)
  })
})

test.each([
  [['watch', 'gone'], 'gone: cannot read it'],
  [['watch', '.', '--out', 'out'], '--out does not go with watch, which writes nothing'],
  [['watch', '--mode', 'x'], 'mode cannot be "x"'],
  [['watch'], 'needs a terminal'],
])('%j says what is wrong', async (args, message) =>
  expect(await (await workspace()).tsprite(...args)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  }),
)

test('an image that is called watch is still converted', async () => {
  const folder = await workspace({ 'a.png': RED })
  fs.renameSync(folder.path('a.png'), folder.path('watch'))
  expect((await folder.tsprite('watch')).stdout).toBe(`${(await convert(RED)).sequence}\n`)
})

test('tags play in turn, each at its own speed', () => {
  const tags = {
    a: { from: 0, to: 0, direction: 'forward' },
    b: { from: 1, to: 2, direction: 'reverse', repeat: 2 },
  }
  const playback = new Playback(1000)
  const frameAt = (ms) => playback.at({ tags, delays: [100, 20, 30] }, 1000 + ms).frame
  expect([0, 99, 100, 129, 130, 150, 180, 199, 200].map(frameAt)).toEqual([0, 0, 2, 2, 1, 2, 1, 1, 0])
})

test('playing goes on from where it was held, each time', () => {
  const sprite = { tags: {}, delays: [100, 100, 100] }
  const playback = new Playback(1000)
  const seen = []
  for (const [held, resumed] of [
    [1150, 5030],
    [5130, 9010],
  ]) {
    playback.hold(sprite, 0, held)
    seen.push([playback.timeAt(resumed), playback.at(sprite, resumed).frame])
    playback.resume(resumed)
    seen.push([playback.timeAt(resumed + 10), playback.at(sprite, resumed + 10).frame])
  }
  expect(seen).toEqual([
    [150, 1],
    [160, 1],
    [250, 2],
    [260, 2],
  ])
})

test("a name's control characters stay text, and wide ones keep to their rows", async () => {
  const screen = new Screen(5, 4)
  const { text, rows } = lineOf('\x1b[2J勇者勇者勇者', 'error', 5, 2)
  await screen.write(text)
  expect(rows).toBe(2)
  expect(
    screen.cells().map((row) =>
      row
        .map((cell) => cell.glyph)
        .join('')
        .replaceAll(' ', ''),
    ),
  ).toEqual(['?[2J', '勇者', '', ''])
})
