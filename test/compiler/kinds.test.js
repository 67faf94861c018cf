import fs from 'node:fs'
import { expect, test } from 'vitest'
import { FILE_KINDS } from '../../modules/src/compiler/kinds.js'
import { outputOf, REPOSITORY, workspace } from '../support/files.js'
import { build, messages } from '../support/folders.js'
import { art } from '../support/images.js'
import { mapXml, tiledMap, tileLayer, TILES } from '../support/maps.js'
import { RED } from '../support/sprites.js'

const endingsWhere = (isWanted) => FILE_KINDS.filter(isWanted).flatMap(({ endings }) => endings)
const written = (folder) => folder.list('out').filter((name) => name.endsWith('.txt'))

test('no ending has two rows', () => {
  const all = endingsWhere(() => true)
  expect(all).toEqual([...new Set(all)])
})

// Content decides how a file is read, so a PNG can stand in for each.
test('a folder builds each image and font unasked or when it is named, and says what it passes over', async () => {
  const unasked = endingsWhere(({ inFolder }) => inFolder === 'unasked')
  const named = endingsWhere(
    ({ inFolder, holds }) => inFolder === 'named' && ['font', 'image'].includes(holds),
  )
  expect(named).toContain('ttc')
  const folder = await workspace(
    Object.fromEntries([...unasked, ...named].map((each) => [`in/${each}.${each}`, RED])),
  )
  const { notes } = await build(folder)
  expect(written(folder)).toEqual(unasked.map((each) => `${each}.txt`).sort())
  expect(notes.map((note) => /\w+(?=: passed over, until "overrides")/.exec(note)?.[0])).toEqual(
    named.toSorted(),
  )

  const overrides = Object.fromEntries(named.map((each) => [`*.${each}`, {}]))
  await folder.write({ 'in/tsprite.json': JSON.stringify({ overrides }) })
  expect(messages(await build(folder))).toEqual([])
  expect(written(folder)).toEqual([...unasked, ...named].map((each) => `${each}.txt`).sort())
})

test('tsprite/client and convert() take every ending of a map for a level', () => {
  const maps = endingsWhere(({ holds }) => holds === 'map').sort()
  const found = (path, pattern) =>
    fs
      .readFileSync(REPOSITORY + path, 'utf8')
      .match(pattern)
      .sort()
  expect(found('client.d.ts', /(?<=module '\*\.)\w+/g)).toEqual([...maps, 'json'].sort())
  expect(found('src/compiler/convert.ts', /(?<=source: `.*')\w+(?=')/g)).toEqual(maps)
})

test('tsprite types goes by what a file of JSON or XML holds', async () => {
  const char = { id: 65, x: 0, y: 0, width: 1, height: 1, xoffset: 0, yoffset: 0, xadvance: 1, page: 0 }
  const folder = await workspace({
    'font.json': JSON.stringify({ pages: ['page.png'], common: { lineHeight: 1, base: 1 }, chars: [char] }),
    'page.png': art('r'),
    'map.xml': mapXml(tiledMap(2, 1, [tileLayer('a', 2, [1, 2])])),
    'tiles.png': TILES,
    'main.ts':
      "import './font.json?tsprite'; import './font.json?tsprite&mode=half'; import './map.xml?tsprite'",
  })
  await outputOf(folder.tsprite('types'))
  const blocks = folder.read('tsprite-env.d.ts').split('declare module ').slice(1)
  expect(blocks.map((block) => block.match(/^".*"|const (level|metrics)/g))).toEqual([
    ['".*/font.json?tsprite&mode=half"', 'const metrics'],
    ['".*/font.json?tsprite"', 'const metrics'],
    ['".*/map.xml?tsprite"', 'const level'],
  ])
})
