// A view in half blocks.
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { channels } from '../../support/expected.js'
import { textOf } from '../../support/shown.js'
import { lookOf, Screen } from '../../support/terminal.js'
import { ANSWERS, displayOf, drawScene, faultIn, scenesFor } from '../../support/view.js'

const VIEW = { width: 60, height: 48 }

function opened(columns, rows, options) {
  const clock = { time: 0 }
  const screen = new Screen(columns, rows)
  const { stage } = displayOf(ANSWERS.cells, VIEW, { columns, rows }, { now: () => clock.time, ...options })
  const show = async (draw) => {
    draw(stage)
    const text = stage.flush()
    await screen.write(text)
    return text
  }
  const pixelAt = (x, y) => lookOf(screen.cell(x, y >> 1), 'half')[y & 1 ? 'lower' : 'upper']
  return { screen, clock, show, pixelAt }
}

/** With the hint over and done with. */
async function settled(columns, rows) {
  const made = opened(columns, rows)
  await made.show(() => {})
  made.clock.time = 10_000
  return made
}

test.each([
  [70, 30, { x: 5, y: 6, width: 60, height: 48 }],
  [130, 50, { x: 5, y: 2, width: 120, height: 96 }],
])('in %dx%d cells it is exact and centred, with nothing round it', async (columns, rows, rect) => {
  const { show, pixelAt } = opened(columns, rows)
  const { arts, frames } = await scenesFor(VIEW)
  for (const frame of [...frames, { ...frames[0], draws: [[0, 0, -4]] }, frames[0]]) {
    await show((stage) => drawScene(stage, arts, frame))
    if (frame.draws.length > 1)
      expect(faultIn(pixelAt, rect, VIEW, frame.colors, { tolerance: 0 })).toBeUndefined()
    const round = [
      [rect.x - 1, 20],
      [rect.x + rect.width, 20],
      [20, rect.y - 1],
      [20, rect.y + rect.height],
    ]
    expect(round.map(([x, y]) => pixelAt(x, y))).toEqual(Array(4).fill('default'))
  }
})

test('in a smaller window it shows all of the view, each pixel the mean of those that it covers', async () => {
  const { show, pixelAt } = await settled(50, 10)
  const { arts, frames } = await scenesFor(VIEW)
  await show((stage) => drawScene(stage, arts, frames[3]))
  // Five times as large, each of the 25x20 pixels covers 12x12 whole ones.
  const large = await sharp(Uint8Array.from(frames[3].colors.flatMap(channels)), {
    raw: { ...VIEW, channels: 3 },
  })
    .resize(300, 240, { kernel: 'nearest' })
    .raw()
    .toBuffer()
  const meanAt = (x, y, channel) =>
    Array.from(
      { length: 144 },
      (_, i) => large[3 * ((12 * y + Math.floor(i / 12)) * 300 + 12 * x + (i % 12)) + channel],
    ).reduce((a, b) => a + b) / 144
  const wanted = Array.from({ length: 500 }, (_, at) =>
    [0, 1, 2].reduce(
      (all, channel) => 256 * all + Math.round(meanAt(at % 25, Math.floor(at / 25), channel)),
      0,
    ),
  )
  expect(
    faultIn(pixelAt, { x: 12, y: 0, width: 25, height: 20 }, { width: 25 }, wanted, { tolerance: 0 }),
  ).toBeUndefined()
  expect(await show((stage) => drawScene(stage, arts, frames[3]))).toBe('')
})

test('a thin line keeps its light as it pans', async () => {
  const { show, pixelAt } = await settled(50, 10)
  const lights = []
  for (let x = 10; x < 22; x++) {
    await show((stage) => stage.fill(x, 0, 1, 48, 'fff'))
    lights.push(Array.from({ length: 25 }, (_, i) => pixelAt(12 + i, 5) & 255).reduce((a, b) => a + b))
  }
  expect(Math.max(...lights) - Math.min(...lights)).toBeLessThanOrEqual(1)
})

test('the player is told once that a smaller font is sharper, and only while it shrinks', async () => {
  const tellsOf = async (columns, rows) => {
    const { show, screen, clock } = opened(columns, rows)
    const seen = []
    for (clock.time of [0, 3000, 5000, 60_000]) {
      await show((stage) => stage.text('Score', 0, 0))
      const all = Array.from({ length: rows }, (_, y) => textOf(screen, y)).join('\n')
      expect(all).toContain('Score')
      seen.push(all.includes('smaller font'))
    }
    return seen
  }
  expect(await tellsOf(80, 20)).toEqual([true, true, false, false])
  expect(await tellsOf(80, 24)).toEqual([false, false, false, false])
})

test.each([
  [1, 1],
  [3, 200],
  [200, 1],
])('a window of %dx%d cells is survived', async (columns, rows) => {
  const { show, screen } = await settled(columns, rows)
  await show((stage) => stage.fill(0, 0, 60, 48, 'c86432'))
  expect(
    screen
      .cells()
      .flat()
      .some((cell) => lookOf(cell, 'half').upper === 0xc86432),
  ).toBe(true)
})
