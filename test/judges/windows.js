// Terminals in windows of their own, for a game to be played in with a real keyboard and mouse.
import { spawn } from 'node:child_process'
import { expect, onTestFinished } from 'vitest'
import { onPath, outputOf } from '../support/files.js'
import { environment } from './programs.js'
import { HAS_XVFB, startDisplay } from './xvfb.js'

const xterm = (...flags) => ({
  needs: ['xterm'],
  command: ({ columns, rows }) => [
    'xterm',
    '-geometry',
    `${columns}x${rows}+0+0`,
    '-bg',
    'black',
    '-fg',
    'white',
    ...flags,
    '-e',
  ],
})

const TERMINALS = {
  xterm: xterm(),
  'xterm that tells its sizes': xterm('-xrm', '*allowWindowOps: true'),
  'xterm with sixel': xterm('-ti', 'vt340', '-fa', 'DejaVu Sans Mono', '-fs', '11'),
  // It needs Wayland, which Weston gives it inside the X display.
  foot: {
    needs: ['foot', 'weston'],
    command: ({ columns, rows }) => [
      'sh',
      '-c',
      `weston --backend=x11-backend.so --use-pixman --shell=kiosk-shell.so --no-config --socket=wayland --width=${10 * columns} --height=${20 * rows} &
      until [ -S wayland ]; do sleep 0.1; done
      WAYLAND_DISPLAY=wayland foot -f 'DejaVu Sans Mono:pixelsize=16' "$@"`,
      'sh',
    ],
  },
  kitty: {
    needs: ['kitty'],
    command: ({ columns, rows }) => [
      'kitty',
      '--config=NONE',
      ...Object.entries({
        font_family: 'DejaVu Sans Mono',
        font_size: 9,
        remember_window_size: 'no',
        initial_window_width: `${columns}c`,
        initial_window_height: `${rows}c`,
      }).flatMap(([name, value]) => ['-o', `${name}=${value}`]),
    ],
  },
}

export const hasWindow = (name) => HAS_XVFB && ['xdotool', ...TERMINALS[name].needs].every(onPath)

/** Runs a shell's `line` in the workspace `folder`, until the test ends. */
export async function openWindow(name, folder, line, size = { columns: 60, rows: 20 }) {
  const display = await startDisplay(12 * size.columns + 40, 22 * size.rows + 40)
  const env = {
    ...environment(folder.root),
    DISPLAY: display.name,
    LIBGL_ALWAYS_SOFTWARE: '1',
    XDG_RUNTIME_DIR: folder.root,
  }
  const [program, ...args] = TERMINALS[name].command(size)
  const child = spawn(program, [...args, 'sh', '-c', line], {
    env,
    cwd: folder.root,
    stdio: 'ignore',
    detached: true,
  })
  onTestFinished(() => {
    if (child.exitCode === null) process.kill(-child.pid)
    return display.close()
  })
  const xdotool = (...words) => outputOf(folder.run('xdotool', words.map(String), { env }))
  return {
    display,
    xdotool,
    /** With no window manager, nothing else gives it the keyboard. */
    async focus() {
      const id = (await xdotool('search', '--sync', '--onlyvisible', '--class', program)).trim()
      await xdotool('windowfocus', '--sync', id)
      return id
    },
    /** Waits until the screen has a colour, and gives the rectangle round it. */
    async find(color) {
      let found
      await expect
        .poll(() => (found = rectWith(display, display.capture(), color)), { timeout: 60_000, interval: 100 })
        .toBeDefined()
      return found
    },
  }
}

/** The rectangle round all the pixels that have a colour, if any has. */
export function rectWith({ width, height }, pixelAt, color) {
  let [left, top, right, bottom] = [width, height, 0, 0]
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (pixelAt(x, y) !== color) continue
      ;[left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), y + 1]
    }
  }
  return right > 0 ? { x: left, y: top, width: right - left, height: bottom - top } : undefined
}
