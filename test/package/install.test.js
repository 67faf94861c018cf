// The package as users get it, with each bundler that its peer ranges name. This needs the npm registry.
import fs from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, test } from 'vitest'
import {
  outputOf,
  removeFolder,
  REPOSITORY,
  run,
  temporaryFolder,
  Workspace,
  workspace,
} from '../support/files.js'
import { toSharp } from '../support/images.js'
import { RED, stringOf, txtOf } from '../support/sprites.js'

let source, tarball
const install = (folder, ...packages) =>
  outputOf(folder.npm('install', '--no-audit', '--no-fund', '--prefer-offline', ...packages))

// A repository of the working tree as it stands. Packing there leaves the checkout's own dist/ alone.
beforeAll(async () => {
  source = new Workspace(temporaryFolder())
  const names = await outputOf(
    run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: REPOSITORY }),
  )
  for (const name of names.split('\0').filter((each) => each && fs.existsSync(join(REPOSITORY, each))))
    fs.cpSync(join(REPOSITORY, name), source.path(name))
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'test'],
  ])
    await outputOf(source.run('git', args))
  fs.symlinkSync(join(REPOSITORY, 'node_modules'), source.path('node_modules'), 'junction')
  await outputOf(source.npm('pack'))
  tarball = source.path(fs.readdirSync(source.root).find((name) => name.endsWith('.tgz')))
})
afterAll(() => removeFolder(source.root))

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
  })
  await install(folder, spec())
  expect(
    fs.readdirSync(folder.path('node_modules')).filter((name) => /^(vite|roll|typescript)/.test(name)),
  ).toEqual([])
  expect(await outputOf(folder.npx('tsprite', 'art/hero.png'))).toBe(`${await stringOf(RED)}\n`)
  expect(await outputOf(folder.node('api.js'))).toBe(`\x1b[1;1H${await stringOf(RED, { effort: 'max' })}\n`)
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
  })
  await install(folder, tarball, `vite@${major}`)
  await outputOf(folder.npx('vite', 'build', '--ssr', 'main.js'))
  await assertBuilt(folder)
  expect((await outputOf(folder.node('dev.js'))).trim().split('\n').map(JSON.parse)).toEqual([
    await expected(),
    true,
    false,
  ])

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
  // In a folder of its own, or every npm script beside it would move to that Node.
  const other = node && (await workspace({ 'package.json': '{}' }))
  if (other) await install(other, node)
  const program = other?.path('node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node')
  await outputOf(
    other ? folder.run(program, ['node_modules/rollup/dist/bin/rollup', '-c']) : folder.npx(name, '-c'),
  )
  await assertBuilt(folder)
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
      import hero, * as run from './hero.png?w=17&h=24&tsprite'
      const options: Options = { w: 17, height: 'auto', colors: 16, filter: ['sepia', ({ r }) => ({ r })], pick: (_, chars) => chars[0], scale: 2 }
      tsprite({ defaults: options, folders: [{ from: 'a', as: ['txt'], overrides: { 'b/**': { mode: 'half' } } }] })
      export const all = [place(await convert('a.png', options), 0, 0, process.stdout), place(run, 0, 0), hero.length, frameAt(run.delays, 0), TspriteError]
      // @ts-expect-error No such mode.
      tsprite({ defaults: { mode: 'big' } })`,
  })
  await install(folder, tarball, `typescript@${version}`, 'rollup@4', '@types/node@20')
  expect(await folder.npx('tsc')).toMatchObject({ status: 0, stdout: '' })
})
