// Folders as Batch authors really have them.
import fs from 'node:fs'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { FolderBuilder } from '../../../modules/src/compiler/folder/builder.js'
import { placeFolder, readFolder } from '../../../modules/src/compiler/folder/config.js'
import { watchFolder } from '../../../modules/src/compiler/folder/watch.js'
import { variablesOf } from '../../support/cmd.js'
import { onPath, outputOf, workspace } from '../../support/files.js'
import { build, messages } from '../../support/folders.js'
import { ase } from '../../support/formats.js'
import { art, sheetOf } from '../../support/images.js'
import { BLUE, GREEN, RED, txtOf } from '../../support/sprites.js'
import { watching } from '../../support/watching.js'

const variablesIn = (folder) => variablesOf(folder.read('out/_load.bat'), true)
const namesIn = (folder) => Object.keys(variablesIn(folder)).filter((name) => !/[.[]/.test(name))

afterEach(() => vi.restoreAllMocks())

test("clashing names take their folders, an editor's file wins, and the summary says so", async () => {
  const folder = await workspace({
    'in/idle.png': RED,
    'in/player/idle.png': RED,
    'in/enemy/big/idle.png': BLUE,
    'in/hero.aseprite': ase.file(2, 2, [[ase.layer(), ase.cel(0, GREEN)]]),
    'in/hero.2x2.png': RED,
    'in/hero.gif': RED,
    'in/map.xcf': 'gimp xcf',
  })
  const summary = await outputOf(folder.tsprite('build', 'in', '--out', 'out'))
  expect(namesIn(folder)).toEqual(['enemy_big_idle', 'hero', 'idle', 'player_idle'])
  expect(folder.read('out/hero.txt')).toBe(await txtOf(GREEN))
  for (const note of [
    'hero.gif: passed over for hero.aseprite',
    'idle.png: sets "player_idle"',
    'map.xcf: passed over',
  ])
    expect(summary).toContain(note)

  fs.rmSync(folder.path('in/idle.png'))
  fs.rmSync(folder.path('in/enemy'), { recursive: true })
  await build(folder)
  expect(namesIn(folder)).toEqual(['hero', 'idle'])
})

test.skipIf(process.platform === 'win32')(
  'names that Windows cannot have are changed, with a warning',
  async () => {
    const folder = await workspace({ 'in/con.png': RED, 'in/aux/a:b.png': RED })
    const { warnings } = await build(folder, { as: 'bat' })
    expect(folder.list('out')).toEqual(expect.arrayContaining(['con_.bat', 'aux_/a_b.bat']))
    expect(warnings).toEqual([
      expect.stringContaining('takes "aux" for a device'),
      expect.stringContaining('written as con_.bat'),
    ])
  },
)

test("numbers get a name that SET /A can read, unless it is another sprite's", async () => {
  const folder = await workspace({
    'in/a-b.png': RED,
    'in/1up.png': RED,
    'in/c-d.png': RED,
    'in/c_d.png': GREEN,
  })
  expect((await build(folder)).warnings).toEqual([
    expect.stringContaining('c-d.png: SET /A cannot read its name'),
  ])
  expect(variablesIn(folder)).toMatchObject({
    'a-b.w': '4',
    'a_b.w': '4',
    '_1up.frames': '1',
    'c-d.w': '4',
    'c_d.w': '2',
  })
})

test.skipIf(!onPath('git'))(
  "scripts keep their CRLF through git, and the user's .gitattributes is theirs",
  async () => {
    const folder = await workspace({ 'in/a.png': RED, '.gitattributes': '* text=auto eol=lf\n' })
    await build(folder, { options: { mode: 'half' } })
    await outputOf(folder.run('git', ['init', '-q']))
    await outputOf(folder.run('git', ['-c', 'core.autocrlf=true', 'add', '.']))
    expect(await outputOf(folder.run('git', ['cat-file', 'blob', ':out/_load.bat']))).toBe(
      folder.read('out/_load.bat'),
    )

    await folder.write({ 'out/.gitattributes': '*.png binary\n' })
    expect(await build(folder)).toMatchObject({
      errors: [],
      warnings: [expect.stringContaining('add "*.bat -text"')],
    })
    expect(folder.read('out/.gitattributes')).toBe('*.png binary\n')
  },
)

test('a record with a merge conflict is named, and nothing is touched', async () => {
  const folder = await workspace({ 'in/a.png': RED })
  await build(folder)
  const conflicted = folder.read('out/.tsprite.json').replace('\n', '\n<<<<<<< HEAD\n')
  await folder.write({ 'out/.tsprite.json': conflicted, 'in/a.png': BLUE })
  expect(messages(await build(folder))).toEqual([
    expect.stringContaining('out/.tsprite.json: it has a merge conflict'),
  ])
  expect([folder.read('out/.tsprite.json'), folder.read('out/a.txt')]).toEqual([conflicted, await txtOf(RED)])
})

test('a watcher tries a locked output until it is written', async () => {
  const folder = await workspace({ 'in/a.png': RED })
  const builder = new FolderBuilder(
    placeFolder(readFolder({ from: 'in', to: 'out', as: 'txt' }), folder.root, '.'),
  )
  const log = { info() {}, warn() {}, error: vi.fn() }
  const watcher = await watchFolder(builder, { keepAlive: false, log })
  onTestFinished(() => watcher.close())
  await builder.build()
  const { renameSync } = fs
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (to.endsWith('a.txt') && log.error.mock.calls.length === 0)
      throw Object.assign(new Error('held'), { code: 'EPERM' })
    renameSync(from, to)
  })
  await folder.write({ 'in/a.png': BLUE })
  await expect.poll(() => folder.read('out/a.txt')).toBe(await txtOf(BLUE))
  expect(log.error).toHaveBeenCalledOnce()
})

