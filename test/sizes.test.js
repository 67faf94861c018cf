import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { REPOSITORY } from './support/files.js'

test('play, with the stage and all outputs, bundles for a browser from our own files, and has not grown past 96 KB', async () => {
  const contents = ['stage', 'terminal'].map((entry) => `export * from 'tsprite/${entry}'`).join('\n')
  const settings = { bundle: true, minify: true, format: 'esm', write: false, metafile: true }
  const { outputFiles, metafile } = await build({ stdin: { contents, resolveDir: REPOSITORY }, ...settings })
  expect(Object.keys(metafile.inputs).filter((path) => path.includes('node_modules'))).toEqual([])
  expect(outputFiles[0].contents.length).toBeLessThan(96_000)
})
