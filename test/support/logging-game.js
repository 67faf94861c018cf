// A Batch game that starts as the manual's does, and writes what it sees of the keys to the file `log`.
import fs from 'node:fs'
import { expect } from 'vitest'
import { built } from './batch.js'
import { batch } from './cmd.js'
import { imageOf } from './images.js'

/** Clears every variable but TEMP and SystemRoot. */
export const CLEARING = [
  'set >names',
  'for /f "delims==" %%v in (names) do if /i not "%%v"=="TEMP" if /i not "%%v"=="SystemRoot" set "%%v="',
]

const NAMES = ['right', 'left', 'space', 'shift', 'ctrl', 'enter', 'escape', 'up', 'down', 'd', 'w', '0', '7']
/** A frame's line has the keys that are held, with a + for one that has just gone down, and then `scene.key`. */
const LOGGING = [
  'set "now=:"',
  ...NAMES.flatMap((name) => [
    `set /a "held=scene.held.${name}, pressed=scene.pressed.${name}"`,
    `if !held!==1 set "now=!now! ${name}"`,
    'if !pressed!==1 set "now=!now!+"',
  ]),
  'if defined scene.key set "now=!now! [!scene.key!]"',
  'if not "!knew!"=="!scene.knowsReleases!" >>log echo knows !scene.knowsReleases!',
  'if not "!now!"=="!was!" >>log echo frame!now!',
  'set "was=!now!"',
  'set "knew=!scene.knowsReleases!"',
]

/**
 * Its lines can go `above` the call of _play.bat, `before` the scene opens, and into each `frame`. Q ends it with 7. Start
 * it with outer.bat, which gives it a TEMP of its own.
 */
export async function loggingGame({
  above = [],
  before = [],
  frame = [],
  level = 'level',
  temp = 'temp',
} = {}) {
  const folder = await built({
    'level.png': imageOf(8, Array(32).fill(0x206020)),
    'tsprite.json': '{ "levels": "level.png" }',
  })
  await folder.write({
    'game.bat': batch(
      'pushd "%~dp0"',
      ...above,
      'if not defined scene.playing goto :play',
      'setlocal EnableDelayedExpansion',
      ...before,
      `call _scene.bat ${level}`,
      'for /l %%t in (0,0,1) do (',
      '%scene.eachFrame% (',
      ...LOGGING,
      ...frame,
      'if "!scene.key!"=="Q" exit 7',
      ')',
      ')',
      ':play',
      'call _play.bat "%~nx0" %1',
      '>>log echo returned %errorlevel% [%scene.playing%%scene.begin%]',
    ),
    'outer.bat': batch(
      `set "temp=%~dp0${temp}"`,
      'if defined THIS_CMD set "ComSpec=%THIS_CMD%"',
      'call game.bat first 2>errors',
    ),
    log: '',
  })
  fs.mkdirSync(folder.path(temp))
  const lines = () =>
    folder
      .read('log')
      .split('\r\n')
      .slice(0, -1)
      .map((line) => line.trim())
  let read = 0
  return Object.assign(folder, {
    lines,
    left: () => fs.readdirSync(folder.path(temp)),
    /** Waits for a line, and gives those since the last wait, up to that one. */
    async until(pattern) {
      const isIt = (line) => (typeof pattern === 'string' ? line === pattern : pattern.test(line))
      const news = () => lines().slice(read)
      await expect.poll(() => news().some(isIt) || news(), { timeout: 90_000 }).toBe(true)
      const found = news().slice(0, news().findIndex(isIt) + 1)
      read += found.length
      return found
    },
  })
}
