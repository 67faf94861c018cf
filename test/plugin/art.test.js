// What imports of art, levels and fonts do besides that which hosts.test.js has.
import fs from 'node:fs'
import forVite from 'tsprite/vite'
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { workspace } from '../support/files.js'
import { FONT_FILES } from '../support/fonts.js'
import { art } from '../support/images.js'
import { mapXml, tiledMap, tileLayer, TILES, TILESET, tilesetXml } from '../support/maps.js'
import { linkedProject } from '../support/playground.js'

const mapOf = (tile, source = 'set.tsx') =>
  tiledMap(1, 1, [tileLayer('a', 1, [tile])], { tilesets: [{ firstgid: 1, source }] })
const FILES = {
  ...FONT_FILES,
  'tiles.png': TILES,
  'set.tsx': tilesetXml(TILESET),
  'b.json': JSON.stringify(mapOf(2)),
}

test('art passes over the options for strings in the defaults, but not in its query or preset', async () => {
  const folder = await linkedProject((await workspace()).root).write({
    'a.png': art('r'),
    'tsprite.config.js': "export default { defaults: { mode: 'sixel', colors: 16, scale: 3 } }",
  })
  const run = async (query) => {
    await folder.write({ 'main.js': `import a from './a.png?${query}&tsprite'; console.log(a.width)` })
    const { stdout, stderr } = await folder.node('--import', 'tsprite/register', 'main.js')
    return stdout || stderr
  }
  expect(await run('as=stage')).toBe('3\n')
  expect(await run('as=stage&mode=half')).toContain('a.png: mode is for escape strings')
  expect(await run('as=stage&preset=stage')).toContain('preset=stage sets mode, which is for escape strings')
})

async function serve(root) {
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [forVite()],
    server: { fs: { allow: [root] } },
  })
  onTestFinished(() => server.close())
  return server
}

test("in Vite's dev server, saving the map, its tileset or its image updates it", async () => {
  const folder = await workspace({
    ...FILES,
    'other.png': art('kkgg', 'kkgg'),
    'level.js': "export * from './b.json?tsprite'",
  })
  const server = await serve(folder.root)
  const color = async () => (await server.ssrLoadModule('/level.js')).compiled.palettes[0][1] & 0xffffff
  expect(await color()).toBe(0xffffff)
  await expect.poll(() => Object.values(server.watcher.getWatched()).flat()).toContain('set.tsx')
  for (const [files, wanted] of [
    [{ 'set.tsx': tilesetXml({ ...TILESET, image: 'other.png' }) }, 0x00ff00],
    [{ 'other.png': art('rrbb', 'rrbb') }, 0x0000ff],
    [{ 'b.json': JSON.stringify(mapOf(1)) }, 0xff0000],
  ]) {
    await folder.write(files)
    await expect.poll(color).toBe(wanted)
  }
  const { client } = server.environments
  const [, url] = /from "(.*)"/.exec((await client.transformRequest('/level.js')).code)
  expect((await client.transformRequest(url.replace('?import&', '?'))).code).toContain(
    'export const compiled',
  )
})

test("in Vite's dev server, saving an image updates its art", async () => {
  const folder = await workspace({ 'a.png': art('r'), 'a.js': "export * from './a.png?as=stage&tsprite'" })
  const server = await serve(folder.root)
  const width = async () => (await server.ssrLoadModule('/a.js')).width
  expect(await width()).toBe(1)
  await expect.poll(() => Object.values(server.watcher.getWatched()).flat()).toContain('a.png')
  await folder.write({ 'a.png': art('rgb') })
  await expect.poll(width).toBe(3)
})

test('fs.allow covers each file that a map or a font pulls in', async () => {
  const folder = await workspace({
    ...FILES,
    'site/set.tsx': tilesetXml({ ...TILESET, image: '../tiles.png' }),
  })
  await folder.write({
    'site/a.tmx': mapXml(mapOf(1)),
    'site/b.tmx': mapXml(mapOf(1, '../set.tsx')),
    'site/c.fnt': fs.readFileSync(folder.path('font.fnt'), 'utf8').replace('my page', '../my page'),
  })
  const { client } = (await serve(folder.path('site'))).environments
  for (const name of ['a.tmx', 'b.tmx', 'c.fnt'])
    await expect(client.transformRequest(`/${name}?tsprite`)).rejects.toThrow('outside server.fs.allow')
})
