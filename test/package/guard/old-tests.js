// Runs a release's own tests against today's package.
import fs from 'node:fs'
import ts from 'typescript'
import { REPOSITORY } from '../../support/files.js'

/** Tests of the project itself, of its insides, of real terminals, and stress runs. */
const LEFT_OUT =
  /^test\/([^/]*$|consoles|long|package|playground|workers|color|view\/|encode\/(corpus|shortest|guarantees|terminals|sixel-length)|image\/(bad-input|corpus)|levels\/fuzz|stage\/(bytes|scenes)|cli\/(start|watch)|terminal\/(reader|session))/

/** Whatever is not public is swapped for a stand-in, which marks the test that uses it. */
const INTERNAL_IMPORT = /import \{([^}]*)\} from '[./]*\/(?:dist|modules)\/[^']*'/g
const INTERNAL = 'This is not public.'
const SETUP = `import { beforeEach } from 'vitest'
  let current
  beforeEach(({ task }) => void (current = task))
  function refuse() {
    if (current) current.meta.isInternal = true
    throw new Error('${INTERNAL}')
  }
  globalThis.STAND_IN = new Proxy(refuse, { get: refuse })`

const escaped = (text) => text.replace(/[^\w ]/g, (each) => `[${each.replace(/[\]^\\]/, '\\$&')}]`)

const testFilesOf = (folder) =>
  folder
    .list('test')
    .map((name) => `test/${name}`)
    .filter((name) => name.endsWith('.test.js') && !LEFT_OUT.test(name))

/** The text of each test in a file. */
function testsIn(text) {
  const found = []
  const visit = (node) => {
    if (ts.isExpressionStatement(node) && /^test\b/.test(node.getText())) found.push(node.getText())
    else ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile('test.js', text, ts.ScriptTarget.Latest, true))
  return found
}

/** Leaves out the tests that a later release has word for word, and gives the files that still have any. */
function withoutRepeats(folder, laterFolders) {
  const later = new Set(
    laterFolders.flatMap((each) => testFilesOf(each).flatMap((name) => testsIn(each.read(name)))),
  )
  return testFilesOf(folder).filter((name) => {
    const tests = testsIn(folder.read(name))
    const repeats = tests.filter((each) => later.has(each))
    const skipping = (text, each) => text.replace(each, () => each.replace('test', 'test.skip'))
    fs.writeFileSync(folder.path(name), repeats.reduce(skipping, folder.read(name)))
    return repeats.length < tests.length
  })
}

/** Gives how many have passed, and the message of each that has failed, by its file and its name. Those whose names start as one in `leftOut` are not run. */
export async function runOldTests(folder, laterFolders, leftOut = []) {
  const files = withoutRepeats(folder, laterFolders)
  for (const name of folder.list('test').filter((each) => each.endsWith('.js'))) {
    const standIns = (_, names) =>
      `const ${names.split(',').flatMap((each) => (each.trim() ? `${each.trim().split(' ').at(-1)} = STAND_IN` : []))}`
    fs.writeFileSync(
      folder.path('test', name),
      folder.read(`test/${name}`).replace(INTERNAL_IMPORT, standIns),
    )
  }
  const settings = {
    include: files,
    isolate: false,
    // An old test that depends on timing can no longer be mended.
    retry: 2,
    setupFiles: 'setup.js',
    unstubGlobals: true,
    testNamePattern: `^(?!${leftOut.map(escaped).join('|') || '$'})`,
    server: { deps: { external: ['/dist/'] } },
    maxWorkers: '100%',
    testTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  }
  await folder.write({
    'setup.js': SETUP,
    'vitest.config.js': `export default ${JSON.stringify({ test: settings })}`,
  })
  const vitest = `${REPOSITORY}/node_modules/vitest/vitest.mjs`
  const env = { TSPRITE_CORPUS: '', NODE_EXTRA_CA_CERTS: '' }
  await folder.run(process.execPath, [vitest, 'run', '--reporter=json', '--outputFile=results.json'], { env })

  const results = JSON.parse(folder.read('results.json'))
  const failures = results.testResults.flatMap(({ name, message, assertionResults }) => {
    const file = name.slice(folder.path('test').length + 1).replace('.test.js', '')
    const failed = assertionResults.filter(({ status, meta }) => status === 'failed' && !meta.isInternal)
    const all = failed.map(({ fullName, failureMessages }) => [
      `${file}: ${fullName}`,
      failureMessages.join(),
    ])
    return message ? [[file, message]] : all
  })
  const real = failures.filter(([, message]) => !message.includes(INTERNAL))
  return { passed: results.numPassedTests, failures: Object.fromEntries(real) }
}
