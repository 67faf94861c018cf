import { expect, test } from 'vitest'
import { FolderBuilder } from '../../../modules/src/compiler/folder/builder.js'
import { placeFolder, readFolder } from '../../../modules/src/compiler/folder/config.js'
import { workspace } from '../../support/files.js'
import { art } from '../../support/images.js'

test("a watcher's build sees that a linked file has changed, though no event named it", async () => {
  const atlas = (...columns) =>
    JSON.stringify({ frames: columns.map((x) => ({ frame: { x, y: 0, w: 1, h: 1 } })) })
  const folder = await workspace({ 'in/a.png': art('rg'), 'a.json': atlas(0) })
  const config = { from: 'in', to: 'out', as: 'txt', options: { atlas: '../a.json' } }
  const builder = new FolderBuilder(placeFolder(readFolder(config), folder.root, '.'))
  const framesAfterBuild = async () => {
    await builder.build({ touched: new Set() })
    return folder.read('out/a.txt').trimEnd().split('\n').length
  }
  expect([await framesAfterBuild(), await framesAfterBuild()]).toEqual([1, 1])
  await folder.write({ 'a.json': atlas(0, 1) })
  expect(await framesAfterBuild()).toBe(2)
})
