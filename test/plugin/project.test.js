// The plugin among a project's other tools: TypeScript and vitest.
import fs from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { outputOf, REPOSITORY, workspace } from '../support/files.js'
import { linkedProject, VITE } from '../support/playground.js'
import { RED, stringOf } from '../support/sprites.js'

const project = async (files, options = {}) =>
  linkedProject((await workspace()).root).write({
    'vite.config.js': `import tsprite from 'tsprite/vite'\nexport default { plugins: [tsprite(${JSON.stringify(options)})] }`,
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipDefaultLibCheck: true,
        module: 'preserve',
        lib: ['es2023'],
        types: ['tsprite/client'],
      },
      include: ['src'],
    }),
    'src/hero.png': RED,
    ...files,
  })
const typeCheck = (folder) => folder.node(join(REPOSITORY, 'node_modules/typescript/bin/tsc'))
const build = (folder, entry = 'src/main.ts') => folder.node(VITE, 'build', '--ssr', entry)

const using = (query) => `
  import hero, { frames, width, tags } from './hero.png?${query}'
  export const all: [string, string[], number, number | undefined] = [hero, frames, width, tags.run?.from]
  // @ts-expect-error The default export is a string, not any.
  export const wrong: number = hero`

test.each(['tsprite', 'w=17&h=24&tsprite'])(
  '?%s is typed by tsprite/client, with nothing generated',
  async (query) => {
    const folder = await project({ 'src/main.ts': using(query) })
    await outputOf(build(folder))
    expect(folder.list('src')).toEqual(['hero.png', 'main.ts'])
    expect(await typeCheck(folder)).toMatchObject({ status: 0, stdout: '' })
  },
)

test('other queries are typed as written by the generated file, whichever build writes it', async () => {
  const folder = await project({
    'src/main.ts': using('tsprite&w=17&h=24'),
    'src/other.ts': using('tsprite&pick=random&chars=*"%20░&mode=fg'),
  })
  expect((await typeCheck(folder)).stdout).toContain('TS2307')
  await outputOf(build(folder))
  expect(await typeCheck(folder)).toMatchObject({ status: 0, stdout: '' })
})

test("a user's own file is not overwritten with types", async () => {
  const folder = await project(
    { 'src/main.ts': using('tsprite&w=2'), 'types/mine.d.ts': 'mine' },
    { dts: 'types\\mine.d.ts' },
  )
  expect(await build(folder)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('types/mine.d.ts: tsprite did not write it'),
  })
  expect(folder.read('types/mine.d.ts')).toBe('mine')
})

test('imports work in vitest, which leaves folders alone and ends', async () => {
  const check = `
    import { expect, test } from 'vitest'
    import hero from './hero.png?tsprite&w=17&h=24&effort=max'
    test('hero', () => expect(hero).toBe(${JSON.stringify(await stringOf(RED, { w: 17, h: 24, effort: 'max' }))}))`
  const folder = await project({ 'src/hero.test.js': check }, { folders: [{ from: 'src' }] })
  const { status, stdout, stderr } = await folder.node(
    join(REPOSITORY, 'node_modules/vitest/vitest.mjs'),
    'run',
  )
  expect([status, stderr]).toEqual([0, ''])
  expect(stdout).toContain('1 passed')
  expect(fs.readdirSync(folder.root).sort()).toEqual([
    'node_modules',
    'package.json',
    'src',
    'tsconfig.json',
    'vite.config.js',
  ])
})

test('tsprite types declares the queries with no build, and drops those that are gone', async () => {
  const folder = await project({
    'src/main.ts': using('tsprite&w=17&h=24'),
    'src/old.ts': using('tsprite&w=1'),
  })
  await outputOf(folder.tsprite('types'))
  fs.rmSync(folder.path('src/old.ts'))
  await outputOf(folder.tsprite('types'))
  expect(folder.read('src/tsprite-env.d.ts').match(/declare module .*/g)).toEqual([
    'declare module "*?tsprite&w=17&h=24" {',
  ])
  expect(await typeCheck(folder)).toMatchObject({ status: 0, stdout: '' })
  await folder.write({ 'src/old.ts': using('tsprite&wdith=1') })
  expect((await folder.tsprite('types')).stderr).toContain(
    'src/old.ts: ?tsprite&wdith=1: unknown option "wdith"',
  )
})

test('types are there before a plugin that checks them starts, and behind one that resolves aliases', async () => {
  const folder = await project({
    'src/main.ts': "export { default } from '@/hero.png?tsprite&w=2'",
    'rollup.config.js': `
      import fs from 'node:fs'
      import tsprite from 'tsprite/rollup'
      const checker = { buildStart() { console.log(fs.readFileSync('src/tsprite-env.d.ts', 'utf8')); process.exit() } }
      export default { input: 'src/main.ts', plugins: [checker, tsprite()] }`,
    'vite.config.js': `
      import tsprite from 'tsprite/vite'
      const paths = { name: 'paths', enforce: 'pre', resolveId: (id) => (id[0] === '@' ? process.cwd() + '/src' + id.slice(1) : null) }
      export default { plugins: [paths, tsprite()] }`,
  })
  expect(
    await outputOf(folder.node(join(REPOSITORY, 'node_modules/rollup/dist/bin/rollup'), '-c')),
  ).toContain('tsprite&w=2')
  fs.rmSync(folder.path('src/tsprite-env.d.ts'))
  await outputOf(build(folder))
  expect(folder.read('src/tsprite-env.d.ts')).toContain('tsprite&w=2')
})

test('require() of each plugin gives the function, and .default still does', async () => {
  const script =
    "for (const host of ['vite', 'rollup', 'esbuild']) console.log(require('tsprite/' + host)().name, require('tsprite/' + host).default().name)"
  expect(await outputOf((await project({ 'a.cjs': script })).node('a.cjs'))).toBe(
    'tsprite tsprite\n'.repeat(3),
  )
})
