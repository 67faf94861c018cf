import fs from 'node:fs'
import { expect, test } from 'vitest'
import { scanImports } from '../../../modules/src/compiler/files/imports.js'
import { workspace } from '../../support/files.js'

const queriesIn = (folder) => scanImports(folder).map(({ specifier }) => specifier.split('?')[1])
const line = (query) => `import a from './a.png?${query}'\n`

test('a query is declared as the program means it, escapes and all', async () => {
  const source = String.raw`import a from "./a.png?tsprite&chars=\u2588\u{2591}\x41\"\\"`
  expect(queriesIn((await workspace({ 'a.ts': source })).root)).toEqual(['tsprite&chars=█░A"\\'])
})

test('queries are found in sources of every kind, and not in what is built or installed', async () => {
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

test('the search follows imports into a workspace, and into installed packages that say they have sprites', async () => {
  const names = ['@our/art/deep', 'peer', 'other', 'tsprite', 'gone', 'node:fs', '../lib/a.js', '../lib/b']
  const folder = await workspace({
    'game/main.ts': names.map((name) => `import '${name}'\n`).join(''),
    'game/node_modules/peer/package.json': '{ "peerDependencies": { "tsprite": "*" } }',
    'game/node_modules/peer/dist/a.js': line('tsprite&w=1'),
    'game/node_modules/other/package.json': 'null',
    'game/node_modules/other/a.js': line('tsprite&w=90'),
    'art/package.json': '{}',
    'art/index.ts': `${line('tsprite&w=2')}import '../game/main.js'`,
    'clone/package.json': '{}',
    'clone/a.js': line('tsprite&w=91'),
    'lib/a.ts': `${line('tsprite&w=3')}import './c.js'`,
    'lib/b/index.tsx': line('tsprite&w=4'),
    'lib/c.ts': `${line('tsprite&w=5')}import './a.js'`,
    'lib/unused.ts': line('tsprite&w=92'),
  })
  fs.mkdirSync(folder.path('game/node_modules/@our'))
  fs.symlinkSync(folder.path('art'), folder.path('game/node_modules/@our/art'), 'junction')
  fs.symlinkSync(folder.path('clone'), folder.path('game/node_modules/tsprite'), 'junction')
  expect(queriesIn(folder.path('game')).sort()).toEqual([1, 2, 3, 4, 5].map((w) => `tsprite&w=${w}`))
})
