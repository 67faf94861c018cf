// A process's terminal, with a stand-in for the process. test/consoles/play.test.js has real ones.
import { EventEmitter } from 'node:events'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { colorDepth } from '../../../modules/src/runtime/terminal/process/color-depth.js'
import { processHost } from '../../../modules/src/runtime/terminal/process/host.js'
import { Outlet } from '../../../modules/src/runtime/terminal/process/outlet.js'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const TAKEN = ['raw true', 'enter']
const GIVEN_BACK = ['leave', 'raw false']

/** `happened()` gives what has been done to the process and told to the game since it was last called. */
function opened({ env = {}, platform = 'linux', node = '24.2.0' } = {}) {
  const log = []
  const stream = (more) => Object.assign(new EventEmitter(), { isTTY: true, ...more })
  const write = (text, done) => {
    log.push(text)
    done?.()
  }
  const fake = Object.assign(new EventEmitter(), {
    env,
    platform,
    pid: 7,
    versions: { node },
    getBuiltinModule: process.getBuiltinModule,
    kill: (pid, signal) => log.push(`${signal} to ${pid}`),
    stdin: stream({
      setRawMode: (isRaw) => log.push(`raw ${isRaw}`),
      resume() {},
      pause: () => log.push('pause'),
    }),
    stdout: stream({ write }),
    stderr: stream({ write }),
  })
  const host = processHost(fake)
  const listener = {
    greet: () => host.write('enter'),
    farewell: () => 'leave',
    awaitsReply: () => false,
    patience: () => 1000,
    input: (text) => log.push(`input ${text}`),
    redraw: (wasAway) => log.push(wasAway ? 'back' : 'redraw'),
    quit: () => log.push('quit'),
  }
  host.open(listener)
  const happened = () => log.splice(0)
  expect(happened()).toEqual(TAKEN)
  return { host, fake, happened, listener }
}

test('keys and resizes reach the game, and logs wait until it has closed', async () => {
  const { host, fake, happened } = opened()
  for (const byte of Buffer.from('é')) fake.stdin.emit('data', Uint8Array.of(byte))
  fake.stdout.emit('resize')
  const written = vi.fn()
  fake.stdout.write('a log', written)
  fake.stderr.write('an error')
  fake.stdout.write('\x07')
  host.writeFrame('a frame', () => {})
  expect(happened()).toEqual(['input ', 'input é', 'redraw', '\x07', 'a frame'])

  const closing = host.close()
  await vi.runAllTimersAsync()
  await closing
  expect(happened()).toEqual([...GIVEN_BACK, 'a log', 'an error', 'pause'])
  expect(written).toHaveBeenCalledOnce()
  expect([fake, fake.stdin, fake.stdout].flatMap((each) => each.eventNames())).toEqual([])
  host.writeFrame('too late', written)
  expect([happened(), written.mock.calls.length]).toEqual([[], 2])
})

test.each(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2', 'SIGALRM'])(
  '%s ends the process once the terminal is back',
  (signal) => {
    const { fake, happened } = opened()
    fake.emit(signal)
    expect(happened()).toEqual([...GIVEN_BACK, 'pause', 'quit', `${signal} to 7`])
  },
)

test.each([
  ['c', 'SIGINT'],
  ['\\', 'SIGQUIT'],
])('Ctrl+%s waits for keys that are on their way, and then sends %s', async (key, signal) => {
  const { host, happened } = opened()
  host.control('x')
  expect(happened()).toEqual([])
  host.control(key)
  host.control(key)
  expect(happened()).toEqual(['leave'])
  await vi.runAllTimersAsync()
  expect(happened()).toEqual(['raw false', 'pause', 'quit', `${signal} to 7`])
})

test("a game's own listener is called once, by the key or by the signal, and the process lives", async () => {
  for (const interrupt of [({ host }) => host.control('c'), ({ fake }) => fake.emit('SIGINT')]) {
    const game = opened()
    const listener = vi.fn()
    game.fake.on('SIGINT', listener)
    interrupt(game)
    await vi.runAllTimersAsync()
    expect([game.happened().at(-1), listener.mock.calls.length]).toEqual(['quit', 1])
  }
})

