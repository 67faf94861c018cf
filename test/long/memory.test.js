import { expect, test } from 'vitest'
import { REPOSITORY, run } from '../support/files.js'

test('art in which each pixel has a colour of its own is compiled in a small heap', async () => {
  const program = `import { convert } from 'tsprite'
    const pixels = Int32Array.from({ length: 2048 * 2048 }, (_, i) => (255 << 24) | i)
    await convert({ width: 2048, height: 2048, data: new Uint8Array(pixels.buffer) }, { as: 'stage' })`
  const args = ['--max-old-space-size=160', '--input-type=module', '-e', program]
  expect(await run(process.execPath, args, { cwd: REPOSITORY })).toMatchObject({ status: 0 })
})
