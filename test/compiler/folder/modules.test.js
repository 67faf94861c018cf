// Folders and single images as `js` modules.
import fs from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as esbuild from 'esbuild'
import { convert } from 'tsprite'
import { expect, test } from 'vitest'
import { outputOf, REPOSITORY, workspace } from '../../support/files.js'
import { build, messages } from '../../support/folders.js'
import { FONT_FILES } from '../../support/fonts.js'
import { ase } from '../../support/formats.js'
import { art } from '../../support/images.js'
import { mapXml, tiledMap, tileLayer, TILES } from '../../support/maps.js'
import { linkedProject } from '../../support/playground.js'
import { BLUE, RED, stringOf, txtOf } from '../../support/sprites.js'

const TSC = join(REPOSITORY, 'node_modules/typescript/bin/tsc')
const TAGGED = ase.file(4, 2, [[ase.layer(), ase.tags(['run', 0, 0], ['*/"\n', 0, 0]), ase.cel(0, RED)]])
const MAP = mapXml(tiledMap(1, 1, [tileLayer('ground', 1, [1])]))
const inFolder = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, data]) => [`in/${name}`, data]))
const project = (files) => workspace({ 'package.json': '{ "type": "module" }', ...inFolder(files) })

/** What a module exports, as Node itself loads it. */
async function exportsOf(folder, path) {
  const code = `console.log(JSON.stringify({ ...await import(${JSON.stringify(pathToFileURL(folder.path(path)))}) }))`
  return JSON.parse(await outputOf(folder.node('--input-type=module', '-e', code)))
}

test('a module has what an import has, beside assets that keep their own defaults', async () => {
  const sheet = art('rb', 'rr')
  const folder = await project({ 'hero.png': RED, 'run.1x2.png': sheet })
  const report = await build(folder, { as: ['js', 'txt'], options: { flip: 'x' } })
  expect([messages(report), report.sprites]).toEqual([[], 2])
  const { warnings, ...sprite } = await convert(sheet, { frame: '1x2', flip: 'x' })
  expect(await exportsOf(folder, 'out/run.js')).toEqual({ ...sprite, default: sprite.sequence })
  expect([warnings, folder.read('out/hero.txt')]).toEqual([[], await txtOf(RED, { flip: 'x' })])
})

test('every name becomes a valid export of its own', async () => {
  const names = [
    'a b',
    'a-b',
    'aB',
    '1up',
    'class',
    'default',
    'index',
    '__proto__',
    '100%#',
    "it's `${x}`",
    '妖精',
    '-',
    'x/a',
  ]
  const folder = await project(
    Object.fromEntries(names.map((name, i) => [`${name}.png`, art('r'.repeat(i + 1))])),
  )
  expect(messages(await build(folder, { as: 'js' }))).toEqual([])
  const exported = [
    'aB_2',
    'aB_3',
    'aB',
    'art1up',
    'artClass',
    'artDefault',
    'index_',
    'art__proto__',
    'art100__',
    'itsX',
    '妖精',
    'art',
    'xA',
  ]
  const strings = await Promise.all(names.map((_, i) => stringOf(art('r'.repeat(i + 1)))))
  expect(await exportsOf(folder, 'out/index.js')).toEqual(
    Object.fromEntries(exported.map((name, i) => [name, strings[i]])),
  )
})

test('modules are recorded like any asset, and a file of the user is left alone', async () => {
  const folder = await project({ 'a.png': RED, 'b.png': BLUE })
  await build(folder, { as: 'js' })
  await folder.write({ 'out/a.js': folder.read('out/a.js').replaceAll('\n', '\r\n') })
  expect(await build(folder, { as: 'js' })).toMatchObject({ converted: 0, written: [], errors: [] })
  fs.rmSync(folder.path('in/b.png'))
  expect(await build(folder, { as: 'js' })).toMatchObject({
    removed: ['b.d.ts', 'b.js'],
    written: ['index.js', 'index.d.ts'],
  })

  await folder.write({ 'in/b.png': BLUE, 'out/b.js': 'mine', 'out/index.js': 'mine' })
  const report = await build(folder, { as: 'js' })
  expect(messages(report)).toEqual([expect.stringContaining('out/b.js: tsprite has no record')])
  expect(report.notes).toEqual([expect.stringContaining('index.js: another file has this name')])
  expect([folder.read('out/b.js'), folder.read('out/index.js')]).toEqual(['mine', 'mine'])
})

