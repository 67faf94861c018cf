import fs from 'node:fs'
import { expect, test } from 'vitest'
import { readOptions } from '../../../modules/src/compiler/options/resolve.js'
import { compileFor, makeAsset } from '../../../modules/src/compiler/output/asset.js'
import { resolveOptionsFor } from '../../../modules/src/compiler/output/naming.js'
import { built, HERO, RUN } from '../../support/batch.js'
import { variablesOf } from '../../support/cmd.js'
import { outputOf, workspace } from '../../support/files.js'
import { ase } from '../../support/formats.js'
import { art, imageOf, noise, sheetOf } from '../../support/images.js'
import { txtOf } from '../../support/sprites.js'
import { Screen } from '../../support/terminal.js'

test.each([['half'], ['fg', '--chars', '%']])(
  'with maxChars no string of a .bat is split: %s',
  async (...look) => {
    const sheet = sheetOf([noise(24, 36, 1), noise(24, 36, 2)])
    const folder = await built(
      { 'big.24x36.png': sheet },
      '--max-chars',
      '8000',
      '--effort',
      'fast',
      '--mode',
      ...look,
    )
    const parts = Object.entries(variablesOf(folder.read('big.bat'), true)).filter(([name]) =>
      name.endsWith('.parts'),
    )
    expect(parts.map(([, count]) => count)).toEqual(Array(6).fill('1'))
  },
)

test.each([
  ['bat', 8191, true],
  ['bat', 8192, false],
  ['txt', 8191, false],
])('as=%s with maxChars=%d counts the bytes of a line: %s', async (as, maxChars, isCounted) => {
  const settings = resolveOptionsFor('', readOptions({ as, maxChars, mode: 'half', effort: 'fast' }))
  const { frames } = await compileFor({ image: noise(24, 36, 1) }, settings, { variable: 'big' })
  expect(Buffer.byteLength(frames[0]) <= 8000).toBe(isCounted)
})

test('one frame that is split is warned of, though another is short', async () => {
  const empty = imageOf(30, Array(900).fill(undefined))
  const settings = resolveOptionsFor('', readOptions({ frame: 30, effort: 'fast' }))
  const naming = { name: 'big', variable: 'big' }
  const drawing = await compileFor({ image: sheetOf([empty, noise(30, 30, 1)]) }, settings, naming)
  expect((await makeAsset(drawing, 'bat', naming)).warnings).toEqual([
    expect.stringMatching(/a frame in \d parts/),
  ])
})

test('--out x.txt is the asset, cut by the size in its name, unless it is a block', async () => {
  const folder = await workspace({ 'run.4x3.png': sheetOf([HERO, HERO]) })
  await outputOf(folder.tsprite('run.4x3.png', '--out', 'run.txt'))
  expect(folder.read('run.txt')).toBe((await txtOf(HERO)).repeat(2))
  await outputOf(folder.tsprite('run.4x3.png', '--out', 'run.txt', '--block', '--colors', 'none'))
  expect(folder.read('run.txt')).toMatch(/^ ██ {2}██\n/)
})

test('--out overwrites no image, under any name', async () => {
  const folder = await workspace({ 'hero.png': HERO, 'other.PNG': HERO })
  fs.linkSync(folder.path('hero.png'), folder.path('link.dat'))
  for (const out of ['link.dat', 'other.PNG'])
    expect((await folder.tsprite('hero.png', '--out', out)).stderr).toContain('which would be lost')
})

test('variables=lean sets each string once', async () => {
  const folder = await built(
    { 'a.png': HERO, 'b.4x3.png': sheetOf(RUN) },
    '--variables',
    'lean',
    '--extras',
    'none',
  )
  expect(Object.keys(variablesOf(folder.read('_load.bat'), true)).join(' ')).toBe(
    'a a.frames a.w a.h a.maxChars b[0] b[1] b[2] b.frames b.w b.h b.maxChars',
  )
})

test('a .bat carries tags, under names that SET /A can read', async () => {
  const frames = [[ase.layer(), ase.tags(['Run Left', 0, 1, 2], ['a&b', 1, 1]), ase.cel(0, HERO)], []]
  const folder = await built({ 'a.ase': ase.file(4, 3, frames) })
  expect(variablesOf(folder.read('a.bat'), true)).toMatchObject({
    'a.tags': 'Run_Left a_b',
    'a.tag.Run_Left.to': '1',
    'a.tag.Run_Left.direction': 'pingpong',
    'a.tag.a_b.from': '1',
  })
})

test('tags whose names would be one variable are numbered', async () => {
  const tags = ase.tags(['go-up', 0, 0], ['Go up', 1, 1], ['GO_UP', 0, 1])
  const folder = await built({ 'a.ase': ase.file(4, 3, [[ase.layer(), tags, ase.cel(0, HERO)], []]) })
  expect(variablesOf(folder.read('a.bat'), true)['a.tags']).toBe('go_up Go_up_2 GO_UP_3')
})

test('extras sets only what it names, and a still has one shape', async () => {
  const folder = await built({ 'a2.png': HERO }, '--extras', 'deltas,shape', '--variables', 'lean')
  expect(Object.keys(variablesOf(folder.read('a2.bat'), true)).join(' ')).toBe(
    'a2 a2.delta[0] a2.shape a2.frames a2.w a2.h a2.maxChars',
  )
})

test.each(['bg', 'fg'])('shape paints the cells in the background in force: %s', async (mode) => {
  const folder = await built({ 'a.3x1.png': art('rg..gr') }, '--extras', 'shape', '--mode', mode)
  const variables = variablesOf(folder.read('a.bat'), true)
  for (const [name, cells] of [
    ['a.shape', [7, 7, 7]],
    ['a.shape[1]', ['default', 7, 7]],
  ]) {
    // prettier-ignore
    const screen = new Screen(4, 1)
    await screen.write(`\x1b[48;2;0;0;7m${variables[name]}`)
    expect(screen.cells()[0].map((cell) => cell.bg)).toEqual([...cells, 'default'])
  }
})

test('macros take the longest strings that can be stored, and the summary counts the rest', async () => {
  const images = Object.fromEntries(
    Array.from({ length: 66 }, (_, i) => [`in/s${i}.png`, noise(2 + i, 1, i)]),
  )
  const config = '{ "macros": true, "overrides": { "glyphs.png": { "mode": "fg" } } }'
  const folder = await workspace({ ...images, 'in/glyphs.png': HERO, 'in/tsprite.json': config })
  expect(await outputOf(folder.tsprite('build', 'in', '--out', '.'))).toContain(
    'stores 64 strings, and leaves 1 with block glyphs and 2 that do not fit as they are',
  )
  const names = folder.read('_macros.bat').match(/(?<=set ")(s\d+|glyphs)(?==)/g)
  expect(new Set(names)).toEqual(new Set(Array.from({ length: 64 }, (_, i) => `s${65 - i}`)))
})
