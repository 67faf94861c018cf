// How a game that changes every cell fares on a real pseudo-terminal that takes 20 KB a second.
import { setTimeout as sleep } from 'node:timers/promises'
import { removeFolder } from '../test/support/files.js'
import { linkedProject } from '../test/support/playground.js'
import { BUSY_GAME, HAS_PYTHON_PTY, runOnSlowTerminal } from '../test/support/slow-terminal.js'
import { printTable } from './table.js'

const SECONDS = 6

export async function link() {
  if (!HAS_PYTHON_PTY) return console.log('\nThe slow link needs Linux and python3.')
  const rows = []
  for (const answers of [true, false]) {
    const folder = await linkedProject().write({ 'game.js': BUSY_GAME })
    const game = runOnSlowTerminal(folder, [process.execPath, 'game.js'], { rate: 20_000, answers })
    while (!(game.state().frames > 5)) await sleep(10)
    const before = game.state()
    await sleep(1000 * SECONDS)
    const after = game.state()
    game.kill()
    await game.ended
    removeFolder(folder.root)
    rows.push({
      terminal: answers ? 'answers' : 'answers nothing',
      'frame calls': after.frames - before.frames,
      share: ((after.frames - before.frames) / (30 * SECONDS)).toFixed(2),
      'game time, ms': Math.round(after.time - before.time),
    })
  }
  printTable(`${SECONDS} seconds at 20 KB a second`, rows)
}
