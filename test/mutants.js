// `npm run test:mutants -- <folder> [tests…]`: Stryker puts small bugs into a folder of src/, one at a time, and
// lists those that no test notices. It cannot reach into a child process, so tests of the command count for nothing.
import fs from 'node:fs'
import { Stryker } from '@stryker-mutator/core'

const [given, ...named] = process.argv.slice(2)
if (!given || !fs.existsSync(given)) {
  console.error('Name a folder or a file, as in "npm run test:mutants -- src/runtime".')
  process.exit(1)
}
const path = given.replace(/\/$/, '')
// test/ is laid out as src/ is.
const area = path.replace(/^src/, 'test').split('/').slice(0, 3)
while (!fs.existsSync(area.join('/'))) area.pop()
const tests = named.length > 0 ? named : [area.join('/')]
process.env.TSPRITE_TESTS = tests.map((each) => `${each}{*,/**/*}.test.js`).join(' ')

await new Stryker({
  mutate: [path.endsWith('.ts') ? path : `${path}/**/*.ts`],
  // The tests load what is built, so it is built from the sources with all the mutants in them.
  buildCommand: 'node build/index.js --noCheck',
  testRunner: 'vitest',
  vitest: { related: false },
  // A mutant in a module's constants would need every test run afresh.
  ignoreStatic: true,
  concurrency: 2,
  tempDirName: '.stryker-tmp',
  reporters: ['clear-text', 'progress-append-only'],
  clearTextReporter: { logTests: false, reportTests: false, allowColor: false },
}).runMutationTest()
