// Held keys in a Batch game: real key presses, in Wine's console window, read by PowerShell 7 for Windows or by CHOICE.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { HAS_POWERSHELL, HAS_WINE_CONSOLE, useWineConsole } from '../judges/wine-console.js'
import { MINGW } from '../judges/wine.js'
import { batch, WINE_CMDS } from '../support/cmd.js'
import { loggingGame } from '../support/logging-game.js'

const OURS = /(cmd\d*|powershell|choice|ping)\.exe/i
/** Holds the game in a frame while the file `wait` is there. */
const SLOW = ['if exist wait call wait.bat']
const WAITING = batch('>>log echo waiting', ':on', 'if exist wait goto :on')

describe.skipIf(!HAS_WINE_CONSOLE)('in a console window', () => {
  const open = useWineConsole('keys')
  async function started(game, { powerShell = true, program = WINE_CMDS.at(-1), asks = false } = {}) {
    const variables = {
      ...(program !== 'cmd' && { THIS_CMD: program }),
      ...(!asks && { 'tsprite.console': 'plain' }),
    }
    return open(game, [program, '/c', 'outer.bat'], { powerShell, variables })
  }
  async function expectAllGone(game, { running }) {
    await expect.poll(() => running(OURS)).toEqual([])
    expect(game.left()).toEqual([])
  }
  async function quit(game, window) {
    await window.xdotool('key', 'q')
    await game.until(/^returned/)
    await expectAllGone(game, window)
  }

  describe.skipIf(!HAS_POWERSHELL)('with PowerShell', () => {
    async function playing(parts, options) {
      const game = await loggingGame(parts)
      const window = await started(game, options)
      await game.until('knows 1')
      /** Does something on the keyboard, and gives the frames that differ, up to the last one expected. */
      const sees = async (keys, ...frames) => {
        await window.xdotool(...keys.split(' '))
        const lines = await game.until(`frame: ${frames.at(-1)}`.trim())
        expect(lines.slice(-frames.length)).toEqual(frames.map((frame) => `frame: ${frame}`.trim()))
      }
      return { game, window, sees }
    }

    test.each(WINE_CMDS)('a player runs and jumps at once, in %s', async (program) => {
      const { game, window, sees } = await playing({}, { program })
      await sees('keydown Right', 'right+', 'right')
      await sees('keydown space', 'right space+', 'right space')
      await sees('keyup space', 'right')
      await sees('keyup Right', '')
      await sees('keydown shift', 'shift+', 'shift')
      await sees('keydown d', 'shift d+ [D]', 'shift d')
      await window.xdotool('keyup', 'd', 'shift')
      await game.until('frame:')
      for (const [key, name] of [
        ['Return', 'enter'],
        ['Escape', 'escape'],
        ['Up', 'up'],
        ['Down', 'down'],
        ['0', '0'],
      ]) {
        await sees(`keydown ${key}`, `${name}+`, name)
        await sees(`keyup ${key}`, '')
      }
      await quit(game, window)
      expect(game.read('errors')).toBe('')
    })

    test('no tap is lost while a frame takes long', async () => {
      const { game, window } = await playing({ frame: SLOW })
      await game.write({ 'wait.bat': WAITING, wait: '' })
      await game.until('waiting')
      await window.xdotool('key', '--delay', 80, 'space', 'Left', 'space')
      fs.rmSync(game.path('wait'))
      await window.xdotool('key', 'q')
      const frames = (await game.until(/^returned/)).join('\n')
      // The log leaves out a frame that is as the last was, so Left tells the two apart.
      expect([frames.match(/space\+/g).length, frames.match(/left\+/g).length]).toEqual([2, 1])
    })

    test('a key does not stick if the window loses the focus', async () => {
      const { game, window, sees } = await playing()
      await sees('keydown Right', 'right+', 'right')
      // The keyboard then belongs to no window.
      await window.xdotool('windowfocus', 0, 'keyup', 'Right')
      await game.until('frame:')
    })

    test('a title screen waits for a key and asks for a name, and PAUSE in the loop leaves no key stuck', async () => {
      const before = [
        '>>log echo title',
        'pause >nul',
        '>>log echo asking',
        'set /p name=',
        '>>log echo hello !name!',
      ]
      const pausing = ['if "!scene.key!"=="P" (>>log echo paused& pause >nul& >>log echo resumed)']
      const game = await loggingGame({ before, frame: pausing })
      const window = await started(game)
      await game.until('title')
      await expect
        .poll(() => game.list('temp').some((path) => path.endsWith('ready')), { timeout: 90_000 })
        .toBe(true)
      await window.xdotool('key', 'x')
      await game.until('asking')
      await window.xdotool('key', 'A', 'd', 'a', 'Return')
      expect(await game.until(/^hello/)).toEqual(['hello Ada'])

      await game.until('knows 1')
      await window.xdotool('keydown', 'Right', 'key', 'p')
      await game.until('paused')
      await window.xdotool('keyup', 'Right', 'key', '--delay', 200, 'x')
      await game.until('resumed')
      await game.until('frame:')
      await quit(game, window)
    })

    test('Ctrl+C ends the game as a key, so cmd.exe has no question to ask', async () => {
      const { game, window, sees } = await playing()
      await sees('keydown ctrl', 'ctrl+', 'ctrl')
      await window.xdotool('key', 'c', 'keyup', 'ctrl')
      // A signal would have ended _play.bat too.
      await game.until('returned 130 []')
      await expectAllGone(game, window)
    })

    test('if PowerShell dies, its keys are let go and CHOICE takes over', async () => {
      const { game, window, sees } = await playing()
      await sees('keydown Right', 'right+', 'right')
      process.kill(window.running(/powershell\.exe/)[0].id, 'SIGKILL')
      expect(await game.until('frame:')).toEqual(['knows 0', 'frame:'])
      await window.xdotool('keyup', 'Right')
      await sees('key d', 'd+ [D]', 'd', '')
      await quit(game, window)
    })

    test('_console.bat asks on it, and takes a console that does not reply for a plain one', async () => {
      const game = await loggingGame()
      const script = game.read('_console.bat').replace('exit 0"', 'Set-Content asked $until; exit 0"')
      await game.write({ '_console.bat': script })
      const window = await started(game, { asks: true })
      await game.until('knows 1')
      expect(game.read('asked')).toMatch(/\d/)
      expect(game.read(`temp/${game.left()[0]}/console`)).toBe('plain\r\n')
      await quit(game, window)
    })
  })

  /** A PowerShell that starts for as long as the file `wait` is there. */
  async function slowPowerShell(game) {
    const source =
      '#include <windows.h>\nint main(void) { while (GetFileAttributesA("wait") != -1) Sleep(50); }'
    await game.write({ 'slow.c': source, wait: '' })
    execFileSync(MINGW, ['slow.c', '-o', 'slow.exe'], { cwd: game.root })
    return game.path('slow.exe')
  }

  test.each([
    ['is missing', () => false],
    ['never starts', slowPowerShell],
  ])('the same game plays with letters if PowerShell %s', async (_, powerShellOf) => {
    const game = await loggingGame()
    const window = await started(game, { powerShell: await powerShellOf(game) })
    expect(await game.until('frame:')).toEqual(['knows 0', 'frame:'])
    await window.xdotool('key', 'Right', 'd')
    expect(await game.until('frame:')).toEqual(['frame: d+ [D]', 'frame: d', 'frame:'])
    fs.rmSync(game.path('wait'), { force: true })
    await quit(game, window)
  })

  test('CHOICE leaves a title screen its keys', async () => {
    const before = ['>>log echo asking', 'set /p name=', '>>log echo hello !name!']
    const game = await loggingGame({ before })
    const window = await started(game, { powerShell: false })
    await game.until('asking')
    await expect.poll(() => game.list('temp').some((path) => path.endsWith('key'))).toBe(true)
    await window.xdotool('key', 'A', 'd', 'a', 'Return')
    expect(await game.until(/^hello/)).toEqual(['hello Ada'])
    await quit(game, window)
  })

  test('under CHOICE, Ctrl+C ends every process', async () => {
    const game = await loggingGame({ above: ['set "PATIENT=%~dp0choosing"'] })
    const window = await started(game, { powerShell: false, program: 'cmd' })
    // In Wine, a program whose parent is ended while it starts never runs, and never ends.
    await expect.poll(() => fs.existsSync(game.path('choosing'))).toBe(true)
    await window.xdotool('key', 'ctrl+c')
    await expect.poll(() => window.running(OURS)).toEqual([])
  })

  // On Windows, Ctrl+C spares what START /B has started. In Wine it does not.
  test('if _play.bat is ended with the game, its readers end too, and leave nothing', async () => {
    const game = await loggingGame()
    const window = await started(game, { powerShell: HAS_POWERSHELL })
    await game.until(HAS_POWERSHELL ? 'knows 1' : 'frame:')
    for (const script of ['outer', 'game'])
      for (const { id } of window.running(new RegExp(`^[^\\0]*cmd\\d*\\.exe.*${script}\\.bat`, 's')))
        process.kill(id, 'SIGKILL')
    await expectAllGone(game, window)
    expect(game.lines().join()).not.toContain('returned')
  })
})
