import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { FolderBuilder } from '../../../modules/src/compiler/folder/builder.js'
import { placeFolder, readFolder } from '../../../modules/src/compiler/folder/config.js'
import { watchFolder } from '../../../modules/src/compiler/folder/watch.js'
import { CLI, workspace } from '../../support/files.js'
import { png } from '../../support/formats.js'
import { BLUE, RED, txtOf } from '../../support/sprites.js'
import { Screen } from '../../support/terminal.js'
import { assertFollowsEvents, startNode, watching } from '../../support/watching.js'

test('tsprite build --watch follows every kind of event', async () => {
  const { folder, running } = await watching('out')
  await assertFollowsEvents(folder, 'out', () => running.output)
})

test('a save mends the rest of the output folder too, and spares an edited file', async () => {
  const { folder, running } = await watching('out')
  await folder.write({ 'sprites/b.png': RED })
  await expect.poll(() => folder.read('out/b.txt')).toBe(await txtOf(RED))
  await sleep(700)
  fs.rmSync(folder.path('out/b.txt'))
  await folder.write({ 'out/a.bat': 'mine', 'sprites/a.png': BLUE })
  await expect.poll(() => folder.read('out/b.txt')).toBe(await txtOf(RED))
  expect(folder.read('out/a.txt')).toBe(await txtOf(BLUE))
  expect(folder.read('out/a.bat')).toBe('mine')
  expect(running.output).toContain('out/a.bat: it was edited')
})

test('a folder that does not exist yet is waited for', async () => {
  const folder = await workspace()
  const running = startNode(folder, CLI, 'build', 'art/sprites', '--out', 'out', '--watch')
  await expect.poll(() => running.output).toContain('watching')
  await folder.write({ 'art/sprites/a.png': RED })
  await expect.poll(() => folder.read('out/a.txt')).toBe(await txtOf(RED))
})

test.each(['sprites', 'sprites/out'])('output in %s causes no loop', async (out) => {
  const { folder, running } = await watching(out)
  fs.writeFileSync(folder.path('sprites/a.png'), png(BLUE))
  await expect.poll(() => folder.read(`${out}/a.txt`)).toBe(await txtOf(BLUE))
  await sleep(500)
  expect(running.output.match(/ -> /g)).toHaveLength(2)
})

test('--preview draws the saved sprite with its size', async () => {
  const { folder, running } = await watching('out', '--preview')
  const start = running.output.length
  await folder.write({ 'sprites/a.png': BLUE })
  await expect.poll(() => running.output).toMatch(/sprites\/a.png: 4x2 cells, \d+ characters/)
  const screen = new Screen(80, 10, { convertEol: true })
  await screen.write(running.output.slice(start))
  expect(
    screen
      .cells()
      .flat()
      .filter((cell) => cell.bg === 0x0000ff),
  ).toHaveLength(5)
})

test('a tileset outside the folder that is saved during the first build is not missed', async () => {
  const folder = await workspace({
    'art/tsprite.json': '{ "levels": ["m.tmx"] }',
    'art/m.tmx': `<map orientation="orthogonal" width="1" height="1" tilewidth="4" tileheight="2">
      <tileset firstgid="1" tilewidth="4" tileheight="2"><image source="../shared/t.png"/></tileset>
      <layer name="ground" width="1" height="1"><data encoding="csv">1</data></layer></map>`,
    'shared/t.png': RED,
  })
  const build = (to) =>
    new FolderBuilder(placeFolder(readFolder({ from: 'art', to }), folder.root, folder.root))
  const [builder, errors] = [build('out'), []]
  const watcher = await watchFolder(builder, {
    keepAlive: false,
    log: { info() {}, warn() {}, error: (line) => errors.push(line) },
  })
  onTestFinished(() => watcher.close())
  // By then the tileset has been read, and is not watched yet.
  watcher.follow(
    await builder.build({ onProgress: () => fs.writeFileSync(folder.path('shared/t.png'), png(BLUE)) }),
  )
  const stale = folder.read('out/_scenes/m.0.0.bat')
  await build('clean').build()
  expect(folder.read('clean/_scenes/m.0.0.bat')).not.toBe(stale)
  await expect.poll(() => folder.read('out/_scenes/m.0.0.bat')).toBe(folder.read('clean/_scenes/m.0.0.bat'))
  expect(errors).toEqual([])
})
