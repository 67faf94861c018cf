import fs from 'node:fs'
import { expect, test } from 'vitest'
import { NotedFiles, noteFile } from '../../modules/plugin/dev/file-list.js'
import { workspace } from '../support/files.js'

test('each line of the list is read once, and only when it is whole', async () => {
  const folder = await workspace({ 'é.js': 'one' })
  const [list, code] = [folder.path('list'), folder.path('é.js')]
  const files = new NotedFiles(list)
  noteFile(code, list)
  const { size } = fs.statSync(list)
  fs.appendFileSync(list, '["a.png","old",')
  expect(files.changed(false)).toBe(undefined)

  // What has been read is not looked at again, so it can be spoilt.
  fs.writeFileSync(list, '?'.repeat(size), { flag: 'r+' })
  fs.appendFileSync(list, '"art"]\n')
  expect([files.changed(true), files.changed(false)]).toEqual([undefined, 'a.png'])
  fs.appendFileSync(list, '["a.png","missing","art"]\n')
  expect(files.changed(false)).toBe(undefined)
  await folder.write({ 'é.js': 'another' })
  expect(files.changed(true)).toBe(code)
})
