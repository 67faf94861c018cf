import fs from 'node:fs'
import { join } from 'node:path'
import { convert } from 'tsprite'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { CLI, REPOSITORY, workspace } from '../support/files.js'
import { RED } from '../support/sprites.js'

async function loadedBy(folder, ...args) {
  await folder.run(process.execPath, args, { env: { NODE_V8_COVERAGE: folder.path('loaded') } })
  const { result } = JSON.parse(folder.read(`loaded/${folder.list('loaded')[0]}`))
  return result
    .filter(({ url }) => url.startsWith('file:'))
    .map(({ url }) => url.split('/').at(-1))
    .sort()
}

test('one PNG loads only the chunks that it needs, and no package', async () => {
  const folder = await workspace({ 'a.png': RED })
  expect(await loadedBy(folder, CLI, 'a.png')).toEqual(['converter.js', 'core.js', 'main.js', 'prompt.js'])
})

test('a stack trace needs no source map: it has the names and the lines as they were written', async () => {
  const { stack } = await convert('gone.png').catch((error) => error)
  const [, place, line] = /at readImageFile \((.*):(\d+):\d+\)/.exec(stack)
  const file = place.startsWith('file:') ? fileURLToPath(place) : place
  expect(file).toBe(join(REPOSITORY, 'dist/compiler/core.js'))
  expect(fs.readFileSync(file, 'utf8').split('\n')[line - 1].trim()).toMatch(/^throw fileError\(.{0,60}$/)
  expect(fs.readdirSync(join(REPOSITORY, 'dist'), { recursive: true }).join('\n')).not.toMatch(/\.map$/m)
})

test('a plugin loads none of the converter until it has a sprite to compile', async () => {
  const folder = await workspace()
  const plugin = join(REPOSITORY, 'dist/plugin/vite.js')
  expect(await loadedBy(folder, plugin)).toEqual(['core.js', 'hosts.js', 'vite.js'])
})
