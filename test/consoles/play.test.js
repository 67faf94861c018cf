// `play` in real terminals.
import { spawn } from 'node:child_process'
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import { HAS_XVFB, startDisplay } from '../judges/xvfb.js'
import { CLI, onPath, outputOf, workspace } from '../support/files.js'
import { linkedProject } from '../support/playground.js'
import { HAS_TMUX, openShell } from '../support/tmux.js'

const GAME = `
import fs from 'node:fs'
import { play } from 'tsprite/terminal'

fs.writeFileSync('pid', String(process.pid))
fs.writeFileSync('keys', '')
let before = ''
await play(({ stage, keys, time, quit }) => {
  if (time === 0) console.log('a log')
  if (keys.pressed('q')) quit()
  if (keys.pressed('t')) throw new Error('thrown')
  if (keys.pressed('e')) setTimeout(() => { throw new Error('uncaught') })
  if (keys.pressed('r')) Promise.reject(new Error('rejected'))
  if (keys.pressed('x')) process.exit(7)
  if (keys.pressed('l')) {
    fs.writeFileSync('looping', '')
    while (fs.existsSync('looping'));
  }
  const held = ['left', 'right', 'space', 'a'].filter(keys.held).join('+') || 'none'
  if (held !== before) fs.appendFileSync('keys', held + ' ')
  before = held
  stage.fill(0, 8, stage.width, stage.height, '123456')
  for (let y = 8; y < stage.height && process.argv[2]; y += 2) stage.text(String(Math.random()).repeat(4), 0, y)
  stage.text('playing ' + stage.width + 'x' + stage.height, 0, 0, { fg: '123456' })
  fs.writeFileSync('frame.new', JSON.stringify({ time, queued: process.stdout.writableLength }))
  fs.renameSync('frame.new', 'frame')
}, { mouse: true })
console.log('after')
`

const project = async () => linkedProject((await workspace()).root).write({ 'game.js': GAME })
const frameOf = (folder) => JSON.parse(folder.read('frame') ?? '{}')

async function playing(line = 'node game.js') {
  const folder = await project()
  const shell = await openShell(folder)
  await shell.type(line)
  await shell.shows(/playing/)
  return { folder, shell, signal: (name) => process.kill(Number(folder.read('pid')), name) }
}

