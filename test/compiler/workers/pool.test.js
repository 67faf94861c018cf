import fs from 'node:fs'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { convert } from 'tsprite'
import { afterEach, expect, test, vi } from 'vitest'
import { Cache } from '../../../modules/src/compiler/files/cache.js'
import { readOptions, resolveOptions } from '../../../modules/src/compiler/options/resolve.js'
import { compile } from '../../../modules/src/compiler/sprite/compile.js'
import { outputOf, REPOSITORY, workspace } from '../../support/files.js'
import { imageOf, noise, seededRandom, toPng } from '../../support/images.js'
import { assertDraws } from '../../support/oracle.js'
import { RED, stringOf } from '../../support/sprites.js'

afterEach(() => vi.restoreAllMocks())

test.each([
  [noise(10, 10), { effort: 'max' }],
  [noise(160, 160), { threshold: 30 }],
])('long planning goes to a worker, and short planning does not: %#', async (image, options) => {
  const posted = vi.spyOn(Worker.prototype, 'postMessage')
  await convert(RED, { ...options, effort: 'normal' })
  expect(posted).not.toHaveBeenCalled()
  await convert(image, options)
  expect(posted.mock.calls.map(([step]) => step.name)).toContain('encode')
})

test.each(['bg', 'fg', 'half'])(
  'a sprite too large to anneal in one piece draws right in %s',
  async (mode) => {
    const random = seededRandom(9)
    const image = imageOf(
      170,
      Array.from({ length: 170 * 130 }, () => [undefined, 0xc86432, 0x1496a0, 0x0a0b0c, 0xffffff][random(5)]),
    )
    await assertDraws(await stringOf(image, { mode }), image, { mode })
  },
)

test('another process gives the same bytes, with workers or where none can start', async () => {
  const folder = await workspace({ 'a.png': noise(6, 6) })
  for (const name of ['dist', 'package.json'])
    fs.cpSync(join(REPOSITORY, name), folder.path(name), { recursive: true })
  fs.symlinkSync(join(REPOSITORY, 'node_modules'), folder.path('node_modules'), 'junction')
  const run = () => outputOf(folder.node('dist/src/cli/main.js', 'a.png', '--effort', 'max', '--colors', '8'))
  const expected = `${await stringOf(noise(6, 6), { effort: 'max', colors: 8 })}\n`
  expect(await run()).toBe(expected)
  fs.rmSync(folder.path('dist/src/compiler/workers/worker.js'))
  expect(await run()).toBe(expected)
})

test('a large image is decoded off the thread of a dev server, and its faults still have names', async () => {
  const file = await toPng(noise(700, 700))
  const settings = resolveOptions(readOptions({ w: 8, h: 8, filter: ({ r }) => ({ g: r }) }))
  const posted = vi.spyOn(Worker.prototype, 'postMessage')
  const { frames } = await compile({ image: file }, settings, 'responsive')
  expect(posted.mock.calls.map(([job]) => job.name)).toEqual(['loadFrames'])
  expect(frames).toEqual((await compile({ image: file }, settings)).frames)
  await expect(compile({ image: file.subarray(0, 9000) }, settings, 'responsive')).rejects.toMatchObject({
    name: 'TspriteError',
    code: 'IMAGE',
  })
})

test('the cache drops its oldest entries past its limit', async () => {
  const folder = await workspace()
  const cache = new Cache(folder.root, { bytes: 10_000, entries: 1000 })
  for (let i = 0; i < 100; i++) await cache.set(`slot ${i}`, 'key', 'x'.repeat(500))
  expect(folder.list().length).toBeLessThan(22)
  expect(folder.list().length).toBeGreaterThan(10)
})
