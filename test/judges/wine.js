import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { onPath } from '../support/files.js'
import { builtTool } from './tools.js'

// Debian's `wine` is a script that nags about wine32.
export const WINE = ['/usr/lib/wine/wine64', onPath('wine')].find((path) => path && fs.existsSync(path))

export const MINGW = onPath('x86_64-w64-mingw32-gcc')

const QUIET = {
  WINEDEBUG: '-all',
  LC_ALL: 'C.UTF-8',
  WINEDLLOVERRIDES: 'mscoree=;mshtml=;winemenubuilder.exe=d;winedbg.exe=d',
}

/** DejaVu Sans Mono at 12 gives cells of 6x11, with block glyphs that fill them. */
const CONSOLE_FONT = [
  ['FaceName', 'REG_SZ', 'DejaVu Sans Mono'],
  ['FontSize', 'REG_DWORD', '0xc0000'],
  ['FontFamily', 'REG_DWORD', '54'],
  ['FontWeight', 'REG_DWORD', '400'],
]

/** Parts of Windows that Wine lacks: their source, their file, and the compiler's flags. */
const STAND_INS = [
  ['random.c', 'bcryptprimitives.dll', '-shared'],
  ['choice.c', 'choice.exe'],
]

const SOURCES = [import.meta.filename, ...STAND_INS.map(([source]) => join(import.meta.dirname, source))]

/** The variables to run Wine with, as Windows 10. Each `user` has a Wine of its own, so they can run side by side. */
export function wineEnvironment(user) {
  const prefix = builtTool(`wine-${user}`, SOURCES, (path) => {
    const env = { ...process.env, ...QUIET, WINEPREFIX: path, DISPLAY: '' }
    const wine = (...args) => execFileSync(WINE, args, { env, stdio: 'ignore' })
    wine('reg', 'add', 'HKCU\\Software\\Wine', '/f', '/v', 'Version', '/d', 'win10')
    for (const [name, type, value] of CONSOLE_FONT)
      wine('reg', 'add', 'HKCU\\Console', '/f', '/v', name, '/t', type, '/d', value)
    stopWine({ WINEPREFIX: path })
    const system = join(path, 'drive_c/windows/system32')
    for (const [source, name, ...flags] of MINGW ? STAND_INS : [])
      if (!fs.existsSync(join(system, name)))
        execFileSync(MINGW, [...flags, join(import.meta.dirname, source), '-o', join(system, name)])
  })
  return { ...QUIET, WINEPREFIX: prefix }
}

export function stopWine({ WINEPREFIX }) {
  for (const flag of ['-k', '-w']) {
    try {
      execFileSync('wineserver', [flag], { env: { ...process.env, WINEPREFIX }, stdio: 'ignore' })
    } catch {
      // It had already stopped.
    }
  }
}

/** Starts Wine's own processes apart, so that they hold no pipe of a command's and need not start for each. */
export function keepWine(env) {
  const options = { env: { ...process.env, ...env }, stdio: 'ignore' }
  execFileSync('wineserver', ['-p600'], options)
  execFileSync(WINE, ['cmd', '/c', 'exit'], options)
}