describe.skipIf(!HAS_TMUX)('in tmux', () => {
  test.each([
    ['q', 0, /a log\nafter\n/],
    ['C-c', 130, /a log\n(?!after)/],
    ['t', 1, /a log\n[^]*Error: thrown/],
    ['e', 1, /a log\n[^]*Error: uncaught/],
    ['r', 1, /a log\n[^]*Error: rejected/],
    ['x', 7, /a log\n(?!after)/],
    ['SIGTERM', 143, /a log\n/],
    ['SIGINT', 130, /a log\n/],
    ['SIGHUP', 129, /a log\n/],
    ['SIGUSR2', 140, /a log\n/],
  ])('%s ends the game with %d, and gives the terminal back', async (ending, status, printed) => {
    const { shell, signal } = await playing()
    expect(await shell.text()).not.toContain('a log')
    expect(await shell.tmux('display', '-p', '#{mouse_any_flag}')).toBe('1\n')
    await (ending.startsWith('SIG') ? signal(ending) : shell.keys(ending))
    expect(await shell.assertAsFound()).toBe(status)
    expect(await shell.text('-S', '-50')).toMatch(printed)
  })

  test('a pipe that closes ends it quietly, though the reader has passed the start on', async () => {
    const folder = await project()
    const shell = await openShell(folder)
    await shell.type('node game.js busy | head -c 9000; touch ended')
    await expect.poll(() => folder.read('ended')).toBe('')
    await shell.assertAsFound()
    expect(await shell.text()).not.toContain('EPIPE')
  })

  test('behind a reader that stalls, it plays on and queues one frame at most', async () => {
    const folder = await project()
    const shell = await openShell(folder)
    await shell.type('node game.js busy | sleep 999')
    await expect.poll(() => frameOf(folder).queued).toBeGreaterThan(0)
    const { time, queued } = frameOf(folder)
    await expect.poll(() => frameOf(folder).time).toBeGreaterThan(time + 500)
    expect(frameOf(folder).queued).toBe(queued)
  })

  test.each(['C-z', 'SIGTSTP', 'SIGSTOP'])(
    'after %s it comes back at the new size, and no time has passed',
    async (way) => {
      const { folder, shell, signal } = await playing()
      await (way === 'C-z' ? shell.keys(way) : signal(way))
      // Nothing can be done about the one signal that cannot be caught.
      await (way === 'SIGSTOP' ? shell.shows(/Stopped/) : shell.assertAsFound())
      const { time } = frameOf(folder)
      await shell.tmux('resize-window', '-x', 50, '-y', 10)
      await sleep(3000)
      await shell.type('fg')
      await shell.shows(/^playing 50x20\s*$/)
      expect(frameOf(folder).time - time).toBeLessThan(2500)
      await shell.keys('q')
      expect(await shell.assertAsFound()).toBe(0)
    },
  )

  describe.each([
    ['node', 'node game.js'],
    ['tsprite dev', `node "${CLI}" dev game.js`],
  ])('in the background, under %s,', (_, command) => {
    /** Asserts that one `kill` ends the shell's stopped job. */
    async function assertKillable(shell) {
      await shell.shows(/Stopped/)
      await shell.type('kill %1; while kill -0 %1; do sleep 0.1; done; echo "gone"')
      await shell.shows(/^gone/m)
      await shell.assertAsFound()
    }

    test('a game that was suspended can be killed', async () => {
      const { shell } = await playing(command)
      await shell.keys('C-z')
      await assertKillable(shell)
    })

    test('a game that was started there can be killed', async () => {
      const shell = await openShell(await project())
      await shell.type(`set -b; ${command} &`)
      await assertKillable(shell)
    })
  })

  test('under tsprite dev it suspends, is restarted even from an endless loop, and ends on Ctrl+C', async () => {
    const { folder, shell } = await playing(`node "${CLI}" dev game.js`)
    await shell.keys('C-z')
    await shell.assertAsFound()
    await shell.type('fg')
    await shell.shows(/^playing/)
    await folder.write({
      'game.js': GAME.replace("'playing '", "(time > 0 && eval('for (;;);')) + ' stuck '"),
    })
    await shell.shows(/stuck/)
    await folder.write({ 'game.js': GAME.replace('playing', 'again') })
    await shell.shows(/^again/)
    await shell.keys('C-c')
    expect(await shell.assertAsFound()).toBe(130)
  })

  describe('under tsprite dev', () => {
    const DEV = `ulimit -c 0; node "${CLI}" dev game.js`
    const modesOf = (shell) => shell.tmux('display', '-p', '#{alternate_on} #{cursor_flag} #{mouse_any_flag}')

    test.each(['SIGKILL', 'SIGSEGV', 'SIGBUS'])(
      'the terminal is given back after %s, each time',
      async (name) => {
        const { folder, shell, signal } = await playing(DEV)
        signal(name)
        await shell.shows(`The game has failed, by ${name}`)
        expect(await modesOf(shell)).toBe('0 1 0\n')
        await folder.write({ 'game.js': GAME.replace('playing', 'again') })
        await shell.shows(/^again/)
        signal(name)
        await shell.shows(/has failed[^]*has failed/)
        expect(await shell.text()).not.toContain('^[')
        await shell.keys('C-c')
        expect(await shell.assertAsFound()).toBe(130)
      },
    )

    async function stuck() {
      const game = await playing(DEV)
      await game.shell.keys('l')
      await expect.poll(() => game.folder.read('looping')).toBe('')
      return game
    }

    test('Ctrl+C ends a game that is stuck in a loop', async () => {
      const { shell } = await stuck()
      await shell.keys('C-c')
      expect(await shell.assertAsFound()).toBe(130)
    })

    test('a game that was only slow gets the keys that the command has read for it', async () => {
      const { folder, shell } = await stuck()
      await shell.keys('q')
      const tty = (await shell.tmux('display', '-p', '#{pane_tty}')).trim()
      const unread = `import fcntl, os, termios; print(fcntl.ioctl(os.open('${tty}', os.O_NOCTTY), termios.FIONREAD, b'0000')[0])`
      await expect.poll(() => outputOf(folder.run('python3', ['-c', unread]))).toBe('0\n')
      fs.rmSync(folder.path('looping'))
      expect(await shell.assertAsFound()).toBe(0)
    })
  })

  test('it has true colour where COLORTERM says so, and follows a resize', async () => {
    const { shell } = await playing()
    expect(await shell.text('-e')).toContain('38;2;18;52;86')
    await shell.tmux('resize-window', '-x', 40, '-y', 9)
    await shell.shows(/playing 40x18/)
  })

  test('a key that repeats is held all the while', async () => {
    const { folder, shell } = await playing()
    // One command, so that a busy machine does not stretch the gaps.
    const repeats = Array(20).fill(['send', 'Right', ';', 'run', '-d', '0.03', ';']).flat()
    await shell.tmux('send', 'Right', ';', 'run', '-d', '0.5', ';', ...repeats, 'send', 'Right')
    await expect.poll(() => folder.read('keys')).toBe('none right none ')
  })
})

test.skipIf(!HAS_XVFB || !onPath('kitty') || !onPath('xdotool'))(
  'in kitty, keys are held until they come up',
  async () => {
    const [folder, display] = [await project(), await startDisplay(640, 400)]
    const env = {
      PATH: process.env.PATH,
      HOME: folder.root,
      DISPLAY: display.name,
      LIBGL_ALWAYS_SOFTWARE: '1',
    }
    const line = `${process.execPath} game.js; echo $? >status; stty -icanon min 0 time 5; cat >leaked; touch ended`
    const kitty = spawn('kitty', ['--config', 'NONE', 'sh', '-c', line], {
      env,
      cwd: folder.root,
      stdio: 'ignore',
    })
    onTestFinished(() => {
      kitty.kill()
      return display.close()
    })
    const xdotool = (...args) => outputOf(folder.run('xdotool', args, { env }))
    let seen = ''
    const sees = (keys) =>
      expect.poll(() => folder.read('keys'), { timeout: 60_000 }).toBe((seen += `${keys} `))
    await sees('none')
    const window = (await xdotool('search', '--sync', '--onlyvisible', '--class', 'kitty')).trim()
    await xdotool('windowfocus', '--sync', window)

    await xdotool('keydown', 'Right')
    await sees('right')
    await xdotool('keydown', 'space')
    await sees('right+space')
    // Only the newest key repeats, so by repeats alone the first would be up by now.
    await sleep(1500)
    await xdotool('keyup', 'space')
    await sees('right')
    await xdotool('keyup', 'Right')
    await sees('none')
    await xdotool('key', '--delay', 0, 'a')
    await sees('a none')
    await xdotool('keydown', 'Left')
    await sees('left')
    await xdotool('windowunmap', '--sync', window)
    await sees('none')
    await xdotool(
      'keyup',
      'Left',
      'windowmap',
      '--sync',
      window,
      'windowfocus',
      '--sync',
      window,
      'key',
      'ctrl+c',
    )
    await expect.poll(() => folder.read('ended')).toBe('')
    expect([folder.read('status'), folder.read('leaked')]).toEqual(['130\n', ''])
  },
)
