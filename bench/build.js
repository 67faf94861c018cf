// `vite build` as a whole process, beside the same build with the images as ?inline imports.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { removeFolder } from '../test/support/files.js'
import { linkedProject, VITE } from '../test/support/playground.js'
import { tinted } from './folder.js'
import { printTable } from './table.js'
import { race } from './timing.js'

const ROUNDS = 5

export const withPlugin = (entry) =>
  `import tsprite from 'tsprite/vite'\nexport default { plugins: [tsprite()], build: { ssr: '${entry}' } }`

function viteBuild(folder, kind) {
  const { status, stderr } = spawnSync(process.execPath, [VITE, 'build', '-c', `${kind}.config.js`], {
    cwd: folder.root,
  })
  if (status !== 0) throw new Error(stderr)
}

/** Builds by `kind`.config.js, with no cache. */
export function coldBuild(folder, kind) {
  // Moving the cache away takes no time, where deleting it would be counted.
  if (fs.existsSync(folder.path('node_modules/.vite')))
    fs.renameSync(folder.path('node_modules/.vite'), folder.path(`old-${performance.now()}`))
  viteBuild(folder, kind)
}

export async function build({ sprites }) {
  const rows = []
  for (const copies of [1, 10]) {
    const folder = linkedProject()
    const images = Array.from({ length: copies }, (_, copy) =>
      sprites.map(({ bytes, image }) => (copy === 0 ? bytes : tinted(image, copy))),
    ).flat()
    const main = (query) =>
      images.map((_, i) => `import s${i} from './art/${i}.png?${query}'\nconsole.log(s${i})\n`).join('')
    await folder.write({
      ...Object.fromEntries(images.map((bytes, i) => [`art/${i}.png`, bytes])),
      'inline.js': main('inline'),
      'plain.js': main('tsprite'),
      'stage.js': main('as=stage&tsprite'),
      'inline.config.js': "export default { build: { ssr: 'inline.js' } }",
      'plain.config.js': withPlugin('plain.js'),
      'stage.config.js': withPlugin('stage.js'),
    })
    const [inline, staged, first, second] = await race(
      [
        () => viteBuild(folder, 'inline'),
        () => coldBuild(folder, 'stage'),
        () => coldBuild(folder, 'plain'),
        () => viteBuild(folder, 'plain'),
      ],
      ROUNDS,
    )
    const against = (ms) => `${Math.round(ms)} ms (${(ms / inline).toFixed(2)})`
    rows.push({
      sprites: images.length,
      '?inline': `${Math.round(inline)} ms`,
      cold: against(first),
      'cold, with as=stage': against(staged),
      'second build': against(second),
    })
    removeFolder(folder.root)
  }
  printTable('vite build, as a whole process', rows)
}
