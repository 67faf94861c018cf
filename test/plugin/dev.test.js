import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { CLI, workspace } from '../support/files.js'
import { art } from '../support/images.js'
import { tiledMap, tileLayer, TILES, TILESET } from '../support/maps.js'
import { linkedProject } from '../support/playground.js'
import { TYPESCRIPT_GAME, TYPESCRIPT_OUTPUT } from '../support/typescript-game.js'

const GAME = `
import { Stage } from 'tsprite/stage'
import hero, * as all from './hero.png?frame=1x1&preset=stage&tsprite'
import * as walk from './walk/0.png?series&tsprite'
import { word } from './word.js'

const { frames } = all
const stage = new Stage({ columns: 200, rows: 4 })
let last
setInterval(() => {
  const shown = process.argv[2] === 'staged' ? stage.flush().replace(/\\x1b\\[[^a-z]*[a-z]/gi, ' ').trim() : ''
  const state = [word, /255;0;0/.test(hero) ? 'red' : 'other', frames.length, walk.frames.length, shown].join(' ')
  if (state !== last) console.log(process.pid, state)
  last = state
  if (word === 'bye') process.exit()
}, 10)
`

async function started(files, ...args) {
  const folder = await linkedProject((await workspace()).root).write({
    'game.js': GAME,
    'word.js': "export const word = 'one'",
    'hero.png': art('r'),
    'walk/0.png': art('r'),
    ...files,
  })
  const game = 'game.ts' in files ? 'game.ts' : 'game.js'
  const child = spawn(process.execPath, [CLI, 'dev', game, ...args], { cwd: folder.root })
  onTestFinished(() => child.exitCode === null && child.kill() && once(child, 'exit'))
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data))
  /** Waits for `pattern`, and gives what has been printed since the last call. */
  const prints = async (pattern) => {
    await expect.poll(() => output).toMatch(pattern)
    const seen = output
    output = ''
    return seen
  }
  return { folder, child, prints }
}

test('saved art changes in the running game, a broken save is shown, and saved code restarts it', async () => {
  const { folder, child, prints } = await started({}, 'staged')
  const [pid] = (await prints(/one red 1 1/)).split(' ')
  await folder.write({ 'hero.png': art('gbw') })
  await prints(`${pid} one other 3 1`)
  await folder.write({ 'walk/1.png': art('g') })
  await prints(`${pid} one other 3 2`)
  await folder.write({ 'hero.png': fs.readFileSync(folder.path('walk/0.png')).subarray(0, 40) })
  expect(await prints(/other 3 2 .*hero\.png: +the +PNG/)).not.toContain('tsprite:')
  await folder.write({ 'hero.png': art('rr') })
  await prints(`${pid} one red 2 2`)

  await folder.write({ 'word.js': "export const word = 'two'" })
  expect(await prints(/two red 2 2/)).toMatch(new RegExp(`word.js was saved.*\n(?!${pid} )`))
  await folder.write({ 'word.js': "export const word = 'bye'" })
  expect(await once(child, 'exit')).toEqual([0, null])
})

test('a stage draws saved art anew, though the game has kept it in a variable', async () => {
  const { folder, prints } = await started({
    'game.js': `import { Stage } from 'tsprite/stage'
      import hero from './hero.png?frame=1x1&as=stage&tsprite'
      const [stage, kept] = [new Stage({ columns: 1, rows: 1 }), hero]
      setInterval(() => {
        stage.draw(kept, 0, 0, { frame: -1 })
        process.stdout.write(stage.flush())
      }, 10)`,
    'hero.png': art('o'),
  })
  await prints(/200;100;50/)
  await folder.write({ 'hero.png': art('t') })
  await prints(/20;150;160/)
  await folder.write({ 'hero.png': art('to') })
  await prints(/200;100;50/)
})

test('a game that cannot start waits for the file that mends it', async () => {
  const { folder, prints } = await started({
    'hero.png': 'no image',
    'word.js': "export * from './later.js'",
  })
  await prints(/The game has failed/)
  await folder.write({ 'later.js': "export const word = 'late'", 'hero.png': art('r') })
  await prints(/late red/)
  // With no stage to show it on, a problem is printed.
  fs.rmSync(folder.path('hero.png'))
  await prints(/tsprite: hero\.png: cannot read it/)
})

