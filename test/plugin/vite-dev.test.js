import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import tsprite from 'tsprite/vite'
import { createLogger, createServer } from 'vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import { workspace } from '../support/files.js'
import { mapXml, objectLayer, tiledMap, tileLayer, TILES, TILESET } from '../support/maps.js'
import { png } from '../support/formats.js'
import { BLUE, GREEN, RED, stringOf, txtOf } from '../support/sprites.js'
import { assertFollowsEvents } from '../support/watching.js'

async function serve(folder, options, config = {}) {
  const say = (message) => void (folder.log = `${folder.log ?? ''}${message}\n`)
  const customLogger = { ...createLogger('silent'), info: say, warn: say, error: say }
  const server = await createServer({
    root: folder.root,
    configFile: false,
    customLogger,
    plugins: [tsprite(options)],
    server: { host: '127.0.0.1', port: 0 },
    ...config,
  })
  onTestFinished(() => server.close())
  await server.listen()
  const get = (path) => fetch(`http://127.0.0.1:${server.httpServer.address().port}${path}`)
  const text = async (path) => (await get(path)).text()
  /** Asks for main.js and then for its sprite, as a browser would. */
  const imported = async (main = '/main.js') => {
    const code = await text(/from "([^"]*tsprite[^"]*)"/.exec(await text(main))[1])
    return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default
  }
  return { server, get, text, imported }
}

const main = (specifier) => `import hero from '${specifier}'\nexport { hero }\nimport.meta.hot?.accept()`

test('a changed PNG is a hot update, in the browser and in SSR', async () => {
  const folder = await workspace(
    { 'my art/妖精.png': RED, 'main.js': main('./my art/妖精.png?tsprite&w=17&h=24') },
    'tsprite dev ',
  )
  const { server, imported } = await serve(folder)
  const send = vi.spyOn(server.environments.client.hot, 'send')
  const showsEverywhere = async (image) => {
    const expected = await stringOf(image, { w: 17, h: 24 })
    await expect.poll(imported).toBe(expected)
    await expect.poll(async () => (await server.ssrLoadModule('/main.js')).hero).toBe(expected)
  }
  await showsEverywhere(RED)
  await expect.poll(() => Object.values(server.watcher.getWatched()).flat()).toContain('妖精.png')

  await folder.write({ 'my art/妖精.png': BLUE })
  await showsEverywhere(BLUE)
  expect(send.mock.calls.map(([payload]) => payload.type)).toContain('update')
  expect(send.mock.calls.map(([payload]) => payload.type)).not.toContain('full-reload')

  // Vite's watcher reports nothing for a while after a change.
  await sleep(200)
  fs.rmSync(folder.path('my art/妖精.png'))
  await expect
    .poll(() => server.ssrLoadModule('/main.js').catch((error) => error.message))
    .toContain('妖精.png: cannot read it')
  await folder.write({ 'my art/妖精.png': GREEN })
  await showsEverywhere(GREEN)
})

test.each(['Sprite #1.png', '100%.png', 'a%20b#/c.png'])(
  'a page can import %s, and gets its updates',
  async (name) => {
    const folder = await workspace({ [name]: RED, 'main.js': main(`./${name}?tsprite`) })
    const { server, imported } = await serve(folder)
    const send = vi.spyOn(server.environments.client.hot, 'send')
    expect(await imported()).toBe(await stringOf(RED))
    await expect
      .poll(() => Object.values(server.watcher.getWatched()).flat())
      .toContain(name.split('/').at(-1))
    await folder.write({ [name]: BLUE })
    await expect.poll(imported).toBe(await stringOf(BLUE))
    expect(send.mock.calls.map(([payload]) => payload.type)).toContain('update')
  },
)

test('such a name keeps to fs.allow too', async () => {
  const folder = await workspace({
    '#.png': RED,
    'app/package.json': '{}',
    'app/main.js': main('../#.png?tsprite'),
  })
  const settings = { root: folder.path('app'), server: { host: '127.0.0.1', port: 0, fs: { allow: ['.'] } } }
  const { get, text } = await serve(folder, undefined, settings)
  const response = await get(/from "([^"]*tsprite[^"]*)"/.exec(await text('/main.js'))[1])
  expect([response.ok, folder.log]).toEqual([false, expect.stringContaining('outside server.fs.allow')])
})

