import fs from 'node:fs'
import { convert } from 'tsprite'
import { expect, test } from 'vitest'
import { OPTION_NAMES } from '../../modules/src/compiler/options/table.js'
import { CLI, outputOf, REPOSITORY, workspace } from '../support/files.js'
import { png, tga } from '../support/formats.js'
import { art, noise } from '../support/images.js'
import { stringOf } from '../support/sprites.js'

const HERO = art('.rr.', 'gbbg', 'otto', 'w..w')
const withHero = (more) => workspace({ 'hero.png': HERO, ...more })

test.each([
  ['hero.png --width 17 --height=24', { width: 17, height: 24 }],
  ['-w 2 -h 6 hero.png --max-chars 90 --no-reset', { width: 2, height: 6, maxChars: 90, reset: false }],
  [
    '--reset false --colours 16 --key #F00 --mode HALF -- hero.png',
    { reset: false, colors: 16, key: 'f00', mode: 'half' },
  ],
  [
    'hero.png --mode fg --chars -=# --pick bright --style bold',
    { mode: 'fg', chars: '-=#', pick: 'bright', style: 'bold' },
  ],
  ['--block hero.png', { block: true }],
  // The C tool's flags.
  ['-f hero.png --ax 8', { width: 8 }],
  ['--f hero.png --ax 0 --ay -1 --cs --dc', { cursor: 'relative', mode: 'fg' }],
  ['-f hero.png --ax 8 --ay 8 -a 1 -a 2 --a 3 --a=4', { width: 8, height: 8, area: '1,2,3,4' }],
  ['-f hero.png --ct 300.5', { threshold: 300.5 }],
  ['-f hero.png --et --eh 120', { snap: 120 }],
  ['-f hero.png --eh 120', {}],
  ['-f hero.png --et --eh 1 --ea', { colors: 16 }],
])('tsprite %s', async (line, options) => {
  expect(await (await withHero()).tsprite(...line.split(' '))).toMatchObject({
    status: 0,
    stdout: `${await stringOf(HERO, { ...options, dialect: /^--?f /.test(line) ? 'conhost' : 'auto' })}\n`,
  })
})

test('prints one line a frame, and reads standard input', async () => {
  const { frames } = await convert(HERO, { frame: '4x2' })
  const result = await (
    await workspace()
  ).run(process.execPath, [CLI, '-', '--frame', '4x2'], { input: tga(HERO) })
  expect(result).toEqual({ status: 0, stdout: `${frames.join('\n')}\n`, stderr: '' })
})

test('--out replaces, --append adds, and --stats reports on standard error', async () => {
  const folder = await withHero({ 'out.ans': 'old' })
  const line = await stringOf(HERO)
  await outputOf(folder.tsprite('hero.png', '--out', 'out.ans'))
  const { stdout, stderr } = await folder.tsprite('hero.png', '--out', 'out.ans', '--append', '--stats')
  expect([folder.read('out.ans'), stdout]).toEqual([`${line}\n${line}\n`, ''])
  expect(stderr.replace(/ +/g, ' ')).toBe(
    `cells: 4x4, 12 painted\ncolours: 6\ncharacters: ${line.length}\nbytes: ${line.length}\nthreshold: 0\n`,
  )
})

test('a threshold that maxChars raised is reported', async () => {
  const { sequence, threshold } = await convert(HERO, { maxChars: 90 })
  const { stderr } = await (await withHero()).tsprite('hero.png', '--max-chars', '90')
  expect(stderr).toBe(
    `tsprite: warning: hero.png: raised the threshold to ${threshold} to fit maxChars=90 (${sequence.length} characters).\n`,
  )
})

test('an image with nothing to draw gives an empty line and a warning', async () => {
  const result = await (await workspace({ 'a.png': art('.') })).tsprite('a.png')
  expect(result).toMatchObject({
    status: 0,
    stdout: '\n',
    stderr: expect.stringContaining('warning: a.png: there is nothing to draw'),
  })
})

test('--help has examples and every option, and --version the version', async () => {
  const folder = await workspace()
  const help = await outputOf(folder.tsprite('--help'))
  expect(help).toContain('tsprite hero.png --width 17 --height 24')
  expect(
    OPTION_NAMES.filter((name) => !help.replace(/(?<=\w)-/g, '').includes(`  --${name.toLowerCase()}`)),
  ).toEqual([])
  expect(await outputOf(folder.tsprite('--version'))).toBe(
    `${JSON.parse(fs.readFileSync(`${REPOSITORY}/package.json`)).version}\n`,
  )
})

test.each([
  ['', 'no image was named'],
  ['no.png', 'no.png: cannot read it: there is no such file'],
  ['.', 'it is a folder'],
  ['hero.png --treshold 5', 'Did you mean "--threshold"?'],
  ['hero.png --mode big', 'hero.png: mode cannot be "big": expected bg, fg, half or sixel'],
  ['hero.png --key', '--key needs a value. A shell takes "#"'],
  ['hero.png hero.png', 'it takes one image'],
  ['hero.png --append', '--append needs --out'],
  ['hero.png --watch', '--watch goes with "tsprite build'],
  ['hero.png --out ./hero.png', 'this is the image itself'],
  ['-f hero.png -a 1 -a 2', 'an area takes four'],
  ['-f hero.png -a 1 -a 1 -a 4 -a 4', 'reaches outside the 4x4 image'],
  ['-f hero.png --ax wide', '--ax cannot be "wide"'],
  ['build .', 'build takes one folder and --out'],
  ['build hero.png --out out', 'it is a file, not a folder'],
  ['build . --out out --as exe', 'expected txt, bat or both'],
  ...(fs.existsSync('/dev/full') ? [['hero.png --out /dev/full', 'the disk is full']] : []),
])('tsprite %s fails with one line', async (line, text) => {
  const { status, stderr } = await (await withHero()).tsprite(...line.split(' ').filter(Boolean))
  expect(status).toBe(1)
  expect(stderr).toMatch(/^tsprite: [^\n]*\n$/)
  expect(stderr).toContain(text)
})

test.skipIf(process.platform === 'win32')('a closed pipe is quiet', async () => {
  const folder = await workspace({ 'big.png': png(noise(120, 120)) })
  expect(await folder.run('sh', ['-c', '"$0" "$1" big.png | head -c 1', process.execPath, CLI])).toEqual({
    status: 0,
    stdout: '\x1b',
    stderr: '',
  })
})
