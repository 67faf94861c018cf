import fs from 'node:fs'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { outputOf, workspace } from '../../support/files.js'
import { build, messages } from '../../support/folders.js'
import { png } from '../../support/formats.js'
import { noise } from '../../support/images.js'
import { BLUE, GREEN, RED, txtOf } from '../../support/sprites.js'

const stamps = (folder) =>
  folder
    .list('out')
    .map(
      (name) =>
        `${name} ${fs.statSync(folder.path('out', name)).ino} ${fs.statSync(folder.path('out', name)).mtimeMs}`,
    )

afterEach(() => vi.restoreAllMocks())

test('mirrors the tree, applies overrides, and passes over what is not an image', async () => {
  const junk = Object.fromEntries(
    ['Thumbs.db', 'a.png~', 'a.png.tmp', '.a.png', '~$a.png', 'notes.txt', '.git/x.png'].map((name) => [
      `art/in/${name}`,
      'junk',
    ]),
  )
  const folder = await workspace({
    ...junk,
    'art/in/a.png': RED,
    'art/in/HERO.PNG': GREEN,
    'art/in/tiles/deep/b.png': BLUE,
    'art/in/c[1].png': BLUE,
  })
  fs.symlinkSync(folder.path('art/in'), folder.path('art/in/tiles/loop'), 'junction')
  const overrides = { 'tiles\\**': { colors: 16 }, 'c[1].png': { name: 'cee', as: 'txt' } }
  const report = await build(folder, { from: '.\\art\\in', options: { flip: 'x' }, overrides })
  expect(report).toMatchObject({ sprites: 4, converted: 4, errors: [], warnings: [] })
  expect(folder.list('out')).toEqual([
    '.gitattributes',
    '.tsprite.json',
    'HERO.bat',
    'HERO.txt',
    '_load.bat',
    '_show.bat',
    'a.bat',
    'a.txt',
    'cee.txt',
    'tiles/_load.bat',
    'tiles/deep/_load.bat',
    'tiles/deep/b.bat',
    'tiles/deep/b.txt',
  ])
  expect(folder.read('out/a.txt')).toBe(await txtOf(RED, { flip: 'x' }))
  expect(folder.read('out/tiles/deep/b.txt')).toBe(await txtOf(BLUE, { flip: 'x', colors: 16 }))
})

test('reports every bad file, builds the rest, and fails', async () => {
  const folder = await workspace({ 'in/a.png': '', 'in/b.png': RED, 'in/c.9x9.png': RED })
  const { status, stdout, stderr } = await folder.tsprite('build', 'in', '--out', 'out', '--as', 'txt')
  expect(status).toBe(1)
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringContaining('in/a.png: the file is empty'),
    expect.stringContaining('in/c.9x9.png: frame=9x9'),
  ])
  expect(stdout).toBe('in -> out: 3 sprites, 1 converted, 1 file written, 2 errors\n')
  expect(folder.list('out')).toEqual(['.tsprite.json', 'b.txt'])
})

test.each([
  [['hero.bmp', 'HERO.tga'], 'would both write'],
  [['run.png', 'run.4x2.png'], 'would both write run.txt'],
  [['a/b_foe.png', 'a/b foe.png'], 'would both set the variable'],
  [['a b.png', 'a_b.png'], 'would both set the variable "a_b"'],
  [['_LOAD.png'], "the folder's own script"],
])('%j clash', async (names, text) => {
  const folder = await workspace(Object.fromEntries(names.map((name) => [`in/${name}`, RED])))
  expect(messages(await build(folder))).toEqual(names.map(() => expect.stringContaining(text)))
})

test('a missing folder is an error, and removes nothing', async () => {
  const folder = await workspace({ 'in/a.png': RED })
  await build(folder)
  fs.rmSync(folder.path('in'), { recursive: true })
  expect(messages(await build(folder))).toEqual([
    expect.stringContaining('in: cannot read it: there is no such file or folder'),
  ])
  expect(folder.list('out')).toContain('a.txt')
})

