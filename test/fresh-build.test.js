import fs from 'node:fs'
import { expect, test } from 'vitest'
import { workspace } from './support/files.js'
import { isStale } from './support/fresh-build.js'

test('a build is stale once a source has changed, come or gone', async () => {
  const folder = await workspace({ 'src/a.ts': '', 'modules/src/a.js': '', 'dist/src/runtime/index.js': '' })
  const builtAt = (year) =>
    fs.utimesSync(folder.path('modules/src/a.js'), new Date(year, 0), new Date(year, 0))
  builtAt(2000)
  expect(isStale(folder.root)).toBe(true)
  builtAt(2200)
  expect(isStale(folder.root)).toBe(false)
  fs.renameSync(folder.path('src/a.ts'), folder.path('src/b.ts'))
  expect(isStale(folder.root)).toBe(true)
  fs.rmSync(folder.path('src/b.ts'))
  expect(isStale(folder.root)).toBe(true)
})
