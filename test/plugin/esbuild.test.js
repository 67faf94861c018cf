import * as esbuild from 'esbuild'
import tsprite from 'tsprite/esbuild'
import { expect, onTestFinished, test } from 'vitest'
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

test.each([
  ['./hero.png?tsprite&mode=big', {}, 'hero.png: mode cannot be "big"'],
  ['./no.png?tsprite', {}, 'no.png: cannot read it: there is no such file'],
  ['./hero.png?tsprite', { bundle: false }, 'it was left external'],
])('%s with %o fails the build', async (specifier, more, message) => {
  const folder = await workspace({ 'hero.png': RED, 'main.js': `export { default } from '${specifier}'` })
  await expect(esbuild.build(settings(folder, {}, { format: 'esm', ...more }))).rejects.toThrow(message)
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
