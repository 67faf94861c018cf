// Scenes of 320x180 from the corpus: six animated sprites over Sunny Land and a forest's three backgrounds, or over Jelly Jumper.
import fs from 'node:fs'
import { join } from 'node:path'
import { convert } from 'tsprite'

const ACTORS = ['player/run', 'opossum', 'eagle', 'frog/idle', 'cherry', 'gem']
/** Each background's part of its sheet, its top, and the share of the camera's way that it moves. */
const BACKGROUNDS = [
  ['521,114,160,208', -14, 0.12],
  ['682,1,160,112', 50, 0.25],
  ['521,1,160,112', 90, 0.5],
]

export const hasScenes = (corpus) => fs.existsSync(join(corpus, 'levels/sunny-land'))

/** By name, what draws frame number `t` on a stage. A larger stage gets more of the woods. */
export async function viewScenes(corpus) {
  const artOf = (path, options) => convert(join(corpus, 'levels', path), { as: 'stage', ...options })
  const sunny = await artOf('sunny-land/maps/map.json')
  const jelly = await artOf('jelly-jumper/tilemaps/level1.tmx')
  const backgrounds = await Promise.all(
    BACKGROUNDS.map(([crop]) => artOf('tiled/forest/squirrel.png', { crop, alpha: 128 })),
  )
  const atlas = JSON.parse(fs.readFileSync(join(corpus, 'levels/sunny-land/atlas.json'), 'utf8'))
  const framesOf = (name) =>
    atlas.frames
      .filter(({ filename }) => filename.startsWith(name))
      .map(({ frame }) => artOf('sunny-land/atlas.png', { crop: frame }))
  const actors = await Promise.all(ACTORS.map((name) => Promise.all(framesOf(name))))

  const drawActors = (stage, t) =>
    actors.forEach((frames, i) => {
      const x = Math.round(20 + 48 * i + 30 * Math.sin(t / 25 + i))
      const y = Math.round(45 + 28 * (i % 3) + 14 * Math.sin(t / 9 + 2 * i))
      stage.draw(frames[(t >> 2) % frames.length], x, y, { flip: Math.cos(t / 25 + i) < 0 && 'x' })
    })
  const drawWoods = (stage, t, camera) => {
    for (let top = 0; top < stage.height; top += 180) {
      BACKGROUNDS.forEach(([, y, share], i) => {
        for (let x = -(Math.floor(camera * share) % 160); x < stage.width; x += 160)
          stage.draw(backgrounds[i], x, top + y)
      })
    }
    stage.draw(sunny, -camera, -70, { layers: sunny.layers[0] })
    drawActors(stage, t)
  }
  return {
    still: (stage, t) => drawWoods(stage, t, 100),
    pan(stage, t) {
      stage.fill(0, 0, stage.width, stage.height, '5fcde4')
      stage.draw(jelly, -200 - 2 * t, -290 + (t >> 2))
      drawActors(stage, t)
    },
    parallax: (stage, t) => drawWoods(stage, t, 100 + 2 * t),
    fade(stage, t) {
      drawWoods(stage, t, 100)
      stage.fill(0, 0, stage.width, stage.height, '000', (1 + (t % 60)) / 90)
    },
  }
}