test.skipIf(process.platform === 'win32')(
  'a folder that version 0.1 built is rebuilt in place with all of its variables',
  async () => {
    const old = JSON.parse(fs.readFileSync(new URL('built-by-0.1.json', import.meta.url), 'utf8'))
    const images = { 'hero-walk.4x2': sheetOf([RED, BLUE]), 'foes/bat': BLUE, con: RED, esc: RED, path: BLUE }
    const folder = await workspace({
      ...Object.fromEntries(Object.entries(old).map(([name, text]) => [`out/${name}`, text])),
      ...Object.fromEntries(Object.entries(images).map(([name, image]) => [`in/${name}.png`, image])),
    })
    const before = variablesIn(folder)
    // A broken image keeps its old script, inside the new loader.
    await folder.write({ 'in/foes/bat.png': '' })
    await build(folder, { options: { mode: 'half' } })
    expect(variablesIn(folder).bat).toBe(before.bat)
    expect(folder.read('out/_load.bat').match(/65001 <nul/g)).toHaveLength(1)

    await folder.write({ 'in/foes/bat.png': BLUE })
    expect((await build(folder, { options: { mode: 'half' } })).errors).toEqual([])
    const withoutStrings = Object.entries(before).map(([name, value]) => [
      name,
      value[0] === '\x1b' ? expect.stringMatching(/^\x1b/) : value,
    ])
    expect(variablesIn(folder)).toMatchObject(Object.fromEntries(withoutStrings))
  },
)

describe('tsprite.json', () => {
  const CONFIG = `{
    // Héros
    "as": "txt",
    "options": { "flip": "y" },
    "overrides": { "tiles/**": { "colors": 16 } },
    "exclude": ["drafts", "*.old.png"],
    "variants": { "h*.png": { "left": { "flip": "x" }, "blue": { "recolor": "f00:00f,00f:f00" }, }, },
  }`
  const IMAGES = { 'in/hero.png': RED, 'in/a.old.png': RED, 'in/drafts/b.png': RED, 'in/tiles/c.png': BLUE }
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')

  test.each([
    ['UTF-8', CONFIG],
    ['a mark and CRLF', `\ufeff${CONFIG.replaceAll('\n', '\r\n')}`],
    ['UTF-16', utf16(CONFIG)],
    ['big-endian UTF-16', utf16(CONFIG).swap16()],
  ])('is read in %s', async (_, content) => {
    const folder = await workspace({ ...IMAGES, 'in/tsprite.json': content })
    expect((await build(folder)).errors).toEqual([])
    expect(
      Object.fromEntries(
        folder
          .list('out')
          .slice(1)
          .map((name) => [name, folder.read(`out/${name}`)]),
      ),
    ).toEqual({
      'hero.txt': await txtOf(RED, { flip: 'y' }),
      'hero_left.txt': await txtOf(RED, { flip: 'x' }),
      'hero_blue.txt': await txtOf(art('.bb.', 'bbbw'), { flip: 'y' }),
      'tiles/c.txt': await txtOf(BLUE, { flip: 'y', colors: 16 }),
    })
  })

  test('gives way to flags', async () => {
    const folder = await workspace({ ...IMAGES, 'in/tsprite.json': CONFIG })
    await outputOf(
      folder.tsprite(
        'build',
        'in',
        '--out',
        'out',
        '--colors',
        '256',
        '--as',
        'txt,bat',
        '--exclude',
        'hero.png',
      ),
    )
    expect(folder.read('out/tiles/c.txt')).toBe(await txtOf(BLUE, { flip: 'y', colors: 256 }))
    expect(namesIn(folder)).toEqual(['c'])
  })

  test.each([
    ['"flip": "y" },', '"flip": "y" }', 'line 5: a comma is missing'],
    [
      '"colors": 16',
      '\n"colrs": 16',
      'line 6: overrides["tiles/**"]: unknown option "colrs". Did you mean "colors"?',
    ],
    ['"flip": "x"', '"flip": "z"', 'line 7: variant "left" of "h*.png": flip cannot be "z"'],
    ['"exclude"', '"exlude"', 'line 6: unknown setting "exlude"'],
    ['"as": "txt",', '"as": "txt", "as": "bat",', 'line 3: "as" is given twice'],
    ['"txt"', '“txt”', 'line 3: text must stand in straight double quotes'],
  ])('with %s as %s is refused, and the assets stay', async (right, wrong, message) => {
    const folder = await workspace({ ...IMAGES, 'in/tsprite.json': CONFIG })
    await build(folder)
    await folder.write({ 'in/tsprite.json': CONFIG.replace(right, wrong) })
    expect(messages(await build(folder))).toEqual([expect.stringContaining(`in/tsprite.json: ${message}`)])
    expect(folder.list('out')).toHaveLength(5)
  })

  test('is watched', async () => {
    const { folder } = await watching('out')
    await folder.write({ 'sprites/tsprite.json': '{ "options": { "flip": "x" } }' })
    await expect.poll(() => folder.read('out/a.txt')).toBe(await txtOf(RED, { flip: 'x' }))
    fs.rmSync(folder.path('sprites/tsprite.json'))
    await expect.poll(() => folder.read('out/a.txt')).toBe(await txtOf(RED))
  })
})
