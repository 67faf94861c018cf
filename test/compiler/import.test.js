import fs from 'node:fs'
import { expect, test } from 'vitest'
import { Cache } from '../../modules/src/compiler/files/cache.js'
import { loadImport } from '../../modules/src/compiler/import.js'
import { CLI, outputOf, REPOSITORY, workspace } from '../support/files.js'
import { BLUE, RED } from '../support/sprites.js'

test('an import is compiled again only if its file or its options have changed', async () => {
  const folder = await workspace({ 'a.png': RED })
  const cache = new Cache(folder.path('cache'))
  const set = cache.set.bind(cache)
  let compiled = 0
  cache.set = (...args) => (compiled++, set(...args))
  const load = async (defaults = {}) => {
    const context = { root: folder.root, defaults, presets: new Map(), cache }
    const { code } = await loadImport({ file: folder.path('a.png'), query: 'tsprite' }, context, {
      watch() {},
    })
    return [compiled, /48;2;[\d;]+/.exec(code)[0]]
  }
  expect([await load(), await load()]).toEqual([
    [1, '48;2;255;0;0'],
    [1, '48;2;255;0;0'],
  ])
  await folder.write({ 'a.png': BLUE })
  expect([await load(), await load({ filter: ['invert'] })]).toEqual([
    [2, '48;2;0;0;255'],
    [3, '48;2;255;255;0'],
  ])
})

test('another build of the same version does not trust what this one has made', async () => {
  const folder = await workspace({ 'in/a.png': RED })
  for (const path of ['dist', 'package.json'])
    fs.cpSync(REPOSITORY + path, folder.path(path), { recursive: true })
  fs.symlinkSync(`${REPOSITORY}node_modules`, folder.path('node_modules'), 'junction')
  const build = (cli) => outputOf(folder.node(cli, 'build', 'in', '-o', 'out'))
  const copy = 'dist/src/cli/main.js'
  expect(await build(CLI)).toContain('1 converted')
  expect(await build(copy)).not.toContain('1 converted')
  const core = 'dist/compiler/core.js'
  await folder.write({ [core]: folder.read(core).replace(/(?<=const BUILD = ')\w+/, 'another') })
  expect(await build(copy)).toContain('1 converted')
})
