import { convert, convertLevel } from 'tsprite'
import { artOf, tileAt } from 'tsprite/runtime'
import { Stage } from 'tsprite/stage'
import { describe, expect, test } from 'vitest'
import { Canvas } from '../../../modules/src/shared/art/canvas.js'
import { drawLevel } from '../../../modules/src/shared/art/draw-level.js'
import { compute } from '../../support/arithmetic.js'
import { built } from '../../support/batch.js'
import { variablesOf } from '../../support/cmd.js'
import { corpusFiles } from '../../support/corpus.js'
import { workspace } from '../../support/files.js'
import { seededRandom } from '../../support/images.js'
import { ldtkLayer, ldtkLevel, ldtkProject, ldtkTile } from '../../support/ldtk.js'
import { mapXml, objectLayer, randomMap, tiledMap, tileLayer, TILES } from '../../support/maps.js'
import { lettersOn } from '../../support/shown.js'

const placesOf = ({ rooms }) =>
  rooms.map(({ name, x, y, neighbours }) => `${name} ${x},${y} ${neighbours}`.trim())

/** A room must look and answer in the world as it does alone. */
function assertAsAlone(world, room, alone) {
  expect([room.width, room.height]).toEqual([alone.width, alone.height])
  const [inWorld, byItself] = [new Canvas(room.width, room.height), new Canvas(room.width, room.height)]
  drawLevel(inWorld, world, -room.x, -room.y, { time: 130 })
  drawLevel(byItself, alone, 0, 0, { time: 130 })
  expect(Buffer.from(inWorld.pixels.buffer).equals(Buffer.from(byItself.pixels.buffer))).toBe(true)
  const step = Math.ceil(alone.tileSize.width / 2)
  const answers = (level, left, top) =>
    alone.layers.flatMap((layer) =>
      Array.from({ length: Math.ceil(room.height / step) }, (_, row) =>
        JSON.stringify(
          Array.from({ length: Math.ceil(room.width / step) }, (_, column) =>
            tileAt(level, layer, left + column * step, top + row * step),
          ),
        ),
      ),
    )
  expect(answers(world, room.x, room.y)).toEqual(answers(alone, 0, 0))
  const own = world.objects.filter((object) => object.room === room.name)
  expect(own.map(({ id, x, y }) => [id, +(x - room.x).toFixed(3) + 0, +(y - room.y).toFixed(3) + 0])).toEqual(
    alone.objects.map(({ id, x, y }) => [id, +x.toFixed(3) + 0, +y.toFixed(3) + 0]),
  )
}

