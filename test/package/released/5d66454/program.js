// A program written against 5d66454. It must not be changed to suit a later release.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { rollup } from 'rollup'
import { convert, TspriteError } from 'tsprite'
import forRollup from 'tsprite/rollup'
import { frameAt, place } from 'tsprite/runtime'
import forVite from 'tsprite/vite'
import { build } from 'vite'

const command = (...args) =>
  String(execFileSync(process.execPath, ['node_modules/.bin/tsprite', ...args], { stdio: 'pipe' })).trimEnd()

const run = await convert('art/run.4x3.png', { frame: '4x3', mode: 'half', end: 'origin', flip: 'x' })
const error = await convert('art/hero.png', { crop: '0,0,99,1' }).catch((each) => each)

fs.writeFileSync(
  'entry.js',
  `export { default as hero, width } from './art/hero.png?tsprite&w=8&preset=grey'
   export { frames, erase } from './art/run.4x3.png?frame=4x3&colors=256&tsprite'
   export { default as file } from './logo.3x3.png?as=bat&tsprite'`,
)
const options = { defaults: { effort: 'fast' }, presets: { grey: { filter: 'greyscale' } }, dts: false }
await (await rollup({ input: 'entry.js', plugins: [forRollup(options)] })).write({ dir: 'by-rollup' })
await build({
  logLevel: 'silent',
  plugins: [forVite(options)],
  build: { ssr: 'entry.js', outDir: 'by-vite' },
})
const [byRollup, byVite] = [await import('./by-rollup/entry.js'), await import('./by-vite/entry.js')]

const drawings = [
  run.frames[0] + run.deltas[1],
  run.frames[1] + run.erase,
  place(run, -1, 0, { columns: 2, rows: 9 }),
  ...[byRollup, byVite].flatMap(({ hero, frames }) => [hero, ...frames]),
  command('art/hero.png', '--width', '6', '--mode', 'fg', '--chars', '#'),
  command('-f', 'art/hero.png', '--ax', '2', '--ay', '2', '--cs'),
]
const facts = [
  [run.width, run.height, run.delays, run.tags, run.threshold, run.warnings, frameAt(run.delays, 150)],
  [error instanceof TspriteError, error.code, error.file],
  [byRollup.width, byVite.width, fs.readFileSync(byRollup.file, 'utf8').includes('logo.frames=1')],
]
console.log(JSON.stringify({ drawings, facts }))
