// Maps against the pictures that Tiled's own renderer makes of them.
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { convertLevel } from 'tsprite'
import { Stage } from 'tsprite/stage'
import { describe, expect, test } from 'vitest'
import { openAll } from '../../modules/src/compiler/frames/open.js'
import { readSource } from '../../modules/src/compiler/frames/source.js'
import { CORPUS } from '../support/corpus.js'
import { channels } from '../support/expected.js'
import { onPath, outputOf, workspace } from '../support/files.js'
import { decodeWithSharp, toSharp } from '../support/images.js'
import { randomMap } from '../support/maps.js'
import { lookOf, Screen } from '../support/terminal.js'

const SEEDS = Array.from({ length: 60 * Number(process.env.TSPRITE_RUNS ?? 1) }, (_, i) => i)
const WINDOW = { columns: 160, rows: 64 }
const MOST_LEVELS_APART = 2
const SKY = 0x3060c0

async function rasterized(folder, path, ...flags) {
  const env = { QT_QPA_PLATFORM: 'offscreen' }
  await outputOf(folder.run('tmxrasterizer', ['--no-smoothing', ...flags, path, 'tiled.png'], { env }))
  return decodeWithSharp(folder.path('tiled.png'))
}

const overSky = ([r, g, b, a]) =>
  channels(SKY)
    .map((sky, i) => ([r, g, b][i] * a + sky * (255 - a)) / 255)
    .map(Math.round)
const pixelOf = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))]

function assertNear(ours, theirs, where) {
  if (!ours.every((value, i) => Math.abs(value - theirs[i]) <= MOST_LEVELS_APART))
    expect.fail(`${where} is ${ours}, and in Tiled ${theirs}`)
}

async function assertSameImage(path, wanted) {
  const [image] = await openAll(await readSource({ images: [path] }), {})
  const { width, height } = image
  expect([width, height]).toEqual([wanted.width, wanted.height])
  const [data] = await image.read([{ x: 0, y: 0, width, height, frame: 0 }])
  const seen = (pixel) => (pixel[3] > 0 ? pixel : [0, 0, 0, 0])
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      assertNear(seen(pixelOf({ data, width }, x, y)), seen(pixelOf(wanted, x, y)), `${x},${y}`)
}

/** A window at a time, over a colour, so that transparency shows. */
async function assertSameOnStage(path, wanted, time = 0, most = WINDOW) {
  const level = await convertLevel(path)
  const size = {
    columns: Math.min(most.columns, wanted.width),
    rows: Math.min(most.rows, Math.ceil(wanted.height / 2)),
  }
  const [stage, screen] = [new Stage(size, { units: 'pixels' }), new Screen(size.columns, size.rows)]
  for (let top = 0; top < wanted.height; top += stage.height) {
    for (let left = 0; left < wanted.width; left += stage.width) {
      stage.fill(0, 0, stage.width, stage.height, SKY.toString(16))
      stage.draw(level, -left, -top, { time })
      await screen.write(stage.flush())
      for (let y = 0; y < Math.min(stage.height, wanted.height - top); y++) {
        for (let x = 0; x < Math.min(stage.width, wanted.width - left); x++) {
          const shown = lookOf(screen.cell(x, y >> 1), 'half')[y % 2 ? 'lower' : 'upper']
          assertNear(
            channels(shown),
            overSky(pixelOf(wanted, left + x, top + y)),
            `on a stage, ${left + x},${top + y}`,
          )
        }
      }
    }
  }
}

describe.skipIf(!onPath('tmxrasterizer'))('as in tmxrasterizer', () => {
  test.each(SEEDS)('random map %d', async (seed) => {
    const { name, files } = randomMap(seed)
    const folder = await workspace(files)
    await assertSameImage(folder.path(name), await rasterized(folder, name))
    await assertSameOnStage(
      folder.path(name),
      await rasterized(folder, name, '--advance-animations', '120'),
      120,
    )
  })

  /** Tiled outlines shapes, so they are taken out of the copy that it draws. */
  const withoutShapes = (xml) => xml.replace(/<object (?![^>]*gid=)[^>]*?(\/>|[^/]>[^]*?<\/object>)/g, '')

  test
    .skipIf(!CORPUS)
    .each([
      'tiled/desert.tmx',
      'tiled/perspective_walls.tmx',
      'tiled/orthogonal-outside.tmx',
      'sunny-land/maps/map.json',
      'jelly-jumper/tilemaps/level1.tmx',
    ])('%s', async (name) => {
    const folder = await workspace()
    fs.cpSync(join(CORPUS, 'levels', name.split('/')[0]), folder.path(name.split('/')[0]), {
      recursive: true,
    })
    await folder.write({ [name]: withoutShapes(folder.read(name)) })
    const wanted = await rasterized(folder, name)
    await assertSameImage(join(CORPUS, 'levels', name), wanted)
    await assertSameOnStage(join(CORPUS, 'levels', name), wanted)
  })

  test.skipIf(!CORPUS)(
    'tiled/forest/forest.tmx, whose tiles are cut out for a Tiled that cannot',
    async () => {
      const path = join(CORPUS, 'levels/tiled/forest/forest.tmx')
      const folder = await workspace({ 'forest.tmx': fs.readFileSync(path) })
      const sheet = await decodeWithSharp(join(dirname(path), 'squirrel.png'))
      let tileset = fs.readFileSync(join(dirname(path), 'forest.tsx'), 'utf8')
      for (const [all, id, ...rect] of tileset.matchAll(
        /<tile id="(\d+)" x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)">\s*<image[^>]*>/g,
      )) {
        const [left, top, width, height] = rect.map(Number)
        await toSharp(sheet)
          .extract({ left, top, width, height })
          .toFile(folder.path(`${id}.png`))
        tileset = tileset.replace(all, `<tile id="${id}"><image source="${id}.png"/>`)
      }
      await folder.write({ 'forest.tsx': tileset })
      const wanted = await rasterized(folder, 'forest.tmx')
      await assertSameImage(path, wanted)
      // Its layers stand in their own places when the stage shows all of it.
      await assertSameOnStage(path, wanted, 0, { columns: wanted.width, rows: wanted.height / 2 })
    },
  )
})
