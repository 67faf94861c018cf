// What a Batch script learns of a map, by a model of cmd.exe. test/consoles/scenes.test.js has a running one.
import { expect, test } from 'vitest'
import { consoleScript } from '../../../modules/src/compiler/output/console-script.js'
import { compute } from '../../support/arithmetic.js'
import { built } from '../../support/batch.js'
import { variablesOf } from '../../support/cmd.js'
import { seededRandom } from '../../support/images.js'
import { mapXml, objectLayer, tiledMap, tileLayer, TILES } from '../../support/maps.js'

async function opened(map, options) {
  const config = { levels: 'a.tmx', exclude: 'tiles.png', options: { effort: 'fast', ...options } }
  const folder = await built({
    'a.tmx': mapXml(map),
    'tiles.png': TILES,
    'tsprite.json': JSON.stringify(config),
  })
  const scripts = folder.list('_scenes').filter((name) => /^a(\.layer\.\d+)?\.bat$/.test(name))
  const variables = {}
  for (const name of scripts) {
    const [sets, forgets] = folder
      .read(`_scenes/${name}`)
      .replace(/^(@if "%~1"|@if .* call |@exit|:layer).*\r\n/gm, '')
      .split(':forget')
    Object.assign(variables, variablesOf(sets, true))
    expect(variablesOf(forgets, true)).toMatchObject(
      Object.fromEntries(Object.keys(variablesOf(sets, true)).map((each) => [each, ''])),
    )
  }
  return { folder, variables }
}

const [COLUMNS, ROWS] = [9, 5]

// Each has the square under the middle of a cell, for tiles of 2x2 pixels.
test.each([
  [{}, (x, y) => [x / 2, y / 2]],
  [{ mode: 'half' }, (x, y) => [x / 2, y]],
  [{ scale: '3x2' }, (x, y) => [x / 6, y / 4]],
  [{ flip: 'xy' }, (x, y) => [COLUMNS - x / 2, ROWS - y / 2]],
  [{ crop: '3,2,9,8' }, (x, y) => [(x + 3) / 2, (y + 2) / 2]],
  [{ width: 27 }, (x, y) => [x / 3, y / 2]],
])('a script finds the tile under each cell, with %o', async (options, squareAt) => {
  const random = seededRandom(1)
  const tiles = Array.from({ length: COLUMNS * ROWS }, () => random(5))
  const { folder, variables } = await opened(
    tiledMap(COLUMNS, ROWS, [tileLayer('walls', COLUMNS, tiles)]),
    options,
  )
  const command = folder.read('_scenes/tile.command.txt').replaceAll('#', 'walls')
  for (let y = -5; y < 25; y++) {
    for (let x = -5; x < 60; x++) {
      const [column, row] = squareAt(x + 0.5, y + 0.5).map(Math.floor)
      const isInside = column >= 0 && column < COLUMNS && row >= 0 && row < ROWS
      const found = compute(command, { ...variables, 'scene.tile.x': x, 'scene.tile.y': y })['scene.tile.id']
      expect([x, y, found]).toEqual([x, y, isInside ? tiles[row * COLUMNS + column] - 1 : -1])
    }
  }
})

test.each([
  [{ mode: 'half' }, { width: '18', height: '5', x: '3', y: '1', w: '4', h: '3' }],
  [
    { flip: 'x', scale: 2 },
    { width: '36', height: '20', x: '22', y: '6', w: '8', h: '10' },
  ],
])('objects and properties are told in cells, with %o', async (options, { width, height, ...box }) => {
  const properties = [
    { name: 'is open', type: 'bool', value: false },
    { name: 'worth', type: 'int', value: 7 },
  ]
  const objects = [
    { id: 1, type: 'Door', name: 'front', x: 3, y: 3, width: 4, height: 5, properties },
    { id: 2, type: 'door', x: 0, y: 0 },
    { id: 3, name: 'start', x: 0, y: 0 },
    { id: 4, x: 0, y: 0 },
  ]
  const map = {
    ...tiledMap(COLUMNS, ROWS, [objectLayer('things', objects)]),
    properties: properties.slice(1),
  }
  const { variables } = await opened(map, options)
  const door = { ...box, name: 'front', 'property.is_open': '0', 'property.worth': '7' }
  expect(variables).toMatchObject({
    'scene.width': width,
    'scene.height': height,
    'scene.property.worth': '7',
    'scene.object.door.count': '2',
    'scene.object.start.count': '1',
    'scene.object.other.count': '1',
    ...Object.fromEntries(
      Object.entries(door).map(([name, value]) => [`scene.object.door[1].${name}`, value]),
    ),
  })
  expect(variables).not.toHaveProperty(['scene.object.door[2].name'])
})

