// A view in real terminals, judged by screenshots.
import fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CHROMIUM, openPage, screenshotOf } from '../judges/browser.js'
import { SIXEL_JUDGES } from '../judges/sixel.js'
import { hasWindow, openWindow, rectWith } from '../judges/windows.js'
import { REPOSITORY, workspace } from '../support/files.js'
import { linkedProject } from '../support/playground.js'
import { HAS_TMUX, openShell } from '../support/tmux.js'
import { ANSWERS, displayOf, drawScene, faultIn, scenesFor } from '../support/view.js'

const VIEW = { width: 320, height: 180 }
const SIZE = { columns: 120, rows: 30 }
const { arts, frames } = await scenesFor(VIEW)
const GREEN = 0x00ff00
const TEXT = 'SCORE 1234 GAME OVER'
/** In the view's pixels, more than the text takes in any of these fonts. */
const isNearText = (x, y) => x > 30 && x < 150 && y > 30 && y < 56

/** Light strokes on the black box: too few, and the picture has wiped the text; too many, and it is no letters. */
function hasLetters(pixelAt, rect) {
  const scale = rect.width / VIEW.width
  let [dark, strokes] = [0, 0]
  for (let y = 31 * scale; y < 56 * scale; y++) {
    for (let x = 31 * scale, wasDark = false; x < 150 * scale; x++) {
      const color = pixelAt(rect.x + x, rect.y + y)
      const isLight = [0, 8, 16].every((shift) => ((color >> shift) & 255) > 150)
      if (isLight && wasDark) strokes++
      wasDark = color === 0 || (wasDark && !isLight)
      if (color === 0) dark++
    }
  }
  return strokes > 5 * TEXT.length && dark > 3 * strokes
}

/** The frames that each terminal is shown, and what is wrong with a screenshot of each, if anything. */
const faultOf = (frame) => (pixelAt, rect) => faultIn(pixelAt, rect, VIEW, frame.colors)
const withText = (frame) => [
  { ...frame, text: TEXT },
  (pixelAt, rect) =>
    faultIn(pixelAt, rect, VIEW, frame.colors, { spared: isNearText }) ??
    (hasLetters(pixelAt, rect) ? undefined : 'the text cannot be read'),
]
const TRIAL = [
  ...frames.map((frame) => [frame, faultOf(frame)]),
  withText(frames[2]),
  withText(frames[3]),
  [frames[3], faultOf(frames[3])],
  [
    { ...frames[3], spoilt: true },
    (pixelAt, rect) => {
      const scale = rect.width / VIEW.width
      return faultOf(frames[3])(pixelAt, rect)?.includes(`${101 * scale},${77 * scale}`)
        ? undefined
        : 'the spoilt pixel was not found'
    },
  ],
]

/** Waits for the green frame to fill a rectangle of the view's shape, and gives that. */
async function greenIn(screenshot, isRight = () => true) {
  let rect
  const isShown = async () => {
    rect = rectWith(...(await screenshot()), GREEN)
    return (
      rect?.width % VIEW.width === 0 && rect.height * VIEW.width === rect.width * VIEW.height && isRight(rect)
    )
  }
  await expect.poll(isShown, { timeout: 60_000, interval: 100 }).toBe(true)
  return rect
}

async function judge(show, screenshot, trial = TRIAL) {
  await show({ fill: '0f0' })
  const rect = await greenIn(screenshot)
  for (const [frame, fault] of trial) {
    await show({ ...frame, colors: undefined })
    await expect
      .poll(async () => fault((await screenshot())[1], rect), { message: frame.name, interval: 100 })
      .toBeUndefined()
  }
  return rect
}

/** It draws the frame in the file `order`, and says in the file `told` what it knows. */
const GAME = `
import fs from 'node:fs'
import { play } from 'tsprite/terminal'

const arts = JSON.parse(fs.readFileSync('arts.json'))
${drawScene}
let [count, clicked] = [0]
await play(({ stage, output, mouse }) => {
  const order = JSON.parse(fs.readFileSync('order', 'utf8') || '{}')
  if (order.throws) throw new Error('thrown')
  if (mouse.pressed('left')) clicked = [mouse.x, mouse.y]
  drawScene(stage, arts, order.pans ? { draws: [[0, -(count++ % 40), 0]] } : order)
  fs.writeFileSync('told.new', JSON.stringify({ output, clicked, pictures, pid: process.pid }))
  fs.renameSync('told.new', 'told')
}, { view: ${JSON.stringify(VIEW)}, mouse: true, fps: 60 })
`
const COUNTING = `let pictures = 0
const write = process.stdout.write.bind(process.stdout)
process.stdout.write = (text, ...rest) => ((pictures += String(text).includes('a=T')), write(text, ...rest))
`

