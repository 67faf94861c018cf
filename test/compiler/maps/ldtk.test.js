import { convertLevel } from 'tsprite'
import { tileAt } from 'tsprite/runtime'
import { Stage } from 'tsprite/stage'
import { expect, test } from 'vitest'
import { workspace } from '../../support/files.js'
import { ase } from '../../support/formats.js'
import { art } from '../../support/images.js'
import { ldtkLayer, ldtkLevel, ldtkProject, ldtkTile } from '../../support/ldtk.js'
import { TILES } from '../../support/maps.js'
import { lettersOn } from '../../support/shown.js'
import { lookOf, Screen } from '../../support/terminal.js'

async function levelOf(project, options, files) {
  const folder = await workspace({ 'world.ldtk': JSON.stringify(project), 'tiles.png': TILES, ...files })
  return convertLevel(folder.path('world.ldtk'), options)
}
const withLayers = (...layers) => ldtkProject([ldtkLevel('One', layers)])
const shown = (level, x = 0) => lettersOn({ columns: 4, rows: 1 }, (stage) => stage.draw(level, x, 0))

test('layers are listed front first, and their tiles are stacked and flipped', async () => {
  const front = ldtkLayer('front', 'Tiles', { gridTiles: [ldtkTile(2, 0), ldtkTile(3, 0)] })
  const back = ldtkLayer('back', 'AutoLayer', { autoLayerTiles: [ldtkTile(1, 0), ldtkTile(0, 2, 3)] })
  const level = await levelOf(withLayers(front, back))
  expect(level).toMatchObject({
    layers: ['back', 'front'],
    background: '#102030',
    tileSize: { width: 2, height: 2 },
    warnings: [],
  })
  expect(await shown(level)).toEqual(['otmb', 'togr'])
  expect(tileAt(level, 'front', 1, 1)).toEqual({
    id: 3,
    type: 'Wet',
    properties: { Wet: true, data: 'deep' },
  })
})

test('an IntGrid gives its values, and shows its colours only if it has no rules', async () => {
  const values = { intGridCsv: [0, 5], __tilesetDefUid: null }
  const plain = await levelOf(withLayers(ldtkLayer('walls', 'IntGrid', values)))
  const ruled = await levelOf(
    withLayers(
      ldtkLayer('walls', 'IntGrid', { ...values, __tilesetDefUid: 1, autoLayerTiles: [ldtkTile(1, 0)] }),
    ),
  )
  expect([await shown(plain), await shown(ruled)]).toEqual([
    ['..rr', '..rr'],
    ['ww..', 'ww..'],
  ])
  for (const level of [plain, ruled])
    expect([0, 3].map((x) => tileAt(level, 'walls', x, 0))).toEqual([
      undefined,
      { id: 5, type: 'stone', properties: {} },
    ])
})

test('entities count from their top left, and have their fields', async () => {
  const fieldInstances = [
    { __identifier: 'loot', __value: ['Key'] },
    { __identifier: 'lock', __value: null },
  ]
  const entity = {
    __identifier: 'Chest',
    iid: 'a1',
    px: [2, 2],
    __pivot: [0.5, 1],
    width: 2,
    height: 1,
    fieldInstances,
  }
  const layer = ldtkLayer('things', 'Entities', { entityInstances: [entity], __pxTotalOffsetX: 1 })
  const properties = { loot: ['Key'], lock: null }
  expect(await levelOf(ldtkProject([ldtkLevel('One', [layer], { fieldInstances })]))).toMatchObject({
    properties,
    objects: [
      {
        id: 'a1',
        name: 'Chest',
        type: 'Chest',
        layer: 'things',
        x: 2,
        y: 1,
        width: 2,
        height: 1,
        properties,
      },
    ],
  })
})

