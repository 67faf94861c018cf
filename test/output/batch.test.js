import fc from 'fast-check'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { setLines } from '../../dist/src/output/cmd.js'
import { batch, useWine, variablesOf, WINE } from '../support/cmd.js'
import { outputOf, workspace } from '../support/files.js'
import { art, forAll, noise, sheetOf } from '../support/images.js'
import { assertDraws, assertShows } from '../support/oracle.js'
import { assertPortable } from '../support/portable.js'
import { Screen } from '../support/terminal.js'

const HERO = art('.rr.', 'gbbg', 'o..t')
const RUN = [HERO, art('....', '....', '....'), art('wwww', 'k..k', 'k..k')]

const CONHOST = { dialect: 'conhost' }

const flagsOf = (options) => Object.entries(options).flatMap(([name, value]) => [`--${name}`, value])

async function built(images, ...flags) {
  const folder = await workspace(
    Object.fromEntries(Object.entries(images).map(([name, image]) => [`in/${name}`, image])),
  )
  const { status, stderr } = await folder.tsprite('build', 'in', '--out', '.', ...flags)
  expect(status, stderr).toBe(0)
  return Object.assign(folder, { stderr })
}

async function assertPartsDraw(parts, image, options = {}) {
  const screen = new Screen(image.width + 1, image.height + 1)
  await screen.paintScene()
  for (const part of parts) {
    assertPortable(part, { dialect: 'conhost', ...options })
    await screen.draw(part, 1, 1)
  }
  assertShows(screen, image, 1, 1, options)
}

const partsOf = (variables, name) =>
  Array.from({ length: variables[`${name}.parts`] }, (_, i) => variables[i === 0 ? name : `${name}.${i + 1}`])

describe('by the documented rules', () => {
  test('any text survives SET, with delayed expansion on or off', () =>
    forAll(1000, fc.string({ unit: fc.constantFrom(...'%!^&|<>"() =;,ab\b█') }), async (text) => {
      const script = setLines('x', `\x1b${text}`).join('\r\n')
      for (const isDelayed of [true, false])
        expect(variablesOf(script, isDelayed)).toEqual({ x: `\x1b${text}` })
    }))

  test('the model does catch text that is not escaped', () => {
    expect(variablesOf('@set "x=a!b!^c"', true)).toEqual({ x: 'ac' })
    expect(() => variablesOf('@set "x="&"', false)).toThrow('a live &')
  })

  test('a .bat sets the documented variables, and special characters stay text', async () => {
    const options = { mode: 'fg', chars: '%!^&|<>")█', pick: 'random' }
    const image = noise(12, 5)
    const folder = await built({ 'a%b!^&(c).png': image }, ...flagsOf(options))
    const { sequence } = await convert(image, { ...options, as: 'bat' })
    const name = 'a_b____c_'
    for (const file of ['a%b!^&(c).bat', '_load.bat']) {
      expect(folder.read(file)).toMatch(/^@rem [ -~]*\r\n[ -~]*\r\n@chcp 65001[^]*\r\n$/)
      expect(folder.read(file)).not.toMatch(/[^\r]\n|\n[^@]/)
      for (const isDelayed of [true, false]) {
        const expected = {
          '': sequence,
          '[0]': sequence,
          '.parts': '1',
          '[0].parts': '1',
          '.frames': '1',
          '.w': '12',
          '.h': '5',
        }
        expect(variablesOf(folder.read(file), isDelayed)).toEqual(
          Object.fromEntries(Object.entries(expected).map(([key, value]) => [name + key, value])),
        )
      }
    }
  })

  test('an animation carries deltas, delays and the eraser, unless extras says otherwise', async () => {
    const { deltas, erase } = await convert(sheetOf(RUN), { frame: '4x3', ...CONHOST })
    const variables = async (...flags) =>
      variablesOf((await built({ 'run.4X3.png': sheetOf(RUN) }, ...flags)).read('run.bat'), true)
    expect(await variables()).toMatchObject({
      'run.frames': '3',
      'run[1]': '\x1b[0m',
      'run.delta[2]': deltas[2],
      'run.delay[0]': '100',
      'run.erase': erase,
    })
    expect(
      Object.keys(await variables('--extras', 'erase')).filter((name) => /delta|delay|erase$/.test(name)),
    ).toEqual(['run.erase'])
  })

  test.each([
    [noise(40, 40), {}],
    [noise(900, 1), {}],
    [noise(30, 50), { mode: 'half' }],
    [art('r'.repeat(9000)), { mode: 'fg', chars: '%', dialect: 'basic', end: 'any' }],
  ])('a long frame is split into parts that each draw from the origin: %#', async (image, options) => {
    const folder = await built({ 'big.png': image }, ...flagsOf(options))
    expect(folder.stderr).toMatch(/big.png: a line of the .txt has .* Set maxChars=8000/)
    expect(
      Math.max(
        ...folder
          .read('big.bat')
          .split('\n')
          .map((line) => Buffer.byteLength(line) + 1),
      ),
    ).toBeLessThanOrEqual(8000)
    const parts = partsOf(variablesOf(folder.read('big.bat'), true), 'big[0]')
    expect(parts.length).toBeGreaterThan(1)
    await assertPartsDraw(parts, image, { ...options, end: 'origin' })
  })

  test("cmd.exe's own variables are not shadowed", async () => {
    const folder = await built({ 'Path.png': HERO, 'random.png': HERO })
    expect(
      Object.keys(variablesOf(folder.read('_load.bat'), false)).filter((name) => /^\w+$/.test(name)),
    ).toEqual(['sprite_Path', 'sprite_random'])
    expect(folder.stderr).toContain('the .bat sets "sprite_random"')
  })

  test('a .txt has one frame a line, and an empty frame keeps its place', async () => {
    const { frames } = await convert(sheetOf(RUN), { frame: '4x3', ...CONHOST })
    expect((await built({ 'run.4x3.png': sheetOf(RUN) })).read('run.txt')).toBe(
      `${frames[0]}\r\n\x1b[0m\r\n${frames[2]}\r\n`,
    )
  })
})