async function project() {
  const folder = await linkedProject((await workspace()).root).write({
    'game.js': COUNTING + GAME,
    'arts.json': JSON.stringify(arts),
    order: '{"fill":"0f0"}',
  })
  const show = async (order) => {
    await folder.write({ 'order.new': JSON.stringify(order) })
    fs.renameSync(folder.path('order.new'), folder.path('order'))
  }
  return { folder, show, told: () => JSON.parse(folder.read('told') ?? '{}') }
}

async function playingIn(name) {
  const game = await project()
  const window = await openWindow(
    name,
    game.folder,
    `${process.execPath} game.js 2>error; touch ended; sleep 600`,
    SIZE,
  )
  // Weston draws a pointer.
  await window.find(GREEN)
  await window.xdotool('mousemove', 5, 5)
  return { ...game, window, screenshot: () => [window.display, window.display.capture()] }
}

describe.each([
  ['xterm with sixel', 'sixel'],
  ['foot', 'sixel'],
  ['kitty', 'kitty'],
])('%s', (name, output) => {
  test.skipIf(!hasWindow(name))(
    'shows every scene and text, finds the mouse, and is left empty by an error',
    async () => {
      const { folder, window, show, told, screenshot } = await playingIn(name)
      const rect = await judge(show, screenshot)
      const scale = rect.width / VIEW.width
      expect([told().output, scale > 1]).toEqual([output, true])
      await window.xdotool('mousemove', rect.x + 100 * scale, rect.y + 51 * scale - 1, 'click', 1)
      await expect.poll(() => told().clicked).toEqual([100, 50])

      await show({ fill: '0f0' })
      await greenIn(screenshot)
      await show({ throws: true })
      await expect.poll(() => folder.read('error')).toContain('thrown')
      await expect.poll(() => rectWith(...screenshot(), GREEN)).toBeUndefined()
    },
  )
})

test.skipIf(!hasWindow('kitty'))(
  'kitty still shows the picture after a thousand',
  async () => {
    const { show, told, screenshot } = await playingIn('kitty')
    const rect = await greenIn(screenshot)
    await show({ pans: true })
    await expect.poll(() => told().pictures, { timeout: 170_000, interval: 500 }).toBeGreaterThan(1000)
    await show({ draws: frames[3].draws })
    await expect.poll(() => faultOf(frames[3])(screenshot()[1], rect)).toBeUndefined()
  },
  300_000,
)

describe.each([
  ['xterm with sixel', 'shift+KP_Subtract'],
  ['kitty', 'ctrl+shift+minus'],
])('%s', (name, smallerFont) => {
  test.skipIf(!hasWindow(name))(
    'follows a smaller font and a smaller window, and clears for a suspension',
    async () => {
      const game = await project()
      const window = await openWindow(name, game.folder, `bash --norc -i`, SIZE)
      const screenshot = () => [window.display, window.display.capture()]
      const id = await window.focus()
      await window.xdotool('type', `${process.execPath} game.js\n`)
      const first = await greenIn(screenshot)
      await window.xdotool('key', smallerFont)
      const second = await greenIn(screenshot, (rect) => JSON.stringify(rect) !== JSON.stringify(first))
      await window.xdotool('windowsize', id, 500, 300)
      expect(
        (await greenIn(screenshot, (rect) => rect.x + rect.width <= 500 && rect.width <= second.width)).width,
      ).toBe(320)

      await window.xdotool('key', 'ctrl+z')
      await expect.poll(() => rectWith(...screenshot(), GREEN)).toBeUndefined()
      await expect.poll(() => fs.readFileSync(`/proc/${game.told().pid}/stat`, 'utf8')).toMatch(/\) T /)
      await window.xdotool('type', 'fg\n')
      const back = await greenIn(screenshot)
      await game.show({ draws: frames[3].draws })
      await expect.poll(() => faultOf(frames[3])(screenshot()[1], back)).toBeUndefined()
    },
  )
})

