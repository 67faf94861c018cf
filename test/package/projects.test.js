// Projects in TypeScript as their users start them, from the tarball, with only the steps that docs/bundlers.md gives.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { outputOf, Workspace, workspace } from '../support/files.js'
import { mapXml, tiledMap, tileLayer, TILES } from '../support/maps.js'
import { BLUE, RED, stringOf } from '../support/sprites.js'
import { install, tarball, typed } from './packed.js'

const MANIFEST = '{ "type": "module", "private": true }'
const tsconfig = (more) =>
  JSON.stringify({
    compilerOptions: { strict: true, module: 'preserve', target: 'es2022', skipLibCheck: true, ...more },
    include: ['src'],
  })
const ART = {
  'src/hero.png': RED,
  'src/tiles.png': TILES,
  'src/cave.tmx': mapXml(tiledMap(1, 1, [tileLayer('ground', 1, [1])])),
}
const MAIN = `
  import first from './hero.png?tsprite&w=17&h=24'
  import bare from './hero.png?tsprite'
  import cave from './cave.tmx?tsprite'
  import { place } from 'tsprite/runtime'
  // @ts-expect-error The default export is a string, not any.
  export const wrong: number = first
  console.log(JSON.stringify([place(first, 0, 0), bare, cave.layers]))`