test('with as=stage they hold art, fonts and levels, of which a bundle keeps only what it imports', async () => {
  const rules = { as: 'js', options: { as: 'stage' }, overrides: { 'text.png': { as: 'string' } } }
  const folder = await project({
    'tsprite.json': JSON.stringify(rules),
    ...FONT_FILES,
    'fox.ase': TAGGED,
    'text.png': BLUE,
    'tiles.png': TILES,
    'tiles.tmx': MAP,
  })
  expect(messages(await build(folder))).toEqual([])
  const all = await exportsOf(folder, 'out/index.js')
  const plain = async (name) =>
    JSON.parse(
      JSON.stringify({ ...(await convert(folder.path(`in/${name}`), { as: 'stage' })), warnings: undefined }),
    )
  expect([all.fox, all.tiles_tmx, all.text]).toEqual([
    await plain('fox.ase'),
    await plain('tiles.tmx'),
    await stringOf(BLUE),
  ])
  expect(Object.values(all)).toContainEqual(await plain('font.fnt'))

  const stdin = { contents: "export { fox } from './out/index.js'", resolveDir: folder.root }
  const [{ text }] = (await esbuild.build({ stdin, bundle: true, format: 'esm', write: false })).outputFiles
  expect(text.match(/(?<=\/\/ .*out\/).*/g)).toEqual(['fox.js'])
})

test('their types need no tsprite, check names, and fit the runtime', async () => {
  const folder = await project({ ...FONT_FILES, 'fox.ase': TAGGED, 'tiles.png': TILES, 'cave.tmx': MAP })
  await build(folder, { as: 'js', to: 'strings' })
  await build(folder, { as: 'js', options: { as: 'stage' } })
  const check = (file) =>
    outputOf(folder.node(TSC, '--noEmit', '--strict', '--module', 'nodenext', '--lib', 'es2023', file))
  await folder.write({
    'alone.ts': `
      import { cave, fox } from './out/index.js'
      import * as strings from './strings/index.js'
      import { tags, deltas } from './strings/fox.js'
      export const all: [number, number, string, number, string] = [cave.objects[0].x, fox.tags.run.to, strings.fox, tags.run.to, deltas[0]]
      // @ts-expect-error
      void fox.tags.rnu`,
    'game.ts': `
      import { type Art, type Level, tileAt } from 'tsprite/runtime'
      import { cave, fox } from './out/index.js'
      export const all: [Level, Art<'run'>, unknown] = [cave, fox, tileAt(cave, 'ground', 0, 0)]
      // @ts-expect-error
      tileAt(cave, 'grond', 0, 0)`,
  })
  expect(await check('alone.ts')).toBe('')
  linkedProject(folder.root)
  expect(await check('game.ts')).toBe('')
})

test('beside assets for Batch, a map that nothing names gives only a module', async () => {
  const folder = await project({ 'tiles.png': TILES, 'cave.tmx': MAP })
  await build(folder, { as: ['txt', 'js'] })
  expect(folder.list('out').filter((name) => /^(cave|tiles)/.test(name))).toEqual([
    'cave.d.ts',
    'cave.js',
    'tiles.d.ts',
    'tiles.js',
    'tiles.txt',
  ])
})

test('the command writes one module by --as js or by the ending of --out', async () => {
  const folder = await project({ 'hero.png': RED, 'run.1x1.png': art('rb') })
  await folder.write({ 'mine.d.ts': 'mine' })
  await outputOf(folder.tsprite('in/hero.png', '--out', 'hero.js'))
  expect((await exportsOf(folder, 'hero.js')).default).toBe(await stringOf(RED))
  expect(await outputOf(folder.tsprite('in/hero.png', '--as', 'js'))).toBe(folder.read('hero.js'))
  expect(folder.read('hero.d.ts')).toContain('export default sprite')

  await outputOf(folder.tsprite('in/run.1x1.png', '--as', 'stage', '--out', 'run.mjs'))
  expect(await exportsOf(folder, 'run.mjs')).toMatchObject({ width: 1, delays: [100, 100] })
  expect(folder.read('run.d.mts')).toContain('export default art')

  expect((await folder.tsprite('in/hero.png', '--out', 'mine.js')).stderr).toContain(
    'mine.d.ts: tsprite did not write it',
  )
  expect(folder.read('mine.d.ts')).toBe('mine')
  expect((await folder.tsprite('in/hero.png', '--out', 'hero.ts')).stderr).toContain('end its name in .js')
})