describe('an LDtk world', () => {
  const room = (name, tile, more) =>
    ldtkLevel(name, [ldtkLayer('art', 'Tiles', { gridTiles: [ldtkTile(tile, 0), ldtkTile(tile, 2)] })], {
      iid: `id-${name}`,
      ...more,
    })
  async function levelOf(project, level = 'all') {
    const folder = await workspace({ 'w.ldtk': JSON.stringify(project), 'tiles.png': TILES })
    return convertLevel(folder.path('w.ldtk'), { level })
  }
  const FREE = ldtkProject([
    room('Hall', 1, {
      worldX: -4,
      worldY: 10,
      __neighbours: [{ levelIid: 'id-Yard' }],
      fieldInstances: [{ __identifier: 'dark', __value: true }],
    }),
    room('Yard', 2, { worldX: 0, worldY: 10, __neighbours: [{ levelIid: 'id-Hall' }, { levelIid: 'gone' }] }),
    room('Moon', 1, { worldX: 900_000, worldY: -2_000_000 }),
  ])

  test('has every room at its place, shares their tiles, and takes nothing for the space between', async () => {
    const world = await levelOf(FREE)
    expect(placesOf(world)).toEqual(['Hall 0,2000010 Yard', 'Yard 4,2000010 Hall', 'Moon 900004,0'])
    expect(world).toMatchObject({ width: 900_008, height: 2_000_012, layers: ['art'], warnings: [] })
    expect(world.rooms[0]).toMatchObject({
      width: 4,
      height: 2,
      world: { x: -4, y: 10 },
      properties: { dark: true },
      background: '#102030',
    })
    expect(world.compiled.tiles).toHaveLength(2)
    expect(JSON.stringify(world).length).toBeLessThan(2000)
    expect([3, 4, 8].map((x) => tileAt(world, 'art', x, 2_000_011)?.id)).toEqual([1, 2, undefined])
    const seen = await lettersOn({ columns: 6, rows: 1 }, (stage) => {
      stage.camera(99, 0, { ...world.rooms[0], width: 8 })
      stage.draw(world, 0, 0)
    })
    expect(seen).toEqual(['wwoooo', 'wwoooo'])
  })

  test('tells a room that is taken alone where it lies', async () =>
    expect((await levelOf(FREE, 'Yard')).rooms).toMatchObject([
      { name: 'Yard', x: 0, y: 0, world: { x: 0, y: 10 }, neighbours: ['Hall'] },
    ]))

  test.each([
    ['LinearHorizontal', ['A 0,0 B', 'B 52,0 A,C', 'C 104,0 B']],
    ['LinearVertical', ['A 0,0 B', 'B 0,50 A,C', 'C 0,100 B']],
  ])('lies as the editor shows %s', async (worldLayout, places) => {
    const levels = [...'ABC'].map((name) => room(name, 1, { worldX: -1, worldY: -1 }))
    expect(placesOf(await levelOf({ ...ldtkProject(levels), worldLayout }))).toEqual(places)
  })

  test('warns of rooms that overlap or lie at another depth', async () => {
    const { warnings } = await levelOf(
      ldtkProject([room('A', 1), room('B', 1, { worldX: 3 }), room('C', 1, { worldX: 50, worldDepth: 1 })]),
    )
    expect(warnings).toEqual([
      expect.stringMatching(/"C" lies at another depth/),
      expect.stringMatching(/"A" and "B" overlap/),
    ])
  })

  test('has its deeper rooms first, so that they are drawn below', async () => {
    const levels = [1, -1, 0].map((worldDepth, i) => room('ABC'[i], 1, { worldX: 8 * i, worldDepth }))
    expect((await levelOf(ldtkProject(levels))).rooms.map(({ name }) => name)).toEqual(['B', 'C', 'A'])
  })

  test('gives way to a level that is called all, and is chosen among several', async () => {
    expect(placesOf(await levelOf(ldtkProject([room('A', 1), room('all', 1)])))).toEqual(['all 0,0'])
    const worlds = ['Up', 'Down'].map((identifier) => ({
      identifier,
      levels: [room(`${identifier}1`, 1), room(`${identifier}2`, 1, { worldX: 8 })],
    }))
    expect(placesOf(await levelOf({ ...ldtkProject([]), worlds }, 'Down/all'))).toEqual([
      'Down1 0,0',
      'Down2 8,0',
    ])
    expect((await levelOf({ ...ldtkProject([]), worlds }, 'Down/all')).warnings).toEqual([])
    expect((await levelOf({ ...ldtkProject([]), worlds })).warnings.join()).toContain('level=Up/all')
  })

  const projects = corpusFiles('levels/ldtk').filter(({ name }) => name.endsWith('.ldtk'))
  test.skipIf(projects.length === 0).each(projects)(
    'of $name has each room as it is alone',
    async ({ path }) => {
      const world = await convertLevel(path, { level: 'all' })
      expect(world.warnings.join()).not.toMatch(/overlap|depth|no tile/)
      for (const each of world.rooms)
        assertAsAlone(world, each, await convertLevel(path, { level: each.name }))
      for (const object of world.objects.filter(({ tile }) => tile))
        expect(artOf(world, object).width).toBeGreaterThan(0)
    },
  )
})