describe.skipIf(!WINE)('under Wine', () => {
  const wine = useWine()
  async function echoed(folder, ...lines) {
    await folder.write({ 'test.bat': batch(...lines) })
    const { text, complaints } = await wine(folder.root, 'test.bat')
    expect(complaints).toEqual([])
    return text.split('\r\n').slice(0, -1)
  }

  test.each(['EnableDelayedExpansion', 'DisableDelayedExpansion'])(
    'a .bat loads silently with %s',
    async (state) => {
      const folder = await built({ 'hero.png': HERO })
      const lines = await echoed(
        folder,
        `setlocal ${state}`,
        'echo on',
        '@call hero.bat',
        '@echo off',
        'setlocal EnableDelayedExpansion',
        'echo !hero!',
        'echo !hero[0]!',
        'echo !hero.frames! !hero.w! !hero.h!',
      )
      expect(lines).toEqual([lines[0], lines[0], '1 4 3'])
      await assertDraws(lines[0], HERO, CONHOST)
    },
  )

  test.each([{ mode: 'half' }, { mode: 'fg', chars: '%^&|<>)', pick: 'random' }])(
    '%o comes through',
    async (options) => {
      const image = noise(8, 4)
      const folder = await built({ 'hero.png': image }, ...flagsOf(options))
      const lines = await echoed(folder, 'setlocal EnableDelayedExpansion', 'call hero.bat', 'echo !hero!')
      expect(lines).toHaveLength(1)
      await assertDraws(lines[0], image, { ...options, ...CONHOST })
    },
  )

  test('FOR /F loads a .txt', async () => {
    const folder = await built({ 'run.4x3.png': sheetOf(RUN) })
    const loader = [
      'set n=0',
      'for /f "delims=" %%L in (run.txt) do (',
      '  set "run[!n!]=%%L"',
      '  set /a n+=1 >nul',
      ')',
    ]
    const lines = await echoed(
      folder,
      'setlocal EnableDelayedExpansion',
      ...loader,
      'echo !run[0]!',
      'echo !run[2]!',
    )
    await assertDraws(lines[0], RUN[0], CONHOST)
    await assertDraws(lines[1], RUN[2], CONHOST)
  })

  test('_load.bat loads every sprite and leaves PATH alone', async () => {
    const folder = await built({ 'path.png': HERO, 'deep/er/foe.png': RUN[2] })
    const lines = await echoed(
      folder,
      'setlocal EnableDelayedExpansion',
      'echo !path!',
      'call _load.bat',
      'echo !path!',
      'echo !sprite_path!',
      'echo !foe!',
    )
    expect(lines[1]).toBe(lines[0])
    await assertDraws(lines[2], HERO, CONHOST)
    await assertDraws(lines[3], RUN[2], CONHOST)
  })

  test('_show.bat draws each frame, in all its parts, from any folder', async () => {
    const big = noise(30, 30)
    const folder = await built({ 'big.png': big, 'run.4x3.png': sheetOf(RUN) })
    const { text, complaints } = await wine(folder.path('in'), '..\\_show.bat', [], '    ')
    expect(complaints).toEqual([])
    const pages = text.split('\x1b[2J').slice(1)
    expect(pages.map((page) => /[a-z]+\[\d\] +\d+x\d+/.exec(page)?.[0])).toEqual([
      'big[0]  30x30',
      'run[0]  4x3',
      'run[1]  4x3',
      'run[2]  4x3',
    ])
    const drawn = (page) =>
      page
        .split('\r\n')
        .filter((line) => line.startsWith('\x1b[3;3H'))
        .map((line) => line.slice(6))
    await assertPartsDraw(drawn(pages[0]), big)
    await assertPartsDraw(drawn(pages[3]), RUN[2])
  })
})

test('the command line writes the same files for one image', async () => {
  const folder = await built({ 'hero.png': HERO })
  expect(await outputOf(folder.tsprite('in/hero.png', '--as', 'txt'))).toBe(folder.read('hero.txt'))
  await outputOf(folder.tsprite('in/hero.png', '--out', 'one.bat'))
  expect(folder.read('one.bat')).toBe(folder.read('hero.bat'))
})