describe('doing no more than it must', () => {
  test('converts and writes only what changed, by content and options', async () => {
    const folder = await workspace({ 'in/a.png': RED, 'in/b.png': BLUE })
    await build(folder)
    const before = stamps(folder)
    await folder.write({ 'in/a.png': RED })
    expect(await build(folder)).toMatchObject({ converted: 0, written: [] })
    expect(stamps(folder)).toEqual(before)

    await folder.write({ 'in/a.png': GREEN })
    expect(await build(folder)).toMatchObject({ converted: 1, written: ['a.txt', 'a.bat', '_load.bat'] })
    expect(await build(folder, { options: { mode: 'fg' } })).toMatchObject({ converted: 2 })
    fs.rmSync(folder.path('out/b.txt'))
    expect(await build(folder, { options: { mode: 'fg' } })).toMatchObject({
      converted: 1,
      written: ['b.txt'],
    })
  })

  test('the command misses no change to an image, an output or an option', async () => {
    const folder = await workspace({ 'in/a.png': png(noise(2, 2, 1)), 'in/path.png': RED })
    const run = (...flags) => folder.tsprite('build', 'in', '--out', 'out', ...flags)
    const { stderr } = await run()
    expect(await run()).toEqual({
      status: 0,
      stdout: 'in -> out: 2 sprites, 0 converted, 0 files written\n',
      stderr,
    })

    const { atime, mtime } = fs.statSync(folder.path('in/a.png'))
    await folder.write({ 'in/a.png': png(noise(2, 2, 2)) })
    fs.utimesSync(folder.path('in/a.png'), atime, mtime)
    await run()
    expect(folder.read('out/a.txt')).toBe(await txtOf(noise(2, 2, 2)))
    fs.rmSync(folder.path('out/_show.bat'))
    expect((await run()).stdout).toContain('1 file written')
    expect((await run('--mode', 'fg')).stdout).toContain('2 converted')
  })

  test('is never stale after a filter function changes', async () => {
    const folder = await workspace({ 'in/a.png': RED })
    let g = 1
    const filter = () => ({ g })
    for (g of [1, 2]) {
      await build(folder, { options: { filter } }, folder.path('cache'))
      expect(folder.read('out/a.txt')).toBe(await txtOf(RED, { filter }))
    }
  })

  test('the cache outlives the output folder, and a damaged cache or record is ignored', async () => {
    const folder = await workspace({ 'in/a.png': RED })
    const rebuild = () => {
      fs.rmSync(folder.path('out'), { recursive: true, force: true })
      return build(folder, {}, folder.path('cache'))
    }
    await rebuild()
    expect((await rebuild()).converted).toBe(0)
    const [entry] = folder.list('cache').map((name) => `cache/${name}`)
    for (const damage of [folder.read(entry).replace('196', '197'), '', '\0\xff']) {
      await folder.write({ [entry]: damage })
      expect((await rebuild()).converted).toBe(1)
    }
    for (const damage of [
      '',
      '{"version":1,"fi',
      'null',
      '{"files":{"a.txt":7},"sprites":{"../in/a.png":null}}',
    ]) {
      await folder.write({ 'out/.tsprite.json': damage })
      expect(await build(folder)).toMatchObject({ errors: [], written: [] })
    }
    expect(folder.read('out/a.txt')).toBe(await txtOf(RED))
  })
})

