// Sixel and kitty's protocol, on a model of a terminal. test/consoles/view.test.js has real ones.
import { describe, expect, test } from 'vitest'
import { rectWith } from '../../judges/windows.js'
import { seededRandom } from '../../support/images.js'
import { EMPTY, PixelScreen } from '../../support/pixel-screen.js'
import { ANSWERS, displayOf, drawScene, faultIn, scenesFor } from '../../support/view.js'

async function opened(kind, view, size, more = {}) {
  const answers = { ...ANSWERS[kind], ...more }
  const display = displayOf(answers, view, size)
  const screen = new PixelScreen(size, answers.cell, {
    keepsUnpainted: kind === 'conhost',
    registers: answers.sixelColors,
    largest: answers.largestSixel?.width,
  })
  const show = async (draw) => {
    draw(display.stage)
    const text = display.stage.flush()
    await screen.write(text)
    return text
  }
  await show((stage) => stage.fill(0, 0, view.width, view.height, '0f0'))
  return { display, screen, show, rect: rectWith(screen, screen.pixelAt, 0x00ff00) }
}

describe.each(['sixel', 'conhost', 'kitty'])('%s', (kind) => {
  const tolerance = kind === 'kitty' ? 0 : 2
  const [VIEW, SIZE] = [
    { width: 120, height: 80 },
    { columns: 40, rows: 14 },
  ]

  test('every scene is right in every pixel, whatever the sizes of the view, the window and its cells', async () => {
    for (let seed = 1; seed <= 6 * Number(process.env.TSPRITE_RUNS ?? 1); seed++) {
      const random = seededRandom(seed * 7919)
      const view = { width: 41 + random(40), height: 47 + random(20) }
      const cell =
        kind === 'conhost' ? ANSWERS.conhost.cell : { width: 5 + random(8), height: 11 + random(12) }
      const size = { columns: 17 + random(20), rows: 8 + random(8) }
      const limits =
        kind === 'sixel' && seed % 2 === 0
          ? { largestSixel: { width: 100, height: 100 }, sixelColors: 1024 }
          : {}
      const { screen, show, rect } = await opened(kind, view, size, { cell, ...limits })

      const scale = rect.width / view.width
      const room = screen.height - (kind === 'kitty' ? 0 : cell.height + 5)
      expect([Number.isInteger(scale), rect.height]).toEqual([true, scale * view.height])
      expect((scale + 1) * view.width > screen.width || (scale + 1) * view.height > room).toBe(true)
      expect(Math.abs(2 * rect.x + rect.width - screen.width)).toBeLessThanOrEqual(2 * cell.width)
      expect(Math.abs(2 * rect.y + rect.height - screen.height)).toBeLessThanOrEqual(2 * cell.height)

      const { arts, frames } = await scenesFor(view)
      for (const frame of frames) {
        await show((stage) => drawScene(stage, arts, frame))
        expect([seed, frame.name, faultIn(screen.pixelAt, rect, view, frame.colors, { tolerance })]).toEqual([
          seed,
          frame.name,
          undefined,
        ])
      }
    }
  })

  test('a frame that is the same sends nothing, and text stays over a changing picture until it goes', async () => {
    const { screen, show, rect } = await opened(kind, VIEW, SIZE)
    const { arts, frames } = await scenesFor(VIEW)
    const words = () =>
      [...screen.letters]
        .sort(([a], [b]) => parseInt(a) - parseInt(b))
        .map(([, letter]) => letter)
        .join('')
    for (const frame of frames) {
      const draw = (stage) => drawScene(stage, arts, { ...frame, text: frame.fade ? 'Hi' : 'Score 妖' })
      await show(draw)
      expect([words(), await show(draw)]).toEqual([frame.fade ? 'Hi' : 'Score妖', ''])
    }
    await show((stage) => drawScene(stage, arts, frames.at(-1)))
    expect([words(), faultIn(screen.pixelAt, rect, VIEW, frames.at(-1).colors, { tolerance })]).toEqual([
      '',
      undefined,
    ])
  })

  test('text stands at the nearest cell, stays within the view, and is covered like all else', async () => {
    const { screen, show, rect } = await opened(kind, VIEW, SIZE)
    await show((stage) => {
      stage.text('a', 6, 4)
      stage.text('yz', stage.width, stage.height - 1, { align: 'right' })
      stage.text('b c', 0, 40, { wrap: 7 })
      stage.text('gone', 50, 20)
      stage.fill(45, 15, 30, 20, '123')
    })
    const cellOf = (letter) =>
      [...screen.letters]
        .find(([, each]) => each === letter)[0]
        .split(',')
        .map(Number)
    const fromCorner = ([x, y]) => [x - rect.x / 10, y - rect.y / 20]
    expect([...screen.letters.values()].sort().join('')).toBe('abcyz')
    expect([...'abcz'].map(cellOf).map(fromCorner)).toEqual([
      [2, 1],
      [0, 6],
      [0, 7],
      [35, 11],
    ])
  })

  test('the mouse counts its pixels', async () => {
    const { display, rect } = await opened(kind, VIEW, SIZE)
    const at = (x, y) => display.onStage({ x: (rect.x + x + 0.5) / 10, y: (rect.y + y + 0.5) / 20 })
    expect([at(0, 0), at(2, 3), at(359, 239), at(-1, 0)]).toEqual([
      { x: 0, y: 0 },
      { x: 0, y: 1 },
      { x: 119, y: 79 },
      { x: -1, y: 0 },
    ])
  })

  test('a new size or font leaves nothing of the old picture, and nor does the end', async () => {
    const size = { ...SIZE }
    const { display, screen, show } = await opened(kind, VIEW, size)
    const fill = (color) => show((stage) => stage.fill(0, 0, 120, 80, color))
    size.columns = 25
    await fill('f00')
    expect([
      rectWith(screen, screen.pixelAt, 0x00ff00),
      rectWith(screen, screen.pixelAt, 0xff0000).width,
    ]).toEqual([undefined, 240])
    screen.cell = { width: 5, height: 10 }
    display.learn({ ...ANSWERS[kind], cell: screen.cell })
    await fill('00f')
    expect([
      rectWith(screen, screen.pixelAt, 0xff0000),
      rectWith(screen, screen.pixelAt, 0x0000ff).width,
    ]).toEqual([undefined, 120])
    await screen.write(display.removal)
    expect([screen.images.size, screen.pixels.every((pixel) => pixel === EMPTY)]).toEqual([0, true])
  })
})

