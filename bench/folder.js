import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { stampAt } from '../modules/src/compiler/files/stamps.js'
import { png } from '../test/support/formats.js'
import { toSharp } from '../test/support/images.js'
import { printTable } from './table.js'
import { median, timed } from './timing.js'

const CLI = fileURLToPath(new URL('../dist/src/cli/main.js', import.meta.url))
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS))'
const COUNT = 1000
const SAVES = 21

/** The same shapes in other colours, so that no two files are alike. */
export const tinted = (image, n) =>
  png({
    ...image,
    data: image.data.map((value, i) => (i % 4 < 2 ? value ^ ((n >> (5 * (i % 4))) & 31) : value)),
  })

async function build(cwd, prefix = []) {
  const [command, ...args] = [
    ...prefix,
    process.execPath,
    '--import',
    REPORT_MEMORY,
    CLI,
    'build',
    'in',
    '--out',
    'out',
  ]
  let result
  const ms = await timed(() => (result = spawnSync(command, args, { cwd, encoding: 'utf8' })))
  if (result.status !== 0) throw new Error(result.stderr)
  return { ms, megabytes: /peak (\d+)/.exec(result.stdout)[1] / 1024 }
}

/** From writing a 32x32 PNG to the new `output` standing in the output folder. */
async function saveLatency(cwd, image, output = 'saved.txt') {
  const child = spawn(process.execPath, [CLI, 'build', 'in', '--out', 'out', '--watch'], {
    cwd,
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  fs.writeFileSync(join(cwd, 'in/saved.png'), tinted(image, 0))
  await new Promise((resolve) =>
    child.stdout.on('data', (data) => String(data).includes('watching') && resolve()),
  )
  // A file is replaced whole, so a new one has another inode or time. Reading a large one would be what was timed.
  const read = () => stampAt(join(cwd, 'out', output))
  const times = []
  for (let save = 1; save <= SAVES; save++) {
    await sleep(300)
    const [old, file] = [read(), tinted(image, save)]
    times.push(
      await timed(async () => {
        fs.writeFileSync(join(cwd, 'in/saved.png'), file)
        while (read() === old) await sleep(1)
      }),
    )
  }
  child.kill()
  await once(child, 'exit')
  return median(times)
}

/** From writing that PNG to its picture's having been sent to a terminal of 120x30, and the time to the first picture. */
async function screenLatency(cwd, image, output) {
  fs.writeFileSync(join(cwd, 'in/saved.png'), tinted(image, 0))
  const line = `stty cols 120 rows 30; exec "${process.execPath}" "${CLI}" watch in`
  const env = { ...process.env, TERM: 'xterm', COLORTERM: 'truecolor', NO_COLOR: '', TSPRITE_OUTPUT: output }
  const child = spawn('script', ['-qfc', line, '/dev/null'], { cwd, env })
  let [sent, hear] = ['', () => {}]
  child.stdout.on('data', (data) => {
    sent += data
    // As a terminal does, so that the command need not wait to learn that there is no answer.
    if (String(data).includes('\x1b[c')) child.stdin.write('\x1b[?62c')
    hear()
  })
  const shows = (pattern) => new Promise((done) => (hear = () => pattern.test(sent) && done()))
  const start = await timed(() => shows(/import saved/))
  const times = []
  for (let save = 1; save <= SAVES; save++) {
    await sleep(300)
    const file = tinted(image, save)
    sent = ''
    // Each picture ends as a synchronised update does.
    times.push(await timed(() => (fs.writeFileSync(join(cwd, 'in/saved.png'), file), shows(/\x1b\[\?2026l/))))
  }
  child.stdin.write('q')
  await once(child, 'exit')
  return { start, ms: median(times) }
}

export async function folder({ sprites }) {
  const cwd = fs.mkdtempSync(join(tmpdir(), 'tsprite-bench-'))
  const clean = () => fs.rmSync(join(cwd, 'out'), { recursive: true, force: true })
  try {
    fs.mkdirSync(join(cwd, 'in'))
    const tile = {
      width: 32,
      height: 32,
      data: await toSharp(sprites[0].image)
        .resize(32, 32, { kernel: 'nearest', fit: 'fill' })
        .raw()
        .toBuffer(),
    }
    const alone = await saveLatency(cwd, tile)
    const watchRows = async (where) => {
      const rows = []
      for (const output of process.platform === 'linux' ? ['cells', 'sixel', 'kitty'] : []) {
        const { start, ms } = await screenLatency(cwd, tile, output)
        rows.push({
          job: `${output}, ${where}`,
          'save to screen, ms': ms.toFixed(1),
          'start, ms': Math.round(start),
        })
      }
      return rows
    }
    const shownAlone = await watchRows('alone')

    fs.rmSync(join(cwd, 'in/saved.png'))
    for (let i = 0; i < COUNT; i++)
      fs.writeFileSync(join(cwd, `in/s${i}.png`), tinted(sprites[i % sprites.length].image, i))
    clean()
    const oneCore =
      spawnSync('taskset', ['-c', '0', 'true']).status === 0
        ? await build(cwd, ['taskset', '-c', '0'])
        : undefined
    clean()
    const cold = await build(cwd)
    const warm = await build(cwd)
    const row = (job, { ms, megabytes }) => ({
      job,
      ms: Math.round(ms),
      'of cold': megabytes && (ms / cold.ms).toFixed(2),
      'peak MB': megabytes && Math.round(megabytes),
    })
    printTable('tsprite build, to .txt and .bat', [
      row(`${COUNT} sprites, cold`, cold),
      ...(oneCore ? [row(`${COUNT} sprites, cold, held to one core`, oneCore)] : []),
      row(`${COUNT} sprites, unchanged`, warm),
      row('save to new file, 32x32', { ms: alone }),
      row(`save to new file, among ${COUNT}`, { ms: await saveLatency(cwd, tile) }),
      row(`save to new _load.bat, among ${COUNT}`, { ms: await saveLatency(cwd, tile, '_load.bat') }),
    ])
    printTable('tsprite watch', [...shownAlone, ...(await watchRows(`among ${COUNT}`))])
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true })
  }
}
