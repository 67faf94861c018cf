import { expect, test } from 'vitest'
import { scanImports } from '../../../modules/src/compiler/files/imports.js'
import { declare } from '../../../modules/src/compiler/output/declarations.js'
import { workspace } from '../../support/files.js'

const queriesIn = (folder) => scanImports(folder).map(({ specifier }) => specifier.split('?')[1])
const importsOf = (...queries) => queries.map((query) => ({ specifier: `./a.png?${query}` }))

test('a query is declared as the program means it, escapes and all', async () => {
  const source = String.raw`import a from "./a.png?tsprite&chars=\u2588\u{2591}\x41\"\\"`
  expect(queriesIn((await workspace({ 'a.ts': source })).root)).toEqual(['tsprite&chars=█░A"\\'])
})

test('queries are found in sources of every kind, and not in what is built or installed', async () => {
  const line = (query) => `import a from './a.png?${query}'\n`
  const folder = await workspace({
    'a.mts': `${line('tsprite&w=1')}${line('raw')}const b = await import( \`./b.png?tsprite&w=2\` )`,
    'deep/b.vue': 'require("./c.png?w=3&tsprite")',
    'c.d.ts': line('tsprite&w=4'),
    'd.ts.txt': line('tsprite&w=5'),
    ...Object.fromEntries(
      ['.git', 'node_modules', 'dist', 'coverage'].map((name) => [`${name}/a.js`, line('tsprite&w=6')]),
    ),
    'my.dist/a.js': line('tsprite&w=7'),
    'distant/a.js': line('tsprite&chars=\\t'),
  })
  expect(queriesIn(folder.root).sort()).toEqual([
    'tsprite&chars=\t',
    'tsprite&w=1',
    'tsprite&w=2',
    'tsprite&w=7',
    'w=3&tsprite',
  ])
  expect(() => scanImports(folder.path('gone'))).toThrow('cannot read it')
})

const patternsIn = (text) => [...text.matchAll(/^declare module (.*) \{/gm)].map(([, pattern]) => pattern)

test('types are added to those that are there, or replace them', async () => {
  const folder = await workspace({ 'src/a.ts': '' })
  const declared = async (way, ...queries) =>
    patternsIn(folder.read(await declare(folder.root, undefined, importsOf(...queries), way)) ?? '')
  expect(await declared('add', 'w=1&tsprite', 'tsprite')).toEqual([])
  expect(folder.list()).toEqual(['src/a.ts'])
  expect(await declared('add', 'tsprite&w=2', 'tsprite&chars=a*b')).toEqual(['"*?tsprite&w=2"', '"*b"'])
  await folder.write({ 'src/tsprite-env.d.ts': folder.read('src/tsprite-env.d.ts').replaceAll('"', "'") })
  expect(await declared('add', 'tsprite&w=1')).toEqual(['"*?tsprite&w=1"', '"*?tsprite&w=2"', '"*b"'])
  expect(await declared('replace', 'tsprite&w=1')).toEqual(['"*?tsprite&w=1"'])
})

test('a file of types that is not ours is left alone', async () => {
  const folder = await workspace({ 'mine.d.ts': '// Mine' })
  await expect(declare(folder.root, 'mine.d.ts', importsOf('tsprite&w=1'), 'add')).rejects.toThrow(
    'mine.d.ts: tsprite did not write it',
  )
  expect(await declare(folder.root, undefined, [], 'replace')).toBe('tsprite-env.d.ts')
  expect(folder.list()).toEqual(['mine.d.ts', 'tsprite-env.d.ts'])
})

test('types from an earlier release gain the new exports, and a formatted file is left alone', async () => {
  const old =
    '// Made by tsprite\n\ndeclare module "*?tsprite&w=1" {\n  export const pivot: { x: number }\n}\n'
  const folder = await workspace({ 'tsprite-env.d.ts': old })
  await declare(folder.root, undefined, [], 'add')
  const formatted = folder.read('tsprite-env.d.ts').replaceAll('"', "'").replaceAll(', ', ',\n    ')
  expect(formatted).toMatch(/w=1[^]*pivots/)
  await folder.write({ 'tsprite-env.d.ts': formatted })
  await declare(folder.root, undefined, importsOf('tsprite&w=1'), 'replace')
  expect(folder.read('tsprite-env.d.ts')).toBe(formatted)
})

test("a file's own tags come first, longest path first, and a build keeps them", async () => {
  const folder = await workspace()
  const imports = [
    { specifier: './a.ase?tsprite', tags: ['run'] },
    { specifier: './a.ase?tsprite', tags: ['run', '"}\n'] },
    { specifier: './b/a.ase?tsprite', tags: [] },
    { specifier: './c.png?tsprite', tags: [] },
  ]
  await declare(folder.root, undefined, imports, 'replace')
  const text = folder.read(await declare(folder.root, undefined, importsOf('tsprite&w=1'), 'add'))
  expect(patternsIn(text)).toEqual(['".*/b/a.ase?tsprite"', '".*/a.ase?tsprite"', '"*?tsprite&w=1"'])
  expect(text.match(/(?<=Record<).*(?=, \{ from)/g)).toEqual(['string', '"run" | "\\"}\\n"', 'string'])
})

test('a map is a level, unless it is made a file', async () => {
  const folder = await workspace()
  const specifiers = [
    'a.tmx?tsprite',
    'b.LDTK?level=Cave&tsprite',
    'c.json?as=bat&tsprite',
    'd.tmj?tsprite&as=txt',
  ]
  const imports = specifiers.map((specifier) => ({ specifier: `./${specifier}` }))
  const text = folder.read(await declare(folder.root, undefined, imports, 'replace'))
  expect(
    [...text.matchAll(/^declare module "(.*)" \{\s+const (\w+)/gm)].map(([, ...found]) => found),
  ).toEqual([
    ['.*/b.LDTK?level=Cave&tsprite', 'level'],
    ['*?tsprite&as=txt', 'sprite'],
  ])
})
