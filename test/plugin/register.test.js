import { expect, test } from 'vitest'
import { outputOf, workspace } from '../support/files.js'
import { art } from '../support/images.js'
import { linkedProject } from '../support/playground.js'
import { BLUE, RED, stringOf, txtOf } from '../support/sprites.js'
import { startNode } from '../support/watching.js'

const REGISTER = ['--import', 'tsprite/register']
const TSX = ['--import', 'tsx']
const project = async (files) =>
  linkedProject((await workspace()).root).write({ 'my art/妖精.png': RED, ...files })

test.each([
  ['game.js', REGISTER],
  ['game.ts', [...TSX, ...REGISTER]],
  ['game.ts', [...REGISTER, ...TSX]],
])('%s runs with %j', async (name, flags) => {
  const folder = await project({
    'tsprite.config.js':
      'export default { folders: [{ from: "a" }], presets: { grey: { filter: ({ r }) => ({ g: r }) } } }',
    'node_modules/pack/foe.png': BLUE,
    [name]: `
      import fs from 'node:fs'
      import hero, { width } from './my art/妖精.png?tsprite&w=17&preset=grey&mode=fg&chars=░'
      import foe from 'pack/foe.png?tsprite&effort=max'
      import file from './my art/妖精.png?as=txt&tsprite'
      console.log(JSON.stringify([hero, width, foe, fs.readFileSync(file, 'utf8')]))`,
  })
  expect(JSON.parse(await outputOf(folder.node(...flags, name)))).toEqual([
    await stringOf(RED, { w: 17, filter: ({ r }) => ({ g: r }), mode: 'fg', chars: '░' }),
    17,
    await stringOf(BLUE, { effort: 'max' }),
    await txtOf(RED),
  ])
})

test.each([
  [
    { 'game.js': "import './a.cjs'", 'a.cjs': "require('./my art/妖精.png?tsprite')" },
    'require() cannot load a sprite',
  ],
  [
    {
      'game.js': "import './my art/妖精.png?tsprite'",
      'tsprite.config.js': 'export default { default: {} }',
    },
    'Did you mean "defaults"?',
  ],
])('refuses by name: %#', async (files, message) => {
  expect(await (await project(files)).node(...REGISTER, 'game.js')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  })
})

test('a query may end in a space', async () => {
  const folder = await project({
    'game.js': "import a from './my art/妖精.png?tsprite&pick=bright&chars=@ '; console.log(a)",
  })
  expect(await folder.node(...REGISTER, 'game.js')).toMatchObject({
    stdout: `${await stringOf(RED, { pick: 'bright', chars: '@ ' })}\n`,
    stderr: '',
  })
})

test('node --watch follows an image and its atlas, even after an error', async () => {
  const atlas = (x) => JSON.stringify({ frames: [{ frame: { x, y: 0, w: 1, h: 1 } }] })
  const folder = await project({
    'a.png': art('rg'),
    'a.json': atlas(0),
    'game.js': "import a from './a.png?atlas&tsprite'; console.log(a)",
  })
  const running = startNode(folder, '--watch', ...REGISTER, 'game.js')
  for (const [color, next] of [
    ['255;0;0', { 'a.json': atlas(1) }],
    ['0;255;0', { 'a.png': art('ro') }],
    ['200;100;50', { 'a.json': atlas(9) }],
    ['reaches outside', { 'a.json': atlas(1), 'a.png': art('rt') }],
    ['20;150;160', {}],
  ]) {
    await expect.poll(() => running.output).toMatch(new RegExp(`${color}[^]*(Completed|Failed)`))
    await folder.write(next)
  }
})

test("preset=stage is half blocks with no deltas, unless the user's own has that name", async () => {
  const main = `import * as a from './a.png?preset=stage&tsprite'
    console.log(a.height, 'deltas' in a, 'erase' in a)`
  const folder = await project({ 'a.png': art('r', 'g'), 'game.js': main })
  const run = () => outputOf(folder.node('--import', 'tsprite/register', 'game.js'))
  expect(await run()).toBe('1 false false\n')
  await folder.write({ 'tsprite.config.js': 'export default { presets: { stage: { scale: 2 } } }' })
  expect(await run()).toBe('4 true true\n')
})