const printed = async () =>
  `${JSON.stringify([`\x1b[1;1H${await stringOf(RED, { w: 17, h: 24 })}`, await stringOf(RED), ['ground']])}\n`

test("create-vite's vanilla-ts passes tsc, and its build for Node needs nothing installed", async () => {
  const parent = await workspace()
  await typed(parent, 'npx --yes create-vite@latest game --template vanilla-ts --no-interactive')
  const folder = await new Workspace(parent.path('game')).write({ ...ART, 'src/main.ts': MAIN })
  await install(folder, '--save-dev', tarball)
  await folder.write({
    'vite.config.js': "import tsprite from 'tsprite/vite'\nexport default { plugins: [tsprite()] }",
  })
  await typed(folder, 'npx tsprite types')
  const types = folder.read('src/tsprite-env.d.ts')
  await typed(folder, 'npm run build\nnpx vite build --ssr src/main.ts')
  expect(folder.read('src/tsprite-env.d.ts')).toBe(types)
  fs.rmSync(folder.path('node_modules'), { recursive: true })
  expect(await outputOf(folder.node('dist/main.js'))).toBe(await printed())
})

test('a pnpm workspace with a package of art passes tsc and runs', async () => {
  const folder = await workspace({
    'package.json': MANIFEST,
    'pnpm-workspace.yaml': 'packages: [art, game]\nstrictDepBuilds: false',
    'art/package.json': '{ "name": "art", "type": "module", "exports": "./index.ts" }',
    'art/index.ts': "export { default as imp } from './imp.png?tsprite&w=8&h=4'",
    'art/imp.png': BLUE,
    'game/package.json': JSON.stringify({
      type: 'module',
      dependencies: { art: 'workspace:*', tsprite: `file:${tarball}`, typescript: '7', vite: '8' },
    }),
    'game/tsconfig.json': tsconfig({ noEmit: true }),
    'game/vite.config.js': "import tsprite from 'tsprite/vite'\nexport default { plugins: [tsprite()] }",
    'game/src/main.ts': "import { imp } from 'art'\nconsole.log(imp.repeat(1))",
  })
  await typed(folder, 'npx --yes pnpm@10 install')
  const game = new Workspace(folder.path('game'))
  await typed(game, 'npx tsprite types\nnpx tsc\nnpx vite build --ssr src/main.ts')
  expect(await outputOf(game.node('dist/main.js'))).toBe(`${await stringOf(BLUE, { w: 8, h: 4 })}\n`)

  await game.write({
    'src/wrong.ts': `
      import type { Art } from 'tsprite/runtime'
      import type { Stage } from 'tsprite/stage'
      declare const stage: Stage, hero: Art<'run'>
      stage.draw(hero, 0, 0, { tag: 'rnu' })
      stage.draw(hero, 0, 0, { flipX: true })`,
  })
  expect((await game.npx('tsc')).stdout).toMatch(/"rnu"[^]*flipX/)
})

describe('with Rollup and the tools of a library', () => {
  const LIBRARY = `
    export { default as hero, frames } from './hero.png?tsprite&w=17&h=24'
    export { default as cave } from './cave.tmx?tsprite'
    export * as art from './hero.png?as=stage&tsprite'
    import small from './hero.png?tsprite&w=2&h=1'
    export const inferred = small`
  const USER = `
    import { art, cave, frames, hero, inferred } from 'library'
    type Known<T> = 0 extends 1 & T ? never : T
    const known = <T,>(value: T & Known<T>) => value
    const all: [string, string[], string[], number, string] = [known(hero), known(frames), known(cave.layers), known(art.width), known(inferred)]
    console.log(JSON.stringify(all.slice(2, 4)))`
  const rollup = (...builds) => `
    import typescript from '@rollup/plugin-typescript'
    import { dts } from 'rollup-plugin-dts'
    import tsprite from 'tsprite/rollup'
    export default [${builds.join()}]`
  const JS = "{ input: 'src/lib.ts', output: { dir: 'dist' }, plugins: [tsprite(), typescript()] }"
  const CONFIGS = {
    'tsdown.config.mjs': `
      import tsprite from 'tsprite/rollup'
      export default { entry: 'src/lib.ts', format: ['esm', 'cjs'], fixedExtension: false, dts: true, plugins: [tsprite()] }`,
    'vite.config.js': `
      import tsprite from 'tsprite/vite'
      import dts from 'vite-plugin-dts'
      export default { build: { lib: { entry: 'src/lib.ts', formats: ['es'], fileName: 'lib' } }, plugins: [tsprite(), dts()] }`,
    'tsup.config.js': `
      import tsprite from 'tsprite/esbuild'
      export default { entry: ['src/lib.ts'], esbuildPlugins: [tsprite()] }`,
    'declarations.js': rollup(JS),
    'bundled.js': rollup(
      JS,
      "{ input: 'src/lib.ts', output: { file: 'dist/lib.d.ts' }, plugins: [tsprite(), dts()] }",
    ),
    'app.js': rollup(
      "{ input: 'src/main.ts', output: { dir: 'dist' }, external: [/^tsprite/], plugins: [tsprite(), typescript()] }",
    ),
    'late.js': rollup("{ input: 'src/lib.ts', output: { dir: 'dist' }, plugins: [typescript(), tsprite()] }"),
  }

  test('a first build is typed, and a user who has no tsprite gets types that work', async () => {
    const folder = await workspace({
      ...ART,
      ...CONFIGS,
      'package.json': MANIFEST,
      'tsconfig.json': tsconfig({
        module: 'esnext',
        moduleResolution: 'bundler',
        declaration: true,
        rootDir: 'src',
        outDir: 'dist',
      }),
      'src/lib.ts': LIBRARY,
      'src/main.ts': MAIN,
    })
    const tools =
      'rollup @rollup/plugin-typescript rollup-plugin-dts tsdown@0.21 tsup tslib typescript@6 vite vite-plugin-dts'
    await install(folder, tarball, ...tools.split(' '))
    async function firstBuild(command) {
      for (const made of ['dist', 'src/tsprite-env.d.ts'])
        fs.rmSync(folder.path(made), { recursive: true, force: true })
      const { status, stdout, stderr } = await folder.npx(...command.split(' '))
      expect(status, stderr).toBe(0)
      return stdout + stderr
    }

    expect(await firstBuild('rollup -c app.js')).not.toMatch(/TS\d/)
    expect(await outputOf(folder.npx('tsc', '--noEmit'))).toBe('')
    expect(await outputOf(folder.node('dist/main.js'))).toBe(await printed())
    expect(await firstBuild('rollup -c late.js')).toContain('list tsprite() first')
    expect(await firstBuild('tsup')).toContain('--out hero.js')

    for (const command of ['tsdown', 'vite build', 'rollup -c declarations.js', 'rollup -c bundled.js']) {
      expect(await firstBuild(command), command).not.toMatch(/TS\d|tsprite:/)
      const user = await workspace({
        'package.json': MANIFEST,
        'node_modules/library/package.json': '{ "type": "module", "exports": "./dist/lib.js" }',
        'user.ts': USER,
      })
      fs.cpSync(folder.path('dist'), user.path('node_modules/library/dist'), { recursive: true })
      const tsc = folder.path('node_modules/typescript/bin/tsc')
      expect(await user.node(tsc, '--strict', '--module', 'nodenext', 'user.ts'), command).toMatchObject({
        stdout: '',
      })
      expect(await outputOf(user.node('user.js')), command).toBe('[["ground"],4]\n')
    }
  })
})

test('Bun builds with the esbuild plugin, and runs a folder of modules once tsprite has gone', async () => {
  const folder = await workspace({
    ...ART,
    'package.json': MANIFEST,
    'src/main.ts': `${MAIN}
      import file from './hero.png?tsprite&as=txt'
      import { erase } from './hero.png?tsprite&w=2&h=1'
      if (!(await Bun.file(file).text()) || !erase) process.exit(1)`,
    'build.js': `
      import tsprite from 'tsprite/esbuild'
      await Bun.build({ entrypoints: ['src/main.ts'], outdir: 'dist', target: 'bun', plugins: [tsprite({ folders: [{ from: 'src', as: 'txt' }] })] })`,
    'game.js':
      "import { cave, hero } from './art/index.js'\nconsole.log(JSON.stringify([hero, cave.layers]))",
  })
  await install(folder, tarball, 'bun')
  await outputOf(folder.npx('bun', 'build.js'))
  expect(await outputOf(folder.npx('bun', 'dist/main.js'))).toBe(await printed())
  expect(folder.list('dist')).toContain('src/hero.txt')

  await outputOf(folder.npx('tsprite', 'build', 'src', '--out', 'art', '--as', 'js'))
  fs.rmSync(folder.path('node_modules/tsprite'), { recursive: true })
  const expected = `${JSON.stringify([await stringOf(RED), ['ground']])}\n`
  expect(await outputOf(folder.npx('bun', 'game.js'))).toBe(expected)
  expect(await outputOf(folder.node('game.js'))).toBe(expected)
})
