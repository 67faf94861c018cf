// The package as users get it, with each bundler that its peer ranges name. This needs the npm registry.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { outputOf, REPOSITORY, Workspace, workspace } from '../support/files.js'
import { tga } from '../support/formats.js'
import { art, toSharp } from '../support/images.js'
import { RED, stringOf, txtOf } from '../support/sprites.js'
import { TYPESCRIPT_GAME, TYPESCRIPT_OUTPUT } from '../support/typescript-game.js'
import { install, source, tarball } from './packed.js'

const FILES = {
  'package.json': '{ "type": "module", "private": true }',
  'art/hero.png': RED,
  'main.js': `
    import fs from 'node:fs'
    import hero from './art/hero.png?tsprite&w=17&h=24'
    import file from './art/hero.png?tsprite&as=txt'
    export const result = [hero, fs.readFileSync(file, 'utf8')]
    console.log(JSON.stringify(result))`,
}
const expected = async () => [await stringOf(RED, { w: 17, h: 24 }), await txtOf(RED)]

/** Prints the server's rules for a file of Vite's and for ours, and whether a pre-bundled dependency gets its sprite. */
const RULES = `
  import { get } from 'node:http'
  import { createServer } from 'vite'
  const server = await createServer({ logLevel: 'error', optimizeDeps: { entries: ['app.js'] }, server: { host: '127.0.0.1', port: 0, headers: { 'x-mine': 'yes' } } })
  await server.listen()
  const { port } = server.httpServer.address()
  const ask = (path, headers) => new Promise((done) => get({ host: '127.0.0.1', port, path, headers }, (answer) => done(answer.resume())))
  const rules = async (path) => {
    const { headers } = await ask(path, { origin: 'http://localhost:5399' })
    return [headers['access-control-allow-origin'], headers['x-mine'], (await ask(path, { host: 'other.test' })).statusCode]
  }
  let code = 'from "/app.js"'
  for (let url; (url = /from "([^"]+)"/.exec(code)?.[1]); ) code = await (await fetch('http://127.0.0.1:' + port + url)).text()
  console.log(JSON.stringify([await rules('/note.txt'), await rules('/art/hero.txt'), code.includes('48;2;255;0;0')]))
  process.exit()`

/** In a folder of its own, or every npm script beside it would move to that Node. It gives the program's path. */
async function installNode(node) {
  const folder = await workspace({ 'package.json': '{}' })
  await install(folder, node)
  return folder.path('node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node')
}

async function assertBuilt(folder) {
  expect(JSON.parse(await outputOf(folder.node('dist/main.js')))).toEqual(await expected())
  expect(folder.read('dist/art/hero.txt')).toBe(await txtOf(RED))
}

test('publint and are-the-types-wrong pass', async () => {
  const tool = (name, ...args) => outputOf(new Workspace(REPOSITORY).npx(name, ...args))
  expect(await tool('publint', 'run', tarball, '--strict')).toContain('All good')
  // The package is ES modules only.
  expect(await tool('attw', tarball, '--profile', 'esm-only')).toContain('tsprite/vite')
})