test("kitty's picture goes under text that appears and comes back when that goes, though no pixel changes", () => {
  const { stage } = displayOf(ANSWERS.kitty, { width: 120, height: 80 }, { columns: 40, rows: 14 })
  const depths = ['', 'a', 'b', '', '', 'a'].map((text) => {
    stage.fill(0, 0, 120, 80, '0f0')
    if (text) stage.text(text, 10, 10)
    return /a=T.*?z=(-?\d)/.exec(stage.flush())?.[1]
  })
  expect(depths).toEqual(['0', '-1', undefined, '0', undefined, '-1'])
})

test('sixel sends only the cells round a change, and Conhost gets less still', async () => {
  const view = { width: 320, height: 180 }
  const { arts, frames } = await scenesFor(view)
  const [plain, short] = ['sixel', 'conhost'].map((kind) => {
    const { stage } = displayOf(ANSWERS[kind], view, { columns: 120, rows: 30 })
    return frames.slice(0, 2).map((frame) => (drawScene(stage, arts, frame), stage.flush().length))
  })
  expect(plain[1]).toBeLessThan(plain[0] / 8)
  expect([short[0] < plain[0], short[1] < plain[1]]).toEqual([true, true])
})

test('a terminal with 16 colours gets the nearest that one cell can have', async () => {
  const view = { width: 60, height: 50 }
  const { screen, show, rect } = await opened('sixel', view, { columns: 13, rows: 7 }, { sixelColors: 16 })
  const { arts, frames } = await scenesFor(view)
  await show((stage) => drawScene(stage, arts, frames.at(-1)))
  expect(faultIn(screen.pixelAt, rect, view, frames.at(-1).colors, { tolerance: 34 })).toBeUndefined()
})
