import fs from 'node:fs'
import { convert, convertLevel } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { InputReader } from '../../../modules/src/compiler/files/inputs.js'
import { FileFinder } from '../../../modules/src/compiler/files/linked.js'
import { workspace } from '../../support/files.js'
import { mapXml, tiledMap, tileLayer, TILES, TILESET } from '../../support/maps.js'

const KINDS = {
  map: (name) => [
    'maps/a.tmx',
    mapXml(tiledMap(1, 1, [tileLayer('a', 1, [1])], { tilesets: [{ ...TILESET, image: name }] })),
  ],
  font: (name) => [
    'maps/a.fnt',
    `info face=a\ncommon lineHeight=2\npage id=0 file="${name}"\nchar id=65 x=0 y=0 width=2 height=2 xadvance=2\n`,
  ],
  atlas: (name) => [
    'maps/a.atlas',
    `own.png\nrun\nindex:1\nbounds:0,0,2,2\n\n${name}\nsize:8,2\nrun\nindex:2\nbounds:0,0,2,2\n`,
  ],
}

describe.each(Object.keys(KINDS))('the image of a %s', (kind) => {
  async function converted(name, ...images) {
    const [path, text] = KINDS[kind](name)
    const folder = await workspace({
      [path]: text,
      'maps/own.png': TILES,
      ...Object.fromEntries(images.map((each) => [each, TILES])),
    })
    return kind === 'atlas'
      ? convert(folder.path('maps/own.png'), { atlas: 'a.atlas' })
      : convert(folder.path(path))
  }

  test.each([
    ['Tiles.PNG', 'maps/tiles.png'],
    ['..\\Art\\tiles.png', 'art/Tiles.png'],
    ['caf\u00e9.png', 'maps/cafe\u0301.png'],
    ['D:/projects/game/tiles.png', 'maps/tiles.png'],
    ['D:\\projects\\game\\art\\tiles.png', 'art/tiles.png'],
    ['/Users/somebody/game/maps/art/tiles.png', 'maps/art/tiles.png'],
  ])('called %s is found at %s', async (name, image) =>
    expect((await converted(name, image)).frames).toHaveLength(kind === 'atlas' ? 2 : 1),
  )

  test('that may be either of two files is refused with both', () =>
    expect(converted('D:/game/art/tiles.png', 'maps/tiles.png', 'art/tiles.png')).rejects.toThrow(
      'could be "tiles.png" or "../art/tiles.png"',
    ))

  // An engine loads a font's page by other means, so there the name is often stale, and the one beside it is taken.
  test('in a folder that is gone is refused, with the file that may be meant', async () => {
    const result = converted('../old/tiles.png', 'maps/tiles.png')
    if (kind === 'font') expect((await result).frames).toHaveLength(1)
    else await expect(result).rejects.toThrow('Did you mean "tiles.png"?')
  })
})

test('a control character in a path that a map names is shown as text', async () => {
  const map = tiledMap(1, 1, [tileLayer('a', 1, [1])], { tilesets: [{ ...TILESET, image: 'x\x1b[2J.png' }] })
  const folder = await workspace({ 'a.tmj': JSON.stringify(map) })
  await expect(convertLevel(folder.path('a.tmj'))).rejects.toThrow(/^[^\x1b]*x\?\[2J\.png[^\x1b]*$/)
})

test('each folder is listed once, however many names are looked up in it', async () => {
  const folder = await workspace({ 'art/a.png': '', 'art/b.png': '' })
  const finder = new FileFinder()
  const found = (name) => finder.lookUp(name, folder.path('a.tmx')).candidates
  expect(found('D:/game/art/a.png')).toEqual([folder.path('art/a.png')])
  // A second listing would no longer have it.
  fs.rmSync(folder.path('art/b.png'))
  expect(found('D:/game/art/b.png')).toEqual([folder.path('art/b.png')])
})

describe.each([
  ['Tiles.png', 'tiles.png'],
  ['ART/tiles.png', 'art/tiles.png'],
  ['D:/game/art/tiles.png', 'art/tiles.png'],
])('a reader that has looked for %s in vain', (name, image) => {
  const failedReader = (folder) => {
    const reader = new InputReader()
    expect(() => reader.readNamed('image', name, folder.path('a.tmx'))).toThrow('was looked for')
    return reader
  }

  test(`searches for ${image}`, async () => {
    const folder = await workspace({ 'art/other.png': '' })
    const finds = (search) => search.folder === folder.path(image, '..') && search.wanted('tiles.png')
    expect(failedReader(folder).searches.some(finds)).toBe(true)
  })

  test('is outdated once the file that it found before is back, with its folder', async () => {
    const folder = await workspace({ [image]: '' })
    new InputReader().readNamed('image', name, folder.path('a.tmx'))
    fs.rmSync(folder.path(image.split('/')[0]), { recursive: true })
    const reader = failedReader(folder)
    expect(reader.isOutdated()).toBe(false)
    // Elsewhere the file was found under the name that the map gives, whatever its case.
    if (process.platform === 'linux') expect(reader.paths).toContain(folder.path(image))
    await folder.write({ [image]: '' })
    expect(reader.isOutdated()).toBe(true)
  })
})
