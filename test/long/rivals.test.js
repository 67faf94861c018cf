import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { CLI, outputOf, workspace } from '../support/files.js'
import { png } from '../support/formats.js'
import { noise, seededRandom } from '../support/images.js'

const COUNT = 60
const generation = (seed) =>
  Object.fromEntries(
    Array.from({ length: COUNT }, (_, i) => [`in/${i % 3}/s${i}.png`, png(noise(4, 4, seed * COUNT + i))]),
  )
const contents = (folder) =>
  Object.fromEntries(folder.list('out').map((name) => [name, folder.read(`out/${name}`)]))

test('a build killed at any point leaves whole files, and the next is right', async () => {
  const random = seededRandom(11)
  const folder = await workspace({ 'out/0/mine.txt': 'mine' })
  let killedWhileWriting = 0
  for (let round = 0; round < 12; round++) {
    await folder.write(generation(round))
    const child = spawn(process.execPath, [CLI, 'build', 'in', '--out', 'out'], { cwd: folder.root })
    // Counting changes to the folder puts the kill among the writes, however fast the machine is.
    let changesLeft = 1 + random(60)
    const watchers = ['out', 'out/0'].map((path) =>
      fs.watch(folder.path(path), () => --changesLeft === 0 && child.kill('SIGKILL')),
    )
    if (round % 4 === 0) void sleep(random(150)).then(() => child.kill('SIGKILL'))
    await once(child, 'exit')
    for (const watcher of watchers) watcher.close()
    killedWhileWriting += Number(fs.existsSync(folder.path('out/.tsprite.lock')))
    for (const [name, text] of Object.entries(contents(folder))) {
      if (/s\d+\.txt$/.test(name)) expect(text).toMatch(/^\x1b.*\x1b\[m\r\n$/)
      if (/(s\d+|_load)\.bat$/.test(name)) expect(text).toMatch(/\.maxChars=\d+"\r\n$/)
    }
  }
  expect(killedWhileWriting).toBeGreaterThan(0)

  const clean = await workspace({ ...generation(99), 'out/0/mine.txt': 'mine' })
  await folder.write(generation(99))
  for (const each of [folder, clean]) await outputOf(each.tsprite('build', 'in', '--out', 'out'))
  expect(contents(folder)).toEqual(contents(clean))
})

test('builds that run at once, on one output folder and one cache, leave it right', async () => {
  const script = `
      import { FolderBuilder } from ${JSON.stringify(new URL('../../modules/src/compiler/folder/builder.js', import.meta.url))}
      import { placeFolder, readFolder } from ${JSON.stringify(new URL('../../modules/src/compiler/folder/config.js', import.meta.url))}
      const folder = readFolder({ from: 'in', to: 'out', options: { mode: process.argv[2] } })
      for (const error of (await new FolderBuilder(placeFolder(folder, process.cwd(), '.'), 'cache').build()).errors) throw error`
  const [folder, clean] = await Promise.all(
    [0, 1].map(() => workspace({ ...generation(1), 'build.mjs': script })),
  )
  await Promise.all(['bg', 'fg', 'bg', 'half'].map((mode) => outputOf(folder.node('build.mjs', mode))))
  for (const each of [folder, clean]) await outputOf(each.node('build.mjs', 'bg'))
  expect(contents(folder)).toEqual(contents(clean))
})
