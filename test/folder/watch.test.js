import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { CLI, workspace } from '../support/files.js'
import { png } from '../support/formats.js'
import { noise } from '../support/images.js'
import { BLUE, RED, txtOf } from '../support/sprites.js'
import { Screen } from '../support/terminal.js'
import { assertFollowsEvents, startNode } from '../support/watching.js'

async function watching(out, flag = '--watch', nodeFlags = []) {
  const folder = await workspace({
    'sprites/a.png': RED,
    'heap.cjs': 'process.on("SIGUSR2", () => { gc(); console.log("heap", process.memoryUsage().heapUsed) })',
  })
  const running = startNode(folder, ...nodeFlags, CLI, 'build', 'sprites', '--out', out, flag)
  await expect.poll(() => running.output).toContain('watching sprites')
  return { folder, running }
}

test('tsprite build --watch follows every kind of event', async () => {
  const { folder, running } = await watching('out')
  await assertFollowsEvents(folder, 'out', () => running.output)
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

test.skipIf(process.platform === 'win32')(
  "500 rapid saves end with the last one's output, and memory stays flat",
  async () => {
    const { folder, running } = await watching('out', '--watch', ['--expose-gc', '--require', './heap.cjs'])
    const heaps = () => [...running.output.matchAll(/heap (\d+)\n/g)].map((match) => Number(match[1]))
    for (const round of [0, 1]) {
      for (let save = 1; save <= 500; save++) {
        fs.writeFileSync(folder.path('sprites/a.png'), png(noise(16, 16, 500 * round + save)))
        await sleep(save % 8)
      }
      await expect.poll(() => folder.read('out/a.txt')).toBe(await txtOf(noise(16, 16, 500 * round + 500)))
      running.child.kill('SIGUSR2')
      await expect.poll(() => heaps().length).toBe(round + 1)
    }
    expect(heaps()[1] - heaps()[0]).toBeLessThan(1_000_000)
  },
)
