import { expect, test } from 'vitest'
import { declare, scanQueries } from '../../dist/src/output/declarations.js'
import { workspace } from '../support/files.js'

test('a query is declared as the program means it, escapes and all', async () => {
  const source = String.raw`import a from "./a.png?tsprite&chars=\u2588\u{2591}\x41\"\\"`
  expect([...scanQueries((await workspace({ 'a.ts': source })).root).keys()]).toEqual([
    'tsprite&chars=█░A"\\',
  ])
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
  expect([...scanQueries(folder.root).keys()].sort()).toEqual([
    'tsprite&chars=\t',
    'tsprite&w=1',
    'tsprite&w=2',
    'tsprite&w=7',
    'w=3&tsprite',
  ])
  expect(() => scanQueries(folder.path('gone'))).toThrow('cannot read it')
})

const patternsIn = (text) => [...text.matchAll(/^declare module (.*) \{/gm)].map(([, pattern]) => pattern)

test('types are added to those that are there, or replace them', async () => {
  const folder = await workspace({ 'src/a.ts': '' })
  const declared = async (way, ...queries) =>
    patternsIn(folder.read(await declare(folder.root, undefined, queries, way)) ?? '')
  expect(await declared('add', 'w=1&tsprite', 'tsprite')).toEqual([])
  expect(folder.list()).toEqual(['src/a.ts'])
  expect(await declared('add', 'tsprite&w=2', 'tsprite&chars=a*b')).toEqual(['"*?tsprite&w=2"', '"*b"'])
  await folder.write({ 'src/tsprite-env.d.ts': folder.read('src/tsprite-env.d.ts').replaceAll('"', "'") })
  expect(await declared('add', 'tsprite&w=1')).toEqual(['"*?tsprite&w=1"', '"*?tsprite&w=2"', '"*b"'])
  expect(await declared('replace', 'tsprite&w=1')).toEqual(['"*?tsprite&w=1"'])
})

test('a file of types that is not ours is left alone', async () => {
  const folder = await workspace({ 'mine.d.ts': '// Mine' })
  await expect(declare(folder.root, 'mine.d.ts', ['tsprite&w=1'], 'add')).rejects.toThrow(
    'mine.d.ts: tsprite did not write it',
  )
  expect(await declare(folder.root, undefined, [], 'replace')).toBe('tsprite-env.d.ts')
  expect(folder.list()).toEqual(['mine.d.ts', 'tsprite-env.d.ts'])
})
