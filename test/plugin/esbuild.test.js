import * as esbuild from 'esbuild'
import tsprite from 'tsprite/esbuild'
import { expect, onTestFinished, test, vi } from 'vitest'
import { outputOf, workspace } from '../support/files.js'
import { art } from '../support/images.js'
import { BLUE, RED, stringOf, txtOf } from '../support/sprites.js'

const settings = (folder, options, more) => ({
  absWorkingDir: folder.root,
  entryPoints: ['main.js'],
  bundle: true,
  platform: 'node',
  outfile: 'dist/bin/main.cjs',
  logLevel: 'silent',
  plugins: [tsprite(options)],
  ...more,
})

test.each(['esm', 'cjs'])('strings, presets, assets, packages and folders work in %s', async (format) => {
  const folder = await workspace({
    'my art/妖精 #1.png': RED,
    'node_modules/pack/foe.png': BLUE,
    'main.js': `
      import fs from 'node:fs'
      import hero, { width } from './my art/妖精 #1.png?tsprite&w=17&preset=left'
      import foe from 'pack/foe.png?tsprite'
      import file from './my art/妖精 #1.png?as=txt&tsprite'
      console.log(JSON.stringify([hero, width, foe, fs.readFileSync(file, 'utf8')]))`,
  })
  const outfile = `dist/main.${format === 'esm' ? 'mjs' : 'cjs'}`
  const options = { presets: { left: { flip: 'x' } }, folders: [{ from: 'my art', to: 'art' }] }
  await esbuild.build(settings(folder, options, { format, outfile, packages: 'external' }))
  expect(JSON.parse(await outputOf(folder.node(outfile)))).toEqual([
    await stringOf(RED, { w: 17, flip: 'x' }),
    17,
    await stringOf(BLUE),
    await txtOf(RED),
  ])
  expect(folder.read('dist/art/妖精 #1.txt')).toBe(await txtOf(RED))
  expect(folder.read('tsprite-env.d.ts')).toContain('preset=left')
  expect(folder.read(outfile)).not.toContain(folder.root)
  expect(folder.list('node_modules/.cache/tsprite').length).toBeGreaterThan(2)
})

test('a sprite that is left external fails the build', async () => {
  const folder = await workspace({
    'hero.png': RED,
    'main.js': "export { default } from './hero.png?tsprite'",
  })
  await expect(esbuild.build(settings(folder, {}, { format: 'esm', bundle: false }))).rejects.toThrow(
    'it was left external',
  )
})

test('an asset is bundled after a plugin that leaves packages external', async () => {
  const folder = await workspace({
    'a.png': RED,
    'main.js': "import file from './a.png?as=bat&tsprite'; console.log(file)",
  })
  const leave = ({ path, kind }) => (kind === 'entry-point' ? undefined : { path, external: true })
  const externals = { name: 'externals', setup: (build) => build.onResolve({ filter: /^[^./]/ }, leave) }
  await esbuild.build(settings(folder, {}, { plugins: [externals, tsprite()] }))
  expect(await outputOf(folder.node('dist/bin/main.cjs'))).toMatch(/a-\w+\.bat\n/)
})

test('an import by a template fails the build, and not the program', async () => {
  const folder = await workspace({
    'art/a.png': RED,
    'main.js': 'import(`./art/${process.argv[2]}.png?tsprite`)',
  })
  await expect(esbuild.build(settings(folder))).rejects.toThrow('Import each by its name')
})

test("tsprite.config.js gives its presets, under the plugin's own, and its defaults are warned of", async () => {
  const folder = await workspace({
    'a.png': RED,
    'tsprite.config.mjs':
      "export default { defaults: { mode: 'half' }, presets: { a: { w: 7 }, b: { w: 8 } } }",
    'main.js': `import { width as a, height } from './a.png?preset=a&tsprite'
      import { width as b } from './a.png?preset=b&tsprite'
      console.log(a, b, height)`,
  })
  const warn = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  await esbuild.build(settings(folder, { presets: { b: { w: 9 } } }))
  expect(await outputOf(folder.node('dist/bin/main.cjs'))).toBe('7 9 2\n')
  expect(warn.mock.calls).toEqual([[expect.stringContaining('not its defaults')]])
})

test('watching follows imports and folders', async () => {
  const folder = await workspace({
    'hero.png': RED,
    'art/a.png': RED,
    'main.js': "export { default } from './hero.png?tsprite'",
  })
  const context = await esbuild.context(settings(folder, { folders: [{ from: 'art' }] }))
  onTestFinished(() => context.dispose())
  await context.watch()
  await expect.poll(() => folder.read('dist/bin/art/a.txt')).toBe(await txtOf(RED))
  await folder.write({ 'art/a.png': BLUE })
  await expect.poll(() => folder.read('dist/bin/art/a.txt')).toBe(await txtOf(BLUE))
  await folder.write({ 'hero.png': art('o') })
  await expect.poll(() => folder.read('dist/bin/main.cjs')).toContain('200;100;50')
})