describe('a Tiled world', () => {
  const map = (...tiles) =>
    mapXml(
      tiledMap(2, 1, [
        tileLayer('walls', 2, tiles),
        objectLayer('things', [{ id: 1, name: 'key', x: 1, y: 0 }]),
      ]),
    )
  const PATTERN = { regexp: 'part_(-?\\d+)_(\\d+)', multiplierX: 4, multiplierY: 2, offsetX: 100 }
  const FILES = {
    'tiles.png': TILES,
    'start.tmx': map(1, 2),
    'part_-1_0.tmx': map(3, 0),
    'part_0_1.tmx': map(0, 4),
    'part_0_2.png': TILES,
    'a.world': JSON.stringify({
      type: 'world',
      maps: [{ fileName: 'start.tmx', x: 100, y: 0 }],
      patterns: [PATTERN],
    }),
  }

  test('has the maps that it lists and those that its patterns match', async () => {
    const folder = await workspace(FILES)
    const world = await convertLevel(folder.path('a.world'))
    expect(placesOf(world)).toEqual([
      'start 4,0 part_-1_0,part_0_1',
      'part_-1_0 0,0 start,part_0_1',
      'part_0_1 4,2 start,part_-1_0',
    ])
    expect(world.objects.map(({ room, x, y }) => `${room} ${x},${y}`)).toEqual([
      'start 5,0',
      'part_-1_0 1,0',
      'part_0_1 5,2',
    ])
    expect(world.compiled.tiles).toHaveLength(4)
    expect((await convertLevel(folder.path('a.world'), { level: 'part_0_1' })).rooms).toMatchObject([
      { x: 0, world: { x: 100, y: 2 } },
    ])
    expect(await convert(folder.path('a.world'))).toMatchObject({ width: 8, height: 4 })
  })

  test('gives each map one room with a name of its own', async () => {
    const names = ['v1.0/cave.tmx', 'v2/cave.tmx', 'v2/hall.tmx', 'start.tmx', 'start.tmx', 'part_0_1.tmx']
    const maps = names.map((fileName, i) => ({ fileName, x: 10 * i, y: 9 }))
    const inFolder = map(1, 2).replace('tiles.png', '../tiles.png')
    const folder = await workspace({
      ...FILES,
      ...Object.fromEntries(names.slice(0, 3).map((name) => [name, inFolder])),
      'part_7_7.tmx.bak': map(1, 2),
      'a.world': JSON.stringify({ maps, patterns: [{ regexp: PATTERN.regexp }] }),
    })
    const roomsOf = async (level) => (await convertLevel(folder.path('a.world'), { level })).rooms
    expect((await roomsOf('all')).map(({ name, world }) => `${name} at ${world.x}`)).toEqual([
      'v1.0/cave at 0',
      'v2/cave at 10',
      'hall at 20',
      'start at 30',
      'start 2 at 40',
      'part_0_1 at 50',
      'part_-1_0 at -1',
    ])
    await expect(roomsOf('hal')).rejects.toThrow('unknown level "hal". Did you mean "hall"?')
  })

  test('has rooms that touch for neighbours, and warns only if they share a pixel', async () => {
    const folder = await workspace(FILES)
    const random = seededRandom(5)
    for (let round = 0; round < 40; round++) {
      const maps = Array.from({ length: 3 }, () => ({
        fileName: 'start.tmx',
        x: 2 * random(7),
        y: random(8),
      }))
      await folder.write({ 'a.world': JSON.stringify({ maps }) })
      const { rooms, warnings } = await convertLevel(folder.path('a.world'))
      // Each room is 4x2. With a `reach` of 1, one that only touches counts too.
      const near = (a, reach) =>
        rooms.filter((b) => b !== a && Math.abs(a.x - b.x) < 4 + reach && Math.abs(a.y - b.y) < 2 + reach)
      expect(rooms.map((each) => each.neighbours)).toEqual(
        rooms.map((each) => near(each, 1).map(({ name }) => name)),
      )
      expect(warnings.length > 0).toBe(rooms.some((each) => near(each, 0).length > 0))
    }
  })

  test('has each of its random maps as it is alone', async () => {
    const files = {}
    const maps = Array.from({ length: 8 }, (_, seed) => {
      const random = randomMap(seed + 1)
      for (const [name, content] of Object.entries(random.files)) files[`${seed}/${name}`] = content
      return { fileName: `${seed}/${random.name}`, x: 1001 * seed, y: -333 * seed }
    })
    const folder = await workspace({ ...files, 'a.world': JSON.stringify({ maps }) })
    const world = await convertLevel(folder.path('a.world'))
    expect(world.rooms[1].name).toBe('1/map')
    for (const [i, each] of world.rooms.entries())
      assertAsAlone(world, each, await convertLevel(folder.path(maps[i].fileName)))
  })

  test.each([
    [{ maps: [] }, 'the world has no map'],
    [{ type: 'world' }, 'the world has no map'],
    [{ maps: [{ fileName: 'a.world' }], tilewidth: 2 }, 'this is not a map of Tiled'],
    [{ maps: [{ fileName: 'gone.tmx' }] }, 'its map "gone.tmx" was looked for'],
    [{ maps: [{ fileName: 'a.world' }] }, 'this is not a map of Tiled'],
    [{ patterns: [{ regexp: '(\\d+)' }] }, 'with two groups'],
    [{ patterns: [{ regexp: '((' }] }, 'with two groups'],
  ])('of %j is refused', async (world, message) => {
    const folder = await workspace({ 'a.world': JSON.stringify(world) })
    await expect(convertLevel(folder.path('a.world'))).rejects.toThrow(message)
  })

  test('is built in a folder only if a pattern spells out its extension', async () => {
    const folder = await built({
      ...FILES,
      'tsprite.json': '{ "levels": "*", "exclude": "*.png", "overrides": { "**": {} } }',
    })
    expect([folder.list('_scenes').includes('a.bat'), folder.notes]).toEqual([false, ''])
  })

  test('tells a Batch script its rooms, and its tiles even where their grids differ', async () => {
    const maps = [
      { fileName: 'start.tmx', x: 0, y: 0 },
      { fileName: 'part_0_1.tmx', x: 7, y: 1 },
    ]
    const folder = await built({
      ...FILES,
      'a.world': JSON.stringify({ maps }),
      'tsprite.json': '{ "levels": "a.world", "exclude": "*.png" }',
    })
    const setsOf = (name) =>
      folder
        .read(`_scenes/${name}`)
        .split('@exit')[0]
        .replace(/^@if "%~1".*/gm, '')
    expect(variablesOf(setsOf('a.bat'))).toMatchObject({
      'scene.room.count': '2',
      'scene.room[2].x': '7',
      'scene.room[2].name': 'part_0_1',
      'scene.object.key[2].x': '8',
    })
    const [variables, command] = [
      variablesOf(setsOf('a.layer.0.bat')),
      folder.read('_scenes/tile.command.txt').replaceAll('#', 'walls'),
    ]
    const rowAt = (y) =>
      Array.from(
        { length: 12 },
        (_, x) => compute(command, { ...variables, 'scene.tile.x': x, 'scene.tile.y': y })['scene.tile.id'],
      )
        .join('')
        .replaceAll('-1', '.')
    expect([0, 1, 2, 3].map(rowAt)).toEqual(['0011........', '0011.....33.', '.........33.', '............'])
  })

  test('draws only the layers that are asked for, in every room', async () => {
    const world = await convertLevel((await workspace(FILES)).path('a.world'))
    const stage = new Stage({ columns: 8, rows: 2 })
    expect(() => stage.draw(world, 0, 0, { layers: 'wall' })).toThrow('expected walls, things')
    expect(
      await lettersOn({ columns: 8, rows: 2 }, (each) => each.draw(world, 0, 0, { layers: 'things' })),
    ).toEqual(Array(4).fill('........'))
  })
})
