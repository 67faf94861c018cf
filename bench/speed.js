import { spawnSync } from 'node:child_process'
import xterm from '@xterm/headless'
import sharp from 'sharp'
import { convert } from 'tsprite'
import { rowByRow } from '../test/support/row-by-row.js'
import { printTable } from './table.js'
import { inTurn, race, sum, timed } from './timing.js'

const chafa = ({ path, image }) =>
  spawnSync('chafa', [
    ...'-f symbols --symbols vhalf+space+solid -c full --stretch -O 9 -w 9 --polite on -s'.split(' '),
    `${image.width}x${Math.ceil(image.height / 2)}`,
    path,
  ])

export async function speed({ sprites }) {
  const converting = (options) => () => inTurn(sprites, ({ bytes }) => convert(bytes, options))
  const jobs = {
    'sharp, decoding only': () => inTurn(sprites, ({ bytes }) => sharp(bytes).ensureAlpha().raw().toBuffer()),
    'effort=fast': converting({ effort: 'fast' }),
    'effort=normal': converting({}),
    'mode=half': converting({ mode: 'half' }),
  }
  const times = await race(Object.values(jobs), 9)
  const rows = Object.keys(jobs).map((name, i) => [name, times[i]])
  if (chafa(sprites[0]).status === 0)
    rows.push(['chafa, a process each', (await race([() => sprites.forEach(chafa)], 1))[0]])
  else console.log('\nchafa is not installed, so it is not timed.')
  rows.push(['effort=max', await timed(converting({ effort: 'max' }))])
  rows.push([
    'effort=max, all at once',
    await timed(() => Promise.all(sprites.map(({ bytes }) => convert(bytes, { effort: 'max' })))),
  ])
  printTable(
    'Time for all sprites, one after another',
    rows.map(([job, ms]) => ({ job, ms: Math.round(ms), 'of sharp': (ms / times[0]).toFixed(2) })),
  )
}

const DRAWS = 20

export async function drawing({ sprites }) {
  const ours = await Promise.all(sprites.map(async ({ bytes }) => (await convert(bytes)).sequence))
  const sets = { 'row by row': sprites.map(({ image }) => rowByRow(image)), tsprite: ours }
  const [cols, rows] = ['width', 'height'].map(
    (side) => 2 + Math.max(...sprites.map(({ image }) => image[side])),
  )
  const terminal = new xterm.Terminal({ cols, rows })
  const jobs = Object.values(sets).map((strings) => {
    const text = strings
      .map((each) => `\x1b[H${each}`)
      .join('')
      .repeat(DRAWS)
    return () => new Promise((resolve) => terminal.write(text, resolve))
  })
  const times = await race(jobs, 9)
  printTable(
    'Drawing all sprites once in @xterm/headless',
    Object.entries(sets).map(([name, strings], i) => ({
      strings: name,
      ms: (times[i] / DRAWS).toFixed(2),
      'of row by row': (times[i] / times[0]).toFixed(2),
      'escape sequences': sum(strings.map((text) => text.split('\x1b').length - 1)),
    })),
  )
}
