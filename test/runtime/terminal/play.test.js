import { EventEmitter } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { play } from 'tsprite/terminal'
import { afterEach, expect, test, vi } from 'vitest'
import { loop } from '../../../modules/src/runtime/terminal/loop.js'
import { outputOf, workspace } from '../../support/files.js'
import { linkedProject } from '../../support/playground.js'
import { lettersOf, textOf } from '../../support/shown.js'
import { Screen } from '../../support/terminal.js'

const stateOf = ({ terminal }) => [
  terminal.buffer.active.type,
  terminal.modes.sendFocusMode,
  terminal._core.coreService.isCursorHidden,
]
const AS_FOUND = ['normal', false, false]

afterEach(() => vi.useRealTimers())

/** Plays until `quit` is called on the result, which also has the latest frame. */
function started(screen, draw = () => {}, options) {
  const game = { count: 0 }
  const frame = (given) => {
    Object.assign(game, given, { count: game.count + 1 })
    return draw(given)
  }
  game.ended = play(frame, { terminal: screen.terminal, fps: 200, ...options })
  return game
}

test('a game draws in pixels, gets its keys, and leaves the screen as it was', async () => {
  const screen = new Screen(4, 2)
  await screen.write('hi')
  const game = started(screen, ({ stage, keys, quit }) => {
    stage.fill(keys.held('right') ? 2 : 0, stage.height - 1, 1, 1, 'f00')
    if (keys.pressed('q')) quit()
  })
  await expect.poll(() => lettersOf(screen)[3]).toBe('r...')
  expect(stateOf(screen)).toEqual(['alternate', true, true])
  screen.terminal.input('\x1b[1;1:1C')
  await expect.poll(() => lettersOf(screen)[3]).toBe('..r.')
  screen.terminal.resize(3, 3)
  await expect.poll(() => lettersOf(screen)[5]).toBe('..r')
  screen.terminal.input('q')
  await game.ended
  expect([...stateOf(screen), textOf(screen, 0)]).toEqual([...AS_FOUND, 'hi '])
})

test('Ctrl+C ends a game on a page, and what a frame throws is the rejection', async () => {
  const screen = new Screen(4, 2)
  const game = started(screen)
  screen.terminal.input('\x1a')
  await expect.poll(() => game.count).toBeGreaterThan(2)
  screen.terminal.input('\x03')
  await game.ended
  const error = new Error('oh')
  await expect(started(screen, () => Promise.reject(error)).ended).rejects.toBe(error)
  expect(stateOf(screen)).toEqual(AS_FOUND)
})

test.each([
  [30, 4],
  [29, 5],
])(
  'time is the sum of the steps, and stands still in a window of %dx%d, which is too small',
  async (...size) => {
    const screen = new Screen(30, 5)
    const steps = []
    const game = started(screen, ({ dt }) => steps.push(dt), { least: { columns: 30, rows: 5 } })
    await expect.poll(() => game.count).toBeGreaterThan(2)
    screen.terminal.resize(...size)
    await expect.poll(() => textOf(screen, 1)).toContain('30x5')
    const { count } = game
    await sleep(30)
    expect(game.count).toBe(count)
    screen.terminal.resize(30, 5)
    await expect.poll(() => game.count).toBeGreaterThan(count)
    game.quit()
    await game.ended
    expect([steps[0], steps[count], steps[1] > 0]).toEqual([0, 0, true])
    expect(game.time).toBeCloseTo(steps.reduce((sum, step) => sum + step))
  },
)

test.each([
  [undefined, 30],
  [10, 10],
])('with fps=%s, a second has %d frames, and none is made up after a stall', async (fps, count) => {
  vi.useFakeTimers()
  const listen = () => ({ dispose() {} })
  const terminal = { cols: 1, rows: 1, onData: listen, onResize: listen, write: (_, done) => done?.() }
  let stall
  const game = started({ terminal }, () => stall, { fps })
  const framesInASecond = async () => {
    const before = game.count
    await vi.advanceTimersByTimeAsync(990)
    return game.count - before
  }
  expect(await framesInASecond()).toBe(count)
  stall = new Promise((done) => setTimeout(done, 5000))
  await vi.advanceTimersByTimeAsync(4999)
  expect(await framesInASecond()).toBe(count)
  game.quit()
  await game.ended
})

test("games in two terminals do not take each other's place", async () => {
  const games = [new Screen(1, 1), new Screen(1, 1)].map((screen) => started(screen))
  await expect.poll(() => Math.min(...games.map(({ count }) => count))).toBeGreaterThan(2)
  for (const game of games) game.quit()
  await Promise.all(games.map(({ ended }) => ended))
})

test('a stall is no more than a quarter of a second of play', async () => {
  const game = started(new Screen(4, 2), ({ time, quit }) => (time > 0 ? quit() : sleep(300)))
  await game.ended
  expect(game.dt).toBe(250)
})

test('the game goes on while its terminal is behind, and only the latest picture is sent', async () => {
  const screen = new Screen(9, 1)
  const waiting = []
  const { terminal } = screen
  const slow = {
    cols: 9,
    rows: 1,
    onData: terminal.onData,
    onResize: terminal.onResize,
    write: (...all) => waiting.push(all),
  }
  const game = started({ terminal: slow }, ({ stage }) =>
    stage.text(game.count < 9 ? 'an early one' : 'late', 0, 0),
  )
  await expect.poll(() => game.count).toBeGreaterThan(20)
  expect(waiting).toHaveLength(2)
  for (const all of waiting.splice(0)) terminal.write(...all)
  slow.write = (...all) => terminal.write(...all)
  await expect.poll(() => textOf(screen, 0)).toBe('late     ')
  game.quit()
  await game.ended
})

