// Terminals that are programs: tmux and mosh, shown in xterm.js, and kitty, read from its window.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import xterm from '@xterm/headless'
import { onPath, removeFolder, temporaryFolder } from '../support/files.js'
import { widenEmoji } from '../support/terminal.js'
import { pictureOfXterm } from './libraries.js'
import { BLANK, Picture } from './picture.js'
import { HAS_XVFB, startDisplay } from './xvfb.js'

export const HAS_PTY = process.platform === 'linux' && Boolean(onPath('script'))

const START_MS = 60_000
/** A screen that is wrong for this long, after the terminal has read the whole page, stays wrong. */
const SETTLE_MS = 4000
const LAG_MS = 500

export const environment = (home) => ({
  PATH: process.env.PATH,
  HOME: home,
  LANG: 'C.UTF-8',
  SHELL: '/bin/sh',
})

/** Runs a shell command on a pty whose other end is xterm.js. */
export function runInXterm(command, { columns, rows }, home) {
  const terminal = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true })
  // tmux and mosh take the terminal around them to count cells as they do.
  widenEmoji(terminal)
  const child = spawn('script', ['-qec', `stty cols ${columns} rows ${rows}; ${command}`, '/dev/null'], {
    cwd: home,
    env: { ...environment(home), TERM: 'xterm-256color' },
  })
  child.stdout.on('data', (bytes) => terminal.write(bytes))
  child.stdin.on('error', () => {})
  terminal.onData((answer) => child.stdin.write(answer))
  return { child, terminal, look: () => pictureOfXterm(terminal) }
}

async function ended(child) {
  const timer = setTimeout(() => child.kill(), 3000)
  if (child.exitCode === null && child.signalCode === null) await once(child, 'exit')
  clearTimeout(timer)
}

/** `open` starts the terminal with the player in it. */
export const throughPlayer = (open) => async (pages, size) => {
  const home = temporaryFolder()
  const server = createServer().listen(join(home, 'player'))
  const connected = once(server, 'connection', { signal: AbortSignal.timeout(START_MS) })
  const window = await open(
    [process.execPath, join(import.meta.dirname, 'player.js'), join(home, 'player')],
    size,
    home,
  )
  let socket
  try {
    ;[socket] = await connected
    // The answer to "where is the cursor?" says that all before it has been read.
    const write = (text) => {
      socket.write(`${text}\x1b[6n`)
      return once(socket, 'data', { signal: AbortSignal.timeout(START_MS) })
    }
    await write('\x1b[?25l')
    await window.prepare?.(write)
    const pictures = []
    let patience = SETTLE_MS
    for (const { text, expected } of pages) {
      await write(text)
      // The screen may lag, and what it showed before must not pass for this page.
      if (pictures.length > 0 && !pictures.at(-1).faultAgainst(expected)) await sleep(LAG_MS)
      let picture
      const deadline = Date.now() + patience
      do {
        await sleep(10)
        picture = window.look()
      } while (picture.faultAgainst(expected) && Date.now() < deadline)
      // The test has failed by now, so the other pages need not take as long.
      if (picture.faultAgainst(expected)) patience = SETTLE_MS / 10
      pictures.push(picture)
    }
    return pictures
  } finally {
    socket?.destroy()
    server.close()
    await ended(window.child)
    await window.close?.()
    removeFolder(home)
  }
}

const quoted = (words) => words.map((word) => `'${word}'`).join(' ')

export const tmux = {
  name: 'tmux',
  /** It gives a joined emoji two cells where the xterm.js around it gives four, and then loses its own cursor. */
  quirks: { joinsEmoji: true },
  isAvailable: HAS_PTY && Boolean(onPath('tmux')),
  show: throughPlayer((player, size, home) =>
    runInXterm(
      `echo 'set -g status off' >conf; tmux -u -S socket -f conf -T RGB new ${quoted(player)}`,
      size,
      home,
    ),
  ),
}

export const mosh = {
  name: 'mosh',
  isAvailable: HAS_PTY && Boolean(onPath('mosh')),
  show: throughPlayer((player, size, home) =>
    runInXterm(
      `mosh --local --predict=never --bind-server=127.0.0.1 127.0.0.1 -- ${quoted(player)}`,
      size,
      home,
    ),
  ),
}

const KITTY_BACKGROUND = 0x010203
const MARK = 0xff00ff

async function openKitty(player, size, home) {
  const display = await startDisplay(6 * size.columns, 10 * size.rows)
  const settings = {
    font_family: 'DejaVu Sans Mono',
    font_size: 5,
    background: '#010203',
    remember_window_size: 'no',
    initial_window_width: `${size.columns}c`,
    initial_window_height: `${size.rows}c`,
    placement_strategy: 'top-left',
  }
  const flags = Object.entries(settings).flatMap(([name, value]) => ['-o', `${name}=${value}`])
  const env = { ...environment(home), DISPLAY: display.name, LIBGL_ALWAYS_SOFTWARE: '1' }
  const child = spawn('kitty', ['--config', 'NONE', ...flags, ...player], { env, stdio: 'ignore' })
  let grid
  return {
    child,
    close: display.close,
    /** Finds the cells' place and size by painting all of them. */
    async prepare(write) {
      for (const deadline = Date.now() + START_MS; !grid; await sleep(200)) {
        if (Date.now() > deadline) throw new Error('kitty showed no window')
        await write('\x1b[48;2;255;0;255m\x1b[2J\x1b[m')
        grid = findGrid(display, size)
      }
    },
    look() {
      const pixelAt = display.capture()
      const { left, top, width, height } = grid
      return Picture.from(size, (x, y) =>
        [0.25, 0.75].map((down) => {
          const color = pixelAt(Math.floor(left + (x + 0.5) * width), Math.floor(top + (y + down) * height))
          return color === KITTY_BACKGROUND ? BLANK : color
        }),
      )
    },
  }
}

function findGrid(display, { columns, rows }) {
  const pixelAt = display.capture()
  const marked = (length, colorAt) => [...Array(length).keys()].filter((i) => colorAt(i) === MARK)
  const across = marked(display.width, (x) => pixelAt(x, 20))
  const down = marked(display.height, (y) => pixelAt(20, y))
  const [width, height] = [across.length / columns, down.length / rows]
  const isWhole = [width, height].every((side) => side > 0 && Number.isInteger(side))
  return isWhole ? { left: across[0], top: down[0], width, height } : undefined
}

export const kitty = {
  name: 'kitty',
  isAvailable: HAS_XVFB && Boolean(onPath('kitty')),
  show: throughPlayer(openKitty),
}
