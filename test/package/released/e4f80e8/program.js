// A program written against e4f80e8. It must not be changed to suit a later release.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import * as esbuild from 'esbuild'
import { rollup } from 'rollup'
import { convert } from 'tsprite'
import forEsbuild from 'tsprite/esbuild'
import forRollup from 'tsprite/rollup'
import { Stage, touches } from 'tsprite/stage'

const node = (...args) => String(execFileSync(process.execPath, args, { stdio: 'pipe' })).trimEnd()

const frames = [0, 1].map((i) => ({ filename: `go_${i}`, frame: { x: 4 * i, y: 0, w: 4, h: 3 } }))
fs.writeFileSync('run.json', JSON.stringify({ frames }))
const run = await convert('art/run.4x3.png', { atlas: '../run.json', mode: 'half', trim: true, pivot: '1,2' })
const hero = await convert('art/hero.png', { recolor: 'f00:ff0', optimize: 'speed', dialect: 'basic' })

const stage = new Stage({ columns: 12, rows: 5 }, { x: 1, y: 1, colors: 256, fullWidth: true })
const shown = [0, 1, 2].map((tick) => {
  stage.draw(hero, -tick, 0)
  stage.draw(run, 3, 0.5 + tick, { frame: tick - 1, flip: tick > 0 && 'xy' })
  stage.draw(run.frames[1], 9, 1.5, { flip: 'x' })
  stage.text(`妖 ${tick}\nok`, 0, 3, { fg: '#fc4', bg: tick ? '003' : undefined, bold: true })
  return stage.flush()
})

fs.writeFileSync('tsprite.config.js', "export default { defaults: { mode: 'half' } }")
fs.writeFileSync(
  'entry.js',
  "import * as run from './art/run.4x3.png?frame=4x3&tsprite'; console.log(run.frames[1])",
)
await esbuild.build({
  entryPoints: ['entry.js'],
  bundle: true,
  outfile: 'by-esbuild.cjs',
  plugins: [forEsbuild()],
})
await (
  await rollup({ input: 'entry.js', plugins: [forRollup()], onLog() {} })
).write({ file: 'by-rollup.js' })

const drawings = [
  hero.sequence,
  ...shown.map((_, i) => shown.slice(0, i + 1).join('')),
  node('by-esbuild.cjs'),
  node('by-rollup.js'),
  node('--no-deprecation', '--import', 'tsprite/register', 'entry.js'),
  node(
    'node_modules/.bin/tsprite',
    'art/run.4x3.png',
    '--atlas',
    'run.json',
    '--tag',
    'go_1',
    '--key',
    'corner',
  ),
]
const facts = [
  [run.tags, run.pivot, run.width, run.height, stage.columns, stage.rows],
  [0, 0.5, 1.5, 4].map((y) => touches(run, 0, 0, run, 1, y, { frame: 1 }, { flip: 'y' })),
]
console.log(JSON.stringify({ drawings, facts }))