test('a level is found by its name, in any world and in a file of its own', async () => {
  const of = (name, tile) => ldtkLevel(name, [ldtkLayer('a', 'Tiles', { gridTiles: [ldtkTile(tile, 0)] })])
  const apart = { identifier: 'Cave', layerInstances: null, externalRelPath: 'world/Cave.ldtkl' }
  const worlds = [
    { identifier: 'Up', levels: [of('Start', 0), apart] },
    { identifier: 'Down', levels: [of('Start', 2)] },
  ]
  const files = { 'world/Cave.ldtkl': JSON.stringify(of('Cave', 1)) }
  const read = (level) => levelOf({ ...ldtkProject([]), worlds }, { level }, files)
  const seen = await Promise.all(
    [undefined, 'Cave', 'Down/Start'].map(async (name) => (await shown(await read(name)))[0]),
  )
  expect(seen).toEqual(['rg..', 'ww..', 'oo..'])
  await expect(read('Sky')).rejects.toThrow('unknown level "Sky". Known: Up/Start, Up/Cave, Down/Start, all.')
})

test('a tileset may be an Aseprite file, and one with no image warns', async () => {
  const layers = [ldtkLayer('a', 'Tiles', { gridTiles: [ldtkTile(0, 0)] })]
  const files = { 'tiles.aseprite': ase.file(8, 2, [[ase.layer(), ase.cel(0, TILES)]]) }
  expect(
    await shown(await levelOf(ldtkProject([ldtkLevel('One', layers)], 'tiles.aseprite'), {}, files)),
  ).toEqual(['rg..', 'bm..'])
  expect((await levelOf(ldtkProject([ldtkLevel('One', layers)], null))).warnings).toEqual([
    expect.stringContaining('"Set" are not drawn'),
  ])
})

test('a background image is cut and scaled, under all the layers', async () => {
  const picture = {
    bgRelPath: 'tiles.png',
    __bgPos: { topLeftPx: [0, 0], scale: [2, 2], cropRect: [0, 1, 2, 1] },
  }
  const level = await levelOf(
    ldtkProject([ldtkLevel('One', [ldtkLayer('a', 'Tiles', { gridTiles: [ldtkTile(3, 2)] })], picture)]),
  )
  expect(await shown(level)).toEqual(['bbmt', 'bbtm'])
})

test("parallax is counted from the level's middle, and a hidden layer is not drawn", async () => {
  const project = withLayers(
    ldtkLayer('top', 'Tiles', { gridTiles: [ldtkTile(2, 0)], visible: false }),
    ldtkLayer('far', 'Tiles', { gridTiles: [ldtkTile(1, 0)] }),
  )
  project.defs.layers[0].parallaxFactorX = 1
  expect((await shown(await levelOf(project), -1))[0]).toBe('ww..')
})

test('a layer may have parallax up and down alone', async () => {
  const project = withLayers(ldtkLayer('far', 'Tiles', { gridTiles: [ldtkTile(0, 0)] }))
  project.defs.layers[0].parallaxFactorY = 1
  const level = await levelOf(project)
  // The level has gone left and down. The layer goes left with it, but keeps its height in the view.
  expect(await lettersOn({ columns: 4, rows: 1 }, (stage) => stage.draw(level, -1, 1))).toEqual([
    '....',
    'm...',
  ])
})

test('an IntGrid runs row by row', async () => {
  const layer = ldtkLayer('walls', 'IntGrid', { __cHei: 2, intGridCsv: [0, 0, 5, 0], __tilesetDefUid: null })
  const level = await levelOf(ldtkProject([ldtkLevel('One', [layer], { pxHei: 4 })]))
  expect([tileAt(level, 'walls', 2, 0), tileAt(level, 'walls', 0, 2)?.id]).toEqual([undefined, 5])
})

test('an IntGrid of the wrong length is refused', () =>
  expect(levelOf(withLayers(ldtkLayer('walls', 'IntGrid', { intGridCsv: [1] })))).rejects.toThrow(
    /world.ldtk: layer walls has 1 values.*LDtk/,
  ))

test('a tile is flipped across or down, whatever its other uses', async () => {
  const gridTiles = [ldtkTile(0, 0, 1), ldtkTile(0, 2, 2)]
  const level = await levelOf(withLayers(ldtkLayer('a', 'Tiles', { gridTiles })))
  expect(await shown(level)).toEqual(['grbm', 'mbrg'])
  expect(level.compiled.tiles).toEqual([{ id: 0, type: '', properties: {} }])
})

