// A view that half blocks shrink still scrolls, and what should stand still does.
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { imageOf, seededRandom } from '../../support/images.js'
import { REPOSITORY } from '../../support/files.js'
import { lookOf, Screen } from '../../support/terminal.js'
import { ANSWERS, displayOf } from '../../support/view.js'

const VIEW = { width: 120, height: 60 }
const EXACT = [120, 30]

/** Noise, so that any shift shows. Its blue is `mark`. */
function noise(width, height, mark) {
  const random = seededRandom(width + mark)
  const colors = Array.from({ length: width * height }, () => (random(2 ** 16) << 8) | mark)
  return convert(imageOf(width, colors), { as: 'stage' })
}
const [ground, tile, hero, otherHero, hills] = await Promise.all([
  noise(400, 60, 80),
  noise(10, 10, 80),
  noise(24, 24, 255),
  noise(24, 24, 255),
  noise(70, 60, 80),
])
const meadow = await convert(`${REPOSITORY}/examples/platformer/art/meadow.tmx`, { as: 'stage' })

/** The bytes of all frames but the first, and each frame's half blocks as rows of colours. */
async function played([columns, rows], draw, count = 14) {
  let time = 0
  const { stage } = displayOf(ANSWERS.cells, VIEW, { columns, rows }, { now: () => (time += 1e4) })
  stage.flush()
  const screen = new Screen(columns, rows)
  const result = { bytes: 0, frames: [] }
  stage.resize()
  for (let t = 0; t < count; t++) {
    draw(stage, t)
    const text = stage.flush()
    if (t > 0) result.bytes += Buffer.byteLength(text)
    await screen.write(text)
    const looks = screen.cells().map((row) => row.map((cell) => lookOf(cell, 'half')))
    const lines = looks.flatMap((row) => [row.map(({ upper }) => upper), row.map(({ lower }) => lower)])
    result.frames.push(
      lines.map((line) => line.filter((color) => color !== 'default')).filter((line) => line.length),
    )
  }
  return result
}

const SCENES = {
  'a camera': (stage, t) => [stage.camera(70 + t, 30), stage.draw(ground, 0, 0)],
  'no camera': (stage, t) => stage.draw(ground, -t, 0),
  'tiles that the game picks': (stage, t) => {
    const view = stage.camera(67 + t, 30)
    for (let x = 10 * Math.floor(view.x / 10); x < view.x + view.width; x += 10)
      for (let y = 0; y < 60; y += 10) stage.draw(tile, x, y)
  },
  'a backdrop that repeats, at half the speed': (stage, t) => {
    const view = stage.camera(190 + t, 30)
    for (let x = -((view.x >> 1) % 70); x < 120; x += 70) stage.draw(hills, view.x + x, 0)
  },
}

describe.each([
  ['4', [30, 10]],
  ['3', [45, 10]],
  ['2.5', [58, 30]],
  ['2', [80, 24]],
  ['4/3', [100, 30]],
])('shrunk by %s', (_, window) => {
  test.each(Object.keys(SCENES))('a pan with %s is short, and leaves no gap', async (name) => {
    const [shrunk, exact] = [await played(window, SCENES[name]), await played(EXACT, SCENES[name])]
    expect(shrunk.bytes).toBeLessThan(exact.bytes)
    expect(new Set(shrunk.frames.flat(2).map((color) => color & 255))).toEqual(new Set([80]))
  })

  test("a level's layers with parallax scroll too", async () => {
    const scene = (stage, t) => [stage.camera(100 + 2 * t, 70, meadow), stage.draw(meadow, 0, 0)]
    expect((await played(window, scene)).bytes).toBeLessThan(1.2 * (await played(EXACT, scene)).bytes)
  })

  test('the followed sprite and a score stand still, as it runs, stops, jumps and changes its art', async () => {
    const { frames } = await played(window, (stage, t) => {
      const [x, y] = [101 + 1.7 * Math.min(t, 5) + Math.max(0, t - 8), 31 - Math.max(0, t - 6)]
      const view = stage.camera(x, y)
      stage.draw(t % 2 ? hero : otherHero, x, y)
      stage.draw(tile, view.x + 100, view.y + 5)
      stage.camera()
      stage.draw(tile, 5, 5)
    })
    for (const frame of frames) expect(frame).toEqual(frames[0])
  })

  test('what stands in the world keeps its place on the ground', async () => {
    const { frames } = await played(window, (stage, t) => {
      stage.camera(70 + t, 30)
      stage.draw(ground, 0, 0)
      stage.draw(hero, 61, 13)
      stage.fill(50, 10, 7, 30, 'f0f')
    })
    const middleOf = (frame) => frame[frame.length >> 1]
    const stretch = middleOf(frames[0]).slice(12, -2).join()
    for (const frame of frames) expect(middleOf(frame).join()).toContain(stretch)
  })

  test('camera gives what it gives on any output, and shows nothing outside its bounds', async () => {
    const views = []
    const scene = (stage, t) => {
      views.push(stage.camera(150 + t, 30, { x: 101, y: 1, width: 200, height: 60 }))
      stage.fill(0, 0, 400, 99, 'f00')
      stage.fill(101, 1, 200, 60, '00f')
    }
    const { frames } = await played(window, scene)
    const inShrunk = views.splice(0)
    await played(EXACT, scene)
    expect(inShrunk).toEqual(views)
    expect(new Set(frames.flat(2))).toEqual(new Set([255]))
  })
})
