// A view in half blocks.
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
  const meanAt = (x, y, channel) =>
    Array.from(
      { length: 9 },
      (_, i) => channels(frames[3].colors[(3 * y + Math.floor(i / 3)) * 60 + 3 * x + (i % 3)])[channel],
    ).reduce((a, b) => a + b) / 9
  const wanted = Array.from({ length: 20 * 16 }, (_, at) =>
    [0, 1, 2].reduce(
      (all, channel) => 256 * all + Math.round(meanAt(at % 20, Math.floor(at / 20), channel)),
      0,
    ),
  )
  expect(
    faultIn(pixelAt, { x: 15, y: 2, width: 20, height: 16 }, { width: 20 }, wanted, { tolerance: 0 }),
  ).toBeUndefined()
  expect(await show((stage) => drawScene(stage, arts, frames[3]))).toBe('')
})

test('in any window the picture fits, and has at least 0.7 of the width that would', () => {
  for (let columns = 20; columns < 320; columns++) {
    const { stage } = displayOf(ANSWERS.cells, { width: 320, height: 180 }, { columns, rows: 200 })
    expect(stage.columns).toBeLessThanOrEqual(columns)
    expect(stage.columns).toBeGreaterThanOrEqual(0.7 * columns)
  }
})

test('a thin line keeps its light as it pans', async () => {
  const { show, pixelAt } = await settled(50, 10)
  const lights = []
  for (let x = 10; x < 22; x++) {
    await show((stage) => stage.fill(x, 0, 1, 48, 'fff'))
    lights.push(Array.from({ length: 20 }, (_, i) => pixelAt(15 + i, 5) & 255).reduce((a, b) => a + b))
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
