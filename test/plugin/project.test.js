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

test('other queries are typed as written by the generated file, which keeps what other builds added', async () => {
  const folder = await project({
    'src/main.ts': using('tsprite&w=17&h=24'),
    'src/other.ts': using('tsprite&pick=random&chars=*"%20░&mode=fg'),
  })
  expect((await typeCheck(folder)).stdout).toContain('TS2307')
  for (const entry of ['src/main.ts', 'src/other.ts']) await outputOf(build(folder, entry))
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
