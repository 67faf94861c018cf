import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { variablesOf } from '../../support/cmd.js'
import { workspace } from '../../support/files.js'
import { build } from '../../support/folders.js'
import { ico } from '../../support/formats.js'
import { art, toSharp } from '../../support/images.js'
import { RED } from '../../support/sprites.js'
import { watching } from '../../support/watching.js'

const widthsIn = (script) =>
  Object.entries(variablesOf(script, true))
    .filter(([name]) => name.endsWith('.w'))
    .map(([name, width]) => `${name.slice(0, -2)}=${width}`)
    .join(' ')

async function built(files) {
  const inFolder = Object.entries(files).map(([name, content]) => [`in/${name}`, content])
  const folder = await workspace(Object.fromEntries(inFolder))
  const report = await build(folder)
  expect(report.errors).toEqual([])
  return { ...report, widths: widthsIn(folder.read('out/_load.bat')) }
}

describe('a glob', () => {
  const ART = { 'hero.1x1.png': art('r'), 'tiles/floor.png': art('g'), 'tiles/old/wall.png': art('b') }

  test.each([
    ['{"variants":{"hero.png":{"big":{"scale":2}}}}', 'floor=1 hero=1 hero_big=2 wall=1'],
    ['{"exclude":"hero.png"}', 'floor=1 wall=1'],
    ['{"overrides":{"tiles":{"scale":2}}}', 'floor=2 hero=1 wall=2'],
    ['{"overrides":{"tiles/*":{"scale":2}}}', 'floor=2 hero=1 wall=1'],
    ['{"overrides":{"!hero.1x1.png":{"scale":2}}}', 'floor=2 hero=1 wall=2'],
    [String.raw`{"overrides":{"tiles\floor.png":{"scale":2}}}`, 'floor=2 hero=1 wall=1'],
  ])('matches in %s', async (config, widths) =>
    expect(await built({ ...ART, 'tsprite.json': config })).toMatchObject({ widths, warnings: [] }),
  )

  test('keeps to the file of exactly its name, where there is one', async () => {
    const files = {
      'a.png': art('rg'),
      'a.1x1.png': art('r'),
      'tsprite.json': '{"overrides":{"a.png":{"name":"b"}}}',
    }
    expect((await built(files)).widths).toBe('a=1 b=2')
  })

  test.each([
    [
      '{"overrides":{"floor.png":{}}}',
      '"floor.png" in overrides matches nothing. Did you mean "tiles/floor.png"?',
    ],
    ['{"exclude":["tile"]}', '"tile" in exclude matches nothing. Did you mean "tiles"?'],
    [
      '{"variants":{"*.gif":{"a":{},"b":{}}}}',
      '"*.gif" in variants matches nothing. Globs start at this folder.',
    ],
  ])('that matches nothing warns: %s', async (config, warning) =>
    expect((await built({ ...ART, 'tsprite.json': config })).warnings).toEqual([`in: ${warning}`]),
  )
})

test.each([
  [{ 'tsprite.json.txt': '{}' }, 'tsprite.json.txt is not read'],
  [{ 'Tsprite.JSON': '{}' }, 'Rename it to tsprite.json'],
  [{ 'héros.png': RED }, 'chcp 65001'],
])('warns of %#', async (files, warning) =>
  expect((await built({ 'a.png': RED, ...files })).warnings).toEqual([expect.stringContaining(warning)]),
)

describe('a format that an earlier release passed over', () => {
  const ICON = ico(art('r'))

  test('takes no output or variable from one that it read', async () => {
    const files = {
      'hero.jpg': await toSharp(RED).jpeg().toBuffer(),
      'hero.ico': ICON,
      'ui/icon.png': RED,
      'icon.ico': ICON,
      'old/icon.ico': ICON,
    }
    expect((await built(files)).widths).toBe('hero=4 icon=4 icon_ico=1 old_icon=1')
  })

  test('is built only once it is named, if it is new', async () => {
    const files = { 'a.png': RED, 'b.cur': ICON }
    const config = (glob) => ({ ...files, 'tsprite.json': `{"overrides":{"${glob}":{}}}` })
    expect(await built(config('**'))).toMatchObject({
      widths: 'a=4',
      notes: [expect.stringContaining('b.cur: passed over')],
    })
    expect((await built(config('*.cur'))).widths).toBe('a=4 b=1')
  })
})

test("a size in a lone image's name that does not fit gives one frame, and a warning", async () => {
  const folder = await workspace({ 'logo.3x3.png': RED })
  expect(await folder.tsprite('logo.3x3.png', '--out', 'a.bat')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('taken whole'),
  })
  expect(widthsIn(folder.read('a.bat'))).toBe('logo=4')
})

test("a watcher writes an output again once the user's edit of it is gone", async () => {
  const { folder, running } = await watching('out')
  fs.appendFileSync(folder.path('out/_load.bat'), 'rem mine\r\n')
  await folder.write({ 'sprites/b.png': RED })
  await expect.poll(() => running.output).toContain('Move or delete it')
  fs.rmSync(folder.path('out/_load.bat'))
  await expect.poll(() => folder.read('out/_load.bat')).toContain('b.w=4')
})
