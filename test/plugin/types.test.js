// The file of types, as builds and `tsprite types` write it.
import fs from 'node:fs'
import { build, createServer } from 'vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import tsprite from '../../dist/plugin/vite.js'
import { outputOf, workspace } from '../support/files.js'
import { ase } from '../support/formats.js'
import { art } from '../support/images.js'

const FILE = 'game/src/tsprite-env.d.ts'
const tagged = (name) => ase.file(1, 1, [[ase.layer(), ase.tags([name, 0, 0]), ase.cel(0, art('r'))]])
const patternsIn = (folder) =>
  [...folder.read(FILE).matchAll(/^declare module "(.*)"/gm)].map(([, each]) => each)
const configOf = (folder, options) => ({
  root: folder.path('game'),
  configFile: false,
  logLevel: 'silent',
  plugins: [tsprite(options)],
  resolve: { alias: { '#lib': folder.path('lib') } },
})
const runBuild = (folder, options) =>
  build({ ...configOf(folder, options), build: { ssr: 'src/main.ts', write: false } })
const runCommand = async (folder) =>
  outputOf(
    folder.run(process.execPath, [`${import.meta.dirname}/../../dist/src/cli/main.js`, 'types'], {
      cwd: folder.path('game'),
    }),
  )

test('a build and the command write the same file, whichever comes first', async () => {
  const folder = await workspace({
    'game/src/main.ts': `
      import './a.png?tsprite'
      import './a.png?tsprite&w=2'
      import './a.png?preset=art&tsprite'
      import './font.json?tsprite'
      import 'art'
      import '#lib/far.ts'
      console.log(import.meta.glob('./*.png', { query: '?tsprite&colors=16', eager: true }))`,
    'game/src/unbuilt.ts': "import './a.png?tsprite&w=3'",
    'game/src/a.png': art('r'),
    'game/src/font.json': JSON.stringify({
      pages: ['a.png'],
      common: { lineHeight: 1, base: 1 },
      chars: [{ id: 65, x: 0, y: 0, width: 1, height: 1, xoffset: 0, yoffset: 0, xadvance: 1, page: 0 }],
    }),
    'art/package.json': '{ "name": "art", "exports": "./index.ts" }',
    'art/index.ts': "import './b.png?tsprite&w=4'",
    'art/b.png': art('g'),
    'lib/far.ts': "import '../art/b.png?tsprite&w=5'",
  })
  fs.mkdirSync(folder.path('game/node_modules'))
  fs.symlinkSync(folder.path('art'), folder.path('game/node_modules/art'), 'junction')
  const options = { presets: { art: { as: 'stage' } } }
  await runBuild(folder, options)
  const built = folder.read(FILE)
  expect(patternsIn(folder)).toEqual([
    '.*/a.png?preset=art&tsprite',
    '.*/font.json?tsprite',
    ...[2, 3, 4, 5].map((w) => `*?tsprite&w=${w}`),
  ])
  expect(built).toMatch(/const art[^]*const metrics/)
  await runCommand(folder)
  expect(folder.read(FILE)).toBe(built)

  await folder.write({ 'game/src/unbuilt.ts': "import './a.png?tsprite&preset=art'", 'lib/far.ts': '' })
  await runCommand(folder)
  const commanded = folder.read(FILE)
  expect(commanded).not.toMatch(/w=3|w=5|far/)
  expect(commanded.match(/const art/g)).toHaveLength(2)
  await runBuild(folder, options)
  expect(folder.read(FILE)).toBe(commanded)
})

test('a build names no tags of its own accord, but keeps up those that the command has named', async () => {
  const folder = await workspace({
    'game/src/main.ts': "import './fox.ase?tsprite&w=1'",
    'game/src/fox.ase': tagged('run'),
  })
  await runBuild(folder)
  expect(folder.read(FILE)).not.toContain('"run"')
  await runCommand(folder)
  expect(folder.read(FILE)).toContain('"run"')
  await folder.write({ 'game/src/fox.ase': tagged('walk') })
  await runBuild(folder)
  expect(folder.read(FILE).match(/"(run|walk)"/g)).toEqual(['"walk"'])
  await folder.write({ 'game/src/fox.ase': 'broken' })
  await expect(runBuild(folder)).rejects.toThrow('fox.ase')
  expect(folder.read(FILE)).toContain('"walk"')
})

test('a bare ?tsprite gets the file where tsconfig.json does not ask for tsprite/client', async () => {
  const folder = await workspace({
    'game/src/main.ts': "import './a.png?tsprite'",
    'game/src/a.png': art('r'),
  })
  await runBuild(folder)
  expect(folder.read(FILE)).toBeUndefined()
  await folder.write({ 'game/tsconfig.json': '{}' })
  await runBuild(folder)
  expect(folder.read(FILE)).toContain('<reference types="tsprite/client" />')
})

test('what an earlier release wrote is replaced, even once the last import has gone', async () => {
  const folder = await workspace({
    'game/src/main.ts': 'console.log(1)',
    [FILE]:
      '// Made by tsprite\n\ndeclare module "*?tsprite&w=1" {\n  export const pivot: { x: number }\n}\n',
  })
  await runBuild(folder)
  expect(patternsIn(folder)).toEqual([])
})

test('a query that was only tried in dev does not stay', async () => {
  const source = (w) => ({ 'game/src/main.ts': `export { default } from './a.png?tsprite&w=${w}'` })
  const folder = await workspace({ ...source(2), 'game/src/a.png': art('r') })
  const server = await createServer({
    ...configOf(folder),
    server: { middlewareMode: true, ws: false, watch: null },
  })
  onTestFinished(() => server.close())
  await server.ssrLoadModule('/src/main.ts')
  expect(patternsIn(folder)).toEqual(['*?tsprite&w=2'])
  await folder.write(source(3))
  server.environments.ssr.moduleGraph.invalidateAll()
  await server.ssrLoadModule('/src/main.ts')
  expect(patternsIn(folder)).toEqual(['*?tsprite&w=3'])
  await folder.write({ 'game/src/main.ts': '' })
  server.watcher.emit('change', folder.path('game/src/main.ts'))
  await vi.waitFor(() => expect(patternsIn(folder)).toEqual([]), 20_000)
})
