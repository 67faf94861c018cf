import { expect, test } from 'vitest'
import { outputOf, REPOSITORY, run } from '../support/files.js'

test('art in which each pixel has a colour of its own is compiled in a small heap', async () => {
  const program = `import { convert } from 'tsprite'
    const pixels = Int32Array.from({ length: 2048 * 2048 }, (_, i) => (255 << 24) | i)
    await convert({ width: 2048, height: 2048, data: new Uint8Array(pixels.buffer) }, { as: 'stage' })`
  const args = ['--max-old-space-size=160', '--input-type=module', '-e', program]
  expect(await run(process.execPath, args, { cwd: REPOSITORY })).toMatchObject({ status: 0 })
})

test('junk and endless sequences fit in a small heap, though no frame is ever taken', async () => {
  const script = `
    import { sessionOf } from './test/support/session.js'
    const { session } = sessionOf({ mouse: true })
    for (const [start, filling] of [['\\x1b[', '1;'], ['\\x1bP>', 'ab'], ['\\x1b[200~', '\\x1b[']]) {
      session.input(start)
      for (let i = 0; i < 1000; i++) session.input(filling.repeat(4000))
      session.input('\\x1b[201~')
    }
    session.input('\\x1b[?31u')
    for (let code = 0x10000; code < 0x60000; code++) session.input(String.fromCodePoint(code) + '\\x1b[' + code + '::97u')
    session.input('\\x1b[O')
    session.takeKeys()
    session.input('q')
    console.log(session.takeKeys().pressed('q'))`
  const args = ['--max-old-space-size=96', '--input-type=module', '-e', script]
  expect(await outputOf(run(process.execPath, args, { cwd: REPOSITORY }))).toBe('true\n')
})