test('a series and an atlas are updated when any of their files is, and an atlas keeps to fs.allow', async () => {
  const atlas = (x) => JSON.stringify({ frames: [{ frame: { x, y: 1, w: 1, h: 1 } }] })
  const folder = await workspace({
    'secret.json': atlas(0),
    'app/package.json': '{}',
    'app/walk_1.png': RED,
    'app/a.json': atlas(0),
    'app/main.js':
      "export * as walk from './walk_1.png?tsprite&series'\nexport { default as a } from './walk_1.png?tsprite&atlas=a.json'",
  })
  const { server, text } = await serve(folder, {}, { root: folder.path('app') })
  const loaded = () => server.ssrLoadModule('/main.js')
  expect((await loaded()).walk.frames).toHaveLength(1)
  await expect.poll(() => Object.values(server.watcher.getWatched()).flat()).toContain('a.json')
  await folder.write({ 'app/walk_0.png': BLUE, 'app/a.json': atlas(3) })
  await expect
    .poll(async () => (await loaded()).walk.frames)
    .toEqual([await stringOf(BLUE), await stringOf(RED)])
  await expect.poll(async () => (await loaded()).a).toContain('255;255;255')
  expect(await text('/walk_1.png?import&atlas=../secret.json&tsprite')).toContain('outside server.fs.allow')
})

test('a world is updated when a map joins it by a pattern, and when its project changes', async () => {
  const map = mapXml(tiledMap(1, 1, [objectLayer('a', [{ id: 1, type: 'Slime', x: 0, y: 0 }])]))
  const project = (value) =>
    JSON.stringify({
      propertyTypes: [{ type: 'class', name: 'Slime', members: [{ name: 'health', type: 'int', value }] }],
    })
  const folder = await workspace({
    'a.world': JSON.stringify({ patterns: [{ regexp: '(\\d)_(\\d)', multiplierX: 2, multiplierY: 2 }] }),
    '0_0.tmx': map,
    'game.tiled-project': project(3),
    'main.js': "export { objects } from './a.world?tsprite'",
  })
  const { server } = await serve(folder)
  const healths = async () =>
    (await server.ssrLoadModule('/main.js')).objects.map(({ properties }) => properties.health)
  expect(await healths()).toEqual([3])
  await expect.poll(() => Object.values(server.watcher.getWatched()).flat()).toContain('game.tiled-project')
  await folder.write({ '1_0.tmx': map })
  await expect.poll(healths).toEqual([3, 3])
  await folder.write({ 'game.tiled-project': project(4) })
  await expect.poll(healths).toEqual([4, 4])
})

test('an image that is still being written is waited for', async () => {
  const folder = await workspace({ 'hero.png': png(RED).subarray(0, 40), 'main.js': '' })
  const { text } = await serve(folder)
  await text('/main.js')
  const loading = text('/hero.png?import&tsprite')
  await sleep(25)
  fs.writeFileSync(folder.path('hero.png'), png(RED))
  expect(await loading).toContain(JSON.stringify(await stringOf(RED)))
})

test('server.fs.allow is honoured, and what the source really imports still loads', async () => {
  const folder = await workspace({
    'secret.png': BLUE,
    'shared.png': RED,
    'app/package.json': '{}',
    'app/main.js': main('../shared.png?tsprite'),
  })
  const { get, imported } = await serve(folder, {}, { root: folder.path('app') })
  for (const path of [
    `/@fs${folder.path('secret.png')}`,
    folder.path('secret.png'),
    `/@id/${folder.path('app')}/..%2Fsecret.png`,
    '/@id/..%2Fsecret.png',
  ]) {
    const response = await get(`${path}?import&tsprite`)
    expect(await response.text()).not.toContain('export const sequence')
  }
  expect(await imported()).toBe(await stringOf(RED))
})

