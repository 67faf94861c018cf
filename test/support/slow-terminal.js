// A real pseudo-terminal at the end of a slow link, with xterm.js to read it and to answer.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import xterm from '@xterm/headless'
import { onPath } from './files.js'

export const HAS_PYTHON_PTY = process.platform === 'linux' && Boolean(onPath('python3'))

/** It changes every cell in every frame, and keeps count of its frames and of the key A in the file `state`. */
export const BUSY_GAME = `
import fs from 'node:fs'
import { play } from 'tsprite/terminal'

const state = { pid: process.pid, frames: 0, presses: 0 }
await play(({ stage, keys, time, quit }) => {
  if (time === 0) console.log('a log')
  if (keys.pressed('q')) quit()
  if (keys.pressed('x')) process.exit(7)
  Object.assign(state, { time, frames: state.frames + 1, presses: state.presses + keys.repeated('a') })
  fs.writeFileSync('state.new', JSON.stringify(state))
  fs.renameSync('state.new', 'state')
  for (let y = 0; y < stage.height; y++)
    for (let x = 0; x < stage.width; x += 8)
      stage.fill(x, y, 8, 1, (0x100000 + ((state.frames * 7919 + x * 977 + y * 31337) % 0xefffff)).toString(16))
}, { mouse: true })
`

/** `rate` is in bytes a second. `ended` gives the status, and what a shell would find. */
export function runOnSlowTerminal(folder, command, { rate = 0, answers = true } = {}) {
  const env = { PATH: process.env.PATH, TERM: 'xterm-256color', COLORTERM: 'truecolor' }
  const script = join(import.meta.dirname, 'slow-terminal.py')
  const link = spawn('python3', [script, String(rate), ...command], { cwd: folder.root, env })
  const terminal = new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true, logLevel: 'off' })
  const received = []
  let report = ''
  link.stdout.on('data', (bytes) => (received.push(bytes), terminal.write(bytes)))
  link.stderr.on('data', (text) => (report += text))
  link.stdin.on('error', () => {})
  if (answers) terminal.onData((answer) => link.stdin.write(answer))
  const ended = once(link, 'close').then(async () => {
    await new Promise((done) => terminal.write('', done))
    return JSON.parse(report || '{}')
  })
  return {
    terminal,
    ended,
    received: () => Buffer.concat(received).toString(),
    state: () => JSON.parse(folder.read('state') ?? '{}'),
    type: (text) => link.stdin.write(text),
    stall: () => link.kill('SIGUSR1'),
    hangUp: () => link.kill('SIGUSR2'),
    kill: () => link.stdin.end(),
  }
}