test("a tile's opacity is multiplied by its layer's", async () => {
  const gridTiles = [{ ...ldtkTile(1, 0), a: 0.5 }, ldtkTile(1, 2)]
  const level = await levelOf(withLayers(ldtkLayer('a', 'Tiles', { gridTiles, __opacity: 0.8 })))
  const stage = new Stage({ columns: 4, rows: 1 })
  stage.fill(0, 0, 4, 1, '000')
  stage.draw(level, 0, 0)
  const screen = new Screen(4, 1)
  await screen.write(stage.flush())
  // 40% and 80% of white, each a level darker for being rounded down as Tiled does.
  expect([0, 2].map((x) => lookOf(screen.cell(x, 0), 'half').upper)).toEqual([0x656565, 0xcbcbcb])
})

test('a layer is offset both ways, and what leaves the level is cut off', async () => {
  const offsets = { __pxTotalOffsetX: 3, __pxTotalOffsetY: -1 }
  const level = await levelOf(
    withLayers(ldtkLayer('a', 'Tiles', { gridTiles: [ldtkTile(0, 0)], ...offsets })),
  )
  const seen = await lettersOn({ columns: 6, rows: 2 }, (stage) => stage.draw(level, 0, 1))
  expect(seen).toEqual(['......', '...b..', '......', '......'])
})

test.each([
  ['Tiles', 'gridTiles', ['....', '....', '.rg.', '.bm.']],
  ['AutoLayer', 'autoLayerTiles', ['rg..', 'bm..', '....', '....']],
])("only a small tile that is placed by hand moves to the layer's pivot: %s", async (type, key, wanted) => {
  const layer = ldtkLayer('a', type, { __gridSize: 4, [key]: [ldtkTile(0, 0)] })
  const project = ldtkProject([ldtkLevel('One', [layer], { pxHei: 4 })])
  Object.assign(project.defs.layers[0], { tilePivotX: 0.5, tilePivotY: 1 })
  const level = await levelOf(project)
  expect(await lettersOn({ columns: 4, rows: 2 }, (stage) => stage.draw(level, 0, 0))).toEqual(wanted)
})

test("a level may swap a layer's tileset", async () => {
  const project = withLayers(ldtkLayer('a', 'Tiles', { gridTiles: [ldtkTile(0, 0)], overrideTilesetUid: 7 }))
  project.defs.tilesets.push({ uid: 7, relPath: 'snow.png', tileGridSize: 2 })
  expect(await shown(await levelOf(project, {}, { 'snow.png': art('wk', 'kw') }))).toEqual(['wk..', 'kw..'])
})

test('a background image may repeat', async () => {
  const __bgPos = { topLeftPx: [1, 0], scale: [1, 1], cropRect: [0, 0, 2, 1] }
  const project = ldtkProject([ldtkLevel('One', [], { bgRelPath: 'tiles.png', bgPos: 'Repeat', __bgPos })])
  const level = await levelOf({ ...project, defaultGridSize: 8 })
  expect(await shown(level)).toEqual(['grgr', 'grgr'])
  expect(level).toMatchObject({ layers: ['Background image'], tileSize: { width: 8, height: 8 } })
})

test.each([
  ['no level', ldtkProject([]), /world.ldtk: the project has no level.*Add one/],
  [
    'tiles of no tileset',
    withLayers(ldtkLayer('a', 'Tiles', { gridTiles: [ldtkTile(0, 0)], __tilesetDefUid: 9 })),
    /layer a has tiles, but no tileset/,
  ],
  [
    'a level whose file is missing',
    ldtkProject([{ identifier: 'Cave', layerInstances: null, externalRelPath: 'gone.ldtkl' }]),
    /its level "gone.ldtkl" was looked for at /,
  ],
])('a project with %s is refused', (_, project, message) => expect(levelOf(project)).rejects.toThrow(message))
