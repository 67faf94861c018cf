// The poses `scale`, `angle` and `size`.
import sharp from 'sharp'
import { convert } from 'tsprite'
import { Stage, touches } from 'tsprite/stage'
import { afterEach, expect, test, vi } from 'vitest'
import { channels } from '../../support/expected.js'
import { art, seededRandom, toSharp } from '../../support/images.js'
import { colorsOn, lettersOn } from '../../support/shown.js'

const artOf = (image, options) => convert(image, { as: 'stage', ...options })
const SIDE = 40
const RUNS = Number(process.env.TSPRITE_RUNS ?? 1)

afterEach(() => vi.restoreAllMocks())

function randomCase(seed) {
  const random = seededRandom(seed)
  const choose = (...values) => values[random(values.length)]
  const [width, height] = [1 + random(12), 1 + random(12)]
  const pixel = () => [random(256), random(256), random(256), choose(0, 255, 255, random(256))]
  const pose = {
    angle: choose(0, 90, 180, -90, random(7200) / 10 - 360, random(360), random(360)),
    scale: choose(1, 2, 3, 0.4 + random(2000) / 701),
    flip: choose('none', 'x', 'y', 'xy'),
    anchor: choose('corner', 'pivot'),
    opacity: choose(1, 1, 0.5, random(100) / 100),
  }
  return {
    image: { width, height, data: Uint8Array.from(Array.from({ length: width * height }, pixel).flat()) },
    pivot: { x: random(width + 1), y: random(height + 1) },
    x: 8 + random(SIDE - 16),
    y: 8 + random(SIDE - 16),
    pose,
  }
}