test('a second game takes the place of the first, as after a hot update', async () => {
  const screen = new Screen(4, 1)
  const games = [...'abc'].map((letter) => started(screen, ({ stage }) => stage.text(letter, 0, 0)))
  let settled = 0
  for (const { ended } of games) void ended.then(() => settled++)
  await expect.poll(() => textOf(screen, 0)).toBe('c   ')
  const counts = games.map(({ count }) => count)
  await expect.poll(() => games[2].count).toBeGreaterThan(counts[2] + 2)
  expect([games[0].count, games[1].count, settled]).toEqual([counts[0], counts[1], 0])
  games[2].quit()
  await Promise.all(games.map(({ ended }) => ended))
  expect(stateOf(screen)).toEqual(AS_FOUND)
})

test("a page's own events say when a key comes up", async () => {
  const { terminal } = new Screen(4, 1)
  terminal.textarea = new EventTarget()
  const send = (type, key, code) =>
    terminal.textarea.dispatchEvent(Object.assign(new Event(type), { key, code }))
  const game = started({ terminal })
  const held = () => ['left', 'space', '!'].filter(game.keys.held).join()
  terminal.input('\x1b[D')
  for (const [key, code] of [['ArrowLeft', 'ArrowLeft'], [' ', 'Space'], ['!', 'Digit1']]) send('keydown', key, code) // prettier-ignore
  await expect.poll(held).toBe('left,space,!')
  send('keydown', ' ', 'Space')
  send('keyup', 'ArrowLeft', 'ArrowLeft')
  send('keyup', '1', 'Digit1')
  await expect.poll(held).toBe('space')
  game.quit()
  await game.ended
})

test.each([
  [undefined, {}, "play's frame cannot be undefined"],
  [() => {}, { fps: 0 }, 'fps cannot be 0'],
  [() => {}, { tap: -1 }, 'tap cannot be -1'],
  [() => {}, { colors: 8 }, 'colors cannot be "8"'],
])('a mistake is named before the terminal is taken: %#', async (frame, options, message) => {
  const screen = new Screen(4, 1)
  await expect(play(frame, { terminal: screen.terminal, ...options })).rejects.toThrow(message)
  expect(stateOf(screen)).toEqual(AS_FOUND)
})

test('with no terminal it says so, and prints nothing else', async () => {
  const main =
    "import { play } from 'tsprite/terminal'\nawait play(() => {}).catch((error) => console.log(error.message))"
  const folder = await linkedProject((await workspace()).root).write({ 'game.js': main })
  expect(await outputOf(folder.node('game.js'))).toMatch(/^tsprite: this game needs a terminal[^\x1b]*$/)
})

test('a key that was down as the game was suspended is up when it goes on', async () => {
  const stream = (more) => Object.assign(new EventEmitter(), { isTTY: true, ...more })
  const output = () => stream({ write: (_, done) => done?.() })
  const stdin = stream({ setRawMode() {}, resume() {}, pause() {} })
  const { getBuiltinModule } = process
  const fake = stream({ env: {}, getBuiltinModule, kill() {}, stdin, stdout: output(), stderr: output() })
  const game = {}
  // The loop takes its process before it first waits.
  vi.stubGlobal('process', fake)
  const ended = loop((frame) => Object.assign(game, frame), { fps: 200 }, new AbortController())
  vi.unstubAllGlobals()

  stdin.emit('data', '\x1b[1;1:1C')
  await expect.poll(() => game.keys?.held('right')).toBe(true)
  fake.emit('SIGCONT')
  await expect.poll(() => game.keys.held('right')).toBe(false)
  game.quit()
  await ended
})

test.each([
  [{}, [2, 2]],
  [{ x: 1, y: 1 }, [1, 0]],
  [{ units: 'cells' }, [2, 1]],
])('with %j, the mouse is on the stage at %j, and is off again afterwards', async (options, wanted) => {
  const screen = new Screen(6, 3)
  const game = started(screen, undefined, { mouse: true, ...options })
  await expect.poll(() => screen.terminal.modes.mouseTrackingMode).toBe('any')
  screen.terminal.input('\x1b[<0;3;2M')
  await expect.poll(() => game.mouse.held('left')).toBe(true)
  expect([game.mouse.x, game.mouse.y]).toEqual(wanted)
  game.quit()
  await game.ended
  expect(screen.terminal.modes).toMatchObject({ mouseTrackingMode: 'none', bracketedPasteMode: false })
})

test('a game that asks about the mouse without the option is told so', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  await started(new Screen(1, 1), ({ mouse, quit }) => mouse.pressed('left') || quit()).ended
  expect(warn.mock.calls.flat()).toEqual([expect.stringContaining('{ mouse: true }')])
  warn.mockRestore()
})

test("a page's own listener hears the player, and none of the terminal's replies", async () => {
  const screen = new Screen(9, 2)
  const heard = []
  screen.terminal.onData((text) => heard.push(text))
  const game = started(screen, ({ stage, time }) => stage.text(time, 0, 0))
  await expect.poll(() => game.count).toBeGreaterThan(9)
  screen.terminal.input('a')
  game.quit()
  await game.ended
  await screen.write('\x1b[c')
  expect(heard).toEqual(['a', '\x1b[?1;2c'])
})