test("a property's text keeps to one line of the script, and only its own letters ask for UTF-8", async () => {
  const withText = (value) =>
    opened(tiledMap(1, 1, [tileLayer('a', 1, [1])], { properties: [{ name: 'sign', value }] }))
  const [long, accented] = [await withText(`Keep\n\nout${'x'.repeat(9000)}`), await withText('Café')]
  expect(long.variables['scene.property.sign']).toBe('Keep out'.padEnd(1500, 'x'))
  expect([long, accented].map(({ folder }) => folder.read('_scenes/a.bat').includes('65001'))).toEqual([
    false,
    true,
  ])
})

test('a script learns only of the layers that are chosen, and their tiles take few variables', async () => {
  const layers = [tileLayer('walls', 30, Array(30).fill(1)), objectLayer('things', [{ id: 1, name: 'key' }])]
  const names = Object.keys((await opened(tiledMap(30, 1, layers), { layers: 'walls' })).variables)
  expect(names.filter((name) => name.includes('['))).toEqual(['scene._layer.walls[0]'])
})

test('PowerShell is started outside code page 65001, which is then brought back', () =>
  expect(consoleScript()).toMatch(
    /"65001" \S+ 437 .*\r\n.*-NoProfile.*\r\n(@if errorlevel.*\r\n)+(.*chcp\.com.*\r\n)+.*"65001" \S+ 65001 /,
  ))

test('SET /P can read each command whole, in the largest window', async () => {
  const folder = await built({ 'a.png': TILES, 'tsprite.json': '{ "levels": "a.png", "window": "999x999" }' })
  const commands = folder.list('_scenes').filter((name) => name.endsWith('.txt'))
  expect(commands.length).toBeGreaterThan(20)
  for (const name of commands) expect(folder.read(`_scenes/${name}`).length, name).toBeLessThanOrEqual(1023)
})

// Wine cannot run this form, which is the one for the real cmd.exe.
test.each(['plain', 'pages'])(
  'an actor has the place and frame that its sprite would have, with %s',
  async (way) => {
    const { folder } = await opened(tiledMap(1, 1, [tileLayer('walls', 1, [1])]))
    const commandOf = (name) => folder.read(`_scenes/${name}-${way}-index.command.txt`)
    const sprite = { 'run.w': 8, 'run.h': 4, 'run.frames': 3, 'run.maxChars': 90 }
    const actor = commandOf('actor').replaceAll('#', 'hero').replaceAll('%Z.', 'run.')
    const placed = ['_.x', '_.y', '_.n', '_.f', '_.r', '_.b', 'scene._length']
    for (const [x, y, frame] of [
      [5, 6, 0],
      [-3, 2, 4],
      [117, 28, 8],
    ]) {
      const own = (name) => ({ ...sprite, [`${name}.x`]: x, [`${name}.y`]: y, [`${name}.frame`]: frame })
      const asActor = compute(actor, own('hero'))
      const asSprite = compute(commandOf('sprite').replaceAll('#', 'run'), own('run'))
      expect(placed.map((name) => asActor[name])).toEqual(placed.map((name) => asSprite[name]))
      expect(asActor['_.f']).toBe(frame % 3)
    }
  },
)
