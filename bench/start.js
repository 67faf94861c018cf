// Short runs as whole processes, beside a Node that does nothing.
import { spawnSync } from 'node:child_process'
import { CLI, removeFolder } from '../test/support/files.js'
import { linkedProject } from '../test/support/playground.js'
import { printTable } from './table.js'
import { race } from './timing.js'

const ROUNDS = 60

export async function start({ sprites }) {
  const folder = await linkedProject().write({
    'empty.js': '',
    'one.js': "import './hero.png?tsprite'",
    'game.js': "import 'tsprite/terminal'",
    'hero.png': sprites[0].bytes,
  })
  let turn = 0
  const jobs = {
    'an empty module': () => ['empty.js'],
    // Another in each round, so that the median is that of the corpus.
    'tsprite sprite.png': () => [CLI, sprites[turn++ % sprites.length].path],
    'a cached import under tsprite/register': () => ['--import', 'tsprite/register', 'one.js'],
    'importing tsprite/terminal': () => ['game.js'],
  }
  const runner = (argsOf) => () => {
    const { status, stderr } = spawnSync(process.execPath, argsOf(), { cwd: folder.root })
    if (status !== 0) throw new Error(stderr)
  }
  const [bare, ...times] = await race([() => ['-e', '0'], ...Object.values(jobs)].map(runner), ROUNDS)
  const rowOf = (job, i) => ({ job, ms: Math.round(times[i]), 'of that': (times[i] / bare).toFixed(2) })
  printTable(`Start-up, where node -e 0 takes ${Math.round(bare)} ms`, Object.keys(jobs).map(rowOf))
  removeFolder(folder.root)
}