test('Ctrl+Z stops the whole job, and the game comes back once', async () => {
  const { host, fake, happened } = opened()
  const back = [...TAKEN, 'SIGWINCH to 7', 'back']
  const { kill } = fake
  fake.kill = (pid, signal) => {
    // Any listener would catch the stop, the continuing, or a signal that is meant to end the stopped process.
    if (signal === 'SIGTSTP') expect(fake.eventNames()).toEqual([])
    kill(pid, signal)
  }
  host.control('z')
  await vi.runAllTimersAsync()
  expect(happened()).toEqual([...GIVEN_BACK, 'SIGTSTP to 0', ...back])
  fake.emit('SIGCONT')
  expect(happened()).toEqual([...GIVEN_BACK, ...back])
  fake.emit('SIGTSTP')
  expect(happened()).toEqual([...GIVEN_BACK, 'SIGTSTP to 7', ...back])
})

test('Windows has no Ctrl+Z', () => {
  const { host, fake, happened } = opened({ platform: 'win32' })
  host.control('z')
  expect([happened(), fake.listenerCount('SIGTSTP'), fake.listenerCount('SIGCONT')]).toEqual([[], 0, 0])
})

test('an exit gives the terminal back, and a closed terminal ends the game quietly', () => {
  const [exiting, unread, unwritten] = [opened(), opened(), opened()]
  exiting.fake.emit('exit')
  unread.fake.stdin.emit('error', new Error('EIO'))
  for (let i = 0; i < 2; i++) unwritten.fake.stdout.emit('error', new Error('EPIPE'))
  expect([exiting, unread, unwritten].map(({ happened }) => happened())).toEqual([
    [...GIVEN_BACK, 'pause'],
    [...GIVEN_BACK, 'pause', 'quit'],
    [...GIVEN_BACK, 'pause', 'quit'],
  ])
})

test('output may go down a pipe while the keys come from a terminal, but not into a file', () => {
  const [pipe, file] = [{ connecting: false, write() {} }, { write() {} }]
  const hostWith = (stdout, isTTY) => () =>
    processHost({
      env: {},
      platform: 'linux',
      getBuiltinModule: process.getBuiltinModule,
      stdin: { isTTY },
      stdout,
    })
  expect(hostWith(pipe, true)().screen).toBe(pipe)
  for (const open of [hostWith(pipe, false), hostWith(file, true), () => processHost(undefined)])
    expect(open).toThrow('this game needs a terminal')
})

// On Windows, Node goes by the system's version and not by these variables.
test.skipIf(process.platform === 'win32').each([
  [{ TERM: 'xterm' }, 4, 16],
  [{ TERM: 'xterm-256color' }, 8, 256],
  [{ TERM: 'xterm', COLORTERM: 'truecolor' }, 24, 'truecolor'],
  [{ TERM: 'xterm', XTERM_VERSION: 'XTerm(379)' }, 24, 'truecolor'],
  [{ TERM: 'xterm', XTERM_VERSION: 'XTerm(297)' }, 4, 16],
  [{ TERM: 'xterm-256color', TERM_PROGRAM: 'Apple_Terminal' }, 8, 256],
  [{ TERM: 'xterm-256color', TERM_PROGRAM: 'Apple_Terminal', COLORTERM: 'truecolor' }, 24, 'truecolor'],
  [{ TERM: 'foot' }, 24, 'truecolor'],
  [{ WT_SESSION: '1' }, 24, 'truecolor'],
  [{ TERM: 'foot', NO_COLOR: '1' }, 1, 16],
  [{ TERM: 'foot', FORCE_COLOR: '2' }, 8, 256],
  [{ TERM: 'screen.xterm', COLORTERM: 'truecolor' }, 8, 256],
  [{ TERM: 'foot', STY: '1' }, 8, 256],
  [{ TERM: 'screen-direct', TMUX: '1' }, 24, 'truecolor'],
])('%o has %d bits of colour', (env, bits, colors) => {
  const { host, fake } = opened({ env })
  expect([colorDepth(fake), host.colorsBy({})]).toEqual([bits, colors])
})

