// npm run bench -- [folder] [--only conhost,start,build,size,shortest,shrink,art,speed,drawing,stage,frames,view,link,levels,sixel,scaling,folder] [--chart FILE]
import fs from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { CORPUS, readBaseline } from '../test/support/corpus.js'
import { decodeWithSharp } from '../test/support/images.js'
import { art } from './art.js'
import { build } from './build.js'
import { conhost } from './conhost.js'
import { folder } from './folder.js'
import { frames } from './frames/index.js'
import { levels } from './levels.js'
import { link } from './link.js'
import { scaling } from './scaling.js'
import { shrink } from './shrink.js'
import { sixel } from './sixel.js'
import { shortest, size } from './size.js'
import { start } from './start.js'
import { stage } from './stage.js'
import { drawing, speed } from './speed.js'
import { view } from './view.js'

// Node would read those certificates at every start, which makes any ratio look better.
delete process.env.NODE_EXTRA_CA_CERTS

const PARTS = {
  conhost,
  start,
  build,
  speed,
  drawing,
  size,
  shortest,
  shrink,
  art,
  stage,
  frames,
  view,
  link,
  levels,
  sixel,
  scaling,
  folder,
}
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, chart: { type: 'string' } },
})

function stop(problem) {
  console.error(problem)
  process.exit(1)
}

const parts = values.only?.split(',') ?? Object.keys(PARTS)
if (!parts.every((part) => part in PARTS)) stop(`--only takes any of ${Object.keys(PARTS).join(', ')}.`)
const given = positionals[0] ?? CORPUS ?? fileURLToPath(new URL('../playground/art', import.meta.url))
if (!fs.existsSync(given)) stop(`${given}: there is no such folder.`)
// A corpus keeps its images in sprites/, with baseline.csv beside that.
const images = fs.existsSync(join(given, 'sprites')) ? join(given, 'sprites') : given
const withBaseline = [given, join(images, '..')].find((each) => fs.existsSync(join(each, 'baseline.csv')))

const sprites = []
for (const name of fs
  .readdirSync(images)
  .filter((each) => /\.(png|gif|webp)$/i.test(each))
  .sort()) {
  const path = join(images, name)
  const image = await decodeWithSharp(path)
  if (image.data.some((value, i) => i % 4 === 3 && value > 0))
    sprites.push({ name, path, image, bytes: fs.readFileSync(path) })
}
if (sprites.length === 0) stop(`${images}: there is no PNG, GIF or WebP sprite in it.`)
const known = withBaseline && readBaseline(withBaseline)
const baseline = known && sprites.every(({ name }) => known.has(name)) ? known : undefined

console.log(`${images}, Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`)
if (!baseline) console.log('No baseline.csv covers these sprites, so sizes are held against row by row only.')
for (const part of parts)
  await PARTS[part]({ sprites, baseline, corpus: resolve(images, '..'), chart: values.chart })
