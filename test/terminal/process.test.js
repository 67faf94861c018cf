// A process's terminal, with a stand-in for the process. test/consoles/play.test.js has real ones.
import { EventEmitter } from 'node:events'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { colorDepth } from '../../dist/src/runtime/terminal/color-depth.js'
import { ENTER, LEAVE } from '../../dist/src/runtime/terminal/host.js'
import { processHost } from '../../dist/src/runtime/terminal/process-host.js'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const TAKEN = ['raw true', 'enter']
const GIVEN_BACK = ['leave', 'raw false']

/** `happened()` gives what has been done to the process and told to the game since it was last called. */
function opened({ env = {}, platform = 'linux' } = {}) {
  const log = []
  const stream = (more) => Object.assign(new EventEmitter(), { isTTY: true, ...more })
  const write = (text, done) => {
    log.push({ [ENTER]: 'enter', [LEAVE]: 'leave' }[text] ?? text)
    done?.()
  }
  const fake = Object.assign(new EventEmitter(), {
    env,
    platform,
    pid: 7,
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
  host.open({
    input: (text) => log.push(`input ${text}`),
    redraw: (wasAway) => log.push(wasAway ? 'back' : 'redraw'),
    quit: () => log.push('quit'),
  })
  const happened = () => log.splice(0)
  expect(happened()).toEqual(TAKEN)
  return { host, fake, happened }
}

test('keys and resizes reach the game, and logs wait until it has closed', async () => {
  const { host, fake, happened } = opened()
  for (const byte of Buffer.from('é')) fake.stdin.emit('data', Uint8Array.of(byte))
  fake.stdout.emit('resize')
  const written = vi.fn()
  fake.stdout.write('a log', written)
  fake.stderr.write('an error')
  fake.stdout.write('\x07')
  host.write('a frame', () => {})
  expect(happened()).toEqual(['input ', 'input é', 'redraw', '\x07', 'a frame'])

  const closing = host.close()
  await vi.runAllTimersAsync()
  await closing
  expect(happened()).toEqual([...GIVEN_BACK, 'a log', 'an error', 'pause'])
  expect(written).toHaveBeenCalledOnce()
  expect([fake, fake.stdin, fake.stdout].flatMap((each) => each.eventNames())).toEqual([])
  host.write('too late', written)
  expect([happened(), written.mock.calls.length]).toEqual([[], 2])
})

test.each(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'])(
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
])('Ctrl+%s waits for keys that are on their way, and then sends %s', (key, signal) => {
  const { host, happened } = opened()
  host.control('x')
  expect(happened()).toEqual([])
  host.control(key)
  host.control(key)
  expect(happened()).toEqual(['leave'])
  vi.runAllTimers()
  expect(happened()).toEqual(['raw false', 'pause', 'quit', `${signal} to 7`])
})

test("a game's own listener is called once, by the key or by the signal, and the process lives", () => {
  for (const interrupt of [({ host }) => host.control('c'), ({ fake }) => fake.emit('SIGINT')]) {
    const game = opened()
    const listener = vi.fn()
    game.fake.on('SIGINT', listener)
    interrupt(game)
    vi.runAllTimers()
    expect([game.happened().at(-1), listener.mock.calls.length]).toEqual(['quit', 1])
  }
})

test('Ctrl+Z stops the whole job, and the game comes back once', () => {
  const { host, fake, happened } = opened()
  const back = ['raw false', ...TAKEN, 'SIGWINCH to 7', 'back']
  const { kill } = fake
  fake.kill = (pid, signal) => {
    // Any listener would catch the stop, the continuing, or a signal that is meant to end the stopped process.
    if (signal === 'SIGTSTP') expect(fake.eventNames()).toEqual([])
    kill(pid, signal)
  }
  host.control('z')
  vi.runAllTimers()
  expect(happened()).toEqual([...GIVEN_BACK, 'SIGTSTP to 0', ...back])
  fake.emit('SIGCONT')
  expect(happened()).toEqual(['leave', ...back])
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
    ['quit'],
    [...GIVEN_BACK, 'pause', 'quit'],
  ])
})

test('output may go down a pipe while the keys come from a terminal, but not into a file', () => {
  const [pipe, file] = [{ connecting: false, write() {} }, { write() {} }]
  const hostWith = (stdout, isTTY) => () =>
    processHost({ env: {}, getBuiltinModule: process.getBuiltinModule, stdin: { isTTY }, stdout })
  expect(hostWith(pipe, true)().screen).toBe(pipe)
  for (const open of [hostWith(pipe, false), hostWith(file, true), () => processHost(undefined)])
    expect(open).toThrow('this game needs a terminal')
})

// On Windows, Node goes by the system's version and not by these variables.
test.skipIf(process.platform === 'win32').each([
  [{ TERM: 'xterm' }, 4, 16],
  [{ TERM: 'xterm-256color' }, 8, 256],
  [{ TERM: 'xterm', COLORTERM: 'truecolor' }, 24, 'truecolor'],
  [{ TERM: 'foot' }, 24, 'truecolor'],
  [{ WT_SESSION: '1' }, 24, 'truecolor'],
  [{ TERM: 'foot', NO_COLOR: '1' }, 1, 16],
  [{ TERM: 'foot', FORCE_COLOR: '2' }, 8, 256],
  [{ TERM: 'screen.xterm', COLORTERM: 'truecolor' }, 8, 256],
  [{ TERM: 'foot', STY: '1' }, 8, 256],
  [{ TERM: 'screen-direct', TMUX: '1' }, 24, 'truecolor'],
])('%o has %d bits of colour', (env, bits, colors) => {
  const { host, fake } = opened({ env })
  expect([colorDepth(fake), host.colors]).toEqual([bits, colors])
})

test('a dumb terminal has no colour, and is no terminal for a game', () => {
  const env = { TERM: 'dumb', WT_SESSION: '1' }
  expect(colorDepth({ env })).toBe(1)
  expect(() => opened({ env })).toThrow('this game needs a terminal')
})
