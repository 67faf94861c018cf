// Wine's console in a window, with a real keyboard. PowerShell 7 for Windows can stand in Windows PowerShell's place.
import { spawn } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { onPath, outputOf, REPOSITORY } from '../support/files.js'
import { keepWine, MINGW, stopWine, WINE, wineEnvironment } from './wine.js'
import { HAS_XVFB, startDisplay } from './xvfb.js'

/** .ci/run fetches it. */
const POWERSHELL = join(REPOSITORY, 'node_modules/.cache/powershell-windows/powershell')

export const HAS_WINE_CONSOLE = Boolean(WINE && MINGW && HAS_XVFB && onPath('xdotool'))
export const HAS_POWERSHELL = HAS_WINE_CONSOLE && fs.existsSync(POWERSHELL)

const FOR_POWERSHELL = {
  // .NET's own libraries cannot be loaded without mscoree.
  WINEDLLOVERRIDES: 'mshtml=;winemenubuilder.exe=d;winedbg.exe=d',
  POWERSHELL_UPDATECHECK: 'Off',
  POWERSHELL_TELEMETRY_OPTOUT: '1',
}

/** Sets Wine up for a test file, under a `name` of its own. It gives a function that opens a console for one test. */
export function useWineConsole(name) {
  let env, display
  beforeAll(async () => {
    display = await startDisplay(1000, 600)
    env = { PATH: process.env.PATH, ...wineEnvironment(name), ...FOR_POWERSHELL, DISPLAY: display.name }
    keepWine(env)
  })
  afterAll(() => (stopWine(env), display.close()))

  /** `program` is a file to be powershell.exe, or true for the real one. */
  function installPowerShell(program) {
    const place = join(env.WINEPREFIX, 'drive_c/windows/system32/WindowsPowerShell/v1.0')
    fs.rmSync(place, { recursive: true, force: true })
    fs.mkdirSync(place)
    for (const file of program === true ? fs.readdirSync(POWERSHELL) : [])
      fs.symlinkSync(join(POWERSHELL, file), join(place, file))
    if (program)
      fs.copyFileSync(
        program === true ? join(POWERSHELL, 'pwsh.exe') : program,
        join(place, 'powershell.exe'),
      )
  }

  /** The ids and command lines of this Wine's programs that match. */
  function running(pattern) {
    const ids = fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name))
    return ids.flatMap((id) => {
      try {
        const [line, variables] = ['cmdline', 'environ'].map((file) =>
          fs.readFileSync(`/proc/${id}/${file}`, 'utf8'),
        )
        const isOfThisWine = variables.split('\0').includes(`WINEPREFIX=${env.WINEPREFIX}`)
        return isOfThisWine && pattern.test(line) ? [{ id: Number(id), line }] : []
      } catch {
        // It has ended meanwhile.
        return []
      }
    })
  }

  /** A program may start another just as it is killed, so this goes on until none is found. */
  async function endPrograms() {
    const killAll = () => {
      const found = running(/(cmd\d*|powershell|conhost|node|ping|choice)\.exe/i)
      for (const { id } of found) {
        try {
          process.kill(id, 'SIGKILL')
        } catch {
          // It has ended meanwhile.
        }
      }
      return found
    }
    await expect.poll(killAll).toEqual([])
  }

  return async (folder, command, { powerShell = false, variables = {} } = {}) => {
    // One that the last test was starting as it ended had no name to be found by yet.
    await endPrograms()
    installPowerShell(powerShell)
    const options = { cwd: folder.root, env: { ...env, ...variables } }
    spawn(WINE, ['wineconsole', ...command], { ...options, stdio: 'ignore' })
    const xdotool = (...words) => outputOf(folder.run('xdotool', words.map(String), options))
    const windows = async () =>
      (await folder.run('xdotool', ['search', '--onlyvisible', '--class', 'conhost'], options)).stdout.trim()
    onTestFinished(async () => {
      await xdotool('keyup', 'Right', 'Left', 'space', 'ctrl', 'shift', 'd')
      await endPrograms()
      await expect.poll(windows).toBe('')
    })
    await expect.poll(windows, { timeout: 60_000 }).not.toBe('')
    const id = await windows()
    // With no window manager, nothing else gives it the keyboard.
    const focus = () => xdotool('windowfocus', '--sync', id)
    await focus()
    return { xdotool, focus, running, display }
  }
}
