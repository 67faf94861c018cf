import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { png } from '../support/formats.js'
import { noise } from '../support/images.js'
import { txtOf } from '../support/sprites.js'
import { watching } from '../support/watching.js'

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
