// Large pictures at 17x24: the length and the error of each kernel, beside pngquant's, and the time of a cold build.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { onPath, removeFolder } from '../test/support/files.js'
import { toPng } from '../test/support/images.js'
import { largePictures, measureShrunk, SMALL } from '../test/support/large.js'
import { plainMeans } from '../test/support/likeness.js'
import { NOTHING, painted } from '../test/support/pictures.js'
import { linkedProject } from '../test/support/playground.js'
import { coldBuild, withPlugin } from './build.js'
import { printTable } from './table.js'
import { race } from './timing.js'

const ROUNDS = 7
const CASES = [
  { kernel: 'auto' },
  { kernel: 'nearest' },
  { kernel: 'smooth', threshold: 20 },
  { kernel: 'sprite' },
  { kernel: 'sprite', dialect: 'conhost' },
  { kernel: 'auto', mode: 'half' },
  { kernel: 'sprite', mode: 'half' },
]

/** The picture's plain means, in as many colours as pngquant is given. Our planner then draws those. */
async function quantized({ image }, colors) {
  const means = plainMeans(image, { width: SMALL.w, height: SMALL.h })
  const small = painted(SMALL.w, SMALL.h, (x, y) => means[y * SMALL.w + x]?.map(Math.round) ?? NOTHING)
  return execFileSync('pngquant', ['--nofs', '--speed=1', String(colors), '-'], { input: await toPng(small) })
}

async function timeBuilds(pictures) {
  const folder = linkedProject()
  await folder.write(Object.fromEntries(pictures.map(({ bytes }, i) => [`${i}.png`, bytes])))
  const kernels = ['auto', 'sprite']
  for (const kernel of kernels) {
    const use = (_, i) =>
      `import s${i} from './${i}.png?w=17&h=24&kernel=${kernel}&tsprite'\nconsole.log(s${i})\n`
    await folder.write({
      [`${kernel}.js`]: pictures.map(use).join(''),
      [`${kernel}.config.js`]: withPlugin(`${kernel}.js`),
    })
  }
  const times = await race(
    kernels.map((kernel) => () => coldBuild(folder, kernel)),
    ROUNDS,
  )
  removeFolder(folder.root)
  return kernels.map((kernel, i) => ({ kernel, time: `${Math.round(times[i])} ms` }))
}

export async function shrink({ corpus }) {
  if (!fs.existsSync(join(corpus, 'large')))
    return console.log('\nThere is no large/ beside the sprites to shrink.')
  const pictures = await largePictures(corpus)
  const rows = []
  const add = (method, { ratio, error }) =>
    rows.push({ method, "of the C tool's bytes": ratio.toFixed(3), error: error.toFixed(2) })
  for (const options of CASES)
    add(String(new URLSearchParams(options)), await measureShrunk(pictures, options))
  for (const colors of onPath('pngquant') ? [16, 12] : [])
    add(`pngquant ${colors}`, await measureShrunk(pictures, {}, (picture) => quantized(picture, colors)))
  printTable(`${pictures.length} large pictures at 17x24, as xterm.js shows them`, rows)
  printTable('A cold vite build of them, as a whole process', await timeBuilds(pictures))
}