test('a dumb terminal has no colour, and is no terminal for a game', () => {
  const env = { TERM: 'dumb', WT_SESSION: '1' }
  expect(colorDepth({ env })).toBe(1)
  expect(() => opened({ env })).toThrow('this game needs a terminal')
})

test.skipIf(process.platform === 'win32')(
  'a terminal that gives its name has true colour, unless the player says otherwise',
  () => {
    const colorsIn = (env) => opened({ env: { TERM: 'xterm', ...env } }).host.colorsBy({ name: 'XTerm(379)' })
    expect([{}, { NO_COLOR: '1' }, { FORCE_COLOR: '2' }].map(colorsIn)).toEqual(['truecolor', 16, 256])
  },
)

test('a game that has its own use for SIGUSR2 plays on', () => {
  const { fake, happened } = opened()
  fake.once('SIGUSR2', () => {}).emit('SIGUSR2')
  expect(happened()).toEqual([])
})

test('Ctrl+Break gives the terminal back, and ends by a signal that Windows can send', () => {
  const { fake, happened } = opened({ platform: 'win32' })
  fake.emit('SIGBREAK')
  expect(happened()).toEqual([...GIVEN_BACK, 'pause', 'quit', 'SIGTERM to 7'])
})

test("on Windows, kitty's keys are asked for only by a Node that would hear their releases", () => {
  const versions = ['20.20.0', '22.16.0', '22.17.0', '23.11.0', '24.1.0', '24.2.0', '26.0.0']
  const hearing = versions.filter((node) => opened({ platform: 'win32', node }).host.hearsKittyKeys)
  expect(hearing).toEqual(['22.17.0', '24.2.0', '26.0.0'])
})

test.each([
  [300, 320],
  [Infinity, 1000],
])('a reply that takes %d ms keeps the keys raw for %d ms', async (reply, waited) => {
  const { host, listener } = opened({ platform: 'win32' })
  const start = Date.now()
  listener.awaitsReply = () => Date.now() - start < reply
  const closed = host.close().then(() => Date.now() - start)
  await vi.runAllTimersAsync()
  expect(await closed).toBe(waited)
})

test('what is left of a frame is dropped at the end, and nothing is written into the middle of one', async () => {
  const stream = { isTTY: true, writableLength: 0, write: vi.fn(() => stream.writableLength++) }
  const [outlet, done] = [new Outlet(stream, 'linux'), vi.fn()]
  const takeOne = () => {
    stream.writableLength = 0
    stream.write.mock.lastCall[1]()
  }
  outlet.writeFrame(`${'a'.repeat(4095)}😀${'b'.repeat(9000)}`, done)
  outlet.write('question')
  takeOne()
  outlet.dropFrames()
  for (let i = 0; i < 3; i++) takeOne()
  expect(stream.write.mock.calls.map(([text]) => text.replace(/(.)\1+/, '$1…'))).toEqual([
    'a…😀',
    'b…',
    '\x1b\\\x1b[r',
    'question',
  ])
  expect([done.mock.calls.length, outlet.isIdle]).toEqual([1, true])
})

test("the game's own listener hears only what is passed on, until the terminal is given back", async () => {
  const { host, fake } = opened()
  const heard = []
  fake.stdin.on('data', (data) => heard.push(data))
  fake.stdin.emit('data', Buffer.from('a reply'))
  for (const key of 'ab') host.passOn(key)
  const closing = host.close()
  await vi.runAllTimersAsync()
  await closing
  fake.stdin.emit('data', Buffer.from('later'))
  expect(heard).toEqual([Buffer.from('ab'), Buffer.from('later')])
})
