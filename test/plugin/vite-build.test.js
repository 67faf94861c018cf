import fs from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { convert } from 'tsprite'
import tsprite from 'tsprite/vite'
import { build } from 'vite'
import { describe, expect, onTestFinished, test } from 'vitest'
import { outputOf, REPOSITORY, workspace } from '../support/files.js'
import { art, sheetOf } from '../support/images.js'
import { BLUE, GREEN, RED, stringOf, txtOf } from '../support/sprites.js'
import { assertFollowsEvents } from '../support/watching.js'

const PAGE = { 'index.html': '<script type="module" src="./main.js"></script>' }
const project = (files) =>
  workspace({ 'package.json': '{"type":"module"}', 'hero.png': RED, ...files }, 'tsprite 妖精 ')

function viteBuild(folder, options, config = {}) {
  const say = (message) => void (folder.log = `${folder.log ?? ''}${message}\n`)
  const customLogger = {
    info: say,
    warn: say,
    warnOnce: say,
    error: say,
    clearScreen() {},
    hasErrorLogged: () => false,
  }
  return build({ root: folder.root, configFile: false, customLogger, plugins: [tsprite(options)], ...config })
}

/** Builds main.js for Node, runs it from elsewhere, and parses what it prints. */
async function buildAndRun(folder, options, config = {}) {
  await viteBuild(folder, options, { build: { ssr: 'main.js' }, ...config })
  return JSON.parse(
    await outputOf(folder.run(process.execPath, [folder.path('dist/main.js')], { cwd: folder.path('..') })),
  )
}

const bundled = (folder, pattern = /\.js$/) =>
  folder
    .list('dist')
    .filter((name) => pattern.test(name))
    .map((name) => folder.read(`dist/${name}`))
    .join('\n')

test("Vite's own ways to import work too, and a plain import stays Vite's", async () => {
  const folder = await project({
    'my art/妖精 & co+.PNG': BLUE,
    'all/a.png': GREEN,
    'main.js': `
      import aliased from '@art/妖精 & co+.PNG?tsprite'
      import url from './hero.png'
      const all = import.meta.glob('./all/*.png', { query: { tsprite: true, w: 4 }, eager: true, import: 'default' })
      const name = 'a'
      const late = (await import(\`./all/\${name}.png?tsprite\`)).default
      console.log(JSON.stringify({ aliased, url, all, late }))`,
  })
  expect(await buildAndRun(folder, {}, { resolve: { alias: { '@art': folder.path('my art') } } })).toEqual({
    aliased: await stringOf(BLUE),
    url: expect.stringMatching(/^data:image\/png/),
    all: { './all/a.png': await stringOf(GREEN, { w: 4 }) },
    late: await stringOf(GREEN),
  })
})

test('an app build drops unused exports, and bundles sprites in workers', async () => {
  const folder = await project({
    ...PAGE,
    'run.png': sheetOf([art('o'), art('t')]),
    'main.js':
      "import run from './run.png?tsprite&frame=1x1'; console.log(run); new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })",
    'worker.js': "import hero from './hero.png?tsprite'; postMessage(hero)",
  })
  await viteBuild(folder)
  expect(bundled(folder, /index.*js/)).toContain('200;100;50')
  expect(bundled(folder)).not.toContain('20;150;160')
  expect(bundled(folder, /worker.*js/)).toContain('48;2;255;0;0')
})

describe('assets', () => {
  const MAIN = `
    import hashed from './hero.png?tsprite&as=txt'
    import named from './hero.png?tsprite&as=bat&name=my%20hero'`

  test('an app gets URLs under its base, named by assetFileNames', async () => {
    const folder = await project({ ...PAGE, 'main.js': `${MAIN}\nconsole.log(hashed, named)` })
    await viteBuild(
      folder,
      {},
      { base: '/game/', build: { rollupOptions: { output: { assetFileNames: 'data/[name].x[extname]' } } } },
    )
    expect(folder.read('dist/data/hero.x.txt')).toBe(await txtOf(RED))
    expect(folder.read('dist/my hero.bat')).toContain('"my_hero.w=4"')
    expect(bundled(folder)).toContain('/game/data/hero.x.txt')
  })

  test('an SSR build keeps them, and gets paths', async () => {
    const folder = await project({
      'main.js': `${MAIN}\nimport fs from 'node:fs'\nconsole.log(JSON.stringify([hashed, named].map((path) => fs.readFileSync(path, 'utf8'))))`,
    })
    expect(await buildAndRun(folder)).toEqual([await txtOf(RED), expect.stringContaining('"my_hero.w=4"')])
  })

  test.each(['es', 'cjs', 'umd'])('a library in %s gets strings and paths', async (format) => {
    const folder = await project({
      'main.js': `${MAIN}\nexport { hashed, named }\nexport { default as hero } from './hero.png?tsprite'`,
    })
    const fileName = format === 'es' ? 'lib/main.js' : 'lib/main.cjs'
    await viteBuild(
      folder,
      {},
      { build: { lib: { entry: 'main.js', name: 'Game', formats: [format], fileName: () => fileName } } },
    )
    const script = `const all = await import(${JSON.stringify(pathToFileURL(folder.path('dist', fileName)))}); console.log(JSON.stringify(all.default ?? all))`
    const { hero, hashed } = JSON.parse(await outputOf(folder.node('--input-type=module', '-e', script)))
    expect([hero, fs.readFileSync(hashed, 'utf8')]).toEqual([await stringOf(RED), await txtOf(RED)])
  })

  test('two imports may not share a name', async () => {
    const folder = await project({
      'main.js': "import './hero.png?tsprite&as=txt&name=a'; import './hero.png?tsprite&as=txt&name=A&w=1'",
    })
    await expect(buildAndRun(folder)).rejects.toThrow(/would both write a\.txt/i)
  })
})

