// `play` on a real pseudo-terminal that is slow, stalls or is closed.
import { describe, expect, onTestFinished, test } from 'vitest'
import { CLI, workspace } from '../support/files.js'
import { linkedProject } from '../support/playground.js'
import { BUSY_GAME, HAS_PYTHON_PTY, runOnSlowTerminal } from '../support/slow-terminal.js'

const SIGNALS = { SIGHUP: -1, SIGINT: -2, SIGUSR2: -12, SIGTERM: -15 }

async function playing(options, { game = BUSY_GAME, args = [] } = {}) {
  const folder = await linkedProject((await workspace()).root).write({ 'game.js': game })
  const link = runOnSlowTerminal(folder, [process.execPath, ...args, 'game.js'], options)
  onTestFinished(link.kill)
  await expect.poll(() => link.state().frames).toBeGreaterThan(15)
  return link
}

const framesShown = (link) => link.received().split('\x1b[?2026h').length - 1

describe.skipIf(!HAS_PYTHON_PTY).each([
  ['answers', true],
  ['answers nothing', false],
])('a terminal that %s', (_, answers) => {
  test('at 20 KB a second gets few pictures, while the game keeps its frames and its keys', async () => {
    const link = await playing({ rate: 20_000, answers })
    link.type('a')
    await expect.poll(() => link.state().presses).toBe(1)
    await expect.poll(() => framesShown(link)).toBeGreaterThan(2)
    expect(link.state().frames).toBeGreaterThan(4 * framesShown(link))
  })

  test.each([
    ['q', 0],
    ['x', 7],
    ['\x03', SIGNALS.SIGINT],
    ['SIGTERM', SIGNALS.SIGTERM],
    ['SIGUSR2', SIGNALS.SIGUSR2],
  ])('on a slow link is given back on %j, with nothing left for the shell', async (ending, status) => {
    const link = await playing({ rate: 100_000, answers })
    if (ending.startsWith('SIG')) process.kill(link.state().pid, ending)
    else link.type(ending)
    expect(await link.ended).toEqual({ status, isAsFound: true, left: '' })
    const { buffer, modes } = link.terminal
    expect([buffer.active.type, modes.mouseTrackingMode]).toEqual(['normal', 'none'])
    expect(buffer.active.getLine(0).translateToString(true)).toBe('a log')
  })

  test.each(['SIGTERM', '\x03'])(
    'that has stalled does not stop the game, or keep %j from ending it',
    async (ending) => {
      const link = await playing({ answers })
      link.stall()
      const { frames, pid } = link.state()
      await expect.poll(() => link.state().frames).toBeGreaterThan(frames + 45)
      if (ending === 'SIGTERM') process.kill(pid, ending)
      else link.type(ending)
      expect(await link.ended).toMatchObject({ status: SIGNALS[ending] ?? SIGNALS.SIGINT, isAsFound: true })
    },
  )
})

test.skipIf(!HAS_PYTHON_PTY).each([
  ['a game', {}, SIGNALS.SIGHUP],
  ['a game that listens for SIGHUP', { game: `process.on('SIGHUP', () => {})\n${BUSY_GAME}` }, 0],
  ['tsprite dev', { args: [CLI, 'dev'] }, 129],
])('closing the terminal ends %s, and does not abort Node', async (_, way, status) => {
  const link = await playing({}, way)
  link.hangUp()
  expect(await link.ended).toEqual({ status })
})