test.skipIf(!HAS_TMUX)('tmux gets cells, with text and the hint', async () => {
  const { folder, show, told } = await project()
  const shell = await openShell(folder)
  await show({ fill: '123456', text: 'Score' })
  await shell.type('node game.js')
  await shell.shows(/Score[^]*smaller font/)
  await shell.showsColor('18;52;86')
  expect(told().output).toBe('cells')
  await shell.keys('C-c')
  expect(await shell.assertAsFound()).toBe(130)
})

const ZELLIJ = join(REPOSITORY, 'node_modules/.cache/zellij/bin/zellij')

test.skipIf(!hasWindow('kitty') || !fs.existsSync(ZELLIJ))(
  'in Zellij inside kitty, the view shows',
  async () => {
    const { folder, told } = await project()
    await folder.write({
      'config.kdl': 'show_startup_tips false\nshow_release_notes false\non_force_close "quit"\n',
      'game.kdl': `layout { pane command="${process.execPath}" { args "game.js"; }; }`,
    })
    const line = `${ZELLIJ} --config config.kdl --new-session-with-layout ./game.kdl`
    const window = await openWindow('kitty', folder, line, SIZE)
    expect((await window.find(GREEN)).width).toBeGreaterThan(400)
    await expect.poll(() => told().output).toBe('cells')
    process.kill(told().pid)
  },
)

describe.skipIf(!CHROMIUM)('xterm.js', () => {
  const pageWith = (addon) =>
    openPage(
      `${addon}
      const arts = ${JSON.stringify(arts)}
      ${drawScene}
      window.order = { fill: '0f0' }
      play(({ stage, output }) => {
        window.output = output
        drawScene(stage, arts, order)
      }, { terminal, view: ${JSON.stringify(VIEW)} })`,
      SIZE,
    )

  test('shows every scene and text with its image addon, in cells of whole pixels or not', async () => {
    // At this size, a cell is ten pixels wide.
    const page = await pageWith('terminal.options.fontSize = 16.61; terminal.loadAddon(new ImageAddon())')
    const show = (order) => page.evaluate((each) => (globalThis.order = each), order)
    const screenshot = () => screenshotOf(page)
    expect([(await judge(show, screenshot)).width, await page.evaluate('output')]).toEqual([960, 'sixel'])

    await show({ fill: '0f0' })
    await page.evaluate('terminal.options.fontSize = 15')
    await greenIn(screenshot, ({ width }) => width === 640)
    // Now it is 9.03, and the addon itself moves what lies to the right of any text by up to a pixel.
    await judge(
      show,
      screenshot,
      TRIAL.filter(([frame]) => !frame.text),
    )
  })

  test('gets cells without it', async () => {
    const page = await pageWith('')
    await expect.poll(async () => rectWith(...(await screenshotOf(page)), GREEN)?.width).toBeGreaterThan(800)
    expect(await page.evaluate('output')).toBe('cells')
  })
})

// Here Conhost cannot answer, so it is shown what a game sends when it has had the answers that Conhost's source gives.
describe.each(SIXEL_JUDGES.filter(({ name }) => name.startsWith('Conhost')))(
  '$name',
  ({ isAvailable, show }) => {
    test.skipIf(!isAvailable)('shows every scene and text in its shorter form', async () => {
      const { stage } = displayOf(ANSWERS.conhost, VIEW, { ...SIZE })
      const pages = [{ fill: '0f0' }, ...TRIAL.map(([frame]) => frame)].map((frame) => {
        drawScene(stage, arts, frame)
        return { text: stage.flush() }
      })
      expect(pages[1].text).toContain('q"3;1')
      const [green, ...shots] = (await show(pages, SIZE)).map(
        ({ width, colors }) =>
          (x, y) =>
            colors[y * width + x],
      )
      const rect = rectWith({ width: 1200, height: 600 }, green, GREEN)
      expect(rect).toMatchObject({ width: 960, height: 540 })
      expect(TRIAL.map(([, fault], i) => fault(shots[i], rect))).toEqual(TRIAL.map(() => undefined))
    })
  },
)
