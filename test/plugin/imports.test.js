import fs from 'node:fs'
import { expect, test } from 'vitest'
import { readConfig } from '../../modules/plugin/core/config.js'
import { Imports } from '../../modules/plugin/core/imports.js'
import { plainProject } from '../../modules/plugin/core/project.js'
import { literal } from '../../modules/src/compiler/output/module.js'
import { workspace } from '../support/files.js'
import { png } from '../support/formats.js'
import { BLUE, RED, stringOf } from '../support/sprites.js'

test('an image that is saved while it is being converted for a watcher is converted again', async () => {
  const folder = await workspace({ 'hero.png': RED })
  const imports = new Imports(readConfig({ dts: false }), plainProject(folder.root))
  let saves = 0
  const save = () => fs.writeFileSync(folder.path('hero.png'), png(BLUE))
  const { code } = await imports.load(`${folder.path('hero.png')}?tsprite`, {
    isWatching: true,
    // The image is read just after this, and converted after that.
    checkNamed: () => saves++ === 0 && queueMicrotask(save),
    watch() {},
  })
  expect(code).toContain(literal(await stringOf(BLUE)))
})
