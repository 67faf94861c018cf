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

function mapOf(width) {
  const random = seededRandom(1)
  const layers = ['back', 'front'].map((name) =>
    tileLayer(
      name,
      width,
      Array.from({ length: width * HEIGHT }, () => random(65)),
    ),
  )
  const size = { tilewidth: 8, tileheight: 8 }
  return mapXml(tiledMap(width, HEIGHT, layers, { ...size, tilesets: [{ ...TILESET, ...size }] }))
}

function panAcross(level) {
  const stage = new Stage({ columns: 120, rows: 32 }, { units: 'pixels' })
  for (let frame = 0; frame < FRAMES; frame++) {
    stage.draw(level, -frame, -40)
    stage.flush()
  }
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