test('an image in public/ fails the build', async () => {
  const folder = await project({ ...PAGE, 'public/pub.png': RED, 'main.js': "import '/pub.png?tsprite'" })
  await expect(viteBuild(folder)).rejects.toThrow('/pub.png: it is in public/')
})

test('warnings reach the log, from the cache too', async () => {
  const folder = await project({
    'none.png': art('.'),
    'main.js': "import a from './none.png?tsprite&effort=max'; console.log(JSON.stringify(a))",
  })
  for (const runs of [1, 2]) {
    expect(await buildAndRun(folder)).toBe('')
    expect(folder.log.match(/none.png: there is nothing to draw/g)).toHaveLength(runs)
  }
  expect(folder.list().filter((name) => name.includes('.vite/tsprite/'))).toHaveLength(1)
})

test('a dependency that has tsprite as a peer is bundled for Node', async () => {
  const folder = await project({
    'package.json': '{ "type": "module", "dependencies": { "art": "1" } }',
    'node_modules/art/package.json':
      '{ "type": "module", "main": "index.js", "peerDependencies": { "tsprite": "*" } }',
    'node_modules/art/index.js': "export { default } from './a.png?tsprite'",
    'node_modules/art/a.png': BLUE,
    'main.js': "import a from 'art'; console.log(JSON.stringify(a))",
  })
  expect(await buildAndRun(folder)).toBe(await stringOf(BLUE))
})

describe('the runtime', () => {
  async function importsLeft(config, manifest = {}) {
    const folder = await project({
      'package.json': JSON.stringify({ type: 'module', ...manifest }),
      'main.js': `
        export { place } from 'tsprite/runtime'
        export { Stage } from 'tsprite/stage'
        export { play } from 'tsprite/terminal'
        export { convert } from 'tsprite'`,
    })
    // Vite bundles a linked package anyway. On Windows, Node 22's cpSync loses its way in a path that is not ASCII.
    for (const name of ['dist', 'package.json'])
      await fs.promises.cp(join(REPOSITORY, name), folder.path('node_modules/tsprite', name), {
        recursive: true,
      })
    await viteBuild(folder, {}, { ...config, build: { ssr: 'main.js', ...config.build } })
    return bundled(folder)
      .match(/(?<=from ")tsprite[^"]*/g)
      .sort()
  }
  const ALL = ['tsprite', 'tsprite/runtime', 'tsprite/stage', 'tsprite/terminal']

  test('is bundled into an app for Node, and the compiler is not', async () =>
    expect(await importsLeft({})).toEqual(['tsprite']))

  test.each([
    ['ssr.external names the package', { ssr: { external: ['tsprite'] } }, ALL],
    ['ssr.external is true', { ssr: { external: true } }, ALL],
    ['ssr.external names it', { ssr: { external: ['tsprite/stage'] } }, ['tsprite', 'tsprite/stage']],
    ['the bundler is told to', { build: { rollupOptions: { external: [/^tsprite/] } } }, ALL],
    ['it is a library', { build: { lib: { entry: 'main.js', formats: ['es'] } } }, ALL],
    ['tsprite is a peer', {}, ALL, { peerDependencies: { tsprite: '*' } }],
  ])('is left out if %s', async (_, config, left, manifest) =>
    expect(await importsLeft(config, manifest)).toEqual(left),
  )
})

test('with &url, a server gets the URL that the browser has', async () => {
  const folder = await project({
    ...PAGE,
    'main.js': "import bat from './hero.png?tsprite&as=bat&url'; console.log(JSON.stringify(bat))",
  })
  const url = await buildAndRun(folder, {}, { base: '/game/' })
  await viteBuild(folder, {}, { base: '/game/' })
  expect(bundled(folder)).toContain(url)
  expect(folder.read(url.replace('/game/', 'dist/'))).toContain('@')
})

test('every import is cached, unless an option is a function', async () => {
  const folder = await project({
    'main.js':
      "import a from './hero.png?tsprite'; import b from './hero.png?tsprite&preset=own'; console.log(JSON.stringify([a, b]))",
  })
  for (const [image, g] of [
    [RED, 1],
    [RED, 2],
    [BLUE, 2],
  ]) {
    const own = { filter: () => ({ g }) }
    expect(await buildAndRun(await folder.write({ 'hero.png': image }), { presets: { own } })).toEqual([
      await stringOf(image),
      await stringOf(image, own),
    ])
    expect(folder.list().filter((name) => name.includes('.vite/tsprite/'))).toHaveLength(1)
  }
})

