// `npm run test:mutants -- <folder,…> [tests…]`: Stryker puts small bugs into folders of src/, one at a time, and
// lists those that no test notices. It cannot reach into a child process, so tests of the command count for nothing.
import fs from 'node:fs'
import { Stryker } from '@stryker-mutator/core'

const [given = '', ...named] = process.argv.slice(2)
const paths = given.split(',').map((path) => path.replace(/\/$/, ''))
if (!paths.every((path) => fs.existsSync(path))) {
  console.error('Name folders or files, as in "npm run test:mutants -- src/runtime/view,src/shared/art".')
  process.exit(1)
}

/** test/ is laid out as src/ is, but what is shared shows mostly in what the runtime draws. */
function testsOf(path) {
  if (path.startsWith('src/shared')) return ['test/shared', 'test/runtime', 'test/compiler/sprite']
  const area = path.replace(/^src/, 'test').split('/').slice(0, 3)
  while (!fs.existsSync(area.join('/'))) area.pop()
  return area.join('/')
}

const tests = named.length > 0 ? named : paths.flatMap(testsOf)
process.env.TSPRITE_TESTS = tests.map((each) => `${each}{*,/**/*}.test.js`).join(' ')

await new Stryker({
  mutate: paths.map((path) => (path.endsWith('.ts') ? path : `${path}/**/*.ts`)),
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
