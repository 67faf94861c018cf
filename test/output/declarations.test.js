import { expect, test } from 'vitest'
import { scanQueries } from '../../dist/src/output/declarations.js'
import { workspace } from '../support/files.js'

test('a query is declared as the program means it, escapes and all', async () => {
  const source = String.raw`import a from "./a.png?tsprite&chars=\u2588\u{2591}\x41\"\\"`
  expect([...scanQueries((await workspace({ 'a.ts': source })).root).keys()]).toEqual([
    'tsprite&chars=█░A"\\',
  ])
})
