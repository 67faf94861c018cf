// How a level's costs grow with its map: the same random tiles, on ten and a hundred times the squares.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { convertLevel } from 'tsprite'
import { Stage } from 'tsprite/stage'
import { removeFolder, temporaryFolder } from '../test/support/files.js'
import { noise, seededRandom } from '../test/support/images.js'
import { mapXml, tiledMap, tileLayer, TILESET } from '../test/support/maps.js'
import { linkedProject, VITE } from '../test/support/playground.js'
import { printTable } from './table.js'
import { race, timed } from './timing.js'

const ROUNDS = 5
const FRAMES = 300
const HEIGHT = 100
const JELLY = 'levels/jelly-jumper/tilemaps/level1.tmx'

function mapOf(width, height = HEIGHT, seed = 1) {
  const random = seededRandom(seed)
  const layers = ['back', 'front'].map((name) =>
    tileLayer(
      name,
      width,
      Array.from({ length: width * height }, () => random(65)),
    ),
  )
  const size = { tilewidth: 8, tileheight: 8 }
  return mapXml(tiledMap(width, height, layers, { ...size, tilesets: [{ ...TILESET, ...size }] }))
}

function panAcross(level) {
  const stage = new Stage({ columns: 120, rows: 32 }, { units: 'pixels' })
  for (let frame = 0; frame < FRAMES; frame++) {
    stage.draw(level, -frame, -40)
    stage.flush()
  }
}

/** A world beside one map of as many squares and beside one of its rooms, and a narrow map beside a square one. */
async function shapes(folder) {
  const maps = Array.from({ length: 100 }, (_, i) => ({
    fileName: `${i}.tmx`,
    x: 8 * 60 * (i % 10),
    y: 8 * 34 * Math.floor(i / 10),
  }))
  const files = {
    ...Object.fromEntries(maps.map(({ fileName }, i) => [fileName, mapOf(60, 34, i + 1)])),
    'all.world': JSON.stringify({ maps }),
    'one.tmx': mapOf(600, 340),
    'narrow.tmx': mapOf(4, 250_000),
    'square.tmx': mapOf(1000, 1000),
  }
  await folder.write(files)
  const names = {
    '100 rooms of 60x34': 'all.world',
    '600x340': 'one.tmx',
    '60x34': '0.tmx',
    '4x250,000': 'narrow.tmx',
    '1000x1000': 'square.tmx',
  }
  const paths = Object.values(names).map((name) => folder.path(name))
  const builds = await race(
    paths.map((path) => () => convertLevel(path)),
    ROUNDS,
  )
  const compiled = await Promise.all(paths.slice(0, 3).map((path) => convertLevel(path)))
  const draws = await race(
    compiled.map((level) => () => panAcross(level)),
    3 * ROUNDS,
  )
  return Object.keys(names).map((map, i) => ({
    map,
    'convertLevel, ms': Math.round(builds[i]),
    'a frame, ms': draws[i] ? (draws[i] / FRAMES).toFixed(2) : '',
  }))
}

export async function levels({ corpus }) {
  const folder = await linkedProject(temporaryFolder()).write({ 'tiles.png': noise(64, 64) })
  const rows = []
  for (const width of [100, 1000, 10_000]) {
    await folder.write({ 'map.tmx': mapOf(width) })
    const level = await convertLevel(folder.path('map.tmx'))
    const [build, draw] = await race(
      [() => convertLevel(folder.path('map.tmx')), () => panAcross(level)],
      ROUNDS,
    )
    rows.push({
      squares: 2 * width * HEIGHT,
      'convertLevel, ms': Math.round(build),
      'a frame, ms': (draw / FRAMES).toFixed(2),
    })
  }
  printTable('Levels of two layers', rows)
  printTable('The same squares in other shapes', await shapes(folder))

  if (existsSync(join(corpus, JELLY))) {
    await folder.write({
      'main.js': `export { default } from ${JSON.stringify(`${join(corpus, JELLY)}?tsprite`)}`,
      'vite.config.js':
        "import tsprite from 'tsprite/vite'\nexport default { plugins: [tsprite()], build: { ssr: 'main.js' } }",
    })
    const ms = await timed(() => folder.node(VITE, 'build'))
    printTable('jelly-jumper', [
      { 'cold vite build, ms': Math.round(ms), bytes: folder.read('dist/main.js').length },
    ])
  }
  removeFolder(folder.root)
}
