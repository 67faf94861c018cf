import fs from 'node:fs'
import { SourceMap } from 'node:module'
import { join } from 'node:path'
import MagicString from 'magic-string'
import { rolldown } from 'rolldown'
import { rollup } from 'rollup'
import tsprite from 'tsprite/rollup'
import { describe, expect, test } from 'vitest'
import { outputOf, REPOSITORY, workspace } from '../support/files.js'
import { art, sheetOf } from '../support/images.js'
import { BLUE, RED, stringOf, txtOf } from '../support/sprites.js'
import { assertFollowsEvents, startNode } from '../support/watching.js'

describe.each([
  ['Rollup', rollup, {}],
  ['Rolldown', rolldown, { platform: 'node' }],
])('%s', (_, bundler, extra) => {
  async function bundle(folder, output, options = {}, plugins = []) {
    const build = await bundler({
      input: folder.path('main.js'),
      external: ['node:fs'],
      logLevel: 'silent',
      plugins: [...plugins, tsprite({ dts: false, ...options })],
      ...extra,
    })
    await build.write({ dir: folder.path('dist'), ...output })
    await build.close()
  }

  test.each(['es', 'cjs'])('strings, assets and folders work in %s', async (format) => {
    const folder = await workspace({
      'my art/妖精 #1 100%.png': RED,
      'sprites/a.png': BLUE,
      'run.png': sheetOf([art('o'), art('t')]),
      'main.js': `
        import fs from 'node:fs'
        import hero, { width } from './my art/妖精 #1 100%.png?w=17&tsprite&h=24'
        import run from './run.png?tsprite&frame=1x1'
        import file from './my art/妖精 #1 100%.png?tsprite&as=txt'
        console.log(JSON.stringify([hero, width, run, fs.readFileSync(file, 'utf8')]))`,
    })
    const main = `bin/main.${format === 'es' ? 'mjs' : 'cjs'}`
    await bundle(
      folder,
      { format, entryFileNames: main, assetFileNames: 'data/[name][extname]' },
      { folders: [{ from: folder.path('sprites'), as: ['txt'] }] },
    )
    expect(JSON.parse(await outputOf(folder.node(`dist/${main}`)))).toEqual([
      await stringOf(RED, { w: 17, h: 24 }),
      17,
      await stringOf(art('o')),
      await txtOf(RED),
    ])
    expect(folder.list('dist')).toEqual([
      main,
      expect.stringMatching(/^data\/妖精.*txt$/),
      'sprites/.tsprite.json',
      'sprites/a.txt',
    ])
    expect(folder.read(`dist/${main}`)).not.toContain('20;150;160')
  })

  test('other image imports go to other plugins, and ours do not, whatever the order', async () => {
    const folder = await workspace({
      'a.png': RED,
      'main.js':
        "import a from './a.png'; import b from './a.png?tsprite'; console.log(JSON.stringify([a, b]))",
    })
    await bundle(folder, { entryFileNames: 'main.mjs' }, {}, [
      {
        name: 'images',
        load: (id) => (id.includes('.png') ? { code: 'export default "theirs"', moduleType: 'js' } : null),
      },
    ])
    expect(JSON.parse(await outputOf(folder.node('dist/main.mjs')))).toEqual(['theirs', await stringOf(RED)])
  })

  test('identical images give identical output, wherever and whenever they are built', async () => {
    const outputs = []
    for (const time of [1e9, 2e9]) {
      const names = Array.from({ length: 30 }, (_, i) => `s${i}`)
      const imports = names.map(
        (name) => `export { default as ${name} } from './${name}.png?tsprite&as=txt&maxChars=999'`,
      )
      const folder = await workspace({
        ...Object.fromEntries(names.map((name) => [`${name}.png`, RED])),
        'main.js': imports.join('\n'),
      })
      for (const name of names) fs.utimesSync(folder.path(`${name}.png`), time, time)
      await bundle(folder, {})
      outputs.push(
        folder
          .list('dist')
          .filter((name) => name.endsWith('.txt'))
          .map((name) => [name, folder.read(`dist/${name}`)]),
      )
    }
    expect(outputs[0]).toEqual([[expect.any(String), await txtOf(RED)]])
    expect(outputs[1]).toEqual(outputs[0])
  })

  test("a dependency's image is compiled in where a plugin would leave it out, and else fails the build", async () => {
    const folder = await workspace({
      'node_modules/art/a.png': RED,
      'main.js': "import a from 'art/a.png?tsprite'; console.log(a)",
    })
    const leavesOut = {
      name: 'externals',
      resolveId: (id) => (id.startsWith('art/') ? { id, external: true } : null),
    }
    await bundle(folder, { entryFileNames: 'main.mjs' }, {}, [leavesOut])
    expect(await outputOf(folder.node('dist/main.mjs'))).toBe(`${await stringOf(RED)}\n`)
    const build = await bundler({
      input: folder.path('main.js'),
      external: /^art/,
      plugins: [tsprite({ dts: false })],
    })
    await expect(build.generate({})).rejects.toThrow('art/a.png?tsprite: it was left external')
  })

  test('the source map stays right after the place of an asset', async () => {
    const folder = await workspace({
      'a.png': RED,
      'main.js':
        "import file from './a.png?as=txt&tsprite'\nconsole.log(file)\nconsole.log('one')\nconsole.log('two')",
    })
    const oneLine = {
      name: 'one-line',
      renderChunk(code) {
        const joined = new MagicString(code).replace(/^\s*\/\/.*\n|\n/gm, ' ')
        return { code: joined.toString(), map: joined.generateMap({ hires: true }) }
      },
    }
    const build = await bundler({
      input: folder.path('main.js'),
      plugins: [oneLine, tsprite({ dts: false })],
    })
    const [{ code, map }] = (await build.generate({ sourcemap: true })).output
    const before = code.slice(0, code.search(/['"]one/)).split('\n')
    expect(
      new SourceMap(JSON.parse(map.toString())).findEntry(before.length - 1, before.at(-1).length)
        .originalLine,
    ).toBe(2)
  })
})

test('rollup --watch follows imports and folders, and does not loop', async () => {
  const folder = await workspace({
    'hero.png': RED,
    'sprites/a.png': RED,
    'main.js': "export { default } from './hero.png?tsprite'",
    'rollup.config.mjs': `
      import tsprite from ${JSON.stringify(new URL('../../dist/plugin/rollup.js', import.meta.url))}
      export default { input: 'main.js', output: { file: 'dist/main.js' }, plugins: [tsprite({ folders: [{ from: 'sprites' }] })] }`,
  })
  const running = startNode(folder, join(REPOSITORY, 'node_modules/rollup/dist/bin/rollup'), '-c', '--watch')
  await expect.poll(() => running.output).toContain('created dist/main.js')
  await assertFollowsEvents(folder, 'dist/sprites', () => running.output)
  expect(running.output.match(/created dist/g)).toHaveLength(1)
  await folder.write({ 'hero.png': art('o') })
  await expect.poll(() => folder.read('dist/main.js')).toContain('200;100;50')
})
