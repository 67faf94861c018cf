import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { REPOSITORY } from './support/files.js'

test.each([
  [['runtime'], 5000],
  [['stage', 'terminal'], 64_000],
])('%j bundles for a browser from our own files, in under %d bytes', async (entries, most) => {
  const contents = entries.map((entry) => `export * from 'tsprite/${entry}'`).join('\n')
  const settings = { bundle: true, minify: true, format: 'esm', write: false, metafile: true }
  const { outputFiles, metafile } = await build({ stdin: { contents, resolveDir: REPOSITORY }, ...settings })
  expect(Object.keys(metafile.inputs).filter((path) => path.includes('node_modules'))).toEqual([])
  expect(outputFiles[0].contents.length).toBeLessThan(most)
})