test('one specifier is one module, however it is imported', async () => {
  const folder = await project({
    'plain.js': "import a, { width } from './hero.png?tsprite'; export const plain = [a, width]",
    'both.js':
      "import a from './hero.png?tsprite&w=2'; export const both = [a, (await import('./hero.png?tsprite&w=2')).erase]",
    'main.js': `
      import { erase as e } from './hero.png?tsprite'
      import { plain } from './plain.js'
      import { both } from './both.js'
      console.log(JSON.stringify([e, plain, both]))`,
  })
  const [whole, narrow] = await Promise.all([convert(RED), convert(RED, { w: 2 })])
  const modules = []
  const spy = {
    name: 'spy',
    transform: (_, id) => void (id.includes('hero.png') && modules.push(id.split('?')[1])),
  }
  expect(await buildAndRun(folder, {}, { plugins: [tsprite(), spy] })).toEqual([
    whole.erase,
    [whole.sequence, 4],
    [narrow.sequence, narrow.erase],
  ])
  expect(modules.sort()).toEqual(['tsprite', 'tsprite&w=2'])
})

test.each([
  [{ default: {} }, 'tsprite config: unknown setting "default". Did you mean "defaults"?'],
  [{ defaults: { w: 0 } }, 'tsprite config, defaults: width cannot be 0'],
  [{ presets: { a: { mode: 'x' } } }, 'tsprite config, preset "a": mode cannot be'],
  [{ folders: [{ to: 'x' }] }, 'tsprite config, folders[0]: from must be the path of a folder'],
  [{ folders: [{ from: 'a', overrides: { '*': { nope: 1 } } }] }, 'overrides["*"]: unknown option "nope"'],
  [{ folders: [{ from: 'a/x' }, { from: 'b/x' }] }, 'two folders go to "x"'],
])('the config %j is refused at once', (options, message) => expect(() => tsprite(options)).toThrow(message))

describe('folders', () => {
  const options = { defaults: { end: 'last' }, folders: [{ from: 'sprites', to: 'batch/sprites' }] }
  const FILES = {
    ...PAGE,
    'sprites/a.png': RED,
    'main.js': "import a from './sprites/a.png?tsprite'; console.log(JSON.stringify(a))",
  }

  test.each([{}, { ssr: 'main.js' }])(
    'are written in a build with %o, and converted only once',
    async (kind) => {
      const folder = await project(FILES)
      for (const converted of [1, 0]) {
        await viteBuild(folder, options, { build: kind })
        expect(folder.read('dist/batch/sprites/a.txt')).toBe(await txtOf(RED))
        expect(folder.log).toContain(`sprites -> dist/batch/sprites: 1 sprite, ${converted} converted`)
      }
    },
  )

  test('take levels', async () => {
    const folder = await project(FILES)
    await viteBuild(folder, { folders: [{ from: 'sprites', levels: 'a.png', window: '80x25' }] })
    expect(folder.read('dist/sprites/_scene.bat')).toContain('scene.columns=80')
    expect(folder.read('dist/sprites/_scenes/a.0.0.bat')).toContain('scene._1=')
  })

  test('are in the bundle when it is not written', async () => {
    const folder = await project(FILES)
    const { output } = await viteBuild(folder, options, { build: { write: false } })
    expect(output.find((file) => file.fileName === 'batch/sprites/a.txt').source).toBe(await txtOf(RED))
    expect(fs.existsSync(folder.path('dist'))).toBe(false)
  })

  test('fail the build with every bad file', async () => {
    const folder = await project({ ...FILES, 'sprites/b.png': '', 'sprites/c.png': 'text' })
    await expect(viteBuild(folder, options)).rejects.toThrow(
      /sprites\/b.png: the file is empty[^]*sprites\/c.png: this is not an image/,
    )
  })

  test('build --watch sees a file join a series', async () => {
    const folder = await project({
      'art/a1.png': RED,
      'main.js': "export { frames } from './art/a1.png?series&tsprite'",
    })
    const watcher = await viteBuild(folder, {}, { build: { ssr: 'main.js', watch: {} } })
    onTestFinished(() => watcher.close())
    await expect.poll(() => folder.log).toContain('built in')
    await folder.write({ 'art/a7.png': art('o') })
    await expect.poll(() => folder.read('dist/main.js')).toContain('200;100;50')
  })

  test('build --watch follows folders and imports', async () => {
    const folder = await project({
      ...FILES,
      'main.js': "import a from './hero.png?tsprite'; console.log(a)",
    })
    const watcher = await viteBuild(folder, options, { build: { watch: {} } })
    onTestFinished(() => watcher.close())
    await expect.poll(() => folder.log).toContain('built in')
    await folder.write({ 'hero.png': '' })
    await expect.poll(() => folder.log).toContain('hero.png: the file is empty')
    await folder.write({ 'hero.png': art('o') })
    await expect.poll(() => bundled(folder)).toContain('200;100;50')
    await assertFollowsEvents(folder, 'dist/batch/sprites', () => folder.log)
  })
})