describe("the user's files", () => {
  test('are never overwritten or removed', async () => {
    const mine = { 'out/game.bat': 'mine', 'out/b.txt': 'mine', 'out/sub/notes.txt': 'mine' }
    const folder = await workspace({
      ...mine,
      'in/a.png': RED,
      'in/b.png': RED,
      'in/sub/c.png': RED,
      'in/gone/d.png': RED,
    })
    expect(messages(await build(folder))).toEqual([
      expect.stringContaining('out/b.txt: tsprite has no record of writing it'),
    ])
    await folder.write({ 'out/a.bat': 'edited', 'in/a.png': BLUE })
    expect(messages(await build(folder))[0]).toContain('out/a.bat: it was edited after tsprite wrote it')

    fs.rmSync(folder.path('in'), { recursive: true })
    fs.mkdirSync(folder.path('in'))
    await build(folder)
    expect(folder.list()).toEqual(['out/.tsprite.json', 'out/a.bat', ...Object.keys(mine)].sort())
    expect(fs.existsSync(folder.path('out/gone'))).toBe(false)
    expect(folder.read('out/b.txt')).toBe('mine')
  })

  test('outputs whose line ends Git changed are still ours', async () => {
    const folder = await workspace({ 'in/a.png': RED })
    await build(folder)
    await folder.write({ 'out/a.txt': folder.read('out/a.txt').replace('\r', '') })
    expect(await build(folder)).toMatchObject({ errors: [], written: ['a.txt'] })
    expect(folder.read('out/a.txt')).toBe(await txtOf(RED))
  })

  test('two source folders can share an output folder', async () => {
    const folder = await workspace({ 'in/a.png': RED, 'more/b.png': BLUE })
    await build(folder)
    expect((await build(folder, { from: 'more' })).removed).toEqual([])
    expect(folder.read('out/_load.bat')).toMatch(/"a\.w=[^]*"b\.w=/)
    expect((await build(folder)).written).toEqual([])
  })

  test('a version 1 record is read, cannot reach outside its folder, and a newer one is refused', async () => {
    // The first half of the SHA-256 of "old\r\n".
    const ours = ['117c5d6a0f57e8e25b4b29cfd7db1d73']
    const record = { version: 1, files: { 'old.txt': ours, '../keep.txt': ours }, sprites: {} }
    const folder = await workspace({
      'in/a.png': RED,
      'out/old.txt': 'old\r\n',
      'keep.txt': 'old\r\n',
      'out/.tsprite.json': JSON.stringify(record),
    })
    expect((await build(folder)).removed).toEqual(['old.txt'])
    await folder.write({ 'out/.tsprite.json': '{"version":2}' })
    expect(messages(await build(folder))).toEqual([
      expect.stringContaining('a newer tsprite wrote this folder'),
    ])
  })
})

describe('faults', () => {
  const failure = (code) => Object.assign(new Error(code), { code })

  test.each(['EBUSY', 'EPERM'])('a write is retried after %s', async (code) => {
    const folder = await workspace({ 'in/a.png': RED })
    const { renameSync } = fs
    let calls = 0
    vi.spyOn(fs, 'renameSync').mockImplementation((...args) => {
      if (++calls % 3 !== 0) throw failure(code)
      renameSync(...args)
    })
    expect((await build(folder)).errors).toEqual([])
    expect(folder.read('out/a.txt')).toBe(await txtOf(RED))
  })

  test('a full disk is named, the old output stays whole, and the next build is right', async () => {
    const folder = await workspace({ 'in/a.png': RED })
    await build(folder, { as: 'txt' })
    await folder.write({ 'in/a.png': BLUE })
    const { writeFileSync } = fs
    vi.spyOn(fs, 'writeFileSync').mockImplementation((path, content, ...rest) => {
      writeFileSync(path, content[0] === 0x1b ? content.slice(0, 5) : content, ...rest)
      if (content[0] === 0x1b) throw failure('ENOSPC')
    })
    expect(messages(await build(folder, { as: 'txt' }))).toEqual([
      expect.stringContaining('out/a.txt: cannot write it: the disk is full'),
    ])
    expect([folder.list('out'), folder.read('out/a.txt')]).toEqual([
      ['.tsprite.json', 'a.txt'],
      await txtOf(RED),
    ])
    vi.restoreAllMocks()
    expect((await build(folder, { as: 'txt' })).errors).toEqual([])
    expect(folder.read('out/a.txt')).toBe(await txtOf(BLUE))
  })

  test('a large folder, built on worker threads, gives the same bytes', async () => {
    const images = Array.from({ length: 220 }, (_, i) => noise(3, 3, i))
    const folder = await workspace(Object.fromEntries(images.map((image, i) => [`in/${i}.png`, png(image)])))
    await outputOf(folder.tsprite('build', 'in', '--out', 'out', '--as', 'txt'))
    expect(images.map((_, i) => folder.read(`out/${i}.txt`))).toEqual(
      await Promise.all(images.map((image) => txtOf(image))),
    )
  })
})
