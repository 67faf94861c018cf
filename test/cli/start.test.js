import fs from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CLI, REPOSITORY, workspace } from '../support/files.js'
import { RED } from '../support/sprites.js'

test('one PNG loads only the chunks that it needs, and no package', async () => {
  const folder = await workspace({ 'a.png': RED })
  await folder.run(process.execPath, [CLI, 'a.png'], { env: { NODE_V8_COVERAGE: folder.path('loaded') } })
  const { result } = JSON.parse(folder.read(`loaded/${folder.list('loaded')[0]}`))
  const names = result.filter(({ url }) => url.startsWith('file:')).map(({ url }) => url.split('/').at(-1))
  expect(names.sort()).toEqual(['converter.js', 'core.js', 'main.js', 'prompt.js'])
})

test('source maps lead to the TypeScript, and hold it', () => {
  const { sources, sourcesContent } = JSON.parse(fs.readFileSync(`${CLI}.map`, 'utf8'))
  const at = sources.findIndex((source) => source.endsWith('src/cli/main.ts'))
  expect(sourcesContent[at]).toBe(fs.readFileSync(join(REPOSITORY, 'src/cli/main.ts'), 'utf8'))
})
