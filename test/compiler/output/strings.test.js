import { expect, test } from 'vitest'
import { readOptions } from '../../../modules/src/compiler/options/resolve.js'
import { compileStrings } from '../../../modules/src/compiler/output/strings.js'
import { exportsOf, literal, moduleText } from '../../../modules/src/compiler/output/module.js'
import { defaultName, resolveOptionsFor } from '../../../modules/src/compiler/output/naming.js'
import { HERO, RUN } from '../../support/batch.js'
import { art, sheetOf } from '../../support/images.js'

const settingsOf = (options, path = '') => resolveOptionsFor(path, readOptions(options))
const imported = (image, options, { name = 'hero', needsAll = true } = {}) =>
  compileStrings({ image }, { ...settingsOf(options), isFramesOnly: !needsAll }, name)
const spriteModule = (sprite, location) => moduleText(exportsOf({ sprite }, location))
const load = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`)

test('a module exports what the sprite has, and no deltas unless they are needed', async () => {
  for (const needsAll of [true, false]) {
    const { sprite, asset } = await imported(sheetOf(RUN), { frame: '4x3', pivot: '1,2' }, { needsAll })
    const { warnings, ...fields } = sprite
    expect({ ...(await load(spriteModule(sprite))) }).toEqual({ ...fields, default: sprite.sequence })
    expect(['deltas' in sprite, asset, warnings]).toEqual([needsAll, undefined, []])
  }
})

test("a font's module exports its metrics", async () => {
  const { sprite } = await imported(art('rg'), { frame: 1, font: '<"' })
  expect((await load(spriteModule(sprite))).metrics.glyphs).toEqual({ '<': [0, 1], '"': [1, 1] })
})

test("a tag's name stays text in a module", async () => {
  const tags = JSON.parse('{ "__proto__": { "from": 0 }, "</script>": { "from": 1 } }')
  const code = spriteModule({ ...(await imported(HERO)).sprite, tags }, '7')
  expect(code).not.toContain('<')
  const module = await load(code)
  expect([Object.entries(module.tags), module.default]).toEqual([Object.entries(tags), 7])
  expect(literal('<\u2028')).toBe('"\\u003c\\u2028"')
})

test('an asset gets a name that Windows can hold, and all warnings', async () => {
  const plain = await imported(HERO, { as: 'txt' })
  expect(plain).toMatchObject({ asset: { name: 'hero.txt', isNamed: false }, warnings: [] })
  const { asset, warnings } = await imported(art('.'), { as: 'bat', name: 'con' }, { name: 'con' })
  expect(asset).toMatchObject({ name: 'con_.bat', isNamed: true })
  expect(warnings.join()).toMatch(/nothing to draw.*written as con_\.bat/)
})

test.each([
  ['a/run.16X22.png', {}, 'run'],
  ['a/run.16x22b.png', {}, 'run.16x22b'],
  ['a/walk_01.png', {}, 'walk_01'],
  ['a/walk_01.png', { series: true }, 'walk'],
  ['a/01.png', { series: true }, 'a'],
])('%s with %j is called %s', (path, options, name) =>
  expect(defaultName(path, settingsOf(options))).toBe(name),
)

test.each([
  [{ as: 'bat' }, { width: 16, height: 22 }],
  [
    { as: 'bat', frame: '2x2' },
    { width: 2, height: 2 },
  ],
  [{ as: 'bat', frame: 'none' }, undefined],
  [{ as: 'bat', atlas: true }, undefined],
  [{ as: 'bat', series: true }, undefined],
  [{}, undefined],
])('the size in a name counts only for an asset that is not cut otherwise: %j', (options, frame) =>
  expect(settingsOf(options, 'run.16x22.png').frame).toEqual(frame),
)