test('a game that a save of its art has ended starts again when the art is mended', async () => {
  const atlas = (name) =>
    JSON.stringify({
      frames: {
        [`${name}_0`]: { frame: { x: 0, y: 0, w: 1, h: 1 } },
        [`${name}_1`]: { frame: { x: 0, y: 0, w: 1, h: 1 } },
      },
    })
  const { folder, prints } = await started({
    'game.js': `import { frameAt } from 'tsprite/runtime'
      import * as hero from './hero.png?atlas&tsprite'
      console.log('started')
      setInterval(() => frameAt(hero, 0, { tag: 'run' }), 10)`,
    'hero.json': atlas('run'),
  })
  await prints(/started/)
  await folder.write({ 'hero.json': atlas('walk') })
  expect(await prints(/the tag of hero\.png cannot be "run"[^]*The game has failed/)).not.toContain('started')
  await folder.write({ 'hero.json': atlas('run') })
  await prints(/hero\.json was saved[^]*started/)
})

test('a tileset that was found in another letter case is taken in again after it has been away', async () => {
  const map = tiledMap(1, 1, [tileLayer('a', 1, [1])], { tilesets: [{ ...TILESET, image: 'Tiles.png' }] })
  const { folder, prints } = await started({
    'game.js': `import level from './map.tmj?tsprite'
      setInterval(() => console.log('colours', level.compiled.palettes[0].length), 10)`,
    'map.tmj': JSON.stringify(map),
    'tiles.png': TILES,
  })
  await prints(/colours/)
  fs.rmSync(folder.path('tiles.png'))
  await prints(/was looked for/)
  await folder.write({ 'tiles.png': { ...TILES, data: TILES.data.map(() => 255) } })
  await prints(/colours 2\n/)
})

test('the versions of a map that saves have replaced are freed', async () => {
  const map = (count) =>
    JSON.stringify({
      width: 1,
      height: 1,
      tilewidth: 1,
      tileheight: 1,
      tilesets: [],
      layers: [],
      properties: [
        { name: 'count', value: count },
        { name: 'ballast', value: String(count).repeat(2e6) },
      ],
    })
  const { folder, prints } = await started({
    'game.js': `import v8 from 'node:v8'
      import vm from 'node:vm'
      import level from './map.tmj?tsprite'
      v8.setFlagsFromString('--expose-gc')
      let last
      setInterval(() => {
        if (level.properties.count === last) return
        vm.runInNewContext('gc')()
        const { heapUsed, external } = process.memoryUsage()
        console.log('save', (last = level.properties.count), 'keeps', heapUsed + external)
      }, 10)`,
    'map.tmj': map(0),
  })
  const bytes = []
  for (let count = 0; count < 7; count++) {
    const pattern = new RegExp(`save ${count} keeps (\\d+)\n`)
    bytes.push(Number((await prints(pattern)).match(pattern)[1]))
    await folder.write({ 'map.tmj': map(count + 1) })
  }
  expect(bytes[6] - bytes[1]).toBeLessThan(3e6)
})

test('ordinary TypeScript runs, and its errors are at the right lines', async () => {
  const { folder, prints } = await started(TYPESCRIPT_GAME)
  await prints(TYPESCRIPT_OUTPUT)
  await folder.write({ 'count.ts': '\nexport const count: = 4' })
  await prints(/SyntaxError[^]*count\.ts:2\r?\n[^]*The game has failed/)
  await folder.write({ 'count.ts': "export { count } from './later'" })
  await prints(/Cannot find module[^]*The game has failed/)
  await folder.write({ 'later.ts': 'export const count = 4' })
  await prints(TYPESCRIPT_OUTPUT)
})

test.each([
  [[], 'dev needs the file of a game'],
  [['gone.js'], 'gone.js: cannot read it: there is no such file'],
])('dev %j says what is wrong', async (args, message) =>
  expect(await (await workspace()).tsprite('dev', ...args)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  }),
)