test.each([
  ['/pub.png?tsprite', 'it is in public/'],
  ['./hero.png?tsprite&key=#ff00ff', 'cut off at "#"'],
  ['./no.png?tsprite', 'no.png: cannot read it: there is no such file'],
])('%s is explained', async (specifier, message) => {
  const folder = await workspace({ 'public/pub.png': RED, 'hero.png': RED, 'main.js': main(specifier) })
  const { server, imported } = await serve(folder)
  await expect(imported()).rejects.toThrow()
  expect(folder.log).toContain(message)
  await expect(server.ssrLoadModule('/main.js')).rejects.toThrow(message)
})

test('an asset can be fetched by the browser and read in SSR', async () => {
  const folder = await workspace({ 'my hero.png': RED, 'main.js': main('./my hero.png?tsprite&as=txt') })
  const { server, text, imported } = await serve(folder, {}, { base: '/game/' })
  expect(await text(await imported('/game/main.js'))).toBe(await txtOf(RED))
  expect(fs.readFileSync((await server.ssrLoadModule('/main.js')).hero, 'utf8')).toBe(await txtOf(RED))
})

test('folders are written, served and watched, across a restart and no longer than the server', async () => {
  const folder = await workspace({ 'sprites/a.png': RED })
  const { server, text, get } = await serve(
    folder,
    { folders: [{ from: 'sprites', to: 'batch/art' }] },
    { base: '/game/' },
  )
  expect(await text('/game/batch/art/a.txt')).toBe(await txtOf(RED))
  expect((await get('/game/batch/art/b.txt')).status).toBe(404)

  await server.restart()
  await assertFollowsEvents(folder, 'dist/batch/art', () => folder.log)
  expect(await text('/game/batch/art/e300.txt')).toBe(await txtOf(RED))

  await server.close()
  await folder.write({ 'sprites/late.png': RED })
  await sleep(300)
  expect(folder.read('dist/batch/art/late.txt')).toBeUndefined()
})

test('an image that is imported first and saved later reloads the page', async () => {
  const folder = await workspace({ 'main.js': main('./late.png?tsprite') })
  const { server, imported } = await serve(folder)
  await expect(imported()).rejects.toThrow()
  const send = vi.spyOn(server.environments.client.hot, 'send')
  await expect.poll(() => Object.values(server.watcher.getWatched()).flat()).toContain('main.js')
  await folder.write({ 'late.png': RED })
  await expect.poll(() => send.mock.calls.map(([payload]) => payload.type)).toContain('full-reload')
  expect(await imported()).toBe(await stringOf(RED))
})

test('so does a tileset that is saved later in another letter case', async () => {
  const map = tiledMap(1, 1, [tileLayer('a', 1, [1])], { tilesets: [{ ...TILESET, image: 'Tiles.png' }] })
  const folder = await workspace({ 'a.tmx': mapXml(map), 'main.js': main('./a.tmx?tsprite') })
  const { server, imported } = await serve(folder)
  const send = vi.spyOn(server.environments.client.hot, 'send')
  await expect(server.ssrLoadModule('/main.js')).rejects.toThrow('was looked for')
  await expect.poll(() => Object.values(server.watcher.getWatched()).flat()).toContain('a.tmx')
  await folder.write({ 'tiles.png': TILES })
  await expect.poll(() => send.mock.calls.map(([payload]) => payload.type)).toContain('full-reload')
  expect((await imported()).layers).toEqual(['a'])
})

test('folders poll where the server does', async () => {
  const folder = await workspace({ 'app/art/a.png': RED })
  // A write through another hard link raises no event, as on a Docker mount.
  fs.linkSync(folder.path('app/art/a.png'), folder.path('elsewhere.png'))
  await serve(
    folder,
    { folders: [{ from: 'art' }] },
    { root: folder.path('app'), server: { host: '127.0.0.1', port: 0, watch: { usePolling: true } } },
  )
  await sleep(300)
  await folder.write({ 'elsewhere.png': GREEN })
  await expect.poll(() => folder.read('app/dist/art/a.txt')).toBe(await txtOf(GREEN))
})

test('with &url, code on the server gets a URL that is served', async () => {
  const folder = await workspace({ 'hero.png': RED, 'main.js': main('./hero.png?tsprite&as=txt&url') })
  const { server, text, imported } = await serve(folder)
  const { hero } = await server.ssrLoadModule('/main.js')
  expect(await text(hero)).toBe(await txtOf(RED))
  expect(await text(await imported())).toBe(await txtOf(RED))
})