/** The case as librsvg and Cairo draw it, moved by a fraction of a pixel. A clear frame keeps its edge from being smoothed. */
async function byCairo({ image, pivot, x, y, pose }, [dx, dy]) {
  const PAD = 8
  const padded = await toSharp(image)
    .extend({ top: PAD, left: PAD, bottom: PAD, right: PAD, background: '#0000' })
    .png()
    .toBuffer()
  const [across, down] = ['x', 'y'].map((axis) => (pose.flip.includes(axis) ? -1 : 1))
  const anchor =
    pose.anchor === 'pivot' ? pivot : { x: across < 0 ? image.width : 0, y: down < 0 ? image.height : 0 }
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${SIDE}" height="${SIDE}">
    <rect width="100%" height="100%" fill="#1496a0"/>
    <image href="data:image/png;base64,${padded.toString('base64')}" image-rendering="optimizeSpeed" opacity="${pose.opacity}"
      x="${-PAD - anchor.x}" y="${-PAD - anchor.y}" width="${image.width + 2 * PAD}" height="${image.height + 2 * PAD}"
      transform="translate(${x + dx} ${y + dy}) rotate(${pose.angle}) scale(${across * pose.scale} ${down * pose.scale})"/>
  </svg>`
  const data = await sharp(Buffer.from(svg)).removeAlpha().raw().toBuffer()
  return Array.from({ length: SIDE * SIDE }, (_, at) => [...data.subarray(3 * at, 3 * at + 3)])
}

test('turned, scaled and see-through art is as Cairo draws it', async () => {
  // A pixel whose middle is on the line between two may take either, so Cairo is asked a hair to each side too.
  const NUDGES = [
    [0, 0],
    [0.02, 0.013],
    [-0.02, -0.013],
    [0.013, -0.02],
    [-0.013, 0.02],
  ]
  // Cairo rounds a colour once with its alpha, once with the opacity and once as it mixes.
  const isNear = (a, b) => a.every((value, i) => Math.abs(value - b[i]) <= 2)
  let [drawn, nudged] = [0, 0]
  for (let seed = 1; seed <= 60 * RUNS; seed++) {
    const each = randomCase(seed * 7919)
    const sprite = await artOf(each.image, { pivot: each.pivot })
    const shown = await colorsOn(SIDE, SIDE, (stage) => {
      stage.fill(0, 0, SIDE, SIDE, '1496a0')
      stage.draw(sprite, each.x, each.y, each.pose)
    })
    const wanted = await Promise.all(NUDGES.map((nudge) => byCairo(each, nudge)))
    const agreements = shown
      .flat()
      .map((color, at) => wanted.findIndex((pixels) => isNear(pixels[at], channels(color))))
    expect({ seed, wrongAt: agreements.indexOf(-1) }).toEqual({ seed, wrongAt: -1 })
    drawn += shown.flat().filter((color) => color !== 0x1496a0).length
    nudged += agreements.filter((index) => index > 0).length
  }
  expect(drawn).toBeGreaterThan(3000)
  expect(nudged / drawn).toBeLessThan(0.01)
})

test('two figures touch exactly where both would be drawn', async () => {
  const answers = []
  for (let seed = 1; seed <= 60 * RUNS; seed++) {
    const pair = await Promise.all(
      [seed * 31, seed * 7919].map(randomCase).map(async ({ image, pivot, x, y, pose }) => {
        const size = seed % 3 === 0 ? { width: 9, height: 4 } : undefined
        return [
          await artOf(image, { pivot }),
          32 + x,
          32 + y,
          { ...pose, size, scale: Math.min(2, pose.scale), opacity: 1 },
        ]
      }),
    )
    const [a, b] = await Promise.all(pair.map((each) => colorsOn(104, 104, (stage) => stage.draw(...each))))
    const others = b.flat()
    const wanted = a.flat().some((color, at) => color !== 'default' && others[at] !== 'default')
    const stage = new Stage({ columns: 1, rows: 1 }, { units: 'pixels' })
    const touching = stage.touches(...pair[0].slice(0, 3), ...pair[1].slice(0, 3), pair[0][3], pair[1][3])
    expect({ seed, touching }).toEqual({ seed, touching: wanted })
    answers.push(wanted)
  }
  expect(new Set(answers).size).toBe(2)
})

const FLAG = await artOf(art('rgb', 'w..'), { pivot: '1,1' })

test.each([
  [{ angle: 90 }, ['.wr...', '..g...', '..b...', '......'], 3, 0],
  [{ angle: -630, anchor: 'pivot' }, ['wr....', '.g....', '.b....', '......'], 1, 1],
  [{ angle: 180 }, ['..w...', 'bgr...', '......', '......'], 3, 2],
  [{ scale: 2, flip: 'x' }, ['bbggrr', 'bbggrr', '....ww', '....ww'], 0, 0],
  [{ size: { width: 6, height: 2 }, anchor: 'pivot' }, ['......', 'rrggbb', 'ww....', '......'], 2, 2],
  [{ scale: 0 }, Array(4).fill('......'), 1, 1],
  [{ size: { width: -3, height: 2 } }, Array(4).fill('......'), 1, 1],
  [{ scale: 1e9 }, Array(4).fill('rrrrrr'), 0, 0],
])('%j', async (pose, wanted, x, y) => {
  expect(await lettersOn({ columns: 6, rows: 2 }, (stage) => stage.draw(FLAG, x, y, pose))).toEqual(wanted)
})

test.each([
  [{ size: { width: 6, height: 4 } }, ['rgggbo', 'wkkkmt', 'wkkkmt', 'bgggro']],
  [{ size: { width: 5, height: 4 }, flip: 'xy' }, ['orggb.', 'tmkkw.', 'tmkkw.', 'obggr.']],
  [{ size: { width: 3, height: 2 } }, ['rbo...', 'bro...', '......', '......']],
  [{ size: { width: 3, height: 2 }, scale: 2 }, ['rrbboo', 'rrbboo', 'bbrroo', 'bbrroo']],
  [{ size: { width: 2, height: 2 } }, ['ro....', 'bo....', '......', '......']],
])('a border keeps its size: %j', async (pose, wanted) => {
  const options = { border: '1,1,2,1' }
  const image = art('rgbo', 'wkmt', 'bgro')
  for (const panel of [await artOf(image, options), await convert(image, { ...options, mode: 'half' })])
    expect(await lettersOn({ columns: 6, rows: 2 }, (stage) => stage.draw(panel, 0, 0, pose))).toEqual(wanted)
})

test('in cells, the height of a size counts cells', () => {
  const pose = { size: { width: 3, height: 2 } }
  expect([1.5, 2].map((y) => touches(FLAG, 0, 0, FLAG, 0, y, pose))).toEqual([true, false])
})

test("a game's own object is warned of only for the fields that count since 0.4", () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const stage = new Stage({ columns: 3, rows: 1 })
  for (const pose of [
    { x: 1, y: 2, frame: 0, health: 3, scale: 1 },
    { angle: 90, scale: 2 },
  ])
    stage.draw(FLAG, 0, 0, pose)
  expect(warn).not.toHaveBeenCalled()
  stage.draw(FLAG, 0, 0, { x: 1, y: 2, angle: 90, scale: 0, size: { width: 1, height: 1 } })
  expect(warn.mock.calls.map(([message]) => /its (.*) the sprite/.exec(message)[1])).toEqual([
    '"angle" turns',
    '"scale" resizes',
    '"size" stretches',
  ])
  warn.mockRestore()
})

test('a field that is unknown or makes no sense is warned of once, and passed over', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const pose = { rotation: 90, scale: -1, angle: '90', size: 4, unset: undefined }
  const shown = await lettersOn({ columns: 3, rows: 1 }, (stage) =>
    [0, 1].forEach(() => stage.draw(FLAG, 0, 0, pose)),
  )
  expect(shown).toEqual(['rgb', 'w..'])
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringMatching(/has no field "rotation": expected tag, .*angle/),
    expect.stringContaining('size cannot be 4'),
    expect.stringContaining('scale cannot be -1'),
    expect.stringContaining('angle cannot be "90"'),
  ])
})