test.each([
  ['the tarball', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(source.root)}`],
])('%s installs and runs with no bundler', async (_, spec) => {
  const script = `
    import { convert } from 'tsprite'
    import { place } from 'tsprite/runtime'
    console.log(place(await convert('hero.webp', { effort: 'max' }), 0, 0))`
  const folder = await workspace({
    ...FILES,
    'hero.webp': await toSharp(RED).webp({ lossless: true }).toBuffer(),
    'api.js': script,
    'stage.js':
      "import { Stage } from 'tsprite/stage'; import 'tsprite/esbuild'; console.log(new Stage({ columns: 3, rows: 1 }).columns)",
  })
  const { status, stderr } = await folder.npm(
    'install',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    spec(),
  )
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('prepare')])
  for (const link of folder.read('node_modules/tsprite/README.md').match(/(?<=\]\()(?!http)[^)#]+/g))
    expect(fs.existsSync(folder.path('node_modules/tsprite', link)), link).toBe(true)
  expect(
    fs
      .readdirSync(folder.path('node_modules'))
      .filter((name) => /^(vite|roll|typescript|esbuild)/.test(name)),
  ).toEqual([])
  expect(await outputOf(folder.npx('tsprite', 'art/hero.png'))).toBe(`${await stringOf(RED)}\n`)
  expect(JSON.parse(await outputOf(folder.node('--import', 'tsprite/register', 'main.js')))).toEqual(
    await expected(),
  )
  expect(await outputOf(folder.node('stage.js'))).toBe('3\n')
  await outputOf(folder.npx('tsprite', 'types'))
  expect(folder.read('tsprite-env.d.ts')).toContain('w=17&h=24')
  expect(await outputOf(folder.node('api.js'))).toBe(`\x1b[1;1H${await stringOf(RED, { effort: 'max' })}\n`)

  fs.rmSync(folder.path('node_modules/@img'), { recursive: true })
  expect(await folder.npx('tsprite', 'hero.webp')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^tsprite: hero.webp: it takes sharp to read it.*npm install.*\n$/),
  })
})

test.each([6, 7, 8])('Vite %d builds and serves the import', async (major) => {
  const folder = await workspace({
    ...FILES,
    'vite.config.js':
      "import tsprite from 'tsprite/vite'\nexport default { plugins: [tsprite({ folders: [{ from: 'art' }] })] }",
    'index.html': '<script type="module" src="./page.js"></script>',
    'page.js':
      "import file from './art/hero.png?tsprite&as=txt'; console.log(file); new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })",
    'worker.js':
      "import hero from './art/hero.png?tsprite'; import file from './art/hero.png?tsprite&as=bat'; postMessage([hero, file])",
    'dev.js': `
      import { createServer } from 'vite'
      const server = await createServer({ logLevel: 'error', server: { host: '127.0.0.1', port: 0, fs: { allow: ['art', 'node_modules'] } } })
      await server.listen()
      await server.restart()
      await server.ssrLoadModule('/main.js')
      for (const path of ['art/hero.png', 'secret.png']) {
        const response = await fetch(server.resolvedUrls.local[0] + path + '?import&tsprite')
        console.log((await response.text()).includes('export const sequence'))
      }
      await server.close()`,
    'secret.png': RED,
    'rules.js': RULES,
    'public/note.txt': 'text',
    'app.js': "export { default } from 'pack'",
  })
  await install(folder, tarball, `vite@${major}`)
  await outputOf(folder.npx('vite', 'build', '--ssr', 'main.js'))
  await assertBuilt(folder)
  expect((await outputOf(folder.node('dev.js'))).trim().split('\n').map(JSON.parse)).toEqual([
    await expected(),
    true,
    false,
  ])

  await folder.write({
    'node_modules/pack/package.json':
      '{ "name": "pack", "version": "1.0.0", "type": "module", "main": "index.js" }',
    'node_modules/pack/index.js': "export { default } from './a.tga?tsprite'",
    'node_modules/pack/a.tga': tga(RED),
  })
  const [ofVite, ofOurs, isCompiled] = JSON.parse(await outputOf(folder.node('rules.js')))
  expect([ofOurs, isCompiled]).toEqual([ofVite, true])
  expect(ofOurs).toEqual(['http://localhost:5399', 'yes', 403])

  await outputOf(folder.npx('vite', 'build'))
  const built = (pattern) => folder.list('dist').find((name) => pattern.test(name))
  expect(folder.read(`dist/${built(/worker/)}`)).toMatch(/48;2;255;0;0/)
  expect(folder.read(`dist/${built(/worker/)}`)).toContain(`/${built(/assets.*bat/)}`)
  expect(folder.read(`dist/${built(/worker/)}`)).not.toContain('document')
  expect(folder.read(`dist/${built(/index-.*js/)}`)).toContain(built(/assets.*txt/).replace('assets/', ''))
})

test.each([
  ['rollup@4', undefined],
  ['rolldown@1', undefined],
  ['rollup@5', 'node@22'],
])('%s builds the import', async (bundler, node) => {
  const name = bundler.split('@')[0]
  const config = `
    import tsprite from 'tsprite/rollup'
    export default { input: 'main.js', external: ['node:fs'], output: { dir: 'dist' }, plugins: [tsprite({ folders: [{ from: 'art' }] })] }`
  const folder = await workspace({ ...FILES, [`${name}.config.js`]: config })
  await install(folder, tarball, bundler)
  const program = node && (await installNode(node))
  await outputOf(
    program ? folder.run(program, ['node_modules/rollup/dist/bin/rollup', '-c']) : folder.npx(name, '-c'),
  )
  await assertBuilt(folder)
})

test.each(['node@22', 'node@latest'])('the loader reads an atlas on %s without a word', async (node) => {
  const folder = await workspace({
    ...FILES,
    'art/hero.xml': '<TextureAtlas><SubTexture name="a" x="0" y="0" width="3" height="1"/></TextureAtlas>',
    'atlas.js':
      "import { width } from './art/hero.png?atlas&tsprite'; import './main.js'; console.log(width)",
  })
  await install(folder, tarball)
  const program = await installNode(node)
  expect(await folder.run(program, ['--import', 'tsprite/register', 'atlas.js'])).toEqual({
    status: 0,
    stdout: `${JSON.stringify(await expected())}\n3\n`,
    stderr: '',
  })
})

test.each(['node@20.19.0', 'node@22.12.0'])(
  '%s, the oldest of its line in engines, can require a plugin',
  async (node) => {
    const folder = await workspace({ 'package.json': '{}' })
    await install(folder, tarball)
    expect(JSON.parse(source.read('package.json')).engines.node).toContain(node.slice(5))
    const program = await installNode(node)
    expect(await outputOf(folder.run(program, ['-p', "require('tsprite/rollup')().name"]))).toBe('tsprite\n')
  },
)

test.each(['node@20', 'node@22.12.0', 'node@latest'])('tsprite dev runs TypeScript on %s', async (node) => {
  const folder = await workspace({ ...TYPESCRIPT_GAME, 'package.json': '{}', 'hero.png': art('r') })
  await install(folder, tarball)
  const program = await installNode(node)
  const child = spawn(program, ['node_modules/.bin/tsprite', 'dev', 'game.ts'], { cwd: folder.root })
  onTestFinished(() => child.kill() && once(child, 'exit'))
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data))
  await expect.poll(() => output).toMatch(TYPESCRIPT_OUTPUT)
})

test('tsup builds the import, and vite-node and vitest with a DOM are not taken for a browser', async () => {
  const check = `
    import fs from 'node:fs'
    import file from '../art/hero.png?tsprite&as=txt'
    const text = fs.readFileSync(file, 'utf8')`
  const folder = await workspace({
    ...FILES,
    'tsup.config.js':
      "import tsprite from 'tsprite/esbuild'\nexport default { entry: ['main.js'], format: 'esm', esbuildPlugins: [tsprite({ folders: [{ from: 'art' }] })] }",
    'app/package.json': FILES['package.json'],
    'app/vite.config.js':
      "import tsprite from 'tsprite/vite'\nexport default { plugins: [tsprite()], test: { environment: 'happy-dom' } }",
    'app/run.js': `${check}\nconsole.log(JSON.stringify(text))`,
    'app/a.test.js': `${check}\nimport { expect, onTestFinished, test } from 'vitest'\ntest('asset', () => expect(text).toBe(${JSON.stringify(await txtOf(RED))}))`,
  })
  await install(folder, tarball, 'tsup@8', 'typescript@5', 'vite-node@6', 'vitest@4', 'happy-dom@21')
  await outputOf(folder.npx('tsup'))
  await assertBuilt(folder)
  expect(JSON.parse(await outputOf(folder.npx('vite-node', '--root', 'app', 'app/run.js')))).toBe(
    await txtOf(RED),
  )
  expect(await outputOf(folder.npx('vitest', 'run', '--root', 'app'))).toContain('1 passed')
})

test.each(['5.9', '7'])('the types work in TypeScript %s', async (version) => {
  const folder = await workspace({
    ...FILES,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, noEmit: true, module: 'nodenext', types: ['tsprite/client', 'node'] },
    }),
    'main.ts': `
      import { convert, type Options, TspriteError } from 'tsprite'
      import { frameAt, place } from 'tsprite/runtime'
      import tsprite from 'tsprite/rollup'
      import { Stage } from 'tsprite/stage'
      import hero, * as run from './hero.png?w=17&h=24&tsprite'
      const options: Options = { w: 17, height: 'auto', colors: 16, filter: ['sepia', ({ r }) => ({ r })], pick: (_, chars) => chars[0], scale: 2 }
      tsprite({ defaults: options, folders: [{ from: 'a', as: ['txt'], overrides: { 'b/**': { mode: 'half' } } }] })
      export const all = [place(await convert('a.png', options), 0, 0, process.stdout), place(run, 0, 0), hero.length, frameAt(run.delays, 0), TspriteError]
      new Stage(process.stdout, { colors: 256 }).draw(run, run.pivot.x, 0.5, { frame: 1, flip: 'x' })
      // @ts-expect-error No such mode.
      tsprite({ defaults: { mode: 'big' } })`,
  })
  await install(folder, tarball, `typescript@${version}`, 'rollup@4', '@types/node@20')
  expect(await folder.npx('tsc')).toMatchObject({ status: 0, stdout: '' })
})
